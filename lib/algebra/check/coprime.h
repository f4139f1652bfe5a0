/* A quick proof that two polynomials have no common factor. */
#ifndef ALGEBRA_CHECK_COPRIME_H
#define ALGEBRA_CHECK_COPRIME_H

#include "poly/poly.h"

typedef enum {
	COPRIME_PROVED,
	COPRIME_UNKNOWN, /* the field is too small to tell, or the degrees too high */
	COPRIME_REFUTED  /* they have one, but for a negligible chance */
} Coprimality;

/* Neither is 0, and the ring is a field. The time is that of a pass and some small gcds. */
Coprimality probe_coprime(const Poly *a, const Poly *b, const Ring *ring);

#endif
