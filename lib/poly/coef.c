#include "poly/coef.h"

#include <math.h>
#include <string.h>

#include "base/fail.h"
#include "poly/denary.h"

#define FRACTION_TAG (UINT64_C(1) << 62)
#define BIG_TAG (UINT64_C(2) << 62)
#define BIG_NEGATIVE (UINT64_C(1) << 61)
#define BIG_DENARY (UINT64_C(1) << 60)
#define SIZE_BITS 30

static bool
is_fraction(Coef c)
{
	return c.high >> 62 == 1;
}

static size_t
numerator_size(Coef big)
{
	return big.high & ((UINT64_C(1) << SIZE_BITS) - 1);
}

/* 0 for an integer. */
static size_t
denominator_size(Coef big)
{
	return (big.high >> SIZE_BITS) & ((UINT64_C(1) << SIZE_BITS) - 1);
}

void
coef_check_bits(double bits)
{
	if (bits > COEF_MAX_BITS)
		fail("a coefficient of about %.3g bits is beyond the limit of 10^9 bits", bits);
}

double
log2_magnitude(mpz_srcptr z)
{
	long exponent;
	double mantissa = mpz_get_d_2exp(&exponent, z);
	return (double)exponent + log2(fabs(mantissa));
}

static uint64_t
limb_bits(const mp_limb_t *limbs, size_t count)
{
	return count ? 64 * (count - 1) + bit_length(limbs[count - 1]) : 0;
}

static Coef
make_big(const mp_limb_t *limbs, size_t above, size_t below, bool negative)
{
	if (UNLIKELY(above + below >= COEF_MAX_BITS / 64)) {
		coef_check_bits((double)limb_bits(limbs, above));
		coef_check_bits((double)limb_bits(limbs + above, below));
	}
	uint64_t sign = negative ? BIG_NEGATIVE : 0;
	return (Coef){.limbs = limbs, .high = BIG_TAG | sign | below << SIZE_BITS | above};
}

bool
coef_is_integer(Coef c)
{
	return coef_is_small(c) || (coef_is_big(c) && denominator_size(c) == 0);
}

int
coef_sign(Coef c)
{
	if (coef_is_small(c))
		return COMPARE(coef_small(c), 0);
	bool negative = is_fraction(c) ? c.low >> 63 : c.high & BIG_NEGATIVE;
	return negative ? -1 : 1;
}

size_t
coef_limb_count(Coef c)
{
	return coef_is_big(c) ? numerator_size(c) + denominator_size(c) : 0;
}

bool
coef_equal(Coef a, Coef b)
{
	if (a.high != b.high || !coef_is_big(a))
		return a.high == b.high && a.low == b.low;
	return memcmp(a.limbs, b.limbs, coef_limb_count(a) * sizeof(mp_limb_t)) == 0;
}

uint64_t
coef_bits(Coef c)
{
	if (coef_is_small(c))
		return bit_length128(magnitude128(coef_small(c)));
	if (is_fraction(c))
		return bit_length(magnitude((int64_t)c.low) | (c.high - FRACTION_TAG));
	if (coef_is_denary(c))
		return DENARY_LIMB_BITS * (numerator_size(c) - 1) +
		       bit_length(c.limbs[numerator_size(c) - 1]);
	uint64_t above = limb_bits(c.limbs, numerator_size(c));
	uint64_t below = limb_bits(c.limbs + numerator_size(c), denominator_size(c));
	return MAX(above, below);
}

mpq_srcptr
coef_as_mpq(CoefView *view, Coef c)
{
	const mp_limb_t *above = view->limbs, *below = view->limbs + 2;
	int above_size, below_size = 1;

	view->limbs[2] = is_fraction(c) ? c.high - FRACTION_TAG : 1;
	if (coef_is_big(c)) {
		if (UNLIKELY(c.high & BIG_DENARY))
			fail("internal error: a number is still in base ten");
		above = c.limbs;
		above_size = (int)numerator_size(c);
		if (denominator_size(c)) {
			below = above + above_size;
			below_size = (int)denominator_size(c);
		}
	} else {
		Uint128 n = magnitude128(is_fraction(c) ? (int64_t)c.low : coef_small(c));
		view->limbs[0] = (mp_limb_t)n;
		view->limbs[1] = (mp_limb_t)(n >> 64);
		above_size = (n != 0) + (view->limbs[1] != 0);
	}
	const mpz_t numerator =
	    MPZ_ROINIT_N((mp_limb_t *)above, coef_sign(c) < 0 ? -above_size : above_size);
	const mpz_t denominator = MPZ_ROINIT_N((mp_limb_t *)below, below_size);
	*mpq_numref(view->number) = *numerator;
	*mpq_denref(view->number) = *denominator;
	return view->number;
}

