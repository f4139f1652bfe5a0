/* Bringing terms in memory into normal form. */
#ifndef ARITH_NORMAL_H
#define ARITH_NORMAL_H

#include "poly/poly.h"

/* Makes a plain p normal. Its terms may be any rationals, in any order, with repeats and zeros. */
void poly_normalize(Poly *p, const Ring *ring);
/* The same for a p in any form, which is left packed for the ring's order if it fits. */
void poly_normalize_packed(Poly *p, const Ring *ring);

/* Applies the ring's modulus, if any, to a p in any form, and then drops zeros. */
void poly_reduce_coefficients(Poly *p, const Ring *ring);
/* Sorts terms, plain or packed for this order, into descending order. Like terms are kept. */
void poly_sort(Poly *p, const Order *order);
/* Adds up the like terms of a sorted p, in either form, and drops zeros. */
void poly_combine(Poly *p, const Ring *ring);

#endif
