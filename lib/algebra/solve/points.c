#include "algebra/solve/points.h"

#include "algebra/roots/univariate.h"
#include "base/progress.h"
#include "base/threads.h"

enum {
	GUARD_BITS = 8
};

/* A polynomial over the rationals, in a form that Arb evaluates. */
typedef struct {
	fmpz_poly_t integers;
	fmpz_t denominator;
} Dense;

typedef struct {
	Points *points;
	Root *parameters; /* one for each solution */
	Dense slope, *numerators;
} Matching;

static void
dense_init(Dense *dense, const Poly *p, Var var)
{
	fmpz_poly_init(dense->integers);
	fmpz_init(dense->denominator);
	univariate_to_dense(dense->integers, NULL, dense->denominator, p, var);
}

static void
dense_evaluate(acb_t value, const Dense *dense, const Root *at)
{
	arb_fmpz_poly_evaluate_acb(value, dense->integers, at->box, at->bits);
	acb_div_fmpz(value, value, dense->denominator, at->bits);
}

static void
dense_clear(Dense *dense)
{
	fmpz_poly_clear(dense->integers);
	fmpz_clear(dense->denominator);
}

/* log2 of the modulus, roughly; 0 for 0. */
static slong
size_of(const Root *root)
{
	arf_srcptr re = arb_midref(root_part(root, PART_REAL));
	arf_srcptr im = arb_midref(root_part(root, PART_IMAGINARY));
	return acb_is_zero(root->box) ? 0
	                              : arf_abs_bound_lt_2exp_si(arf_cmpabs(re, im) > 0 ? re : im);
}

void
points_refine(Points *points, slong radius)
{
	for (size_t k = 0; k < points->unknowns; k++) {
		RootSet *values = &points->values[k];
		slong size = radius;
		for (size_t i = 0; i < values->count; i++)
			size = MAX(size, size_of(&values->roots[i]));
		roots_refine(values, size - radius + GUARD_BITS);
	}
}

Points
points_new(const Poly *eliminants, size_t unknowns, size_t count, bool real_only, slong bits)
{
	Points points = {unknowns, count, NEW(RootSet, unknowns), NEW(size_t, unknowns * count),
	                 -bits};
	for (size_t k = 0; k < unknowns; k++) {
		RootSet *values = &points.values[k];
		*values = roots_find(&eliminants[k], &(Ring){0}, real_only);
		for (size_t i = 0; i < values->count; i++) {
			const Root *root = &values->roots[i];
			points.tolerance =
			    MIN(points.tolerance, size_of(root) - root_depth(root) - bits);
		}
	}
	points_refine(&points, points.tolerance);
	for (size_t k = 0; k < unknowns; k++)
		roots_sort(&points.values[k]);
	return points;
}

static bool
is_within(const acb_t z, slong radius)
{
	return mag_cmp_2exp_si(arb_radref(acb_realref(z)), radius) < 0 &&
	       mag_cmp_2exp_si(arb_radref(acb_imagref(z)), radius) < 0;
}

static size_t
position_of(const acb_t coordinate, const RootSet *values)
{
	for (size_t i = 0; i < values->count; i++)
		if (acb_overlaps(coordinate, values->roots[i].box))
			return i;
	representation_fail();
}

static void
match_solution(void *context, size_t index)
{
	const Matching *matching = context;
	const Points *points = matching->points;
	Root *t = &matching->parameters[index];
	acb_t slope, coordinate;
	acb_init(slope);
	acb_init(coordinate);

	root_refine(t, 2 * -points->tolerance);
	dense_evaluate(slope, &matching->slope, t);
	for (size_t k = 0; k < points->unknowns;) {
		dense_evaluate(coordinate, &matching->numerators[k], t);
		acb_div(coordinate, coordinate, slope, t->bits);
		if (is_within(coordinate, points->tolerance)) {
			points->choices[index * points->unknowns + k] =
			    position_of(coordinate, &points->values[k]);
			k++;
		} else {
			root_sharpen(t);
			dense_evaluate(slope, &matching->slope, t);
		}
	}
	progress_advance(1);
	acb_clear(coordinate);
	acb_clear(slope);
}

/* A solution is real exactly when its parameter is, as the weights are real and separate. */
Points
points_locate(const Representation *r, size_t unknowns, bool real_only, slong bits)
{
	RootSet parameters = roots_find(r->minimal, &(Ring){0}, real_only);
	Points points = points_new(r->eliminants, unknowns, parameters.count, real_only, bits);
	Matching matching = {
	    .points = &points, parameters.roots, .numerators = NEW(Dense, unknowns)};

	dense_init(&matching.slope, r->minimal, r->parameter);
	fmpz_poly_derivative(matching.slope.integers, matching.slope.integers);
	for (size_t k = 0; k < unknowns; k++)
		dense_init(&matching.numerators[k], &r->numerators[k], r->parameter);
	progress_begin("matching coordinates", "solutions", points.count);
	parallel_for(points.count, match_solution, &matching);

	for (size_t k = 0; k < unknowns; k++)
		dense_clear(&matching.numerators[k]);
	dense_clear(&matching.slope);
	free(matching.numerators);
	roots_free(&parameters);
	return points;
}

void
points_free(Points *points)
{
	for (size_t k = 0; k < points->unknowns; k++)
		roots_free(&points->values[k]);
	free(points->values);
	free(points->choices);
}
