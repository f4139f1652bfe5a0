/* The demand that coefficients form a field, which all of this floor makes. */
#ifndef ALGEBRA_FIELD_H
#define ALGEBRA_FIELD_H

#include "poly/ring.h"

/* Fails unless the modulus, if any, is prime and the root's polynomial, if any, irreducible. */
void field_require(const Ring *ring);

#endif
