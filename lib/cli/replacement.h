/* Replacing a file whole or not at all. A process has one replacement at a time. */
#ifndef CLI_REPLACEMENT_H
#define CLI_REPLACEMENT_H

/* Returns the descriptor of a draft beside the file that path, through any links, leads to. */
int replacement_open(const char *path);
/* Closes the draft and puts it in the file's place, with the file's mode. */
void replacement_commit(int fd);
/* Removes the draft, if it has a name. Safe in a signal handler. */
void replacement_abandon(void);

#endif
