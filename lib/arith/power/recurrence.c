/*
 * J. C. P. Miller's recurrence, in the sparse form of Monagan and Pearce. Measure each monomial of
 * f and of g = f^n by its depth: how far its key lies below the leading one. Depths add, so
 * f g' = n f' g holds for the derivative by depth, and the term of g at depth d > 0 is
 *
 *	the sum of f_i g_j (n depth_i - depth_j) over i > 0 and depth_i + depth_j = d, over f_0 d.
 *
 * A heap brings up the pairs by depth. Each term of the result costs one pair for each term of f.
 */
#include "arith/power/recurrence.h"

#include <math.h>
#include <string.h>

#include "arith/content.h"
#include "arith/power/size.h"
#include "poly/packed.h"

enum {
	BATCH_LIMBS = 16384,
	MOST_DEPTH_BITS = 126
};

/* A term of f other than the first, and the term of g that it is to meet next. */
typedef struct {
	Key depth;
	mpz_t coef;
	uint64_t partner;
} Walker;

typedef struct {
	Key depth;
	Walker *walker;
} Pair;

typedef struct {
	Key depth;
	mpz_t coef;
} Known;

typedef struct {
	const Ring *ring;
	uint64_t n;
	Layout *layout;
	Key leader;  /* the key of g's first term */
	Key deepest; /* the depth of its last */
	Key stride;  /* depths are counted in this unit */
	Coef scale;  /* f is made primitive, so g is to be multiplied by this */
	mpz_t first; /* f_0 */

	Walker *walkers;
	size_t walker_count;
	Pair *heap; /* the least depth first */
	size_t heap_count;
	Walker **idle; /* those that wait for the next term of g */
	size_t idle_count;

	Known *known; /* a ring: term j of g is at j & mask */
	uint64_t mask, found, sent;

	mpz_t sum, weight;
	Arena arena;
} Recurrence;

/* A layout for p and p^n, or NULL if there is none with room for signed depths. */
static Layout *
layout_for_power(const Poly *p, uint64_t n, const Ring *ring)
{
	Survey survey = {0};
	bool fits = true;

	survey_poly(&survey, p);
	for (size_t k = 0; k < survey.vars.count; k++) {
		Span *span = &survey.spans[k];
		fits = fits && !__builtin_mul_overflow(MIN(span->low, 0), n, &span->low) &&
		       !__builtin_mul_overflow(MAX(span->high, 0), n, &span->high);
	}
	Layout *layout = fits ? layout_new(&survey, &ring->order) : NULL;
	survey_free(&survey);
	if (layout && layout->bits > MOST_DEPTH_BITS) {
		free(layout);
		return NULL;
	}
	return layout;
}

/*
 * In nanoseconds. Products need at least a last squaring, whose cost is that of its pairs or of a
 * transform, or else a run of products by p, each about as long as the result.
 */
bool
recurrence_wins(const Poly *p, uint64_t n, const Ring *ring)
{
	double count = (double)p->count, coef_size = 0;

	if (ring->root || p->count < 2 || n < 4)
		return false;
	for (size_t i = 0; i < p->count; i++)
		coef_size = fmax(coef_size, (double)coef_bits(p->terms[i].coef) - 1);
	double terms = power_most_terms(p, n, ring), half = power_most_terms(p, n / 2, ring);
	double limbs = 1 + (double)n * (coef_size + log2(count)) / 64;
	double product_limbs = limbs;
	if (ring_is_modular(ring))
		product_limbs = 1 + (double)coef_bits(ring->modulus) / 32;

	double own = terms * count * (25 + 3 * log2(count) + limbs * (1 + coef_size / 64));
	double pair = product_limbs < 3 ? 1 : 5 + product_limbs * product_limbs / 4;
	double squaring = fmin(half * half * pair, terms * (terms / half) * product_limbs * 60);
	double stepping = terms * (double)n / (1 + log2(terms / half)) * (60 + count * pair);
	if (own > fmin(squaring + 20 * terms, stepping) || 64 * limbs > 4.0 * COEF_MAX_BITS)
		return false;
	Layout *layout = layout_for_power(p, n, ring);
	bool packs = layout != NULL;
	free(layout);
	return packs;
}

static void
heap_push(Recurrence *r, Pair pair)
{
	size_t at = r->heap_count++;
	for (; at && r->heap[(at - 1) / 2].depth > pair.depth; at = (at - 1) / 2)
		r->heap[at] = r->heap[(at - 1) / 2];
	r->heap[at] = pair;
}

static Walker *
heap_pop(Recurrence *r)
{
	Walker *top = r->heap[0].walker;
	Pair last = r->heap[--r->heap_count];
	size_t at = 0;

	for (size_t child; (child = 2 * at + 1) < r->heap_count; at = child) {
		child +=
		    child + 1 < r->heap_count && r->heap[child + 1].depth < r->heap[child].depth;
		if (r->heap[child].depth >= last.depth)
			break;
		r->heap[at] = r->heap[child];
	}
	r->heap[at] = last;
	return top;
}

static Known *
known_term(const Recurrence *r, uint64_t index)
{
	return &r->known[index & r->mask];
}

static void
schedule(Recurrence *r, Walker *walker)
{
	if (walker->partner == r->found)
		r->idle[r->idle_count++] = walker;
	else
		heap_push(r, (Pair){walker->depth + known_term(r, walker->partner)->depth, walker});
}

