#include "arith/normal.h"

#include "poly/packed.h"
#include "poly/root.h"

static ALWAYS_INLINE bool
alike(const Poly *p, size_t i, size_t j)
{
	const Term *a = &p->terms[i], *b = &p->terms[j];
	return p->layout ? a->key == b->key : mono_equal(a->mono, b->mono);
}

/* Halving keeps the sums of fractions short, and recurses no deeper than a logarithm. */
static Coef
sum_by_halves(Arena *arena, const Term *terms, size_t count)
{
	if (count == 1)
		return terms->coef;
	Coef first = sum_by_halves(arena, terms, count / 2);
	return coef_add(arena, first, sum_by_halves(arena, terms + count / 2, count - count / 2));
}

void
poly_combine(Poly *p, const Ring *ring)
{
	Arena partial = {0};
	size_t kept = 0;

	while (kept + 1 < p->count && !alike(p, kept, kept + 1) &&
	       !coef_is_zero(p->terms[kept].coef))
		kept++;
	for (size_t i = kept, end; i < p->count; i = end) {
		for (end = i + 1; end < p->count && alike(p, i, end);)
			end++;
		Term term = p->terms[i];
		if (end - i > 1) {
			Coef sum = sum_by_halves(&partial, p->terms + i, end - i);
			term.coef = coef_keep(&p->arena, ring_reduce(ring, &partial, sum));
			arena_reset(&partial);
		}
		p->terms[kept] = term;
		kept += !coef_is_zero(term.coef);
	}
	p->count = kept;
	arena_free(&partial);
}

/*
 * For a modulus below 2^31 and a number within 2^94. The number, made positive by a bias, is folded
 * into one word by the residues of 2^32 and 2^64, and that word is divided by Barrett's method.
 */
typedef struct {
	uint64_t modulus, reciprocal, two_to_32, two_to_64, unbias;
} Folder;

#define FOLD_BIAS (UINT64_C(1) << 30)

static Folder
folder_of(const Divisor *word)
{
	return (Folder){word->value, UINT64_MAX / word->value,
	                divisor_residue(word, (Int128)1 << 32),
	                divisor_residue(word, (Int128)1 << 64),
	                divisor_residue(word, -((Int128)FOLD_BIAS << 64))};
}

static ALWAYS_INLINE uint64_t
fold(const Folder *folder, Coef c)
{
	uint64_t word = (c.high + FOLD_BIAS) * folder->two_to_64 +
	                (c.low >> 32) * folder->two_to_32 + (uint32_t)c.low + folder->unbias;
	uint64_t rest =
	    word - (uint64_t)((Uint128)word * folder->reciprocal >> 64) * folder->modulus;
	return MIN(rest, rest - folder->modulus);
}

bool
poly_reduce_coefficients(Poly *p, const Ring *ring)
{
	const Divisor word = ring->word;

	if (!ring_is_modular(ring) || p->count == 0)
		return false;
	const bool folds = word.value && word.value >> 31 == 0 && p->count > 16;
	const Folder folder = folds ? folder_of(&word) : (Folder){0};
	bool zeros = false;

	for (Term *term = p->terms, *end = term + p->count; term != end; term++) {
		Coef c = term->coef;
		if (folds && c.high + FOLD_BIAS < 2 * FOLD_BIAS)
			c = coef_of(fold(&folder, c));
		else if (word.value && coef_is_small(c))
			c = coef_of(divisor_residue(&word, coef_small(c)));
		else
			c = ring_reduce(ring, &p->arena, c);
		term->coef = c;
		zeros |= coef_is_zero(c);
	}
	return zeros;
}

static void
reduce_terms(Poly *p, const Ring *ring)
{
	poly_reduce_coefficients(p, ring);
	if (ring->root) {
		poly_unpack(p);
		root_reduce(p, ring);
	}
}

void
poly_normalize(Poly *p, const Ring *ring)
{
	reduce_terms(p, ring);
	poly_sort(p, &ring->order);
	poly_combine(p, ring);
}

void
poly_normalize_packed(Poly *p, const Ring *ring)
{
	reduce_terms(p, ring);
	poly_pack(p, &ring->order);
	poly_sort(p, &ring->order);
	poly_combine(p, ring);
}
