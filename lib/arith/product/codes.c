#include "arith/product/codes.h"

#include "arith/normal.h"
#include "base/avx2.h"
#include "base/rank.h"

enum {
	MOST_FACTORS = 64,
	MOST_SLOT_BITS = 32
};

/* Takes the variables of the product, and returns the bits that its exponents need. */
static uint32_t
survey_factors(Vars *vars, const Product *product)
{
	const Poly f = {.terms = product->f.terms, .count = product->f.count};
	const Poly g = {.terms = product->g.terms, .count = product->g.count};
	Survey f_survey = {0}, g_survey = {0}, both = {0};

	survey_roughly(&f_survey, &f);
	survey_roughly(&g_survey, &g);
	uint64_t exponents = survey_product(&both, &f_survey, &g_survey) ? UINT64_MAX : 0;
	for (size_t k = 0; k < both.vars.count; k++) {
		exponents |= (uint64_t)both.spans[k].low | (uint64_t)both.spans[k].high;
		vars_add(vars, both.vars.list[k]);
	}
	survey_free(&f_survey);
	survey_free(&g_survey);
	survey_free(&both);
	return bit_length(exponents); /* 64 if one is negative */
}

static void
rank_variables(Codebook *book, const Order *order)
{
	Vars *vars = &book->vars;

	order_sort_vars(vars, order);
	for (size_t k = 0; book->reversed && k < vars->count / 2; k++) {
		Var first = vars->list[k];
		vars->list[k] = vars->list[vars->count - 1 - k];
		vars->list[vars->count - 1 - k] = first;
	}
	vars_reindex(vars);
}

static void
encode(const Codebook *book, Mono m, uint32_t *code)
{
	if (book->graded)
		*code++ = (uint32_t)mono_degree(m);
	for (size_t k = 0; k < m.count; k++) {
		Factor factor = m.factors[book->reversed ? m.count - 1 - k : k];
		size_t rank = book->vars.count - vars_index(&book->vars, factor.var), at = k;
		uint32_t slot = (uint32_t)(rank << book->exponent_bits | (uint64_t)factor.exp);
		for (; at > 0 && code[at - 1] < slot; at--)
			code[at] = code[at - 1];
		code[at] = slot;
	}
}

static uint32_t *
encode_operand(const Codebook *book, const Operand *operand)
{
	uint32_t *codes = NEW_ZEROED(uint32_t, operand->count * book->width + VECTOR_SLOTS);

	for (size_t i = 0; i < operand->count; i++)
		encode(book, operand->terms[i].mono, codes + i * book->width);
	return codes;
}

/* A degree fits a slot, for a monomial has no more factors than there are ranks. */
Codebook *
codebook_new(const Product *product)
{
	const Order *order = &product->ring->order;
	const size_t room = grid_of(product).room;

	if (order->minor || room > MOST_FACTORS)
		return NULL;
	Codebook *book = NEW(Codebook, 1);
	*book = (Codebook){.graded = order->kind != ORDER_LEX,
	                   .reversed = order->kind == ORDER_GREVLEX,
	                   .is_natural = order->leaders.count == 0};
	book->width = book->graded + room;
	book->exponent_bits = survey_factors(&book->vars, product);
	book->slot_bits = book->exponent_bits + bit_length(book->vars.count);
	if (book->slot_bits == 0 || book->slot_bits > MOST_SLOT_BITS) {
		codebook_free(book);
		return NULL;
	}
	book->exponent_mask = (UINT32_C(1) << book->exponent_bits) - 1;
	rank_variables(book, order);
	book->f = encode_operand(book, &product->f);
	book->g = encode_operand(book, &product->g);
	return book;
}

/* Neither code is read past its end, since each turn takes one slot of it at most. */
static ALWAYS_INLINE void
merge_factors(const uint32_t *a, const uint32_t *b, size_t count, uint32_t exponent_mask,
              uint32_t *product)
{
	size_t i = 0, j = 0;

	for (const uint32_t *end = product + count; product != end; product++) {
		const uint32_t x = a[i], y = b[j];
		if (UNLIKELY((x ^ y) <= exponent_mask)) {
			*product = x + (y & exponent_mask);
			i++;
			j++;
			continue;
		}
		*product = MAX(x, y);
		i += y < x;
		j += x < y;
	}
}

#if CPU_X86

/* The factors fall and then rise, so three rounds of exchanges sort them. */
AVX2_STEP __m256i
sort_valley(__m256i x)
{
	__m256i y = _mm256_permute2x128_si256(x, x, 1);
	x = _mm256_blend_epi32(_mm256_max_epu32(x, y), _mm256_min_epu32(x, y), 0xf0);
	y = _mm256_shuffle_epi32(x, _MM_SHUFFLE(1, 0, 3, 2));
	x = _mm256_blend_epi32(_mm256_max_epu32(x, y), _mm256_min_epu32(x, y), 0xcc);
	y = _mm256_shuffle_epi32(x, _MM_SHUFFLE(2, 3, 0, 1));
	return _mm256_blend_epi32(_mm256_max_epu32(x, y), _mm256_min_epu32(x, y), 0xaa);
}

