/*
 * The ways to a gcd. The operands are standard and are not numbers, and no unknown divides either.
 */
#ifndef ALGEBRA_GCD_METHOD_H
#define ALGEBRA_GCD_METHOD_H

#include "poly/poly.h"

/* A gcd, and the operands divided by it. All are standard, but cofactors not asked for may be 0. */
typedef struct {
	Poly gcd, a, b;
} Split;

/* Over the rationals, a prime field, or a Galois field whose prime is below 2^64. */
Split gcd_by_flint(const Poly *a, const Poly *b, const Ring *ring);
/* Over a number field. */
Split gcd_by_primes(const Poly *a, const Poly *b, const Ring *ring);
/* Over any field, but slowly if there are many unknowns. */
Split gcd_by_subresultants(const Poly *a, const Poly *b, const Ring *ring);
/* For few terms of high degree. Returns false if it finds no way that stays sparse. */
bool gcd_by_gaps(const Poly *a, const Poly *b, const Ring *ring, bool cofactors, Split *split);

/* Takes over a standard candidate, and returns whether it divides both. If so, *split is set. */
bool split_by(Poly candidate, const Poly *a, const Poly *b, const Ring *ring, Split *split);
void split_free(Split *split);

#endif
