#include "arith/residue/residues.h"

#include <string.h>

#include "base/memory.h"

#define DIGIT_MASK ((UINT64_C(1) << PRIME_BITS) - 1)

Residues
residues_new(const Vectors *vectors, size_t count, size_t group, size_t length)
{
	size_t padded = (count + group - 1) / group * group;
	double *block = NEW_ZEROED(double, padded *length + MOST_LANES);
	return (Residues){vectors, primes_first(padded), count, group,
	                  length,  cache_aligned(block), block};
}

static size_t
whole_strips(size_t count)
{
	return (count + STRIP - 1) / STRIP * STRIP;
}

void
loader_start(Loader *loader, const Residues *into, uint64_t bits)
{
	loader->into = into;
	loader->count = 0;
	loader->digits = MAX((bits + PRIME_BITS - 1) / PRIME_BITS, 1);
	memset(loader->rows, 0, loader->digits * sizeof *loader->rows);
}

static void
cut_big(Loader *loader, Coef integer)
{
	CoefView view;
	mpz_srcptr z = coef_as_mpz(&view, integer);
	int64_t sign = mpz_sgn(z);

	for (size_t k = 0; k < loader->digits; k++) {
		mp_size_t limb = (mp_size_t)(k * PRIME_BITS / 64);
		Uint128 pair = (Uint128)mpz_getlimbn(z, limb + 1) << 64 | mpz_getlimbn(z, limb);
		uint64_t digit = (uint64_t)(pair >> (k * PRIME_BITS % 64)) & DIGIT_MASK;
		loader->rows[k][loader->count] = (double)(sign * (int64_t)digit);
	}
}

/* Only the top digit has a sign, which spares a branch that could not be predicted. */
static void
cut_small(Loader *loader, Int128 n)
{
	size_t top = loader->digits - 1;

	for (size_t k = 0; k < top; k++, n >>= PRIME_BITS)
		loader->rows[k][loader->count] = (double)(int64_t)((uint64_t)n & DIGIT_MASK);
	loader->rows[top][loader->count] = (double)(int64_t)n;
}

void
loader_put(Loader *loader, size_t position, Coef integer)
{
	if (coef_is_small(integer))
		cut_small(loader, coef_small(integer));
	else
		cut_big(loader, integer);
	loader->positions[loader->count++] = position;
	if (loader->count == RESIDUE_BLOCK)
		loader_flush(loader);
}

void
loader_flush(Loader *loader)
{
	const Residues *into = loader->into;
	_Alignas(64) double reduced[RESIDUE_BLOCK];

	for (size_t k = 0; k < into->count; k++) {
		const Prime *prime = &into->primes[k];
		double *values = residues_modulo(into, k);
		into->vectors->combine(prime, reduced, loader->rows[0], RESIDUE_BLOCK,
		                       prime->powers, loader->digits, whole_strips(loader->count));
		for (size_t i = 0; i < loader->count; i++)
			values[loader->positions[i] * into->group] = reduced[i];
	}
	loader->count = 0;
}

/* Horner's rule on up to three mixed-radix digits, RESIDUE_BLOCK apart. Each makes a limb. */
static ALWAYS_INLINE void
join_few_digits(const Prime *primes, size_t count, const double *digits, mp_limb_t *limbs)
{
	Int128 sum = (int64_t)digits[(count - 1) * RESIDUE_BLOCK];

	if (count > 1)
		sum = sum * (int64_t)primes[count - 2].p.value +
		      (int64_t)digits[(count - 2) * RESIDUE_BLOCK];
	if (count > 2) {
		Int128 low =
		    (Int128)((Uint128)(uint64_t)sum * primes[0].p.value) + (int64_t)digits[0];
		*limbs++ = (mp_limb_t)low;
		sum = (Int128)(int64_t)(sum >> 64) * (int64_t)primes[0].p.value + (low >> 64);
	}
	limbs[0] = (mp_limb_t)sum;
	if (count > 1)
		limbs[1] = (mp_limb_t)(sum >> 64);
}

/* The same for any number. The sum grows a limb at a time, and a digit seldom carries. */
static void
join_digits(const Prime *primes, size_t count, const double *digits, mp_limb_t *limbs)
{
	size_t size = 3;

	join_few_digits(primes + count - size, size, digits + (count - size) * RESIDUE_BLOCK,
	                limbs);
	for (size_t k = count - size; k--;) {
		int64_t digit = (int64_t)digits[k * RESIDUE_BLOCK];
		if (size < lifted_limbs(count - k)) {
			limbs[size] = -(limbs[size - 1] >> 63);
			size++;
		}
		mpn_mul_1(limbs, limbs, (mp_size_t)size, primes[k].p.value);
		if (LIKELY(!__builtin_add_overflow(limbs[0], digit, &limbs[0])))
			continue;
		if (digit < 0)
			mpn_sub_1(limbs + 1, limbs + 1, (mp_size_t)size - 1, 1);
		else
			mpn_add_1(limbs + 1, limbs + 1, (mp_size_t)size - 1, 1);
	}
}

/*
 * Garner's method, with digits within p/2 + 1. They make a number that is congruent to the integer
 * modulo the primes' product P, and within 0.51 P. The integer is within 0.4 P, so they are equal.
 */
void
residues_lift(const Residues *residues, const size_t *positions, size_t count, mp_limb_t *integers)
{
	_Alignas(64) double digits[MOST_PRIMES * RESIDUE_BLOCK];
	const Prime *primes = residues->primes;
	size_t prime_count = residues->count, padded = whole_strips(count);

	for (size_t k = 0; k < prime_count; k++) {
		const double *values = residues_modulo(residues, k);
		double *row = digits + k * RESIDUE_BLOCK;
		for (size_t i = 0; i < count; i++)
			row[i] = values[positions[i] * residues->group];
		memset(row + count, 0, (padded - count) * sizeof *row);
		residues->vectors->combine(&primes[k], row, digits, RESIDUE_BLOCK, primes[k].garner,
		                           k + 1, padded);
	}
	for (size_t i = 0; i < count; i++, integers += lifted_limbs(prime_count)) {
		if (prime_count <= 3)
			join_few_digits(primes, prime_count, digits + i, integers);
		else
			join_digits(primes, prime_count, digits + i, integers);
	}
}
