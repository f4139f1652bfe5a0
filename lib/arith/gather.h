/* Bringing a raw stream into memory whole. */
#ifndef ARITH_GATHER_H
#define ARITH_GATHER_H

#include "arith/sorter.h"

/* A sink that keeps what comes in order in one piece, with none of a sorter's copies. */
typedef struct {
	Sink sink;
	const Ring *ring;
	Poly ordered;
	Sorter *_Atomic
	    sorter; /* for all that follows the first batch that is out of order, or NULL */
} Gatherer;

Gatherer gatherer_of(const Ring *ring);
/* The sum of all the terms so far, packed if it fits. The gatherer is left empty. */
Poly gatherer_take(Gatherer *gatherer);

#endif
