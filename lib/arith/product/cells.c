#include "arith/product/cells.h"

#include <math.h>
#include <string.h>

/* Sums of several words are in two's complement, lowest word first. */
typedef struct {
	uint64_t words[3];
} Three;

typedef struct {
	uint64_t words[5];
} Five;

static const size_t sizes[] = {sizeof(int64_t), sizeof(Int128), sizeof(Three),
                               sizeof(Five),    sizeof(mpz_t),  sizeof(mpq_t)};

static CellKind
kind_for(const Product *product)
{
	uint64_t longest = MAX(product->f.bits, product->g.bits);

	if (product->rational)
		return CELL_RATIONAL;
	if (longest > 63)
		return longest <= COEF_SMALL_BITS ? CELL_FIVE_WORDS : CELL_INTEGER;
	if (product->bits <= 63)
		return CELL_ONE_WORD;
	return product->bits <= COEF_SMALL_BITS ? CELL_TWO_WORDS : CELL_THREE_WORDS;
}

size_t
cells_size(const Product *product)
{
	CellKind kind = kind_for(product);
	return sizes[kind] + (kind >= CELL_INTEGER ? (size_t)(product->bits / 8) : 0);
}

double
cells_pair_cost(const Product *product)
{
	static const double least[] = {0.7, 1.0, 1.8, 6, 25, 150};
	CellKind kind = kind_for(product);
	double shorter = fmin(product->f.mean_bits, product->g.mean_bits) / 64 + 1;
	double longer = fmax(product->f.mean_bits, product->g.mean_bits) / 64 + 1;
	double limb_products =
	    longer * fmin(shorter, fmin(4 * pow(shorter, 0.58), 30 * log2(shorter + 1)));

	return least[kind] + (kind >= CELL_INTEGER ? 0.6 * limb_products : 0);
}

static int64_t *
words_of(const Operand *operand)
{
	int64_t *words = NEW(int64_t, operand->count);
	for (size_t i = 0; i < operand->count; i++)
		words[i] = (int64_t)operand->terms[i].coef.low;
	return words;
}

Multiplicands
multiplicands_of(const Product *product)
{
	Multiplicands multiplicands = {product, kind_for(product), NULL, NULL};

	if (multiplicands.kind <= CELL_THREE_WORDS) {
		multiplicands.f_words = words_of(&product->f);
		multiplicands.g_words = words_of(&product->g);
	}
	return multiplicands;
}

void
multiplicands_free(Multiplicands *multiplicands)
{
	free(multiplicands->f_words);
	free(multiplicands->g_words);
}

void
cells_reserve(Cells *cells, CellKind kind, size_t count)
{
	size_t old = cells->count, size = sizes[kind];

	if (count <= old)
		return;
	count = (MAX(count, 2 * old) + 63) & ~(size_t)63;
	cells->kind = kind;
	cells->sums = memory_resize(cells->sums, count, size);
	cells->marks = memory_resize(cells->marks, count, 1);
	memset((char *)cells->sums + old * size, 0, (count - old) * size);
	memset(cells->marks + old, 0, count - old);
	for (size_t i = old; kind == CELL_INTEGER && i < count; i++)
		mpz_init((mpz_ptr)cells->sums + i);
	for (size_t i = old; kind == CELL_RATIONAL && i < count; i++)
		mpq_init((mpq_ptr)cells->sums + i);
	cells->count = count;
}

void
cells_free(Cells *cells)
{
	for (size_t i = 0; cells->kind == CELL_INTEGER && i < cells->count; i++)
		mpz_clear((mpz_ptr)cells->sums + i);
	for (size_t i = 0; cells->kind == CELL_RATIONAL && i < cells->count; i++)
		mpq_clear((mpq_ptr)cells->sums + i);
	free(cells->sums);
	free(cells->marks);
}

/* Adds n and a carry to two words, and returns the carry out. */
static ALWAYS_INLINE uint64_t
add_pair(uint64_t *words, Uint128 n, uint64_t carry)
{
	Uint128 sum = (Uint128)words[1] << 64 | words[0];
	carry = __builtin_add_overflow(sum, carry, &sum);
	carry += __builtin_add_overflow(sum, n, &sum);
	words[0] = (uint64_t)sum;
	words[1] = (uint64_t)(sum >> 64);
	return carry;
}

static ALWAYS_INLINE void
add_word_product(CellKind kind, void *sums, size_t cell, int64_t a, int64_t b)
{
	if (kind == CELL_ONE_WORD) {
		((int64_t *)sums)[cell] += a * b;
	} else if (kind == CELL_TWO_WORDS) {
		((Int128 *)sums)[cell] += (Int128)a * b;
	} else {
		uint64_t *words = ((Three *)sums)[cell].words;
		Int128 product = (Int128)a * b;
		words[2] += add_pair(words, (Uint128)product, 0) - (product < 0);
	}
}

/* The hottest loop of sparse products. The longer strip goes inside. */
static ALWAYS_INLINE void
add_words(CellKind kind, const Cells *cells, const Multiplicands *multiplicands, Strip f, Strip g)
{
	bool swap = f.count > g.count;
	Strip outer = swap ? g : f, inner = swap ? f : g;
	const int64_t *a = (swap ? multiplicands->g_words : multiplicands->f_words) + outer.first;
	const int64_t *b = (swap ? multiplicands->f_words : multiplicands->g_words) + inner.first;

	for (size_t i = 0; i < outer.count; i++) {
		void *sums = (char *)cells->sums + outer.offsets[i] * sizes[kind];
		uint8_t *marks = cells->marks + outer.offsets[i];
		int64_t factor = a[i];
		for (size_t j = 0; j < inner.count; j++) {
			size_t cell = inner.offsets[j];
			add_word_product(kind, sums, cell, factor, b[j]);
			marks[cell] = 1;
		}
	}
}

