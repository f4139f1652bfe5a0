/* A filter of one's own: cc -o peuler peuler.c $(pkg-config --cflags --libs termwise) */
#include <termwise.h>

int
main(int argc, char **argv)
{
	const char *names[64];
	int64_t exponents[64];
	mpq_t c;

	tw_start("peuler", "Multiplies each term by its degree.", argc, argv);
	mpq_init(c);
	for (tw_poly *p; (p = tw_read()); tw_free(p)) {
		tw_poly *result = tw_parse("0");
		for (size_t i = 0; i < tw_terms(p); i++) {
			size_t count = tw_factors(p, i);
			if (count > 64)
				tw_fail("a term has too many variables");
			for (size_t k = 0; k < count; k++) {
				names[k] = tw_name(p, i, k);
				exponents[k] = tw_exponent(p, i, k);
			}
			for (size_t k = 0; k < count; k++) {
				tw_coefficient(c, p, i);
				mpz_mul_si(mpq_numref(c), mpq_numref(c), exponents[k]);
				tw_add_term(result, c, count, names, exponents);
			}
		}
		tw_write(result);
		tw_free(result);
	}
	mpq_clear(c);
	return tw_finish();
}
