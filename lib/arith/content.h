/* Content and monic form. Each of them is 0 for 0. */
#ifndef ARITH_CONTENT_H
#define ARITH_CONTENT_H

#include "poly/poly.h"

/* The positive gcd of a rational and the coefficients of p, which is in any form. */
Coef content_with(Arena *arena, Coef start, const Poly *p);
/* The rational that leaves coprime integers, the first positive, when p is divided by it. */
Coef poly_content(const Poly *p, Arena *arena);
/* p over its leading coefficient, the root counting as a number. Fails if that has no inverse. */
Poly poly_monic(const Poly *p, const Ring *ring);

#endif
