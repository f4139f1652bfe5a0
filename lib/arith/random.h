/*
 * Random polynomials. People keep seeds in place of files, so the polynomial that a recipe gives
 * must never change.
 */
#ifndef ARITH_RANDOM_H
#define ARITH_RANDOM_H

#include "poly/poly.h"

typedef struct {
	uint64_t seed;
	uint64_t terms;  /* if there are fewer monomials than this, each of them is used */
	uint64_t degree; /* the greatest total degree, below 2^63 */
	uint64_t bits; /* at least 1; no coefficient's magnitude reaches 2^bits before a modulus */
} Recipe;

/* Every set of monomials is as likely as any other. The order of vars makes no difference. */
Poly poly_random(Recipe recipe, const Vars *vars, const Ring *ring);

#endif
