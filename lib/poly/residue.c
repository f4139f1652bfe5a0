#include "poly/residue.h"

#include "base/fail.h"

void
residue_init(Residue *r)
{
	*r = (Residue){0};
	mpz_init_set_ui(r->denominator, 1);
}

void
residue_free(Residue *r)
{
	for (size_t i = 0; i < r->capacity; i++)
		mpz_clear(r->at[i]);
	free(r->at);
	mpz_clear(r->denominator);
}

static void
lengthen(Residue *r, size_t length)
{
	size_t ready = r->capacity;

	RESERVE(r->at, r->capacity, length);
	for (; ready < r->capacity; ready++)
		mpz_init(r->at[ready]);
	r->length = MAX(r->length, length);
}

/* Makes r a row of zeros. */
static void
reset(Residue *r, size_t length)
{
	while (r->length)
		mpz_set_ui(r->at[--r->length], 0);
	mpz_set_ui(r->denominator, 1);
	lengthen(r, length);
}

static void
swap(Residue *a, Residue *b)
{
	Residue first = *a;
	*a = *b;
	*b = first;
}

static void
copy(Residue *to, const Residue *from)
{
	reset(to, from->length);
	for (size_t i = 0; i < from->length; i++)
		mpz_set(to->at[i], from->at[i]);
	mpz_set(to->denominator, from->denominator);
}

static void
scale_integers(Residue *r, mpz_srcptr factor)
{
	if (mpz_cmp_ui(factor, 1) != 0)
		for (size_t i = 0; i < r->length; i++)
			mpz_mul(r->at[i], r->at[i], factor);
}

static void
divide_integers(Residue *r, mpz_srcptr divisor)
{
	if (mpz_cmp_ui(divisor, 1) != 0)
		for (size_t i = 0; i < r->length; i++)
			mpz_divexact(r->at[i], r->at[i], divisor);
}

static void
gcd_with_integers(mpz_ptr gcd, const Residue *r)
{
	for (size_t i = 0; i < r->length && mpz_cmp_ui(gcd, 1) != 0; i++)
		mpz_gcd(gcd, gcd, r->at[i]);
}

/* Subtracts factor * root^shift * b from the integers of r. */
static void
subtract_multiple(Residue *r, mpz_srcptr factor, size_t shift, const Residue *b)
{
	if (mpz_sgn(factor) == 0)
		return;
	lengthen(r, b->length + shift);
	for (size_t i = 0; i < b->length; i++)
		if (mpz_sgn(b->at[i]))
			mpz_submul(r->at[i + shift], factor, b->at[i]);
}

/* Applies the modulus, and drops leading zeros. */
static void
trim(const Extension *extension, Residue *r)
{
	for (size_t i = 0; extension->modulus && i < r->length; i++)
		mpz_mod(r->at[i], r->at[i], extension->modulus);
	while (r->length && mpz_sgn(r->at[r->length - 1]) == 0)
		r->length--;
}

static void
reduce(Extension *extension, Residue *r)
{
	const Residue *polynomial = &extension->polynomial;
	size_t degree = extension->ring->root_degree;
	mpz_ptr number = extension->number;

	if (r->length > degree) { /* this makes each division below exact */
		mpz_pow_ui(number, polynomial->denominator, r->length - degree);
		scale_integers(r, number);
		mpz_mul(r->denominator, r->denominator, number);
	}
	for (size_t top = r->length; top-- > degree;) {
		if (extension->modulus)
			mpz_mod(r->at[top], r->at[top], extension->modulus);
		mpz_divexact(number, r->at[top], polynomial->denominator);
		subtract_multiple(r, number, top - degree, polynomial);
	}
	trim(extension, r);
	mpz_set(number, r->denominator);
	gcd_with_integers(number, r);
	divide_integers(r, number);
	mpz_divexact(r->denominator, r->denominator, number);
}

static void
provide_for(Residue *r, Coef c)
{
	CoefView view;
	if (!coef_is_integer(c))
		mpz_lcm(r->denominator, r->denominator, mpq_denref(coef_as_mpq(&view, c)));
}

