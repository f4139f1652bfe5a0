/* Polynomials whose coefficients are polynomials in some parameters and the ring's root. */
#ifndef ALGEBRA_GROEBNER_PARAMETRIC_H
#define ALGEBRA_GROEBNER_PARAMETRIC_H

#include "poly/list.h"

/*
 * The reduced basis over the function field of the parameters, with primitive items. basis is the
 * reduced one for a block order that has the ring's order first and the parameters after.
 */
List parametric_reduce(const List *basis, const Vars *parameters, const Ring *ring);

#endif
