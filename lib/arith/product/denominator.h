/* A common denominator, prepared so that many fractions over it come quickly to lowest terms. */
#ifndef ARITH_PRODUCT_DENOMINATOR_H
#define ARITH_PRODUCT_DENOMINATOR_H

#include "poly/coef.h"

typedef struct Denominator Denominator;

/* The value is above 1. The result lasts as long as the arena. */
const Denominator *denominator_new(Arena *arena, mpz_srcptr value);
/* An integer other than 0, over the denominator. */
Coef denominator_divide(const Denominator *denominator, Arena *arena, Coef integer);

#endif
