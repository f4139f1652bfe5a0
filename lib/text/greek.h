/* The Greek letters that LaTeX has commands for. A command is given without its backslash. */
#ifndef TEXT_GREEK_H
#define TEXT_GREEK_H

#include "base/word.h"

/* The letter in UTF-8, or NULL. */
const char *greek_letter(const char *command, size_t length);

#endif
