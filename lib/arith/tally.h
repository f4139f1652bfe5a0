/* The measures of a polynomial, taken as it streams by. */
#ifndef ARITH_TALLY_H
#define ARITH_TALLY_H

#include "poly/stream.h"

/* The root has no degree. Each degree of 0 is -1. */
typedef struct {
	uint64_t terms;
	uint64_t bits; /* of the longest numerator or denominator */
	Int128 degree, lowest_degree;
	int64_t chosen_degree; /* in the chosen variable */
} Measures;

/* A sink for one normal stream. */
typedef struct {
	Sink sink;
	const Ring *ring;
	const Vars *chosen; /* one variable or none; a symbol that hides it is refused */
	Measures measures;
	Vars vars; /* those that occur, in no order */
} Tally;

Tally tally_of(const Vars *chosen, const Ring *ring);
void tally_free(Tally *tally);

#endif
