/* Powers term by term, each from those before it. For two terms this is the binomial formula. */
#ifndef ARITH_POWER_RECURRENCE_H
#define ARITH_POWER_RECURRENCE_H

#include "poly/stream.h"

/* Whether it applies to p^n, and should be quicker than products. */
bool recurrence_wins(const Poly *p, uint64_t n, const Ring *ring);
/* Sends p^n as a normal stream, holding only the stretch of it that later terms depend on. */
void recurrence_pour(const Poly *p, uint64_t n, const Ring *ring, Sink *sink);

#endif
