/* Derivatives and antiderivatives, term by term, for a screen and a mapper to apply. */
#ifndef ARITH_CALCULUS_H
#define ARITH_CALCULUS_H

#include "poly/poly.h"

/* The context of the four functions below. */
typedef struct {
	const Ring *ring;
	Vars vars; /* the one variable */
} Calculus;

/* Fails if var is the ring's root. */
Calculus calculus_in(Var var, const Ring *ring);
void calculus_free(Calculus *calculus);

void derivative_check(const Poly *terms, void *calculus);
void derivative_map(Poly *terms, void *calculus);
/* The constant of integration is 0. */
void integral_check(const Poly *terms, void *calculus);
void integral_map(Poly *terms, void *calculus);

#endif
