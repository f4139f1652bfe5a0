/* Machine words, double words, and the compiler hints that kernels need. */
#ifndef BASE_WORD_H
#define BASE_WORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

__extension__ typedef __int128 Int128;
__extension__ typedef unsigned __int128 Uint128;

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* -1, 0 or 1 as a is below, equal to or above b. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* The number of bits needed to write n; 0 for 0. */
static inline uint32_t
bit_length(uint64_t n)
{
	return n ? 64 - (uint32_t)__builtin_clzll(n) : 0;
}

static inline uint32_t
bit_length128(Uint128 n)
{
	return n >> 64 ? 64 + bit_length((uint64_t)(n >> 64)) : bit_length((uint64_t)n);
}

static inline uint64_t
magnitude(int64_t n)
{
	return n < 0 ? -(uint64_t)n : (uint64_t)n;
}

static inline Uint128
magnitude128(Int128 n)
{
	return n < 0 ? -(Uint128)n : (Uint128)n;
}

/* Eight bytes that are each 0 or 1, as eight bits. */
static inline uint64_t
gather_bytes(uint64_t bytes)
{
	return bytes * UINT64_C(0x0102040810204080) >> 56;
}

static inline uint64_t
word_gcd(uint64_t a, uint64_t b)
{
	if (a == 0 || b == 0)
		return a | b;
	int twos = __builtin_ctzll(a | b);
	a >>= __builtin_ctzll(a);
	b >>= __builtin_ctzll(b);
	while (a != b) {
		int shift = __builtin_ctzll(a - b); /* which need not wait for the sign */
		uint64_t smaller = MIN(a, b);
		b = (MAX(a, b) - smaller) >> shift;
		a = smaller;
	}
	return a << twos;
}

/*
 * Whether the gcd is 1, for a b other than 0. Most denominators are made of a few small primes, and
 * testing for those has no loop whose length must be guessed.
 */
static inline bool
word_coprime(uint64_t a, uint64_t b)
{
	static const uint64_t primes[] = {2, 3, 5, 7, 11, 13};
	const uint64_t odd_and_smooth = 1964175347900390625; /* 3^8 5^14 7^3 11 13 */
	bool shared = false;

	if (odd_and_smooth % (b >> __builtin_ctzll(b)) != 0)
		return word_gcd(a % b, b) == 1;
#pragma GCC unroll 6
	for (size_t k = 0; k < LENGTH(primes); k++)
		shared |= (a % primes[k] == 0) & (b % primes[k] == 0);
	return !shared;
}

/* A permutation of the indices below count, under which neighbours land far apart. */
static inline size_t
scatter(size_t index, size_t count)
{
	size_t step = count / 8 * 3 + 1;

	while (word_gcd(step, count) != 1)
		step++;
	return (size_t)((Uint128)index * step % count);
}

/* The next number of the SplitMix64 sequence, which is the same on every machine. */
static inline uint64_t
random_next(uint64_t *state)
{
	uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
	z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
	z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
	return z ^ (z >> 31);
}

/* A number from 0 to bound - 1. */
static inline uint64_t
random_below(uint64_t *state, uint64_t bound)
{
	return (uint64_t)((Uint128)random_next(state) * bound >> 64);
}

#endif
