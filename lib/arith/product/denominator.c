/*
 * A common denominator is nearly always made of small primes. They are found once and packed into
 * words. A numerator is then reduced modulo each word in turn, and the remainder shows what cancels
 * at one multiplication a prime, where a gcd would take a step for each bit.
 */
#include "arith/product/denominator.h"

#include "base/divisor.h"

enum {
	TRIAL_BOUND = 4096,
	/* The work is quadratic, so longer numbers are left to GMP. */
	MOST_LIMBS = 64
};

/* Multiplying by the inverse modulo 2^64 takes the multiples of p, and no others, to most or less.
 */
typedef struct Power {
	const struct Power *next;
	uint64_t p, inverse, most;
	uint64_t exp;
} Power;

/* An odd factor of the denominator. */
typedef struct Part {
	const struct Part *next;
	Divisor word;
	const Power *powers; /* NULL if its primes are unknown */
} Part;

struct Denominator {
	Coef whole;
	bool split; /* it is 2^twos times the parts */
	uint64_t twos;
	const Part *parts;
};

typedef struct {
	mp_limb_t limbs[MOST_LIMBS];
	size_t count;
} Natural;

static Part *
add_part(Arena *arena, Denominator *denominator, uint64_t value)
{
	Part *part = arena_alloc(arena, sizeof *part);

	*part = (Part){denominator->parts, divisor_of(value), NULL};
	denominator->parts = part;
	return part;
}

/* Each of Newton's steps doubles the three bits in which an odd number is its own inverse. */
static Power *
add_power(Arena *arena, Part *part, uint64_t p)
{
	Power *power = arena_alloc(arena, sizeof *power);

	*power = (Power){part->powers, p, p, UINT64_MAX / p, 0};
	while (power->inverse * p != 1)
		power->inverse *= 2 - power->inverse * p;
	part->powers = power;
	return power;
}

/* Moves the small primes of an odd number into parts. */
static void
take_small_primes(Arena *arena, Denominator *denominator, mpz_ptr rest)
{
	Part *part = NULL;

	for (uint64_t p = 3; p < TRIAL_BOUND && mpz_cmp_ui(rest, 1) > 0; p += 2) {
		for (Power *power = NULL; mpz_divisible_ui_p(rest, p); power->exp++) {
			if (!part || part->word.value > UINT64_MAX / p) {
				part = add_part(arena, denominator, 1);
				power = NULL;
			}
			if (!power)
				power = add_power(arena, part, p);
			part->word = divisor_of(part->word.value * p);
			mpz_divexact_ui(rest, rest, p);
		}
	}
}

const Denominator *
denominator_new(Arena *arena, mpz_srcptr value)
{
	Denominator *denominator = arena_alloc(arena, sizeof *denominator);
	mpz_t rest;

	*denominator =
	    (Denominator){.whole = coef_from_mpz(arena, value), .twos = mpz_scan1(value, 0)};
	if (mpz_size(value) >= MOST_LIMBS)
		return denominator;
	mpz_init(rest);
	mpz_tdiv_q_2exp(rest, value, denominator->twos);
	take_small_primes(arena, denominator, rest);
	denominator->split = mpz_size(rest) == 1;
	if (denominator->split && mpz_cmp_ui(rest, 1) > 0)
		add_part(arena, denominator, mpz_get_ui(rest));
	mpz_clear(rest);
	return denominator;
}

static uint64_t
common_factor(const Part *part, const Natural *n)
{
	uint64_t rest = 0, common = 1;

	for (size_t k = n->count; k--;)
		divisor_divide(&part->word, rest, n->limbs[k], &rest);
	if (!part->powers || rest == 0)
		return word_gcd(rest, part->word.value);
	for (const Power *power = part->powers; power; power = power->next) {
		uint64_t quotient = rest * power->inverse;
		for (uint64_t k = 0; quotient <= power->most && k < power->exp; k++) {
			common *= power->p;
			quotient *= power->inverse;
		}
	}
	return common;
}

static void
divide_exactly(Natural *n, uint64_t divisor)
{
	if (n->count == 1)
		n->limbs[0] /= divisor;
	else
		mpn_divexact_1(n->limbs, n->limbs, (mp_size_t)n->count, divisor);
	n->count -= n->limbs[n->count - 1] == 0;
}

static void
multiply_by(Natural *n, uint64_t factor)
{
	uint64_t carry = 0;

	for (size_t k = 0; k < n->count; k++) {
		Uint128 product = (Uint128)n->limbs[k] * factor + carry;
		n->limbs[k] = (mp_limb_t)product;
		carry = (uint64_t)(product >> 64);
	}
	n->limbs[n->count] = carry;
	n->count += carry != 0;
}

/* Sets above and below to a magnitude and 2^twos, less their common factor. */
static void
cancel_twos(Natural *above, Natural *below, mpz_srcptr z, uint64_t twos)
{
	uint64_t common = twos ? mpz_scan1(z, 0) : 0;

	common = MIN(common, twos);
	above->count = mpz_size(z) - common / 64;
	for (size_t k = 0; k < above->count; k++) {
		mp_size_t at = (mp_size_t)(k + common / 64);
		Uint128 pair = (Uint128)mpz_getlimbn(z, at + 1) << 64 | mpz_getlimbn(z, at);
		above->limbs[k] = (mp_limb_t)(pair >> common % 64);
	}
	above->count -= above->limbs[above->count - 1] == 0;

	twos -= common;
	for (below->count = 0; twos >= 64; twos -= 64)
		below->limbs[below->count++] = 0;
	below->limbs[below->count++] = UINT64_C(1) << twos;
}

/* The parts need not be coprime: gcd(n, ab) is g gcd(n / g, b), where g is gcd(n, a). */
Coef
denominator_divide(const Denominator *denominator, Arena *arena, Coef integer)
{
	CoefView view;
	mpz_srcptr z = coef_as_mpz(&view, integer);
	Natural above, below;
	mpq_t lowest;

	if (!denominator->split || mpz_size(z) > MOST_LIMBS)
		return coef_div(arena, integer, denominator->whole);
	cancel_twos(&above, &below, z, denominator->twos);
	for (const Part *part = denominator->parts; part; part = part->next) {
		uint64_t common = common_factor(part, &above);
		if (common > 1)
			divide_exactly(&above, common);
		multiply_by(&below, part->word.value / common);
	}
	mpz_roinit_n(mpq_numref(lowest), above.limbs, mpz_sgn(z) * (mp_size_t)above.count);
	mpz_roinit_n(mpq_denref(lowest), below.limbs, (mp_size_t)below.count);
	return coef_from_mpq(arena, lowest);
}