/* Doubles the ring, which is full. */
static void
widen_ring(Recurrence *r)
{
	size_t size = r->mask + 1;

	r->known = memory_resize(r->known, 2 * size, sizeof *r->known);
	memcpy(r->known + size, r->known, size * sizeof *r->known);
	r->mask = 2 * size - 1;
	for (uint64_t j = r->found; j < r->found + size; j++)
		mpz_init(known_term(r, j)->coef);
}

/* Takes the sum as the next term of g. The deepest walker is the last to need any term. */
static void
record(Recurrence *r, Key depth)
{
	if (r->found - r->walkers[r->walker_count - 1].partner > r->mask)
		widen_ring(r);
	Known *term = known_term(r, r->found++);
	term->depth = depth;
	mpz_swap(term->coef, r->sum);
	while (r->idle_count)
		schedule(r, r->idle[--r->idle_count]);
}

static void
set_weight(Recurrence *r, mpz_srcptr coef, Int128 factor)
{
	CoefView view;
	mpz_mul(r->weight, coef, coef_as_mpz(&view, coef_of(factor)));
}

/* Finds the next term of g; false if there is none. */
static bool
advance(Recurrence *r)
{
	while (r->heap_count && r->heap[0].depth <= r->deepest) {
		Key depth = r->heap[0].depth;
		mpz_set_ui(r->sum, 0);
		while (r->heap_count && r->heap[0].depth == depth) {
			Walker *walker = heap_pop(r);
			const Known *term = known_term(r, walker->partner++);
			set_weight(r, walker->coef, (Int128)(r->n * walker->depth - term->depth));
			mpz_addmul(r->sum, term->coef, r->weight);
			schedule(r, walker);
		}
		if (mpz_sgn(r->sum)) {
			set_weight(r, r->first, (Int128)depth);
			mpz_divexact(r->sum, r->sum, r->weight);
			record(r, depth);
			return true;
		}
	}
	return false;
}

static bool
next_terms(void *context, void *task, Poly *terms)
{
	Recurrence *r = context;

	(void)task;
	terms->layout = layout_copy(r->layout);
	for (size_t limbs = 0; limbs < BATCH_LIMBS && (r->sent < r->found || advance(r));) {
		const Known *term = known_term(r, r->sent++);
		poly_reserve(terms, 1);
		terms->terms[terms->count++] =
		    (Term){.key = r->leader - term->depth * r->stride,
		           .coef = coef_from_mpz(&terms->arena, term->coef)};
		limbs += 1 + mpz_size(term->coef);
	}
	return terms->count > 0;
}

static void
scale_terms(void *context, void *task, Poly *terms)
{
	const Recurrence *r = context;
	size_t kept = 0;

	(void)task;
	for (size_t i = 0; i < terms->count; i++) {
		Term term = terms->terms[i];
		term.coef = ring_reduce(r->ring, &terms->arena, term.coef);
		if (!coef_is_one(r->scale))
			term.coef = ring_mul(r->ring, &terms->arena, term.coef, r->scale);
		if (!coef_is_zero(term.coef))
			terms->terms[kept++] = term;
	}
	terms->count = kept;
}

static Key
key_gcd(Key a, Key b)
{
	while (b) {
		Key rest = a % b;
		a = b;
		b = rest;
	}
	return a;
}

static void
set_primitive(Recurrence *r, mpz_ptr z, Coef coef, Coef content)
{
	CoefView view;
	mpz_init_set(z, coef_as_mpz(&view, coef_div(&r->arena, coef, content)));
}

static void
start(Recurrence *r, const Poly *p)
{
	Coef content = poly_content(p, &r->arena);
	Key top = layout_pack(r->layout, p->terms[0].mono);

	r->scale = ring_pow(r->ring, &r->arena, content, (int64_t)r->n);
	r->leader = r->layout->origin + r->n * (top - r->layout->origin);
	set_primitive(r, r->first, p->terms[0].coef, content);
	for (size_t i = 0; i < r->walker_count; i++) {
		Walker *walker = r->idle[r->idle_count++] = &r->walkers[i];
		walker->depth = top - layout_pack(r->layout, p->terms[i + 1].mono);
		set_primitive(r, walker->coef, p->terms[i + 1].coef, content);
		r->stride = key_gcd(walker->depth, r->stride);
	}
	for (size_t i = 0; i < r->walker_count; i++)
		r->walkers[i].depth /= r->stride;
	r->deepest = r->n * r->walkers[r->walker_count - 1].depth;
	mpz_inits(r->sum, r->weight, r->known[0].coef, NULL);
	mpz_pow_ui(r->sum, r->first, r->n);
	record(r, 0);
}

void
recurrence_pour(const Poly *p, uint64_t n, const Ring *ring, Sink *sink)
{
	size_t count = p->count - 1;
	Recurrence r = {.ring = ring,
	                .n = n,
	                .layout = layout_for_power(p, n, ring),
	                .walkers = NEW_ZEROED(Walker, count),
	                .walker_count = count,
	                .heap = NEW(Pair, count),
	                .idle = NEW(Walker *, count),
	                .known = NEW(Known, 1)};

	start(&r, p);
	stream_pour(&(Producer){&r, 0, next_terms, scale_terms, NULL}, sink);
	for (size_t i = 0; i < count; i++)
		mpz_clear(r.walkers[i].coef);
	for (size_t j = 0; j <= r.mask; j++)
		mpz_clear(r.known[j].coef);
	mpz_clears(r.first, r.sum, r.weight, NULL);
	free(r.layout);
	free(r.walkers);
	free(r.heap);
	free(r.idle);
	free(r.known);
	arena_free(&r.arena);
}
