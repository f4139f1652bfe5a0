/*
 * Every question becomes one about a block order over the rationals or a prime field. The blocks
 * are the eliminated variables, the unknowns, the parameters and the root, whose polynomial joins
 * the generators.
 */
#include "algebra/groebner/groebner.h"

#include "algebra/groebner/dimension.h"
#include "algebra/groebner/parametric.h"
#include "algebra/groebner/rational.h"
#include "base/fail.h"
#include "poly/hidden.h"
#include "poly/root.h"

static bool
has(const Vars *vars, Var var)
{
	return vars_index(vars, var) != VARS_ABSENT;
}

static Vars
vars_in_list(const List *list)
{
	Vars vars = {0};
	for (size_t i = 0; i < list->count; i++)
		poly_add_vars(&list->items[i].poly, &vars);
	return vars;
}

Vars
groebner_unknowns(const List *generators, const Roles *roles, const Ring *ring)
{
	Vars all = vars_in_list(generators), unknowns = {0};

	for (size_t i = 0; i < ring->order.leaders.count; i++)
		vars_add(&all, ring->order.leaders.list[i]);
	for (size_t i = 0; i < all.count; i++) {
		Var var = all.list[i];
		if (var != ring->root && !has(&roles->eliminated, var) &&
		    !has(&roles->parameters, var))
			vars_add(&unknowns, var);
	}
	order_sort_vars(&unknowns, &ring->order);
	vars_free(&all);
	return unknowns;
}

static void
check_roles(const Roles *roles, const Ring *ring)
{
	for (size_t i = 0; i < roles->eliminated.count; i++)
		if (has(&roles->parameters, roles->eliminated.list[i]))
			fail("%s cannot be both eliminated and a parameter; leave it out of one "
			     "list",
			     roles->eliminated.list[i]->text);
	root_refuse_among(&roles->eliminated, ring);
	root_refuse_among(&roles->parameters, ring);
}

static void
add_block(Problem *problem, const Vars *vars, OrderKind kind)
{
	for (size_t i = 0; i < vars->count; i++)
		vars_add(&problem->vars, vars->list[i]);
	ranking_add(&problem->ranking, vars->count, kind);
}

static void
add_root(Problem *problem, const Ring *ring)
{
	Poly minimal = {0};

	for (size_t k = ring->root_degree + 1; k-- > 0;) {
		Factor power = {ring->root, (int64_t)k};
		if (!coef_is_zero(ring->root_polynomial[k]))
			poly_push(&minimal, ring->root_polynomial[k], (Mono){&power, k > 0});
	}
	list_push(&problem->generators, minimal);
	vars_add(&problem->vars, ring->root);
	ranking_add(&problem->ranking, 1, ORDER_LEX);
}

static Problem
pose(const List *generators, const Roles *roles, const Ring *ring)
{
	Problem problem = {.eliminates = roles->eliminated.count > 0};
	Vars unknowns = groebner_unknowns(generators, roles, ring);

	for (size_t i = 0; i < generators->count; i++) {
		poly_refuse_negative_exponents(&generators->items[i].poly);
		poly_refuse_hidden(&generators->items[i].poly, &roles->eliminated);
		list_push(&problem.generators, poly_copy(&generators->items[i].poly));
	}
	add_block(&problem, &roles->eliminated, ORDER_GREVLEX);
	add_block(&problem, &unknowns, ring->order.kind);
	add_block(&problem, &roles->parameters, ORDER_GREVLEX);
	if (ring->root)
		add_root(&problem, ring);
	vars_free(&unknowns);
	return problem;
}

static List
solve(const Problem *problem, const Ring *ring)
{
	if (!ring_is_modular(ring))
		return rational_basis(problem, primes_for(&problem->generators), &ring->order);

	PrimeField field = prime_field(ring->modulus);
	System system;
	modular_basis(problem, &field, NULL, &system);
	List basis = system_to_list(&system, &field, NULL, &problem->vars, &ring->order);
	system_free(&system);
	return basis;
}

/* Removes the root's polynomial, which comes first unless the basis is 1. */
static void
drop_root_polynomial(List *basis)
{
	if (poly_is_constant(&basis->items[0].poly))
		return;
	poly_free(&basis->items[0].poly);
	memmove(basis->items, basis->items + 1, --basis->count * sizeof(Item));
}

List
groebner_basis(const List *generators, const Roles *roles, const Ring *ring)
{
	check_roles(roles, ring);
	Problem problem = pose(generators, roles, ring);
	List basis = solve(&problem, ring);

	list_free(&problem.generators);
	vars_free(&problem.vars);
	if (ring->root)
		drop_root_polynomial(&basis);
	if (roles->parameters.count) {
		List reduced = parametric_reduce(&basis, &roles->parameters, ring);
		list_free(&basis);
		return reduced;
	}
	return basis;
}

/* The greatest monomial of p, with all but the unknowns counted as numbers. */
static Mono
lead_in(const Poly *p, const Vars *unknowns, const Order *order, Arena *arena)
{
	Mono lead = {0};

	for (size_t t = 0; t < p->count; t++) {
		Mono m = p->terms[t].mono;
		Factor *factors = arena_peek(arena, m.count * sizeof *factors);
		Mono own = {factors, 0};

		for (size_t i = 0; i < m.count; i++)
			if (has(unknowns, m.factors[i].var))
				factors[own.count++] = m.factors[i];
		if (mono_compare(own, lead, order) > 0)
			lead = (Mono){arena_alloc(arena, own.count * sizeof *factors), own.count};
	}
	return lead;
}

int64_t
groebner_dimension(const List *basis, const Vars *unknowns, const Ring *ring, mpz_ptr degree)
{
	Arena arena = {0};
	Mono *leads = arena_alloc(&arena, basis->count * sizeof *leads);
	int64_t dimension = -1;

	for (size_t i = 0; i < basis->count; i++)
		leads[i] = lead_in(&basis->items[i].poly, unknowns, &ring->order, &arena);
	mpz_set_ui(degree, 0);
	if (basis->count == 0 || leads[0].count > 0)
		dimension = (int64_t)(unknowns->count - monomial_ideal_measure(leads, basis->count,
		                                                               unknowns, degree));
	arena_free(&arena);
	return dimension;
}
