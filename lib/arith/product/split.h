/*
 * Sums of products, each split at a fixed bit and added as two words with no carry between them.
 * One vector store then does for the two stores of a double word. The products are taken in
 * doubles, four at a time, and fused multiply-adds give both halves exactly.
 */
#ifndef ARITH_PRODUCT_SPLIT_H
#define ARITH_PRODUCT_SPLIT_H

#include "arith/product/product.h"

enum {
	SPLIT_POINT = 51,
	/* A product adds at most 2^50 to a low word, and a carry leaves under 2^51 there. */
	SPLIT_ROWS_BETWEEN_CARRIES = (1 << 13) - 4
};

/* The sum is high * 2^SPLIT_POINT + low. */
typedef struct {
	_Alignas(16) int64_t high;
	int64_t low;
} SplitSum;

/* Consecutive coefficients, with three more after them that may be read, and their offsets. */
typedef struct {
	const double *values;
	const uint32_t *offsets;
	size_t count;
} Doubles;

/* Whether the numbers are short enough, and the processor has the means. */
bool split_suits(const Product *product);
/* Adds each row times each column to the sum at their two offsets, and marks it. */
void split_add(SplitSum *sums, uint8_t *marks, Doubles rows, Doubles columns);
void split_carry(SplitSum *sums, size_t count);

#endif
