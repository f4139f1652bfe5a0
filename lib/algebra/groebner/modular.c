/*
 * In an order that is not graded, F4 is apt to drown in terms of high degree. So it gets a small
 * budget, which is enough for a system that is nearly a basis, and then a detour is made through
 * grevlex. From there a finite quotient changes order by linear algebra. Any other ideal is made
 * homogeneous, where the work goes degree by degree in every order.
 */
#include "algebra/groebner/modular.h"

#include "algebra/groebner/f4.h"
#include "algebra/groebner/fglm.h"

enum {
	DIRECT_BUDGET = 1 << 19, /* in entries of matrices */
	DIRECT_BUDGET_PER_TERM = 64,
	LONGEST_STAIRCASE = 1 << 14
};

static bool
change_order_homogeneously(const Problem *problem, const PrimeField *field, Route *route,
                           System *system)
{
	Ranking projective = problem->ranking;

	ranking_add(&projective, 1, ORDER_LEX);
	if (!f4_homogenize(system, &projective, field, route ? &route->homogeneous : NULL))
		return false;
	if (problem->ranking.eliminates)
		system_drop_first_block(system);
	system_recast(system, &problem->ranking, field);
	return f4_interreduce(system, field, route ? &route->affine : NULL);
}

static bool
make_detour(const Problem *problem, const PrimeField *field, Route *route, System *system)
{
	Ranking grevlex = ranking_of(problem->ranking.vars, ORDER_GREVLEX);
	bool replays = route && route->graded.count;

	*system = system_of_list(&problem->generators, &problem->vars, &grevlex, field);
	if (!f4_basis(system, field, route ? &route->graded : NULL, F4_UNLIMITED))
		return false;
	Quotient *quotient = quotient_new(system, field, LONGEST_STAIRCASE);
	if (!quotient)
		return change_order_homogeneously(problem, field, route, system);

	size_t first_var = problem->ranking.eliminates ? problem->ranking.sizes[0] : 0;
	*system = fglm_basis(quotient, &problem->ranking, first_var, field, !replays);
	quotient_free(quotient);
	system_recast(system, &problem->ranking, field);
	return true;
}

static bool
go_directly(const Problem *problem, const PrimeField *field, Route *route, System *system)
{
	size_t budget = F4_UNLIMITED;

	*system = system_of_list(&problem->generators, &problem->vars, &problem->ranking, field);
	if (!ranking_is_graded(&problem->ranking))
		budget = DIRECT_BUDGET + DIRECT_BUDGET_PER_TERM * system_terms(system);
	if (!f4_basis(system, field, route ? &route->direct : NULL, budget))
		return false;
	if (problem->ranking.eliminates) {
		system_drop_first_block(system);
		system_recast(system, &problem->ranking, field);
	}
	return true;
}

bool
modular_basis(const Problem *problem, const PrimeField *field, Route *route, System *basis)
{
	if (route && route->direct.count)
		return go_directly(problem, field, route, basis);
	if (problem->detours || (route && route->graded.count))
		return make_detour(problem, field, route, basis);
	if (go_directly(problem, field, route, basis))
		return true;
	system_free(basis);
	return make_detour(problem, field, route, basis);
}

void
route_free(Route *route)
{
	trace_free(&route->direct);
	trace_free(&route->graded);
	trace_free(&route->homogeneous);
	trace_free(&route->affine);
}
