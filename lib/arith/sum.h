/* Sums and multiples of polynomials in memory. */
#ifndef ARITH_SUM_H
#define ARITH_SUM_H

#include "poly/stream.h"

/* Both operands are in one form, which the result has too. */
Poly poly_add(const Poly *a, const Poly *b, const Ring *ring);
Poly poly_sub(const Poly *a, const Poly *b, const Ring *ring);
/* p may be raw and in any form. */
void poly_negate(Poly *p, const Ring *ring);
/* p times the term coef * mono. */
Poly poly_scale(const Poly *p, Coef coef, Mono mono, const Ring *ring);

/* A sink that negates each batch and passes it on. */
typedef struct {
	Sink sink;
	const Ring *ring;
	Sink *next;
} Negator;

Negator negator_of(const Ring *ring, Sink *next);

#endif
