/* LaTeX mathematics is read by rewriting it in the default syntax. Each letter is a variable. */
#ifndef TEXT_IMPORT_LATEX_LATEX_H
#define TEXT_IMPORT_LATEX_LATEX_H

#include "text/import/formats.h"

/* What an open brace began. */
typedef enum {
	GROUP_PLAIN,
	GROUP_EXPONENT,
	GROUP_NUMERATOR,
	GROUP_DENOMINATOR,
	GROUP_ARGUMENTS /* SymPy's f{\left(x\right)} */
} Group;

typedef struct {
	Draft draft;
	const char *at, *end;
	Buffer groups; /* a Group for each brace that is open */
	bool in_matrix, by_line;
} Latex;

_Noreturn void latex_refuse(const Latex *latex, const char *message);
/* Writes a string without advancing. */
void latex_put(Latex *latex, const char *string);
/* Writes the next bytes as they are, and advances. */
void latex_copy(Latex *latex, size_t length);
/* Passes an opening brace, and writes opening for it. */
void latex_open_group(Latex *latex, Group group, const char *opening);

const char *latex_skip_space(const char *at);
/* The length of the command at at, with its backslash; 0 if there is none. */
size_t latex_command_length(const char *at);
/* Whether a word is in a list whose words each have a space after them. */
bool latex_is_among(const char *word, size_t length, const char *list);
/* Whether the next command is in such a list. */
bool latex_sees(const Latex *latex, const char *commands);

bool latex_sees_name(const Latex *latex);
/* Copies a name with its subscript. */
void latex_copy_name(Latex *latex);
/* Copies a digit, a letter or a command that counts as one, or else fails with the message. */
void latex_copy_one(Latex *latex, const char *message);

#endif
