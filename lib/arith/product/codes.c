#include "arith/product/codes.h"

#include "base/avx2.h"

enum {
	FACTOR_BITS = 16,
	MOST_FACTORS = KEY_BITS / FACTOR_BITS
};

struct Codebook {
	Vars vars; /* in natural order */
	uint32_t exponent_bits;
	Key *f, *g; /* the codes of the operands' terms */
};

static Poly
terms_of(const Operand *operand)
{
	return (Poly){.terms = operand->terms, .count = operand->count};
}

/* Takes the variables of the product, and returns whether each factor fits its bits. */
static bool
choose_fields(Codebook *book, const Product *product)
{
	Poly f = terms_of(&product->f), g = terms_of(&product->g);
	Survey f_survey = {0}, g_survey = {0}, both = {0};
	uint64_t exponents = 0;

	survey_roughly(&f_survey, &f);
	survey_roughly(&g_survey, &g);
	bool fits = !survey_product(&both, &f_survey, &g_survey);
	for (size_t k = 0; k < both.vars.count; k++) {
		exponents |= (uint64_t)both.spans[k].low | (uint64_t)both.spans[k].high;
		vars_add(&book->vars, both.vars.list[k]);
	}
	vars_sort(&book->vars);
	book->exponent_bits = bit_length(exponents); /* 64 if one is negative */
	survey_free(&f_survey);
	survey_free(&g_survey);
	survey_free(&both);
	return fits && book->exponent_bits + bit_length(book->vars.count) <= FACTOR_BITS;
}

static Key *
encode(const Codebook *book, const Operand *operand)
{
	Key *codes = NEW_ZEROED(Key, operand->count);

	for (size_t i = 0; i < operand->count; i++) {
		Mono m = operand->terms[i].mono;
		for (size_t k = m.count; k-- > 0;) {
			uint64_t place =
			    book->vars.count - vars_index(&book->vars, m.factors[k].var);
			Key factor = place << book->exponent_bits | (uint64_t)m.factors[k].exp;
			codes[i] = codes[i] >> FACTOR_BITS | factor << (KEY_BITS - FACTOR_BITS);
		}
	}
	return codes;
}

Codebook *
codebook_new(const Product *product)
{
	const Order *order = &product->ring->order;

	if (!order_is_canonical(order) || grid_of(product).room > MOST_FACTORS)
		return NULL;
	Codebook *book = NEW_ZEROED(Codebook, 1);
	if (!choose_fields(book, product)) {
		codebook_free(book);
		return NULL;
	}
	book->f = encode(book, &product->f);
	book->g = encode(book, &product->g);
	return book;
}

static ALWAYS_INLINE uint32_t
first_factor(Key code)
{
	return (uint32_t)(code >> (KEY_BITS - FACTOR_BITS));
}

static Key
merge_codes(Key a, Key b, uint32_t exponent_bits)
{
	const uint32_t exponent_mask = (UINT32_C(1) << exponent_bits) - 1;
	Key product = 0;

	for (size_t k = 0; k < MOST_FACTORS; k++) {
		uint32_t x = first_factor(a), y = first_factor(b);
		bool same = (x ^ y) <= exponent_mask;
		product = product << FACTOR_BITS | (same ? x + (y & exponent_mask) : MAX(x, y));
		a = same || x > y ? a << FACTOR_BITS : a;
		b = same || y > x ? b << FACTOR_BITS : b;
	}
	return product;
}

#if CPU_X86

/* The factors fall and then rise, so three rounds of exchanges sort them. */
AVX2_STEP __m128i
sort_valley(__m128i x)
{
	__m128i y = _mm_shuffle_epi32(x, _MM_SHUFFLE(1, 0, 3, 2));
	x = _mm_blend_epi16(_mm_min_epu16(x, y), _mm_max_epu16(x, y), 0xf0);
	y = _mm_shuffle_epi32(x, _MM_SHUFFLE(2, 3, 0, 1));
	x = _mm_blend_epi16(_mm_min_epu16(x, y), _mm_max_epu16(x, y), 0xcc);
	y = _mm_or_si128(_mm_slli_epi32(x, FACTOR_BITS), _mm_srli_epi32(x, FACTOR_BITS));
	return _mm_blend_epi16(_mm_min_epu16(x, y), _mm_max_epu16(x, y), 0xaa);
}

/* Sorting all the factors is the whole merge, unless two have one variable. */
TARGET_AVX2 static void
multiply_with_avx2(Key row, const Key *columns, size_t count, uint32_t exponent_bits, Key *codes)
{
	const __m128i reverse = _mm_setr_epi8(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
	const __m128i falling = _mm_shuffle_epi8(_mm_loadu_si128((const void *)&row), reverse);
	const __m128i shift = _mm_cvtsi32_si128((int32_t)exponent_bits);

	for (size_t j = 0; j < count; j++) {
		__m128i code =
		    sort_valley(_mm_or_si128(falling, _mm_loadu_si128((const void *)&columns[j])));
		__m128i places = _mm_srl_epi16(code, shift);
		__m128i repeated = _mm_cmpeq_epi16(places, _mm_slli_si128(places, FACTOR_BITS / 8));
		if (LIKELY(_mm_testz_si128(repeated, places)))
			_mm_storeu_si128((void *)&codes[j], code);
		else
			codes[j] = merge_codes(row, columns[j], exponent_bits);
	}
}

#endif

void
codebook_multiply(const Codebook *book, Step step, Key *codes)
{
	const Key row = book->f[step.row], *columns = book->g + step.start;
	const size_t count = step.stop - step.start;

#if CPU_X86
	if (cpu_level() >= CPU_AVX2) {
		multiply_with_avx2(row, columns, count, book->exponent_bits, codes);
		return;
	}
#endif
	for (size_t j = 0; j < count; j++)
		codes[j] = merge_codes(row, columns[j], book->exponent_bits);
}

void
codebook_decode(const Codebook *book, Poly *p)
{
	const Var *end = book->vars.list + book->vars.count;
	const uint32_t bits = book->exponent_bits, mask = (UINT32_C(1) << bits) - 1;
	Factor *factors = arena_alloc(&p->arena, p->count * MOST_FACTORS * sizeof *factors);

	for (Term *term = p->terms; term != p->terms + p->count; term++) {
		const Key code = term->key;
		size_t count = 0;
#pragma GCC unroll 8
		for (; count < MOST_FACTORS; count++) {
			uint32_t factor = first_factor(code << FACTOR_BITS * count);
			if (factor == 0)
				break;
			factors[count] = (Factor){*(end - (factor >> bits)), factor & mask};
		}
		term->mono = (Mono){factors, count};
		factors += count;
	}
	free(p->layout);
	p->layout = NULL;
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
