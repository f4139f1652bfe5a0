/* Fractions over a prepared denominator, against GMP's. */
#include "arith/product/denominator.h"
#include "support/check.h"
#include "support/sample.h"

/* Mostly powers of a few primes, on both sides of the bound on trial division. */
static void
sample_smooth(uint64_t *seed, mpz_ptr z)
{
	static const uint64_t factors[] = {2, 2, 3, 3, 5, 7, 4093, 4099, 4294967291U, UINT64_MAX};
	uint64_t longest = UINT64_C(1) << random_below(seed, 8);

	mpz_init_set_ui(z, 1);
	for (uint64_t count = random_below(seed, 8); count > 0; count--) {
		uint64_t factor = factors[random_below(seed, LENGTH(factors))];
		uint64_t exp = 1 + random_below(seed, factor < 4099 ? longest : 2);
		while (exp--)
			mpz_mul_ui(z, z, factor);
	}
}

static void
fractions_come_to_lowest_terms(uint64_t *seed)
{
	Arena arena = {0};
	CoefView view;
	mpq_t q;
	mpz_ptr above = mpq_numref(q), below = mpq_denref(q);
	Coef rough = sample_integer(seed, &arena,
	                            1 + random_below(seed, UINT64_C(2) << random_below(seed, 12)));

	sample_smooth(seed, above);
	sample_smooth(seed, below);
	if (!coef_is_zero(rough))
		mpz_mul(above, above, coef_as_mpz(&view, rough));
	mpz_mul_ui(below, below, 2 + random_below(seed, 100));
	if (random_below(seed, 2))
		mpz_neg(above, above);
	Poly found = poly_constant(coef_from_mpz(&arena, above));
	denominator_divide_all(denominator_new(&arena, below), &found);
	mpq_canonicalize(q);
	CHECK(coef_equal(found.terms[0].coef, coef_from_mpq(&arena, q)));
	poly_free(&found);
	mpq_clear(q);
	arena_free(&arena);
}

int
main(void)
{
	static const Property properties[] = {
	    {"fractions come to lowest terms", fractions_come_to_lowest_terms, 20000},
	};
	return check_all(properties, LENGTH(properties));
}
