/*
 * For a monomial m, the Hilbert series of I is that of I + m plus a shift of that of I : m. So the
 * codimension is the lesser of theirs, and the degree is the sum over those that have it. Splitting
 * ends at coprime generators, whose number is the codimension and whose degrees multiply.
 */
#include "algebra/groebner/dimension.h"

/* Minimal generators. The coefficients are not used. */
typedef Poly Ideal;

typedef struct {
	const Vars *vars;
	size_t *uses; /* scratch for each variable, left 0 */
	Ideal *pending;
	size_t pending_count, pending_capacity;
} Search;

static size_t *
uses_of(const Search *search, Factor factor)
{
	return &search->uses[vars_index(search->vars, factor.var)];
}

static void
clear_uses(const Search *search, const Ideal *ideal)
{
	for (size_t i = 0; i < ideal->count; i++)
		for (size_t k = 0; k < ideal->terms[i].mono.count; k++)
			*uses_of(search, ideal->terms[i].mono.factors[k]) = 0;
}

/* The size of a set of coprime generators, which the codimension cannot be below. */
static size_t
count_coprime(const Search *search, const Ideal *ideal)
{
	size_t count = 0;

	for (size_t i = 0; i < ideal->count; i++) {
		Mono m = ideal->terms[i].mono;
		size_t shared = 0;
		for (size_t k = 0; k < m.count; k++)
			shared += *uses_of(search, m.factors[k]);
		for (size_t k = 0; k < m.count && !shared; k++)
			*uses_of(search, m.factors[k]) = 1;
		count += !shared;
	}
	clear_uses(search, ideal);
	return count;
}

static int
ascending(const void *a, const void *b)
{
	return COMPARE(*(const int64_t *)a, *(const int64_t *)b);
}

/* The commonest variable, to its median exponent in the generators that have others too. */
static Factor
choose_pivot(const Search *search, const Ideal *ideal)
{
	int64_t *exponents = NEW_ZEROED(int64_t, ideal->count);
	size_t most = 0, count = 0;
	Factor pivot = {0};

	for (size_t i = 0; i < ideal->count; i++) {
		for (size_t k = 0; k < ideal->terms[i].mono.count; k++) {
			Factor factor = ideal->terms[i].mono.factors[k];
			if (++*uses_of(search, factor) > most) {
				most++;
				pivot = factor;
			}
		}
	}
	clear_uses(search, ideal);
	for (size_t i = 0; i < ideal->count; i++) {
		exponents[count] = mono_exponent(ideal->terms[i].mono, pivot.var);
		count += exponents[count] && ideal->terms[i].mono.count > 1;
	}
	qsort(exponents, count, sizeof *exponents, ascending);
	pivot.exp = exponents[count / 2];
	free(exponents);
	return pivot;
}

static Ideal
ideal_sum(const Ideal *ideal, Factor pivot)
{
	Ideal sum = poly_term(coef_of(1), (Mono){&pivot, 1});

	for (size_t i = 0; i < ideal->count; i++)
		if (mono_exponent(ideal->terms[i].mono, pivot.var) < pivot.exp)
			poly_push(&sum, coef_of(1), ideal->terms[i].mono);
	return sum;
}

static Ideal
ideal_colon(const Ideal *ideal, Factor pivot)
{
	Ideal colon = {0};
	size_t *freed = NEW(size_t, ideal->count), freed_count = 0, kept = 0;

	for (size_t i = 0; i < ideal->count; i++) {
		Mono m = ideal->terms[i].mono;
		int64_t exp = mono_exponent(m, pivot.var);
		if (exp > 0 && exp <= pivot.exp)
			freed[freed_count++] = i;
		poly_push_own(&colon, coef_of(1),
		              mono_with(&colon.arena, m, pivot.var, MAX(exp - pivot.exp, 0)));
	}
	/* Only a generator that has lost the variable can have come to divide another. */
	for (size_t k = 0; k < freed_count; k++)
		for (size_t i = 0; i < colon.count; i++)
			if (i != freed[k] &&
			    mono_divides(colon.terms[freed[k]].mono, colon.terms[i].mono))
				colon.terms[i].coef = coef_of(0);
	for (size_t i = 0; i < colon.count; i++)
		if (!coef_is_zero(colon.terms[i].coef))
			colon.terms[kept++] = colon.terms[i];
	colon.count = kept;
	free(freed);
	return colon;
}

static void
postpone(Search *search, Ideal ideal)
{
	RESERVE(search->pending, search->pending_capacity, search->pending_count + 1);
	search->pending[search->pending_count++] = ideal;
}

static void
add_product_of_degrees(mpz_ptr sum, const Ideal *ideal)
{
	mpz_t product;

	mpz_init_set_ui(product, 1);
	for (size_t i = 0; i < ideal->count; i++)
		mpz_mul_ui(product, product, (uint64_t)mono_degree(ideal->terms[i].mono));
	mpz_add(sum, sum, product);
	mpz_clear(product);
}

/* Returns the codimension of an ideal, which it frees, and sets the degree. */
static size_t
measure(Search *search, Ideal whole, mpz_ptr degree)
{
	size_t least = SIZE_MAX;

	for (postpone(search, whole); search->pending_count;) {
		Ideal ideal = search->pending[--search->pending_count];
		size_t coprime = count_coprime(search, &ideal);

		if (coprime <= least && coprime < ideal.count) {
			Factor pivot = choose_pivot(search, &ideal);
			postpone(search, ideal_colon(&ideal, pivot));
			postpone(search, ideal_sum(&ideal, pivot));
		} else if (coprime <= least) {
			if (coprime < least)
				mpz_set_ui(degree, 0);
			least = coprime;
			add_product_of_degrees(degree, &ideal);
		}
		poly_free(&ideal);
	}
	return least;
}

/* The representative of a factor's variable, in a forest of those that generators link. */
static size_t
representative(size_t *parents, const Vars *vars, Factor factor)
{
	size_t i = vars_index(vars, factor.var);

	for (; parents[i] != i; i = parents[i])
		parents[i] = parents[parents[i]];
	return i;
}

/* An ideal for each variable, some of them 0, of which no two have a variable in common. */
static Ideal *
separate(const Mono *generators, size_t count, const Vars *vars)
{
	size_t *parents = NEW(size_t, vars->count);
	Ideal *parts = NEW_ZEROED(Ideal, vars->count);

	for (size_t v = 0; v < vars->count; v++)
		parents[v] = v;
	for (size_t i = 0; i < count; i++) {
		size_t first = representative(parents, vars, generators[i].factors[0]);
		for (size_t k = 1; k < generators[i].count; k++)
			parents[representative(parents, vars, generators[i].factors[k])] = first;
	}
	for (size_t i = 0; i < count; i++)
		poly_push(&parts[representative(parents, vars, generators[i].factors[0])],
		          coef_of(1), generators[i]);
	free(parents);
	return parts;
}

size_t
monomial_ideal_measure(const Mono *generators, size_t count, const Vars *vars, mpz_ptr degree)
{
	Search search = {.vars = vars, .uses = NEW_ZEROED(size_t, vars->count)};
	Ideal *parts = separate(generators, count, vars);
	size_t codimension = 0;
	mpz_t factor;

	mpz_init(factor);
	mpz_set_ui(degree, 1);
	for (size_t v = 0; v < vars->count; v++) {
		codimension += measure(&search, parts[v], factor);
		mpz_mul(degree, degree, factor);
	}
	mpz_clear(factor);
	free(parts);
	free(search.pending);
	free(search.uses);
	return codimension;
}
