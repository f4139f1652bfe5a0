/*
 * usage: peer_algebra THREADS "VAR VAR ..." FILE [FILE]
 *
 * FLINT's whole job, from infix to infix: the factors of one polynomial, or the gcd of two.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

enum {
	MOST_VARS = 16
};

static const char *names[MOST_VARS];
static fmpz_mpoly_ctx_t ring;

static void
read_infix(fmpz_mpoly_t p, const char *path)
{
	FILE *file = fopen(path, "r");
	char *line = NULL;
	size_t capacity = 0;

	if (!file || getline(&line, &capacity, file) < 0)
		err(2, "%s", path);
	line[strcspn(line, "\n")] = '\0';
	fmpz_mpoly_init(p, ring);
	if (fmpz_mpoly_set_str_pretty(p, line, names, ring))
		errx(2, "%s: FLINT cannot parse it", path);
	free(line);
	fclose(file);
}

int
main(int argc, char **argv)
{
	static fmpz_mpoly_t a, b;
	static fmpz_mpoly_factor_t factors;
	slong count = 0;

	if (argc < 4)
		errx(2, "usage: THREADS \"VAR VAR ...\" FILE [FILE]");
	flint_set_num_threads((int)strtol(argv[1], NULL, 10));
	for (char *name; count < MOST_VARS && (name = strsep(&argv[2], " "));)
		names[count++] = name;
	fmpz_mpoly_ctx_init(ring, count, ORD_LEX);
	read_infix(a, argv[3]);
	if (argc > 4) {
		read_infix(b, argv[4]);
		if (!fmpz_mpoly_gcd(a, a, b, ring))
			errx(2, "FLINT gave up");
		fmpz_mpoly_print_pretty(a, names, ring);
	} else {
		fmpz_mpoly_factor_init(factors, ring);
		if (!fmpz_mpoly_factor(factors, a, ring))
			errx(2, "FLINT gave up");
		fmpz_mpoly_factor_print_pretty(factors, names, ring);
	}
	putchar('\n');
	return fclose(stdout) ? 2 : 0;
}
