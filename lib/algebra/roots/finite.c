#include "algebra/roots/finite.h"

#include <inttypes.h>

#include "algebra/anatomy.h"
#include "algebra/factor.h"
#include "algebra/gcd.h"
#include "algebra/roots/univariate.h"
#include "arith/divide.h"
#include "arith/multiply.h"
#include "arith/normal.h"
#include "arith/sum.h"
#include "base/fail.h"
#include "text/decimal.h"

enum {
	MAX_DEGREE = 1 << 20
};

static void
add_root(FiniteRoots *found, Poly value, uint64_t multiplicity)
{
	RESERVE(found->roots, found->capacity, found->count + 1);
	found->roots[found->count++] = (FiniteRoot){value, multiplicity};
}

/* The element with these coefficients, the constant first. */
static Poly
element_of(const fmpz *coefs, slong count, const Ring *ring)
{
	Poly element = {0};
	for (slong k = count - 1; k >= 0; k--) {
		Mono power = {&(Factor){ring->root, k}, k > 0};
		if (!fmpz_is_zero(coefs + k))
			poly_push_own(&element, coef_from_fmpz(&element.arena, coefs + k),
			              mono_keep(&element.arena, power));
	}
	return element;
}

/* In this and the next two, FLINT gives each root as a monic linear factor of a square-free one. */
static void
add_word_field_roots(FiniteRoots *found, const Power *factor, Var var, ulong prime)
{
	nmod_poly_t p;
	nmod_poly_factor_t linear;
	nmod_poly_init(p, prime);
	nmod_poly_factor_init(linear);

	for (size_t i = 0; i < factor->base.count; i++) {
		Term term = factor->base.terms[i];
		nmod_poly_set_coeff_ui(p, mono_exponent(term.mono, var),
		                       (ulong)coef_small(term.coef));
	}
	nmod_poly_roots(linear, p, 0);
	for (slong i = 0; i < linear->num; i++) {
		ulong value = nmod_neg(linear->p[i].coeffs[0], p->mod);
		add_root(found, poly_constant(coef_of((int64_t)value)), (uint64_t)factor->exp);
	}
	nmod_poly_factor_clear(linear);
	nmod_poly_clear(p);
}

static void
add_prime_field_roots(FiniteRoots *found, const Power *factor, Var var, const fmpz_mod_ctx_t field,
                      const Ring *ring)
{
	fmpz_poly_t integers;
	fmpz_mod_poly_t p;
	fmpz_mod_poly_factor_t linear;
	fmpz_poly_init(integers);
	fmpz_mod_poly_init(p, field);
	fmpz_mod_poly_factor_init(linear, field);

	univariate_to_dense(integers, NULL, NULL, &factor->base, var);
	fmpz_mod_poly_set_fmpz_poly(p, integers, field);
	fmpz_mod_poly_roots(linear, p, 0, field);
	for (slong i = 0; i < linear->num; i++) {
		fmpz *value = linear->poly[i].coeffs;
		fmpz_mod_neg(value, value, field);
		add_root(found, element_of(value, 1, ring), (uint64_t)factor->exp);
	}
	fmpz_mod_poly_factor_clear(linear, field);
	fmpz_mod_poly_clear(p, field);
	fmpz_poly_clear(integers);
}

static void
to_extension(fq_poly_t dense, const Poly *p, Var var, const fq_ctx_t field, const Ring *ring)
{
	fq_t element;
	fmpz_t coef;
	fq_init(element, field);
	fmpz_init(coef);
	for (size_t i = 0; i < p->count; i++) {
		Term term = p->terms[i];
		coef_to_fmpz(coef, term.coef);
		fq_poly_get_coeff(element, dense, mono_exponent(term.mono, var), field);
		fmpz_poly_set_coeff_fmpz(element, mono_exponent(term.mono, ring->root), coef);
		fq_poly_set_coeff(dense, mono_exponent(term.mono, var), element, field);
	}
	fmpz_clear(coef);
	fq_clear(element, field);
}

static void
extension_of(fq_ctx_t field, const fmpz_mod_ctx_t prime_field, const Ring *ring)
{
	fmpz_mod_poly_t modulus;
	fmpz_t coef;
	fmpz_mod_poly_init(modulus, prime_field);
	fmpz_init(coef);
	for (size_t k = 0; k <= ring->root_degree; k++) {
		coef_to_fmpz(coef, ring->root_polynomial[k]);
		fmpz_mod_poly_set_coeff_fmpz(modulus, (slong)k, coef, prime_field);
	}
	fq_ctx_init_modulus(field, modulus, prime_field, ring->root->text);
	fmpz_clear(coef);
	fmpz_mod_poly_clear(modulus, prime_field);
}

static void
add_extension_roots(FiniteRoots *found, const Power *factor, Var var,
                    const fmpz_mod_ctx_t prime_field, const Ring *ring)
{
	fq_ctx_t field;
	fq_poly_t p;
	fq_poly_factor_t linear;
	extension_of(field, prime_field, ring);
	fq_poly_init(p, field);
	fq_poly_factor_init(linear, field);

	to_extension(p, &factor->base, var, field, ring);
	fq_poly_roots(linear, p, 0, field);
	for (slong i = 0; i < linear->num; i++) {
		fq_struct *value = linear->poly[i].coeffs;
		fq_neg(value, value, field);
		add_root(found, element_of(value->coeffs, value->length, ring),
		         (uint64_t)factor->exp);
	}
	fq_poly_factor_clear(linear, field);
	fq_poly_clear(p, field);
	fq_ctx_clear(field);
}

