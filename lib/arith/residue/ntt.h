/* Products of polynomials in one variable modulo several primes, by number-theoretic transforms. */
#ifndef ARITH_RESIDUE_NTT_H
#define ARITH_RESIDUE_NTT_H

#include "arith/residue/residues.h"

#define NTT_LONGEST (UINT64_C(1) << PRIME_TWOS)

/* The positions that each operand needs if the product has this many coefficients. */
size_t ntt_room(size_t length);

/*
 * Multiplies f by g, which is spoilt unless it is f. They hold this many coefficients, the constant
 * first, and then zeros. Their primes are in groups of one.
 */
void ntt_multiply(const Residues *f, size_t f_length, const Residues *g, size_t g_length);

#endif
