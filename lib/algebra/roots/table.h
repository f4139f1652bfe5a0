/* The roots of a polynomial as rows of text. */
#ifndef ALGEBRA_ROOTS_TABLE_H
#define ALGEBRA_ROOTS_TABLE_H

#include "base/buffer.h"
#include "poly/poly.h"

typedef struct {
	uint64_t digits;
	bool real_only;
	bool count_only;  /* print only the number of real roots, or of those in a finite field */
	const Coef *ends; /* NULL, or the two ends of a closed interval that the roots must be in */
} RootQuery;

/* The ring has passed field_require(). */
void roots_tabulate(const Poly *p, const RootQuery *query, const Ring *ring, Outlet *outlet);

#endif
