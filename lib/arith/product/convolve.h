/* The columns of a product of two short rows of words, before any carry. */
#ifndef ARITH_PRODUCT_CONVOLVE_H
#define ARITH_PRODUCT_CONVOLVE_H

#include "base/word.h"

enum {
	/* Two words hold the sum of this many products of denary limbs, with its sign. */
	CONVOLVE_MOST = 170
};

/* From 1 to CONVOLVE_MOST words, each within 10^18. */
typedef struct {
	const int64_t *words;
	size_t count;
} Words;

/* Sets a.count + b.count - 1 sums, in two's complement. It may write zeros over the next three. */
void convolve(Uint128 *sums, Words a, Words b);

#endif
