/* Powers. */
#ifndef ARITH_POWER_H
#define ARITH_POWER_H

#include "poly/stream.h"

/*
 * p^exp, where 0^0 is 1. With a negative exp, p must be a single term (the root counting as a
 * number). A result past a limit, or too large to hold, is refused before the work.
 */
Poly poly_pow(const Poly *p, int64_t exp, const Ring *ring);

#endif
