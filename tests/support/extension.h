/* Random rings with a root, and plain arithmetic that takes account of it. */
#ifndef SUPPORT_EXTENSION_H
#define SUPPORT_EXTENSION_H

#include "support/sample.h"

/* Adjoins x2 as a root of a random monic polynomial, whose coefficients the arena owns. */
void sample_root(uint64_t *seed, Ring *ring, Arena *arena);
/* Either a ring of sample_ring(), or that with a root. */
Ring sample_any_ring(uint64_t *seed, Arena *arena);
/* A normal polynomial of a ring that may have a root. With one, no exponent is negative. */
Poly sample_element(uint64_t *seed, Shape shape, const Ring *ring);

/* Normalizes p, lowering each power of the root a step at a time. None is negative. */
void reference_reduce(Poly *p, const Ring *ring);
Poly reference_product(const Poly *a, const Poly *b, const Ring *ring);
Poly reference_power(const Poly *p, uint64_t exp, const Ring *ring);
/* Checks that two polynomials are equal, and frees them. */
void check_same(Poly actual, Poly expected);

#endif
