#include "algebra/field.h"

#include "algebra/anatomy.h"
#include "algebra/factor.h"
#include "algebra/flint.h"
#include "base/fail.h"

void
field_require(const Ring *ring)
{
	bridge_start();
	if (ring_is_modular(ring) && !ring_has_prime_modulus(ring))
		fail("the modulus is not prime, and this needs a field; give -m a prime");
	if (!ring->root)
		return;

	Ring base = ring_without_root(ring);
	Poly polynomial = ring_root_poly(ring);
	Factorization f = poly_factor(&polynomial, &base);
	bool irreducible = f.count == 1 && f.powers[0].exp == 1;

	factorization_free(&f);
	poly_free(&polynomial);
	if (!irreducible)
		fail(
		    "the polynomial of -a is reducible, and this needs a field; give -a one of the "
		    "factors that pfactor finds");
}
