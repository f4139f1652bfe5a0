/*
 * Keys for monomials that have too many variables to pack, but few factors each. A code lists the
 * factors from its top down, in 16 bits each: the variable's place from the end, then the exponent.
 * So codes compare as their monomials do in the canonical order, and multiply by merging.
 */
#ifndef ARITH_PRODUCT_CODES_H
#define ARITH_PRODUCT_CODES_H

#include "arith/product/grid.h"

typedef struct Codebook Codebook;

/* For a product that has no layout. NULL if its monomials have no codes either. */
Codebook *codebook_new(const Product *product);
/* Writes the code of each product in the step. */
void codebook_multiply(const Codebook *book, Step step, Key *codes);
/* Makes plain the terms of p, which have codes as their keys. */
void codebook_decode(const Codebook *book, Poly *p);
void codebook_free(Codebook *book);

#endif