/* Both magnitudes are below 2^126, so the two middle products add without a carry. */
static ALWAYS_INLINE void
add_small_product(Five *cell, Int128 a, Int128 b)
{
	Uint128 x = magnitude128(a), y = magnitude128(b);
	uint64_t x0 = (uint64_t)x, x1 = (uint64_t)(x >> 64), y0 = (uint64_t)y,
	         y1 = (uint64_t)(y >> 64);
	Uint128 middle = (Uint128)x0 * y1 + (Uint128)x1 * y0, low;
	Uint128 high = __builtin_add_overflow((Uint128)x0 * y0, middle << 64, &low);
	uint64_t negative = (a < 0) != (b < 0);
	Uint128 flip = -(Uint128)negative;

	high += (Uint128)x1 * y1 + (middle >> 64);
	uint64_t carry = add_pair(cell->words, low ^ flip, negative);
	cell->words[4] += add_pair(cell->words + 2, high ^ flip, carry) - negative;
}

static void
add_smalls(Five *sums, Coef factor, const Term *terms, Strip g)
{
	for (size_t j = 0; j < g.count; j++)
		add_small_product(&sums[g.offsets[j]], coef_small(factor),
		                  coef_small(terms[j].coef));
}

static void
add_integers(mpz_ptr sums, Coef factor, const Term *terms, Strip g)
{
	CoefView a_view, b_view;
	mpz_srcptr a = coef_as_mpz(&a_view, factor);

	for (size_t j = 0; j < g.count; j++)
		mpz_addmul(sums + g.offsets[j], a, coef_as_mpz(&b_view, terms[j].coef));
}

static void
add_rationals(mpq_ptr sums, Coef factor, const Term *terms, Strip g)
{
	Arena arena = {0};
	CoefView view;

	for (size_t j = 0; j < g.count; j++) {
		mpq_ptr sum = sums + g.offsets[j];
		mpq_srcptr product = coef_as_mpq(&view, coef_mul(&arena, factor, terms[j].coef));
		if (mpq_sgn(sum))
			mpq_add(sum, sum, product);
		else
			mpq_set(sum, product);
		arena_reset(&arena);
	}
	arena_free(&arena);
}

static void
add_numbers(const Cells *cells, const Product *product, Strip f, Strip g)
{
	const Term *terms = product->g.terms + g.first;

	for (size_t i = 0; i < f.count; i++) {
		Coef factor = product->f.terms[f.first + i].coef;
		size_t base = f.offsets[i];
		if (cells->kind == CELL_FIVE_WORDS)
			add_smalls((Five *)cells->sums + base, factor, terms, g);
		else if (cells->kind == CELL_INTEGER)
			add_integers((mpz_ptr)cells->sums + base, factor, terms, g);
		else
			add_rationals((mpq_ptr)cells->sums + base, factor, terms, g);
		for (size_t j = 0; j < g.count; j++)
			cells->marks[base + g.offsets[j]] = 1;
	}
}

void
cells_add(Cells *cells, const Multiplicands *multiplicands, Strip f, Strip g)
{
	if (cells->kind == CELL_ONE_WORD)
		add_words(CELL_ONE_WORD, cells, multiplicands, f, g);
	else if (cells->kind == CELL_TWO_WORDS)
		add_words(CELL_TWO_WORDS, cells, multiplicands, f, g);
	else if (cells->kind == CELL_THREE_WORDS)
		add_words(CELL_THREE_WORDS, cells, multiplicands, f, g);
	else
		add_numbers(cells, multiplicands->product, f, g);
}

/* Under a word-sized modulus the sum is cut down here, which spares it the arena. */
static ALWAYS_INLINE Coef
take_words(uint64_t *words, size_t count, const Ring *ring, Arena *arena)
{
	uint64_t negative = words[count - 1] >> 63, carry = negative, rest = 0;
	mp_limb_t limbs[5];

	for (size_t k = 0; k < count; k++) {
		carry = __builtin_add_overflow(words[k] ^ -negative, carry, &limbs[k]);
		words[k] = 0;
	}
	if (!ring->word.value)
		return coef_from_limbs(arena, limbs, count, negative);
	for (size_t k = count; k-- > 0;)
		divisor_divide(&ring->word, rest, limbs[k], &rest);
	return coef_of(negative && rest ? ring->word.value - rest : rest);
}

static ALWAYS_INLINE Coef
take(CellKind kind, void *cell, const Ring *ring, Arena *arena)
{
	Coef sum;

	switch (kind) {
	case CELL_ONE_WORD:
		sum = coef_of(*(int64_t *)cell);
		*(int64_t *)cell = 0;
		return sum;
	case CELL_TWO_WORDS:
		sum = coef_of(*(Int128 *)cell);
		*(Int128 *)cell = 0;
		return sum;
	case CELL_THREE_WORDS:
		return take_words(cell, 3, ring, arena);
	case CELL_FIVE_WORDS:
		return take_words(cell, 5, ring, arena);
	case CELL_INTEGER:
		sum = coef_from_mpz(arena, cell);
		mpz_set_ui(cell, 0);
		return sum;
	default:
		sum = coef_from_mpq(arena, cell);
		mpq_set_ui(cell, 0, 1);
		return sum;
	}
}

void
cells_drain(Cells *cells, const Ring *ring, const uint32_t *indices, size_t count, Term *terms,
            Arena *arena)
{
	const CellKind kind = cells->kind;
	char *sums = cells->sums;

	for (size_t i = 0; i < count; i++)
		terms[i].coef = take(kind, sums + indices[i] * sizes[kind], ring, arena);
}
