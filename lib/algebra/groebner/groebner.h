/*
 * Gröbner bases. The ring's coefficients must be a field, and no exponent may be negative. The
 * shape of a list of generators is ignored, and so is the order of their terms.
 */
#ifndef ALGEBRA_GROEBNER_GROEBNER_H
#define ALGEBRA_GROEBNER_GROEBNER_H

#include "poly/list.h"

/* The variables that are not plain unknowns. A zeroed Roles has none. */
typedef struct {
	Vars eliminated; /* only the part of the ideal that is free of these is wanted */
	Vars parameters; /* these belong to the field of coefficients */
} Roles;

/*
 * The reduced basis in the ring's order, by increasing leading monomial. Its items are monic or,
 * with parameters, primitive. The zero ideal has no items.
 */
List groebner_basis(const List *generators, const Roles *roles, const Ring *ring);

/*
 * The plain unknowns, most significant first: the variables of the generators and the leaders of
 * the order, less the root and those that have a role.
 */
Vars groebner_unknowns(const List *generators, const Roles *roles, const Ring *ring);

/*
 * The dimension of the ideal in the space of the unknowns, from its basis in the ring's order,
 * which must be graded. It is -1 for the whole ring. degree gets the degree, which in dimension 0
 * is the number of solutions counted with multiplicity.
 */
int64_t groebner_dimension(const List *basis, const Vars *unknowns, const Ring *ring,
                           mpz_ptr degree);

#endif
