/*
 * usage: generate SEED BITS VARS DEGREE [TERMS [FACTORS]]
 *
 * Prints terms with random signed coefficients of BITS bits, in no order: one for each monomial in
 * x1 to xVARS with no exponent above DEGREE, or for TERMS random ones. With FACTORS, each monomial
 * has that many of the variables.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

#include "base/word.h"

static uint64_t seed, bits, vars, degree;

static void
print_term(const uint64_t *exponents)
{
	mpz_t z;

	mpz_init(z);
	while (mpz_sgn(z) == 0) {
		for (uint64_t have = 0; have < bits; have += 64) {
			mpz_mul_2exp(z, z, 64);
			mpz_add_ui(z, z, random_next(&seed));
		}
		mpz_fdiv_r_2exp(z, z, bits);
	}
	gmp_printf("%s%Zd", random_below(&seed, 2) ? "-" : "", z);
	mpz_clear(z);
	for (uint64_t k = 0; k < vars; k++)
		if (exponents[k])
			printf(" x%" PRIu64 "^%" PRIu64, k + 1, exponents[k]);
	putchar('\n');
}

static bool
step_through_box(uint64_t *exponents)
{
	for (uint64_t k = vars; k--; exponents[k] = 0)
		if (exponents[k]++ < degree)
			return true;
	return false;
}

static void
draw_monomial(uint64_t *exponents, uint64_t factors)
{
	uint64_t wanted = factors;

	for (uint64_t k = 0; k < vars; k++) {
		exponents[k] = 0;
		if (factors == 0) {
			exponents[k] = random_below(&seed, degree + 1);
		} else if (random_below(&seed, vars - k) < wanted) {
			exponents[k] = 1 + random_below(&seed, degree);
			wanted--;
		}
	}
}

int
main(int argc, char **argv)
{
	uint64_t terms = 0, factors = 0;
	uint64_t *numbers[] = {&seed, &bits, &vars, &degree, &terms, &factors};

	for (size_t i = 0; i < LENGTH(numbers) && i + 1 < (size_t)argc; i++)
		*numbers[i] = strtoull(argv[i + 1], NULL, 10);
	if (!bits || !vars || !degree) {
		fputs("usage: generate SEED BITS VARS DEGREE [TERMS [FACTORS]]\n", stderr);
		return 2;
	}
	uint64_t *exponents = calloc(vars, sizeof *exponents);
	if (!exponents)
		return 2;
	for (bool more = terms == 0; more; more = step_through_box(exponents))
		print_term(exponents);
	for (uint64_t i = 0; i < terms; i++) {
		draw_monomial(exponents, factors);
		print_term(exponents);
	}
	free(exponents);
	return fclose(stdout) ? 2 : 0;
}
