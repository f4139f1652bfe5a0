#include "support/extension.h"

#include "support/check.h"

void
sample_root(uint64_t *seed, Ring *ring, Arena *arena)
{
	size_t degree = 1 + random_below(seed, 5);
	Coef *polynomial = arena_alloc(arena, (degree + 1) * sizeof *polynomial);
	bool radical = random_below(seed, 3) == 0;

	for (size_t i = 0; i < degree; i++) {
		Coef c = radical && i ? coef_of(0) : sample_integer(seed, arena, 4);
		if (!ring_is_modular(ring) && random_below(seed, 4) == 0)
			c = coef_div(arena, c, coef_of(2 + random_below(seed, 5)));
		polynomial[i] = ring_reduce(ring, arena, c);
	}
	polynomial[degree] = coef_of(1);
	ring->root = sample_var(1);
	ring->order.minor = random_below(seed, 4) ? NULL : ring->root;
	ring->root_degree = degree;
	ring->root_polynomial = polynomial;
}

Ring
sample_any_ring(uint64_t *seed, Arena *arena)
{
	Ring ring = sample_ring(seed, false);
	if (random_below(seed, 4) == 0)
		sample_root(seed, &ring, arena);
	return ring;
}

Poly
sample_element(uint64_t *seed, Shape shape, const Ring *ring)
{
	if (ring->root) {
		shape.degree = MIN(shape.degree, 8);
		shape.negative_exponents = false;
	}
	Poly p = sample_poly(seed, shape, ring);
	reference_reduce(&p, ring);
	return p;
}

void
reference_reduce(Poly *p, const Ring *ring)
{
	for (bool again = true; again;) {
		reference_normalize(p, ring);
		again = false;
		for (size_t i = 0, count = p->count; ring->root && i < count; i++) {
			Term term = p->terms[i];
			int64_t excess =
			    mono_exponent(term.mono, ring->root) - (int64_t)ring->root_degree;
			for (size_t k = 0; excess >= 0 && k <= ring->root_degree; k++) {
				Coef c = coef_mul(&p->arena, term.coef, ring->root_polynomial[k]);
				poly_push_own(p, coef_neg(c),
				              mono_with(&p->arena, term.mono, ring->root,
				                        excess + (int64_t)k));
				again = true;
			}
		}
	}
}

Poly
reference_product(const Poly *a, const Poly *b, const Ring *ring)
{
	Poly product = reference_mul(a, b, ring);
	reference_reduce(&product, ring);
	return product;
}

Poly
reference_power(const Poly *p, uint64_t exp, const Ring *ring)
{
	Poly power = poly_constant(coef_of(1));
	while (exp-- > 0)
		poly_replace(&power, reference_product(&power, p, ring));
	return power;
}

void
check_same(Poly actual, Poly expected)
{
	CHECK(poly_equal(&actual, &expected));
	poly_free(&actual);
	poly_free(&expected);
}
