/* Random rings and polynomials, and the plain arithmetic that results are checked against. */
#ifndef SUPPORT_SAMPLE_H
#define SUPPORT_SAMPLE_H

#include "poly/poly.h"

typedef struct {
	size_t terms, vars;
	uint64_t degree; /* the greatest exponent of one variable */
	uint64_t bits;
	bool negative_exponents, fractions;
} Shape;

/* The variables x1, x2 and so on, from index 0. */
Var sample_var(size_t index);
/* An integer of up to this many bits, often at or beside a power of two. */
Coef sample_integer(uint64_t *seed, Arena *arena, uint64_t bits);
/* The rationals or a modulus of any size, in any order. With field set, a modulus is prime. */
Ring sample_ring(uint64_t *seed, bool field);
/* A shape of up to this many terms, from dense to too wide to pack. */
Shape sample_shape(uint64_t *seed, size_t terms);
Poly sample_poly(uint64_t *seed, Shape shape, const Ring *ring);

/* Frees count polynomials, given by address. */
void sample_free(size_t count, ...);

/* These use only qsort and GMP's rationals, and take no account of a root. */
void reference_normalize(Poly *p, const Ring *ring);
Poly reference_add(const Poly *a, const Poly *b, const Ring *ring);
Poly reference_mul(const Poly *a, const Poly *b, const Ring *ring);

#endif