/* The factors fit one vector. Sorting them is all the merge, unless two share a variable. */
TARGET_AVX2 static void
merge_with_avx2(const Codebook *book, const uint32_t *row, const uint32_t *column, size_t columns,
                uint32_t *product)
{
	const size_t width = book->width, count = width - book->graded;
	const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
	              next = _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 0);
	const __m256i used = _mm256_cmpgt_epi32(_mm256_set1_epi32((int32_t)count), lanes);
	const __m256i rank_bits = _mm256_set1_epi32((int32_t)~book->exponent_mask);
	const __m256i rising = _mm256_permutevar8x32_epi32(
	    _mm256_and_si256(*(const __m256i_u *)row, used),
	    _mm256_sub_epi32(_mm256_set1_epi32(VECTOR_SLOTS - 1), lanes));

	for (; columns > 0; columns--, column += width, product += width) {
		__m256i sorted = sort_valley(
		    _mm256_or_si256(_mm256_and_si256(*(const __m256i_u *)column, used), rising));
		__m256i ranks = _mm256_and_si256(sorted, rank_bits);
		if (_mm256_testz_si256(
		        _mm256_cmpeq_epi32(ranks, _mm256_permutevar8x32_epi32(ranks, next)), ranks))
			*(__m256i_u *)product = sorted;
		else
			merge_factors(row, column, count, book->exponent_mask, product);
	}
}

#endif

static void
merge_all(const Codebook *book, const uint32_t *row, const uint32_t *column, size_t columns,
          uint32_t *product)
{
	const size_t width = book->width, count = width - book->graded;

#if CPU_X86
	if (count <= VECTOR_SLOTS && cpu_level() >= CPU_AVX2) {
		merge_with_avx2(book, row, column, columns, product);
		return;
	}
#endif
	for (; columns > 0; columns--, column += width, product += width)
		merge_factors(row, column, count, book->exponent_mask, product);
}

void
codebook_multiply(const Codebook *book, Step step, uint32_t *codes)
{
	const size_t width = book->width, count = step.stop - step.start;
	const uint32_t *row = book->f + step.row * width, *columns = book->g + step.start * width;

	merge_all(book, row + book->graded, columns + book->graded, count, codes + book->graded);
	for (size_t j = 0; book->graded && j < count; j++)
		codes[j * width] = row[0] + columns[j * width];
}

/* Some slots of a code as one word, which is greater for the monomial that comes first. */
static ALWAYS_INLINE uint64_t
word_of(const Codebook *book, const uint32_t *code, size_t first, size_t end)
{
	uint64_t word = 0, factor_bits = book->slot_bits * (end - MAX(first, book->graded));

	for (size_t k = first; k < end; k++)
		word = word << book->slot_bits | code[k];
	return book->reversed && factor_bits ? word ^ UINT64_MAX >> (64 - factor_bits) : word;
}

/* The codes agree before this slot. Each key ends as the index of the first of its equals. */
static void
sort_codes(const Codebook *book, const uint32_t *codes, size_t slot, Rank *ranks, Rank *scratch,
           size_t count)
{
	const size_t end = MIN(slot + 64 / book->slot_bits, book->width);

	for (size_t i = 0; i < count; i++)
		ranks[i].key = word_of(book, codes + ranks[i].index * book->width, slot, end);
	rank_sort(ranks, scratch, count);
	for (size_t i = 0, ties; i < count; i += ties) {
		ties = rank_ties(ranks + i, count - i);
		if (ties > 1 && end < book->width)
			sort_codes(book, codes, end, ranks + i, scratch, ties);
		else
			for (size_t k = i; k < i + ties; k++)
				ranks[k].key = ranks[i].index;
	}
}

/* Fills room for as many factors as there are slots, from the end if the code is reversed. */
static ALWAYS_INLINE Mono
decode(const Codebook *book, const uint32_t *slots, size_t most, bool reversed, Factor *room)
{
	const Var *end = book->vars.list + book->vars.count;
	const uint32_t bits = book->exponent_bits, mask = book->exponent_mask;
	size_t count = 0;

	for (; count < most && slots[count]; count++)
		room[reversed ? most - 1 - count : count] =
		    (Factor){*(end - (slots[count] >> bits)), slots[count] & mask};
	room += reversed ? most - count : 0;
	return book->is_natural ? (Mono){room, count} : mono_tidy(room, count);
}

static void
decode_terms(const Codebook *book, const uint32_t *codes, Poly *p)
{
	const size_t most = book->width - book->graded;
	Factor *room = arena_alloc(&p->arena, p->count * most * sizeof *room);

	for (Term *term = p->terms; term != p->terms + p->count; term++, room += most) {
		const uint32_t *slots = codes + (size_t)term->key * book->width + book->graded;
		term->mono = book->reversed ? decode(book, slots, most, true, room)
		                            : decode(book, slots, most, false, room);
	}
}

/* While like terms are added, a term's key is the index of its code, under an empty layout. */
void
codebook_finish(const Codebook *book, const uint32_t *codes, Poly *p)
{
	Rank *ranks = NEW(Rank, p->count);
	Term *sorted = NEW(Term, p->count); /* until it is filled, it serves as scratch */

	for (size_t i = 0; i < p->count; i++)
		ranks[i].index = i;
	sort_codes(book, codes, 0, ranks, (Rank *)sorted, p->count);
	for (size_t i = 0; i < p->count; i++)
		sorted[i] = (Term){.key = ranks[i].key, .coef = p->terms[ranks[i].index].coef};
	free(ranks);
	free(p->terms);
	p->terms = sorted;
	p->capacity = p->count;

	p->layout = layout_copy(&(Layout){0});
	poly_combine(p, &(Ring){0});
	free(p->layout);
	p->layout = NULL;
	decode_terms(book, codes, p);
}

void
codebook_free(Codebook *book)
{
	if (!book)
		return;
	vars_free(&book->vars);
	free(book->f);
	free(book->g);
	free(book);
}
