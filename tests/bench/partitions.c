/*
 * usage: partitions N
 *
 * Prints the polynomial whose coefficient of x^(k-1) counts the partitions of N into k parts.
 */
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

int
main(int argc, char **argv)
{
	long n = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
	mpz_t *ways = n > 0 ? calloc((size_t)n, sizeof *ways) : NULL;
	if (!ways)
		return 2;
	for (long sum = 0; sum < n; sum++)
		mpz_init_set_ui(ways[sum], sum == 0);

	/* Taking 1 from each of k parts and transposing leaves n - k, in parts of at most k. */
	for (long k = 1; k <= n; k++) {
		for (long sum = k; sum < n; sum++)
			mpz_add(ways[sum], ways[sum], ways[sum - k]);
		gmp_printf("%Zd x^%ld\n", ways[n - k], k - 1);
	}
	for (long sum = 0; sum < n; sum++)
		mpz_clear(ways[sum]);
	free(ways);
	return 0;
}
