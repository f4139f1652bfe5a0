/* Messages, and every way to end badly: a failure, a mathematical no, a fatal signal. */
#ifndef CLI_ENDING_H
#define CLI_ENDING_H

#include <stdbool.h>

/* Installs the reporters and the signal handlers. */
void ending_start(const char *tool, bool with_failure_line);
void ending_without_failure_line(void);

#endif