mpz_srcptr
coef_as_mpz(CoefView *view, Coef c)
{
	return mpq_numref(coef_as_mpq(view, c));
}

Coef
coef_copy_limbs(Arena *arena, Coef big)
{
	size_t bytes = coef_limb_count(big) * sizeof(mp_limb_t);
	big.limbs = memcpy(arena_alloc(arena, bytes), big.limbs, bytes);
	return big;
}

Coef
coef_from_limbs(Arena *arena, const mp_limb_t *limbs, size_t count, bool negative)
{
	while (count && limbs[count - 1] == 0)
		count--;
	if (limb_bits(limbs, count) > COEF_SMALL_BITS) {
		size_t bytes = count * sizeof *limbs;
		return make_big(memmove(arena_alloc(arena, bytes), limbs, bytes), count, 0,
		                negative);
	}
	Int128 n = (Int128)((count > 1 ? (Uint128)limbs[1] << 64 : 0) | (count ? limbs[0] : 0));
	return coef_of(negative ? -n : n);
}

Coef
coef_from_denary(Arena *arena, const mp_limb_t *limbs, size_t count, bool negative)
{
	while (count && limbs[count - 1] == 0)
		count--;
	if (count == 0)
		return coef_of(0);
	size_t bytes = count * sizeof *limbs;
	return (Coef){.limbs = memmove(arena_alloc(arena, bytes), limbs, bytes),
	              .high = BIG_TAG | BIG_DENARY | (negative ? BIG_NEGATIVE : 0) | count};
}

Coef
coef_from_int128(Arena *arena, Int128 n)
{
	Uint128 size = magnitude128(n);
	if (size >> COEF_SMALL_BITS == 0)
		return coef_of(n);
	const mp_limb_t limbs[] = {(mp_limb_t)size, (mp_limb_t)(size >> 64)};
	return coef_from_limbs(arena, limbs, LENGTH(limbs), n < 0);
}

Coef
coef_from_mpz(Arena *arena, mpz_srcptr z)
{
	return coef_from_limbs(arena, mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0);
}

/* The fraction of two numbers in lowest terms, whose limbs have no leading zero. */
static Coef
make_fraction(Arena *arena, const mp_limb_t *above, size_t above_size, const mp_limb_t *below,
              size_t below_size, bool negative)
{
	if (below_size == 1 && below[0] == 1)
		return coef_from_limbs(arena, above, above_size, negative);
	if (above_size == 1 && below_size == 1 && above[0] <= INT64_MAX && below[0] < FRACTION_TAG)
		return (Coef){.low = negative ? -above[0] : above[0],
		              .high = FRACTION_TAG | below[0]};

	mp_limb_t *limbs = arena_alloc(arena, (above_size + below_size) * sizeof *limbs);
	memcpy(limbs, above, above_size * sizeof *limbs);
	memcpy(limbs + above_size, below, below_size * sizeof *limbs);
	return make_big(limbs, above_size, below_size, negative);
}

Coef
coef_from_mpq(Arena *arena, mpq_srcptr q)
{
	mpz_srcptr above = mpq_numref(q), below = mpq_denref(q);
	return make_fraction(arena, mpz_limbs_read(above), mpz_size(above), mpz_limbs_read(below),
	                     mpz_size(below), mpq_sgn(q) < 0);
}

Coef
coef_from_ratio(Arena *arena, Int128 numerator, uint64_t denominator)
{
	Uint128 size = magnitude128(numerator);
	uint64_t common = word_gcd(denominator, (uint64_t)(size % denominator));

	if (common > 1) {
		size /= common;
		denominator /= common;
	}
	const mp_limb_t above[] = {(mp_limb_t)size, (mp_limb_t)(size >> 64)}, below = denominator;
	return make_fraction(arena, above, above[1] ? 2 : 1, &below, 1, numerator < 0);
}

Coef
coef_neg(Coef c)
{
	if (coef_is_small(c))
		return coef_of(-coef_small(c));
	if (is_fraction(c))
		c.low = -c.low;
	else
		c.high ^= BIG_NEGATIVE;
	return c;
}

static Coef
by_gmp(Arena *arena, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Coef a, Coef b)
{
	CoefView x, y;
	mpq_t q;

	mpq_init(q);
	operation(q, coef_as_mpq(&x, a), coef_as_mpq(&y, b));
	Coef result = coef_from_mpq(arena, q);
	mpq_clear(q);
	return result;
}

