/* Evidence that a polynomial is irreducible. It is standard, and has more than one term. */
#ifndef ALGEBRA_CHECK_IRREDUCIBLE_H
#define ALGEBRA_CHECK_IRREDUCIBLE_H

#include "poly/poly.h"

/* Whether some unknown stands in one term only, to the first power. No unknown divides p. */
bool poly_is_plainly_irreducible(const Poly *p, const Ring *ring);

/*
 * Whether p passes the cheap tests: no unknown divides it, and in one of them it is square-free
 * and primitive. Over the rationals, integers for the others must also leave it irreducible, which
 * is a proof; but that test is skipped if there are no others or their exponents are high.
 */
bool poly_passes_for_irreducible(const Poly *p, const Ring *ring);

#endif
