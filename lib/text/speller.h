/* Spelling packed terms as lines, with the text of their factors looked up in tables. */
#ifndef TEXT_SPELLER_H
#define TEXT_SPELLER_H

#include <string.h>

#include "poly/packed.h"
#include "text/decimal.h"

typedef struct Speller Speller;

Speller *speller_new(const Layout *layout);
const Layout *speller_layout(const Speller *speller);
/* Appends a line for each term of p, which is packed by that layout. Threads may share it. */
void speller_add_lines(const Speller *speller, const Poly *p, Buffer *text);
void speller_free(Speller *speller);

/* The room that spell_factor() needs. */
static inline size_t
spell_factor_room(Var var)
{
	return var->length + DECIMAL_ROOM;
}

/* Writes a space and the factor, such as " x^2", and returns the end. */
static inline char *
spell_factor(char *out, Var var, int64_t exp)
{
	*out++ = ' ';
	if (LIKELY(var->length <= NAME_PADDING))
		memcpy(out, var->text, NAME_PADDING);
	else
		memcpy(out, var->text, var->length);
	out += var->length;
	*out = '^';
	if (LIKELY(exp > 0 && exp < 10)) {
		out[1] = (char)('0' + exp);
		return out + 2 * (exp != 1);
	}
	return decimal_put_signed(out + 1, exp);
}

#endif
