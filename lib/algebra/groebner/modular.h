/* The basis modulo one prime, in any block order, by whichever route suits it. */
#ifndef ALGEBRA_GROEBNER_MODULAR_H
#define ALGEBRA_GROEBNER_MODULAR_H

#include "algebra/groebner/trace.h"

typedef struct {
	List generators; /* over the rationals or the prime field */
	Vars vars;
	Ranking ranking; /* if it eliminates, only the part free of its first block is wanted */
	bool detours;    /* go through grevlex at once, for tests */
} Problem;

/* The record of the way to a basis. A zeroed Route is blank. */
typedef struct {
	Trace direct;
	Trace graded, homogeneous, affine; /* the legs of the detour, if direct is blank */
} Route;

/*
 * Sets *basis to the reduced basis, by increasing leading monomial and as system_recast() leaves
 * it. A blank route records the way; it may be NULL. A full one is replayed, by any number of
 * threads, for a prime that divides no coefficient. If that goes astray, the result is false and
 * *basis is fit only to be freed.
 */
bool modular_basis(const Problem *problem, const PrimeField *field, Route *route, System *basis);
void route_free(Route *route);

#endif