/* Whether c is a word over a word, which are then stored. */
static bool
split_words(Coef c, int64_t *above, uint64_t *below)
{
	*above = (int64_t)c.low;
	*below = is_fraction(c) ? c.high - FRACTION_TAG : 1;
	return is_fraction(c) || coef_is_word(c);
}

/* Both integers are other than 0, and a has at least as many limbs as b. */
static Coef
add_integers(Arena *arena, mpz_srcptr a, mpz_srcptr b)
{
	const mp_limb_t *x = mpz_limbs_read(a), *y = mpz_limbs_read(b);
	size_t m = mpz_size(a), n = mpz_size(b);
	mp_limb_t *sum = arena_peek(arena, (m + 1) * sizeof *sum);
	bool negative = mpz_sgn(a) < 0;

	sum[m] = 0;
	if (mpz_sgn(a) == mpz_sgn(b)) {
		sum[m] = mpn_add(sum, x, (mp_size_t)m, y, (mp_size_t)n);
	} else if (mpn_sub(sum, x, (mp_size_t)m, y, (mp_size_t)n)) {
		mpn_neg(sum, sum, (mp_size_t)m);
		negative = !negative;
	}
	return coef_from_limbs(arena, sum, m + 1, negative);
}

/* The same conditions hold. */
static Coef
multiply_integers(Arena *arena, mpz_srcptr a, mpz_srcptr b)
{
	size_t m = mpz_size(a), n = mpz_size(b);

	coef_check_bits(64 * (double)(m + n - 2));
	mp_limb_t *product = arena_peek(arena, (m + n) * sizeof *product);
	mpn_mul(product, mpz_limbs_read(a), (mp_size_t)m, mpz_limbs_read(b), (mp_size_t)n);
	return coef_from_limbs(arena, product, m + n, mpz_sgn(a) != mpz_sgn(b));
}

static Coef
by_limbs(Arena *arena, Coef (*operation)(Arena *, mpz_srcptr, mpz_srcptr), Coef a, Coef b)
{
	CoefView a_view, b_view;
	mpz_srcptr x = coef_as_mpz(&a_view, a), y = coef_as_mpz(&b_view, b);
	return mpz_size(x) >= mpz_size(y) ? operation(arena, x, y) : operation(arena, y, x);
}

Coef
coef_add(Arena *arena, Coef a, Coef b)
{
	int64_t p, r;
	uint64_t q, s, below;

	if (coef_is_small(a) && coef_is_small(b))
		return coef_from_int128(arena, coef_small(a) + coef_small(b));
	if (coef_is_zero(a) || coef_is_zero(b))
		return coef_keep(arena, coef_is_zero(a) ? b : a);
	if (coef_is_denary(a) || coef_is_denary(b))
		return coef_add(arena, denary_to_binary(arena, a), denary_to_binary(arena, b));
	if (coef_is_integer(a) && coef_is_integer(b))
		return by_limbs(arena, add_integers, a, b);
	if (split_words(a, &p, &q) && split_words(b, &r, &s) &&
	    !__builtin_mul_overflow(q, s, &below))
		return coef_from_ratio(arena, (Int128)p * s + (Int128)r * q, below);
	return by_gmp(arena, mpq_add, a, b);
}

Coef
coef_mul(Arena *arena, Coef a, Coef b)
{
	int64_t p, r;
	uint64_t q, s, below;
	Int128 product;

	if (coef_is_small(a) && coef_is_small(b) &&
	    !__builtin_mul_overflow(coef_small(a), coef_small(b), &product))
		return coef_from_int128(arena, product);
	if (coef_is_zero(a) || coef_is_zero(b))
		return coef_of(0);
	if (coef_is_integer(a) && coef_is_integer(b))
		return by_limbs(arena, multiply_integers, a, b);
	if (split_words(a, &p, &q) && split_words(b, &r, &s) &&
	    !__builtin_mul_overflow(q, s, &below))
		return coef_from_ratio(arena, (Int128)p * r, below);
	return by_gmp(arena, mpq_mul, a, b);
}

Coef
coef_div(Arena *arena, Coef a, Coef b)
{
	if (coef_is_zero(b))
		fail("division by zero");
	if (coef_is_small(a) && coef_is_word(b)) {
		int64_t divisor = (int64_t)b.low;
		Int128 above = divisor < 0 ? -coef_small(a) : coef_small(a);
		return coef_from_ratio(arena, above, magnitude(divisor));
	}
	return by_gmp(arena, mpq_div, a, b);
}
