/* The dimension and degree of an ideal of monomials. */
#ifndef ALGEBRA_GROEBNER_DIMENSION_H
#define ALGEBRA_GROEBNER_DIMENSION_H

#include "poly/poly.h"

/*
 * Returns the codimension and sets the degree. The generators use only these variables; none is 1,
 * and none divides another.
 */
size_t monomial_ideal_measure(const Mono *generators, size_t count, const Vars *vars,
                              mpz_ptr degree);

#endif
