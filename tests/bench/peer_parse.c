/*
 * usage: peer_parse FILE VARIABLE...
 *
 * FLINT's parser on one line of infix. The seconds in its call go to descriptor 3, and the number
 * of terms is printed.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <flint/fmpz_mpoly.h>

/* The first line of the file without its spaces, which older parsers refuse. */
static char *
read_compact(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t capacity = 0;

	if (!file || getline(&text, &capacity, file) < 0)
		err(2, "%s", path);
	fclose(file);
	char *out = text;
	for (const char *at = text; *at; at++)
		if (*at != ' ' && *at != '\n')
			*out++ = *at;
	*out = '\0';
	return text;
}

int
main(int argc, char **argv)
{
	const char **names = (const char **)argv + 2;
	struct timespec start, stop;
	fmpz_mpoly_ctx_t ring;
	fmpz_mpoly_t p;

	if (argc < 3)
		errx(2, "usage: FILE VARIABLE...");
	char *text = read_compact(argv[1]);
	fmpz_mpoly_ctx_init(ring, argc - 2, ORD_LEX);
	fmpz_mpoly_init(p, ring);
	clock_gettime(CLOCK_MONOTONIC, &start);
	if (fmpz_mpoly_set_str_pretty(p, text, names, ring) != 0)
		errx(2, "FLINT cannot read %s", argv[1]);
	clock_gettime(CLOCK_MONOTONIC, &stop);
	dprintf(3, "%.6f\n",
	        (double)(stop.tv_sec - start.tv_sec) +
	            1e-9 * (double)(stop.tv_nsec - start.tv_nsec));
	printf("%ld\n", fmpz_mpoly_length(p, ring));
	free(text);
	return fclose(stdout) ? 2 : 0;
}
