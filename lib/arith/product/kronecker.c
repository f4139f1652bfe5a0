/* Kronecker substitution: each operand becomes one integer, and GMP multiplies the two. */
#include "arith/product/product.h"

#include <math.h>
#include <string.h>

enum {
	BATCH_LIMBS = 16384
};

typedef struct {
	const Product *product;
	size_t width; /* the limbs of a cell, with room for a sign */
	mpz_t whole;
	size_t left; /* the cells not yet sent */
} Packing;

typedef struct {
	size_t first, end;
} Stretch;

static size_t
axis_size(const Axis *axis)
{
	return axis->f_top + axis->g_top + 1;
}

static double
cell_count(const Product *product)
{
	double cells = 1;
	for (size_t k = 0; k < product->axis_count; k++)
		cells *= (double)product->axes[k].f_top + (double)product->axes[k].g_top + 1;
	return cells;
}

static size_t
cell_of(const Product *product, Key key)
{
	size_t cell = 0;
	for (size_t k = 0; k < product->axis_count; k++)
		cell = cell * axis_size(&product->axes[k]) + axis_digit(&product->axes[k], key);
	return cell;
}

static Key
key_of(const Product *product, size_t cell)
{
	Key key = product->corner;
	for (size_t k = product->axis_count; k--; cell /= axis_size(&product->axes[k]))
		key += cell % axis_size(&product->axes[k]) * product->axes[k].step;
	return key;
}

static void
pack(const Packing *packing, const Operand *operand, mpz_ptr packed)
{
	size_t size = (cell_of(packing->product, operand->terms[0].key) + 1) * packing->width;
	mp_limb_t *limbs = NEW_ZEROED(mp_limb_t, 2 * size);
	mpz_t positive, negative;
	CoefView view;

	for (size_t i = 0; i < operand->count; i++) {
		mpz_srcptr z = coef_as_mpz(&view, operand->terms[i].coef);
		size_t at = cell_of(packing->product, operand->terms[i].key) * packing->width;
		memcpy(limbs + at + (mpz_sgn(z) < 0 ? size : 0), mpz_limbs_read(z),
		       mpz_size(z) * sizeof *limbs);
	}
	mpz_sub(packed, mpz_roinit_n(positive, limbs, (mp_size_t)size),
	        mpz_roinit_n(negative, limbs + size, (mp_size_t)size));
	free(limbs);
}

static bool
next_stretch(void *context, void *task, Poly *terms)
{
	Packing *packing = context;
	size_t count = MIN(packing->left, BATCH_LIMBS / packing->width + 1);

	(void)terms;
	*(Stretch *)task = (Stretch){packing->left - count, packing->left};
	packing->left -= count;
	return count > 0;
}

/* A cell is read in two's complement, and gets back the 1 that a negative cell below borrowed. */
static void
fill_stretch(void *context, void *task, Poly *terms)
{
	const Packing *packing = context;
	const Stretch *stretch = task;
	mp_size_t width = (mp_size_t)packing->width;

	poly_reserve(terms, stretch->end - stretch->first);
	for (size_t cell = stretch->end; cell-- > stretch->first;) {
		mp_limb_t *sum = arena_peek(&terms->arena, packing->width * sizeof *sum);
		mp_size_t at = (mp_size_t)cell * width;
		for (mp_size_t k = 0; k < width; k++)
			sum[k] = mpz_getlimbn(packing->whole, at + k);
		if (cell)
			mpn_add_1(sum, sum, width, mpz_getlimbn(packing->whole, at - 1) >> 63);
		bool negative = sum[width - 1] >> 63;
		if (negative)
			mpn_neg(sum, sum, width);
		Coef coef = coef_from_limbs(&terms->arena, sum, packing->width,
		                            negative != (mpz_sgn(packing->whole) < 0));
		if (!coef_is_zero(coef))
			terms->terms[terms->count++] =
			    (Term){.key = key_of(packing->product, cell), .coef = coef};
	}
	product_finish_batch(packing->product, terms);
}

double
kronecker_cost(const Product *product)
{
	if (!product->layout || product->rational)
		return INFINITY;
	uint64_t width = product->bits / 64 + 1;
	double limbs = cell_count(product) * (double)width;
	double input = (double)(product->f.count + product->g.count) * (double)(width + 4);
	if (limbs > 1e9 || 64 * limbs > (double)memory_limit() || limbs > 1e6 + 64 * input)
		return INFINITY;
	return 500 + limbs * (10 + 6 * log2(limbs));
}

void
kronecker_run(const Product *product, Sink *sink)
{
	Packing packing = {product, product->bits / 64 + 1, .left = (size_t)cell_count(product)};
	mpz_t other;

	mpz_inits(packing.whole, other, NULL);
	pack(&packing, &product->f, packing.whole);
	pack(&packing, &product->g, other);
	mpz_mul(packing.whole, packing.whole, other);
	stream_pour(&(Producer){&packing, sizeof(Stretch), next_stretch, fill_stretch, NULL}, sink);
	mpz_clears(packing.whole, other, NULL);
}
