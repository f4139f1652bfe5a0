/* The heart of division, for divide.c: finding the quotients within a stretch of monomials. */
#ifndef ARITH_REDUCE_H
#define ARITH_REDUCE_H

#include "arith/multiply.h"

typedef struct {
	Poly divisor;  /* plain, and not 0 */
	Coef inverse;  /* of its leading coefficient */
	Poly quotient; /* plain: those of its terms so far that are still needed */
} Reducer;

typedef struct Reduction Reduction;
struct Reduction {
	const Ring *ring; /* it has no root */
	Reducer *reducers;
	size_t count;
	Poly remainder; /* plain: its terms so far that nobody has taken */
	bool stopped;
	/*
	 * Called now and then, when every product at or above the floor has been subtracted. It may
	 * take the remainder, and quotient terms that have no product below the floor, or stop the
	 * work.
	 */
	void (*pause)(Reduction *reduction, const Mono *floor);
	bool stops_at_remainder;
};

/*
 * Subtracts from p, which is in any form, the products of the divisors and their quotients that
 * fall in the window. If firsts is not NULL, quotient k is taken from term firsts[k] on.
 */
void reduction_subtract(const Reduction *reduction, Poly *p, const size_t *firsts, Window window);

/*
 * Reduces p, and frees it. It is plain, and holds all that is left of the dividend at or above the
 * floor. New terms go to the quotients and the remainder.
 */
void reduction_run(Reduction *reduction, Poly *p, const Mono *floor);

#endif