/* Adds c * root^exp, once c has been provided for. */
static void
add_term(Extension *extension, Residue *r, Coef c, size_t exp)
{
	CoefView view;
	mpq_srcptr q = coef_as_mpq(&view, c);

	lengthen(r, exp + 1);
	mpz_divexact(extension->number, r->denominator, mpq_denref(q));
	mpz_addmul(r->at[exp], extension->number, mpq_numref(q));
}

void
extension_init(Extension *extension, const Ring *ring)
{
	*extension = (Extension){.ring = ring};
	if (ring_is_modular(ring))
		extension->modulus = coef_as_mpz(&extension->modulus_view, ring->modulus);
	residue_init(&extension->polynomial);
	residue_init(&extension->spare);
	mpz_init(extension->number);
	for (size_t i = 0; i <= ring->root_degree; i++)
		provide_for(&extension->polynomial, ring->root_polynomial[i]);
	for (size_t i = 0; i <= ring->root_degree; i++)
		add_term(extension, &extension->polynomial, ring->root_polynomial[i], i);
}

void
extension_free(Extension *extension)
{
	residue_free(&extension->polynomial);
	residue_free(&extension->spare);
	mpz_clear(extension->number);
}

void
residue_set_power_of_root(Extension *extension, Residue *r, size_t exp)
{
	reset(r, exp + 1);
	mpz_set_ui(r->at[exp], 1);
	reduce(extension, r);
}

void
residue_set_terms(Extension *extension, Residue *r, const Term *terms, size_t count, int64_t base)
{
	reset(r, 0);
	for (size_t i = 0; i < count; i++)
		provide_for(r, terms[i].coef);
	for (size_t i = 0; i < count; i++)
		add_term(extension, r, terms[i].coef,
		         (size_t)(mono_exponent(terms[i].mono, extension->ring->root) - base));
	reduce(extension, r);
}

void
residue_append(const Extension *extension, const Residue *r, Mono cofactor, Poly *p)
{
	mpq_t q;

	mpq_init(q);
	for (size_t i = r->length; i-- > 0;) {
		if (mpz_sgn(r->at[i]) == 0)
			continue;
		mpq_set_num(q, r->at[i]);
		mpq_set_den(q, r->denominator);
		mpq_canonicalize(q);
		Coef coef = coef_from_mpq(&p->arena, q);
		poly_push_own(p, coef,
		              mono_with(&p->arena, cofactor, extension->ring->root, (int64_t)i));
	}
	mpq_clear(q);
}

void
residue_add(Extension *extension, Residue *r, const Residue *addend)
{
	scale_integers(r, addend->denominator);
	mpz_neg(extension->number, r->denominator);
	subtract_multiple(r, extension->number, 0, addend);
	mpz_mul(r->denominator, r->denominator, addend->denominator);
	reduce(extension, r);
}

void
residue_shift(Extension *extension, Residue *r, size_t exp)
{
	size_t length = r->length;

	lengthen(r, length + exp);
	while (length-- > 0)
		mpz_swap(r->at[length + exp], r->at[length]);
	reduce(extension, r);
}

void
residue_mul(Extension *extension, Residue *r, const Residue *factor)
{
	Residue *product = &extension->spare;

	reset(product, 0);
	for (size_t i = 0; i < r->length; i++) {
		mpz_neg(extension->number, r->at[i]);
		subtract_multiple(product, extension->number, i, factor);
	}
	mpz_mul(product->denominator, r->denominator, factor->denominator);
	swap(r, product);
	reduce(extension, r);
}

static double
bits_of(const Residue *r)
{
	size_t bits = mpz_sizeinbase(r->denominator, 2);
	for (size_t i = 0; i < r->length; i++)
		bits = MAX(bits, mpz_sizeinbase(r->at[i], 2));
	return (double)bits;
}

/*
 * The bits of r^n are linear in n, but for a lower-order part, which is all that a root of unity
 * has. Once a squaring adds more than that part could, it shows the slope.
 */
void
residue_pow(Extension *extension, Residue *r, uint64_t exp)
{
	double noise = 1000 + (double)extension->ring->root_degree *
	                          (4 + bits_of(r) + bits_of(&extension->polynomial));
	Residue base;

	residue_init(&base);
	swap(&base, r);
	residue_set_power_of_root(extension, r, 0);
	for (uint32_t bit = bit_length(exp); bit-- > 0;) {
		double before = bits_of(r);
		residue_mul(extension, r, r);
		if (exp >> bit & 1)
			residue_mul(extension, r, &base);
		double growth = bits_of(r) - before;
		if (growth > noise && !extension->modulus)
			coef_check_bits(growth * (double)(UINT64_C(1) << bit));
	}
	residue_free(&base);
}

