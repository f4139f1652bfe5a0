/* The change of order of Faugère, Gianni, Lazard and Mora. */
#ifndef ALGEBRA_GROEBNER_FGLM_H
#define ALGEBRA_GROEBNER_FGLM_H

#include "algebra/groebner/quotient.h"

/*
 * The reduced basis under the ranking, by increasing leading monomial, of the part of the
 * quotient's ideal that has no variable before first_var. It may report its progress.
 */
System fglm_basis(Quotient *quotient, const Ranking *ranking, size_t first_var,
                  const PrimeField *field, bool reports);

#endif
