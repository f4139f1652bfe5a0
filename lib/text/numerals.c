#include "text/numerals.h"

#include "base/avx2.h"
#include "text/digits.h"

static ALWAYS_INLINE void
add_sign(Numerals *numerals, size_t i, Coef c)
{
	numerals->rows[i][numerals->starts[i] - 1] = '-';
	numerals->starts[i] = (uint8_t)(numerals->starts[i] - (c.high >> 63));
}

/* Below 2^102 a number has at most 31 digits, which leaves room for its sign. */
static bool
spell_one(Numerals *numerals, size_t i, Coef c)
{
	Uint128 size = magnitude128(coef_small(c));
	uint32_t start = NUMERAL_BYTES - 1;
	uint64_t lower;

	if (size >> 102) /* so are all forms but the small one */
		return false;
	uint64_t upper = digits_split((uint64_t)(size >> 64), (uint64_t)size, &lower);
	const uint64_t groups[] = {upper / TEN_TO_8, upper % TEN_TO_8, lower / TEN_TO_8,
	                           lower % TEN_TO_8};
#pragma GCC unroll 4
	for (uint32_t k = LENGTH(groups); k-- > 0;) {
		uint64_t digits = digits_of(groups[k]);
		digits_store(numerals->rows[i] + (size_t)8 * k, digits);
		if (digits)
			start = 8 * k + (uint32_t)__builtin_ctzll(digits) / 8;
	}
	numerals->starts[i] = (uint8_t)start;
	add_sign(numerals, i, c);
	return true;
}

#if CPU_X86
#define FIVE_TO_24 UINT64_C(59604644775390625)
#define EACH(n)                                                                                    \
	{                                                                                          \
		(int64_t)(n), (int64_t)(n), (int64_t)(n), (int64_t)(n)                             \
	}
#define EACH_16(n) EACH(UINT64_C(0x0001000100010001) * (n))
#define DIVISION(divisor, bits)                                                                    \
	{                                                                                          \
		EACH(((Uint128)1 << (31 + (bits))) / (divisor)), EACH(divisor),                    \
		    EACH((divisor) >> 32), EACH((divisor)-1)                                       \
	}

typedef struct {
	__m256i reciprocal; /* of 32 bits */
	__m256i divisor, high_half, greatest_rest;
} Division;

typedef struct {
	Division by_ten_to_8, by_ten_to_16, by_five_to_24;
	__m256i over_ten_to_4, ten_to_4, over_100, hundred, over_10, ten;
	__m256i from_2_to_79, from_2_to_102; /* the bits of a high word */
	__m256i floors; /* a digit above its floor is printed, as the last always is */
	__m256i zeros;
} Constants;

/* GCC would build each constant that it can see anew for every use, so it must not see these. */
AVX2_STEP const Constants *
hidden_constants(void)
{
	static const Constants constants = {DIVISION(TEN_TO_8, 27),
	                                    DIVISION(TEN_TO_16, 54),
	                                    DIVISION(FIVE_TO_24, 56),
	                                    EACH(109951163),
	                                    EACH(10000),
	                                    EACH_16(5243),
	                                    EACH(UINT64_C(0x100000001) * ((100 << 16) - 1)),
	                                    EACH_16(6554),
	                                    EACH_16((10 << 8) - 1),
	                                    EACH(UINT64_MAX << (79 - 64)),
	                                    EACH(UINT64_MAX << (102 - 64)),
	                                    {0, 0, 0, (int64_t)(UINT64_C(0xff) << 56)},
	                                    EACH(EACH_BYTE('0'))};
	const Constants *pointer = &constants;

	__asm__ volatile("" : "+r"(pointer));
	return pointer;
}

/* digits_of() in each lane. */
AVX2_STEP __m256i
digits_of_each(const Constants *k, __m256i n)
{
	__m256i fours = _mm256_srli_epi64(_mm256_mul_epu32(n, k->over_ten_to_4), 40);
	n = _mm256_sub_epi64(n, _mm256_mul_epu32(fours, k->ten_to_4));
	n = _mm256_or_si256(fours, _mm256_slli_epi64(n, 32));
	__m256i twos = _mm256_srli_epi16(_mm256_mulhi_epu16(n, k->over_100), 3);
	n = _mm256_sub_epi32(_mm256_slli_epi32(n, 16), _mm256_mullo_epi32(twos, k->hundred));
	__m256i ones = _mm256_mulhi_epu16(n, k->over_10);
	return _mm256_sub_epi16(_mm256_slli_epi16(n, 8), _mm256_mullo_epi16(ones, k->ten));
}

/*
 * Divides numbers whose low words are *rest, and whose bits from dropped on are top, below 2^32.
 * Cutting the reciprocal and the number short each lose under 0.05 of the quotient, so the estimate
 * is right or one too low.
 */
AVX2_STEP __m256i
divide_each(__m256i top, uint32_t dropped, uint64_t divisor, const Division *by, __m256i *rest)
{
	const uint32_t scale = 31 + bit_length(divisor) - dropped;
	__m256i quotient = _mm256_srli_epi64(_mm256_mul_epu32(top, by->reciprocal), (int)scale);
	__m256i left = _mm256_sub_epi64(*rest, _mm256_mul_epu32(quotient, by->divisor));

	if (divisor >> 32)
		left = _mm256_sub_epi64(
		    left, _mm256_slli_epi64(_mm256_mul_epu32(quotient, by->high_half), 32));
	__m256i too_low = _mm256_cmpgt_epi64(left, by->greatest_rest);
	*rest = _mm256_sub_epi64(left, _mm256_and_si256(too_low, by->divisor));
	return _mm256_sub_epi64(quotient, too_low);
}

