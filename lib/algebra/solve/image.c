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
	uint32_t *power = NEW_ZEROED(uint32_t, image->size);
	power[0] = 1;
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

/* Elements of the algebra, one after another, without their zeros. */
typedef struct {
	struct {
		uint32_t place, value;
	} * entries;
	size_t *ends;
	size_t count, length, capacity;
} Elements;

static void
add_element(Elements *elements, const uint32_t *element, size_t size)
{
	RESERVE(elements->entries, elements->capacity, elements->length + size);
	for (uint32_t i = 0; i < size; i++) {
		elements->entries[elements->length].place = i;
		elements->entries[elements->length].value = element[i];
		elements->length += element[i] != 0;
	}
	elements->ends[elements->count++] = elements->length;
}

/* The product of t with each monomial of the staircase, and after those each unknown. */
static Elements
list_elements(const Image *image, const uint32_t *weights)
{
	size_t size = image->size;
	Elements elements = {.ends = NEW(size_t, size + image->unknowns)};
	uint32_t *monomial = NEW_ZEROED(uint32_t, size);
	uint32_t *product = NEW(uint32_t, size), *sum = NEW(uint32_t, size);

	/* A product with no zeros has all its normal forms found together, which is cheaper. */
	for (size_t k = 0; k < image->unknowns; k++)
		quotient_multiply(image->quotient, k, image->map, product);
	for (size_t m = 0; m < size; monomial[m++] = 0) {
		monomial[m] = 1;
		memset(sum, 0, size * sizeof *sum);
		for (size_t k = 0; k < image->unknowns; k++) {
			if (!weights[k])
				continue;
			quotient_multiply(image->quotient, k, monomial, product);
			for (size_t i = 0; i < size; i++)
				if (product[i])
					sum[i] = (uint32_t)nmod_addmul(sum[i], product[i],
					                               weights[k], image->prime);
		}
		add_element(&elements, sum, size);
	}
	monomial[0] = 1;
	for (size_t k = 0; k < image->unknowns; k++) {
		quotient_multiply(image->quotient, k, monomial, product);
		add_element(&elements, product, size);
	}
	free(sum);
	free(product);
	free(monomial);
	return elements;
}

/* Applies a linear map, given by its values on the staircase, to each element. */
static void
map_elements(uint32_t *results, const Elements *elements, const uint32_t *map, nmod_t prime)
{
	size_t next = 0;
	for (size_t i = 0; i < elements->count; i++) {
		Uint128 sum = 0;
		ulong rest;
		for (; next < elements->ends[i]; next++)
			sum += (uint64_t)elements->entries[next].value *
			       map[elements->entries[next].place];
		NMOD_RED2(rest, (ulong)(sum >> 64), (ulong)sum, prime);
		results[i] = (uint32_t)rest;
	}
}

/*
 * Gives the sequence the map of each power of t, and sets mixed to that of each unknown times the
 * first half of them. Composing the map with t, again and again, yields them all at once.
 */
static void
project_powers(nmod_berlekamp_massey_t sequence, ulong *mixed, const Image *image,
               const uint32_t *weights)
{
	size_t size = image->size;
	Elements elements = list_elements(image, weights);
	uint32_t *map = memcpy(NEW(uint32_t, size), image->map, size * sizeof *map);
	uint32_t *results = NEW(uint32_t, elements.count);

	for (size_t j = 0; j < 2 * size; j++) {
		nmod_berlekamp_massey_add_point(sequence, map[0]);
		map_elements(results, &elements, map, image->prime);
		memcpy(map, results, size * sizeof *map);
		for (size_t k = 0; k < image->unknowns && j < size; k++)
			mixed[k * size + j] = results[size + k];
	}
	free(results);
	free(map);
	free(elements.ends);
	free(elements.entries);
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
                const ulong *plain, const ulong *mixed)
{
	nmod_poly_t scale, slope;
	nmod_poly_init_mod(scale, image->prime);
	nmod_poly_init_mod(slope, image->prime);

	series_numerator(slope, plain, f);
	nmod_poly_invmod(scale, slope, f);
	nmod_poly_derivative(slope, f);
	nmod_poly_mulmod(scale, scale, slope, f);
	for (size_t k = 0; k < image->unknowns; k++) {
		series_numerator(&numerators[k], mixed + k * image->size, f);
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
	ulong *mixed = NEW(ulong, image->unknowns * size);
	nmod_berlekamp_massey_t sequence;
	nmod_berlekamp_massey_init(sequence, image->prime.n);

	project_powers(sequence, mixed, image, weights);
	bool separates = find_recurrence(f, sequence) == (slong)size && nmod_poly_is_squarefree(f);
	if (separates && numerators)
		find_numerators(numerators, image, f, nmod_berlekamp_massey_points(sequence),
		                mixed);
	nmod_berlekamp_massey_clear(sequence);
	free(mixed);
	return separates;
}