/* A row of Euclid's algorithm: rest = multiplier * the element. Denominators play no part. */
typedef struct {
	Residue rest, multiplier;
} Row;

static mpz_srcptr
leading_integer(const Residue *r)
{
	return r->at[r->length - 1];
}

/* Keeps a row small: with no common factor, or under a modulus monic, if that can be done. */
static bool
simplify_row(Extension *extension, Row *row)
{
	mpz_ptr number = extension->number;

	if (!extension->modulus) {
		mpz_set_ui(number, 0);
		gcd_with_integers(number, &row->rest);
		gcd_with_integers(number, &row->multiplier);
		divide_integers(&row->rest, number);
		divide_integers(&row->multiplier, number);
		return true;
	}
	if (!mpz_invert(number, leading_integer(&row->rest), extension->modulus))
		return false;
	scale_integers(&row->rest, number);
	scale_integers(&row->multiplier, number);
	trim(extension, &row->rest);
	trim(extension, &row->multiplier);
	return true;
}

/* Takes multiples of the divisor from multiples of the row, until its rest is the shorter. */
static void
eliminate(Extension *extension, Row *row, const Row *divisor)
{
	while (row->rest.length >= divisor->rest.length) {
		size_t shift = row->rest.length - divisor->rest.length;
		mpz_set(extension->number, leading_integer(&row->rest));
		scale_integers(&row->rest, leading_integer(&divisor->rest));
		scale_integers(&row->multiplier, leading_integer(&divisor->rest));
		subtract_multiple(&row->rest, extension->number, shift, &divisor->rest);
		subtract_multiple(&row->multiplier, extension->number, shift, &divisor->multiplier);
		trim(extension, &row->rest);
	}
}

/* Leaves the gcd in the newer row. Returns its length, or 0 if the modulus is in the way. */
static size_t
run_euclid(Extension *extension, Row *older, Row *newer)
{
	while (simplify_row(extension, newer)) {
		if (newer->rest.length == 1)
			return 1;
		eliminate(extension, older, newer);
		if (older->rest.length == 0)
			return newer->rest.length;
		swap(&older->rest, &newer->rest);
		swap(&older->multiplier, &newer->multiplier);
	}
	return 0;
}

/* Returns as run_euclid() does. If that is 1, then r, which is not 0, has become its inverse. */
static size_t
try_to_invert(Extension *extension, Residue *r)
{
	Row rows[2], *older = &rows[0], *newer = &rows[1];

	for (size_t i = 0; i < LENGTH(rows); i++) {
		residue_init(&rows[i].rest);
		residue_init(&rows[i].multiplier);
	}
	copy(&older->rest, &extension->polynomial);
	copy(&newer->rest, r);
	lengthen(&newer->multiplier, 1);
	mpz_set(newer->multiplier.at[0], r->denominator);
	size_t gcd_length = run_euclid(extension, older, newer);
	if (gcd_length == 1) {
		swap(r, &newer->multiplier);
		mpz_set(r->denominator, newer->rest.at[0]);
		reduce(extension, r);
	}
	for (size_t i = 0; i < LENGTH(rows); i++) {
		residue_free(&rows[i].rest);
		residue_free(&rows[i].multiplier);
	}
	return gcd_length;
}

bool
residue_try_invert(Extension *extension, Residue *r)
{
	return r->length && try_to_invert(extension, r) == 1;
}

void
residue_invert(Extension *extension, Residue *r)
{
	const char *root = extension->ring->root->text;

	if (r->length == 0)
		fail("division by zero");
	size_t gcd_length = try_to_invert(extension, r);
	if (gcd_length == 0)
		fail("cannot divide by a number with %.200s: the modulus has a zero divisor; "
		     "use a prime one",
		     root);
	if (gcd_length > 1)
		fail("cannot divide by a zero divisor: the polynomial of %.200s is reducible, "
		     "with a factor of degree %zu; give -a an irreducible one",
		     root, gcd_length - 1);
}
