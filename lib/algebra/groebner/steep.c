#include "algebra/groebner/steep.h"

#include "algebra/anatomy.h"
#include "algebra/gcd.h"
#include "algebra/remainder.h"

enum {
	DIVISION_BUDGET = 1 << 22 /* words */
};

/* For some unknowns, a generator that has no other. */
typedef struct {
	Vars vars;
	Poly **polys;
} Divisors;

/* Two generators in the same unknown give way to their gcd if either is sparse. */
static void
offer_divisor(Divisors *divisors, Poly *p, Var var, const Ring *ring)
{
	Poly **held = &divisors->polys[vars_add(&divisors->vars, var)];

	if (!*held) {
		*held = p;
	} else if (polys_are_sparse(*held, p)) {
		poly_replace(*held, poly_gcd(*held, p, ring, NULL, NULL));
		poly_free(p);
	}
}

static void
reduce(Poly *p, const Divisors *divisors, const Ring *ring)
{
	Vars unknowns = unknowns_of(p, NULL, ring);

	for (size_t k = 0; k < unknowns.count; k++) {
		Var var = unknowns.list[k];
		size_t at = vars_index(&divisors->vars, var);
		const Poly *by = at == VARS_ABSENT ? p : divisors->polys[at];
		SparseDivision division;

		if (by != p && !poly_is_number(by, ring) &&
		    poly_degree_in(p, var) > poly_degree_in(by, var) + (Int128)SPARSE_DEGREE &&
		    sparse_divide(p, by, var, ring, DIVISION_BUDGET, &division))
			poly_replace(p, division.remainder);
	}
	vars_free(&unknowns);
}

void
lower_steep_powers(List *generators, const Ring *ring)
{
	Divisors divisors = {.polys = NEW_ZEROED(Poly *, generators->count)};
	Item *items = generators->items;
	size_t kept = 0;

	for (size_t i = 0; i < generators->count; i++) {
		Vars unknowns = unknowns_of(&items[i].poly, NULL, ring);
		if (unknowns.count == 1)
			offer_divisor(&divisors, &items[i].poly, unknowns.list[0], ring);
		vars_free(&unknowns);
	}
	for (size_t i = 0; i < generators->count; i++)
		if (polys_are_sparse(&items[i].poly, NULL))
			reduce(&items[i].poly, &divisors, ring);
	for (size_t i = 0; i < generators->count; i++) {
		if (items[i].poly.count)
			items[kept++] = items[i];
		else
			poly_free(&items[i].poly);
	}
	generators->count = kept;
	vars_free(&divisors.vars);
	free(divisors.polys);
}
