/* Prints a result of each arithmetic function of the installed library. */
#include <termwise.h>

int
main(int argc, char **argv)
{
	tw_start("arithmetic", "Tries the library.", argc, argv);
	tw_poly *a = tw_parse("x + 1"), *b = tw_parse("x - 1"), *product = tw_mul(a, b);

	if (tw_div(a, b))
		tw_fail("an inexact division had a quotient");
	tw_write(tw_add(a, b));
	tw_write(tw_sub(a, b));
	tw_write(product);
	tw_write(tw_pow(a, 2));
	tw_write(tw_div(product, a));
	return tw_finish();
}
