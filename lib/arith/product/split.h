/*
 * Sums of products, each split at a fixed bit and added as two words with no carry between them.
 * One vector store then does for the two stores of a double word. The products are taken in
 * doubles, four at a time, and fused multiply-adds give both halves exactly.
 */
#ifndef ARITH_PRODUCT_SPLIT_H
#define ARITH_PRODUCT_SPLIT_H

#include "arith/product/product.h"

/* The sum is high * 2^point + low. */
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

/* The bit at which to split, or 0 if the numbers are too long or the processor lacks the means. */
uint32_t split_point(const Product *product);
/* Adds each row times each column to the sum at their two offsets, and marks it. */
void split_add(SplitSum *sums, uint8_t *marks, uint32_t point, Doubles rows, Doubles columns);

#endif
