#include "algebra/solve/image.h"

#include <string.h>

enum {
	/* A recurrence that foretells this many more terms is believed. */
	CONFIRMATIONS = 8
};

bool
image_init(Image *image, const Problem *problem, uint32_t prime)
{
	Quotient *quotient = quotient_modulo(&problem->basis, &problem->unknowns, prime);
	if (!quotient)
		return false;
	*image = (Image){quotient, quotient_size(quotient), problem->unknowns.count, {0}, NULL};
	nmod_init(&image->prime, prime);
	image->map = NEW(uint32_t, image->size);
	uint64_t seed = prime;
	for (size_t i = 0; i < image->size; i++)
		image->map[i] = 1 + (uint32_t)random_below(&seed, prime - 1);
	return true;
}

void
image_free(Image *image)
{
	quotient_free(image->quotient);
	free(image->map);
}

static ulong
apply_map(const Image *image, const uint32_t *element)
{
	Uint128 sum = 0;
	for (size_t i = 0; i < image->size; i++)
		sum += (uint64_t)image->map[i] * element[i];
	return (ulong)(sum % image->prime.n);
}

static uint32_t *
new_unit(const Image *image)
{
	uint32_t *element = NEW_ZEROED(uint32_t, image->size);
	element[0] = 1;
	return element;
}

static slong
find_recurrence(nmod_poly_t recurrence, nmod_berlekamp_massey_t sequence)
{
	nmod_berlekamp_massey_reduce(sequence);
	nmod_poly_make_monic(recurrence, nmod_berlekamp_massey_V_poly(sequence));
	return nmod_poly_degree(recurrence);
}

/* Whether the recurrence holds for all the terms so far, and some were not needed to find it. */
static bool
is_confirmed(nmod_poly_t recurrence, nmod_berlekamp_massey_t sequence)
{
	slong degree = find_recurrence(recurrence, sequence);
	return nmod_poly_degree(nmod_berlekamp_massey_R_poly(sequence)) < degree &&
	       2 * degree + CONFIRMATIONS <= nmod_berlekamp_massey_point_count(sequence);
}

void
image_eliminant(nmod_poly_t eliminant, const Image *image, size_t unknown)
{
	uint32_t *power = new_unit(image);
	nmod_berlekamp_massey_t sequence;
	nmod_berlekamp_massey_init(sequence, image->prime.n);

	size_t checkpoint = 2 * (size_t)CONFIRMATIONS;
	for (size_t length = 1; length <= 2 * image->size; length++) {
		nmod_berlekamp_massey_add_point(sequence, apply_map(image, power));
		if (length == checkpoint) {
			if (is_confirmed(eliminant, sequence))
				break;
			checkpoint *= 2;
		}
		quotient_multiply(image->quotient, unknown, power, power);
	}
	find_recurrence(eliminant, sequence);
	nmod_berlekamp_massey_clear(sequence);
	free(power);
}

/*
 * Replaces a power of t by the next. Unless maps is NULL, it gets the map of each unknown times
 * the old power, at intervals of the algebra's size.
 */
static void
next_power(uint32_t *power, ulong *maps, const Image *image, const uint32_t *weights)
{
	uint32_t *product = NEW(uint32_t, image->size);
	uint32_t *sum = NEW_ZEROED(uint32_t, image->size);
	for (size_t k = 0; k < image->unknowns; k++) {
		if (weights[k] || maps)
			quotient_multiply(image->quotient, k, power, product);
		if (maps)
			maps[k * image->size] = apply_map(image, product);
		for (size_t i = 0; weights[k] && i < image->size; i++)
			sum[i] =
			    (uint32_t)nmod_addmul(sum[i], product[i], weights[k], image->prime);
	}
	memcpy(power, sum, image->size * sizeof *sum);
	free(sum);
	free(product);
}

/* The sum of terms[j] / T^(j+1) is numerator / f, if f is the sequence's recurrence. */
static void
series_numerator(nmod_poly_t numerator, const ulong *terms, const nmod_poly_t f)
{
	slong degree = nmod_poly_degree(f);
	nmod_poly_zero(numerator);
	for (slong j = 0; j < degree; j++)
		nmod_poly_set_coeff_ui(numerator, degree - 1 - j, terms[j]);
	nmod_poly_mul(numerator, numerator, f);
	nmod_poly_shift_right(numerator, numerator, degree);
}

/* An unknown is the quotient of the numerators of two series: its own, and that of 1. */
static void
find_numerators(nmod_poly_struct *numerators, const Image *image, const nmod_poly_t f,
                const ulong *plain, const ulong *maps)
{
	nmod_poly_t scale, slope;
	nmod_poly_init_mod(scale, image->prime);
	nmod_poly_init_mod(slope, image->prime);

	series_numerator(slope, plain, f);
	nmod_poly_invmod(scale, slope, f);
	nmod_poly_derivative(slope, f);
	nmod_poly_mulmod(scale, scale, slope, f);
	for (size_t k = 0; k < image->unknowns; k++) {
		series_numerator(&numerators[k], maps + k * image->size, f);
		nmod_poly_mulmod(&numerators[k], &numerators[k], scale, f);
	}
	nmod_poly_clear(slope);
	nmod_poly_clear(scale);
}

bool
image_parametrize(nmod_poly_t f, nmod_poly_struct *numerators, const Image *image,
                  const uint32_t *weights)
{
	size_t size = image->size;
	uint32_t *power = new_unit(image);
	ulong *maps = NEW(ulong, image->unknowns * size);
	nmod_berlekamp_massey_t sequence;
	nmod_berlekamp_massey_init(sequence, image->prime.n);

	for (size_t j = 0; j < 2 * size; j++) {
		nmod_berlekamp_massey_add_point(sequence, apply_map(image, power));
		next_power(power, numerators && j < size ? maps + j : NULL, image, weights);
	}
	bool separates = find_recurrence(f, sequence) == (slong)size && nmod_poly_is_squarefree(f);
	if (separates && numerators)
		find_numerators(numerators, image, f, nmod_berlekamp_massey_points(sequence), maps);
	nmod_berlekamp_massey_clear(sequence);
	free(maps);
	free(power);
	return separates;
}