/* Fails unless the roots from first on are distinct roots of the square-free factor. */
static void
check_roots(const FiniteRoots *found, size_t first, const Poly *factor, Var var, const Ring *ring)
{
	size_t count = found->count - first;
	Poly x = poly_variable(var), *linear = NEW(Poly, count);
	for (size_t i = 0; i < count; i++)
		linear[i] = poly_sub(&x, &found->roots[first + i].value, ring);
	Poly product = poly_mul_all(linear, count, ring);
	if (!poly_divides(factor, &product, ring, NULL))
		fail("the roots that FLINT found are wrong; try pfactor");
	poly_free(&product);
	poly_free(&x);
	free(linear);
}

static void
add_roots(FiniteRoots *found, const Power *factor, Var var, const Ring *ring)
{
	size_t first = found->count;
	fmpz_t prime;
	fmpz_mod_ctx_t field;
	fmpz_init(prime);
	coef_to_fmpz(prime, ring->modulus);
	fmpz_mod_ctx_init(field, prime);
	if (ring->root && ring->root_degree > 1)
		add_extension_roots(found, factor, var, field, ring);
	else if (fmpz_fits_si(prime))
		add_word_field_roots(found, factor, var, fmpz_get_ui(prime));
	else
		add_prime_field_roots(found, factor, var, field, ring);
	check_roots(found, first, &factor->base, var, ring);
	fmpz_mod_ctx_clear(field);
	fmpz_clear(prime);
}

/* How many elements of the field are not 0; or INT64_MAX if that is above the highest degree. */
static int64_t
unit_count(const Ring *ring)
{
	Int128 size = 1,
	       prime = coef_is_small(ring->modulus) ? coef_small(ring->modulus) : INT64_MAX;
	for (size_t k = 0; k < (ring->root ? ring->root_degree : 1) && size <= MAX_DEGREE; k++)
		size *= prime;
	return size <= MAX_DEGREE ? (int64_t)size - 1 : INT64_MAX;
}

/* Replaces p by its gcd with var^units - 1, for which its exponents matter only modulo units. */
static void
fold_exponents(Poly *p, Var var, int64_t units, const Ring *ring)
{
	Poly cycle = {0};
	poly_push(&cycle, coef_of(1), (Mono){&(Factor){var, units}, 1});
	poly_push(&cycle, coef_of(-1), (Mono){0});
	poly_normalize(&cycle, ring);
	for (Term *term = p->terms; term < p->terms + p->count; term++)
		term->mono =
		    mono_with(&p->arena, term->mono, var, mono_exponent(term->mono, var) % units);
	poly_normalize(p, ring);
	poly_replace(p, poly_gcd(p, &cycle, ring, NULL, NULL));
	poly_free(&cycle);
}

/* Brings a square-free factor, of which 0 is no root, within the highest degree. */
static void
lower_degree(Poly *factor, Var var, const Ring *ring)
{
	int64_t degree = poly_degree_in(factor, var), units = unit_count(ring);
	if (degree > units)
		fold_exponents(factor, var, units, ring);
	else if (degree > MAX_DEGREE)
		fail("the degree %" PRId64 " is past the limit of %d for a field this large",
		     degree, MAX_DEGREE);
}

static int
compare_roots(const void *a, const void *b)
{
	return finite_compare(&((const FiniteRoot *)a)->value, &((const FiniteRoot *)b)->value);
}

FiniteRoots
finite_roots(const Poly *p, const Ring *ring)
{
	FiniteRoots found = {0};
	Univariate u = univariate_of(p, ring, false);
	bridge_start();

	if (u.zeros)
		add_root(&found, (Poly){0}, u.zeros);
	Factorization factors = poly_squarefree(&u.rest, ring);
	for (size_t i = 0; i < factors.count; i++) {
		lower_degree(&factors.powers[i].base, u.var, ring);
		add_roots(&found, &factors.powers[i], u.var, ring);
	}
	if (found.count)
		qsort(found.roots, found.count, sizeof *found.roots, compare_roots);
	factorization_free(&factors);
	poly_free(&u.rest);
	return found;
}

void
finite_roots_free(FiniteRoots *found)
{
	for (size_t i = 0; i < found->count; i++)
		poly_free(&found->roots[i].value);
	free(found->roots);
	*found = (FiniteRoots){0};
}

int
finite_compare(const Poly *a, const Poly *b)
{
	for (size_t i = 0; i < MIN(a->count, b->count); i++) {
		CoefView x, y;
		int order = COMPARE(mono_degree(a->terms[i].mono), mono_degree(b->terms[i].mono));
		if (!order)
			order = mpz_cmp(coef_as_mpz(&x, a->terms[i].coef),
			                coef_as_mpz(&y, b->terms[i].coef));
		if (order)
			return order;
	}
	return COMPARE(a->count, b->count);
}

void
finite_spell(Buffer *text, const Poly *element)
{
	if (!element->count)
		buffer_add_byte(text, '0');
	for (size_t i = 0; i < element->count; i++) {
		Term term = element->terms[i];
		buffer_add_string(text, i ? " + " : "");
		if (!coef_is_one(term.coef) || !term.mono.count) {
			decimal_add_coef(text, term.coef);
			buffer_add_string(text, term.mono.count ? "*" : "");
		}
		if (term.mono.count)
			buffer_add_string(text, term.mono.factors->var->text);
		if (mono_degree(term.mono) > 1)
			buffer_printf(text, "^%" PRId64, term.mono.factors->exp);
	}
}
