/* The digits of integers too long for text/numerals.h, worked out for several at once. */
#ifndef TEXT_LONGHAND_H
#define TEXT_LONGHAND_H

#include "poly/poly.h"

enum {
	LONGHAND_LANES = 16,
	LONGHAND_LIMBS = 512, /* beyond about this many, GMP's division into halves is faster */
	LONGHAND_COLUMNS = LONGHAND_LIMBS * 64 * 2 / 53 + 1
};

/* A column is eight digits of each number, and the lowest comes first. */
typedef struct {
	_Alignas(32) uint64_t columns[LONGHAND_COLUMNS][LONGHAND_LANES];
	size_t width; /* 0 if there is one coefficient, which is still to be spelt */
} Longhand;

/* Takes the first few of count coefficients, of any kind, and returns how many: at least 1. */
size_t longhand_spell(Longhand *longhand, const Term *terms, size_t count);
/* Writes the coefficient c, which was at this index, as its portable twin decimal_put_coef() does.
 */
char *longhand_put(const Longhand *longhand, size_t index, Coef c, char *out);

#endif