/* Leaves the remainders. As 10^24 is 5^24 * 2^24, the lowest 24 bits play no part. */
AVX2_STEP __m256i
divide_by_ten_to_24(const Constants *k, __m256i *high, __m256i *low)
{
	__m256i middle = _mm256_or_si256(_mm256_slli_epi64(*high, 40), _mm256_srli_epi64(*low, 24));
	__m256i quotient =
	    divide_each(_mm256_srli_epi64(*high, 6), 46, FIVE_TO_24, &k->by_five_to_24, &middle);

	*low = _mm256_or_si256(_mm256_srli_epi64(_mm256_slli_epi64(*low, 40), 40),
	                       _mm256_slli_epi64(middle, 24));
	*high = _mm256_srli_epi64(middle, 40);
	return quotient;
}

/* The last three groups of digits of each of four numbers below 10^24. */
AVX2_STEP void
group_each(const Constants *k, __m256i high, __m256i low, __m256i groups[static 4])
{
	__m256i top = _mm256_or_si256(_mm256_slli_epi64(high, 16), _mm256_srli_epi64(low, 48));

	if (!_mm256_testz_si256(top, top))
		top = digits_of_each(k, divide_each(top, 48, TEN_TO_16, &k->by_ten_to_16, &low));
	groups[1] = top;
	top = divide_each(_mm256_srli_epi64(low, 22), 22, TEN_TO_8, &k->by_ten_to_8, &low);
	groups[2] = digits_of_each(k, top);
	groups[3] = digits_of_each(k, low);
}

AVX2_STEP void
store_row(const Constants *k, Numerals *numerals, size_t i, __m256i digits)
{
	int printed = _mm256_movemask_epi8(_mm256_cmpgt_epi8(digits, k->floors));

	numerals->starts[i] = (uint8_t)_tzcnt_u32((uint32_t)printed);
	_mm256_store_si256((__m256i *)numerals->rows[i], _mm256_or_si256(digits, k->zeros));
}

AVX2_STEP void
store_rows(const Constants *k, Numerals *numerals, size_t i, const __m256i groups[static 4])
{
	const __m256i left[] = {_mm256_unpacklo_epi64(groups[0], groups[1]),
	                        _mm256_unpackhi_epi64(groups[0], groups[1])};
	const __m256i right[] = {_mm256_unpacklo_epi64(groups[2], groups[3]),
	                         _mm256_unpackhi_epi64(groups[2], groups[3])};

	store_row(k, numerals, i, _mm256_permute2x128_si256(left[0], right[0], 0x20));
	store_row(k, numerals, i + 1, _mm256_permute2x128_si256(left[1], right[1], 0x20));
	store_row(k, numerals, i + 2, _mm256_permute2x128_si256(left[0], right[0], 0x31));
	store_row(k, numerals, i + 3, _mm256_permute2x128_si256(left[1], right[1], 0x31));
}

/* Spells the four numerals from i on, if spell_one() could spell each. */
AVX2_STEP bool
spell_four(Numerals *numerals, size_t i, const Term *terms)
{
	const Constants *k = hidden_constants();
	const __m256i zero = _mm256_setzero_si256();
	__m256i even =
	    _mm256_loadu2_m128i((const void *)&terms[2].coef, (const void *)&terms[0].coef);
	__m256i odd =
	    _mm256_loadu2_m128i((const void *)&terms[3].coef, (const void *)&terms[1].coef);
	__m256i low = _mm256_unpacklo_epi64(even, odd), high = _mm256_unpackhi_epi64(even, odd);
	const bool signs = _mm256_movemask_pd(_mm256_castsi256_pd(high)) != 0;
	__m256i groups[4] = {zero};

	if (signs) {
		__m256i sign = _mm256_cmpgt_epi64(zero, high);
		__m256i carry = _mm256_and_si256(sign, _mm256_cmpeq_epi64(low, zero));
		high = _mm256_sub_epi64(_mm256_xor_si256(high, sign), carry);
		low = _mm256_sub_epi64(_mm256_xor_si256(low, sign), sign);
	}
	if (!_mm256_testz_si256(high, k->from_2_to_79)) {
		if (!_mm256_testz_si256(high, k->from_2_to_102))
			return false;
		groups[0] = digits_of_each(k, divide_by_ten_to_24(k, &high, &low));
	}
	group_each(k, high, low, groups);
	store_rows(k, numerals, i, groups);
	for (size_t j = 0; signs && j < 4; j++)
		add_sign(numerals, i + j, terms[j].coef);
	return true;
}

/* Spells from the first on, four at a time, and returns where it had to stop. */
TARGET_AVX2 static size_t
spell_with_avx2(Numerals *numerals, size_t first, const Term *terms, size_t count)
{
	while (first + 4 <= count && spell_four(numerals, first, terms + first))
		first += 4;
	return first;
}
#endif

size_t
numerals_spell(Numerals *numerals, const Term *terms, size_t count)
{
	size_t done = 0;

	count = MIN(count, NUMERALS_AT_ONCE);
	while (done < count) {
#if CPU_X86
		if (cpu_level() >= CPU_AVX2)
			done = spell_with_avx2(numerals, done, terms, count);
#endif
		for (size_t end = MIN(done + 8, count); done < end; done++)
			if (!spell_one(numerals, done, terms[done].coef))
				return done;
	}
	return done;
}
