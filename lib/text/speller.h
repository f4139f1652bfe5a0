/* Spelling packed terms as lines, with the text of their factors looked up in tables. */
#ifndef TEXT_SPELLER_H
#define TEXT_SPELLER_H

#include "base/buffer.h"
#include "poly/packed.h"

typedef struct Speller Speller;

Speller *speller_new(const Layout *layout);
const Layout *speller_layout(const Speller *speller);
/* Appends a line for each term of p, which is packed by that layout. Threads may share it. */
void speller_add_lines(const Speller *speller, const Poly *p, Buffer *text);
void speller_free(Speller *speller);

/* The room that spell_factor() needs. */
size_t spell_factor_room(Var var);
/* Writes a space and the factor, such as " x^2", and returns the end. */
char *spell_factor(char *out, Var var, int64_t exp);

#endif
