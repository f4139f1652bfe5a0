#include "text/numerals.h"

#include "base/cpu.h"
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
#include <immintrin.h>

#define VECTOR_STEP TARGET_AVX2 static ALWAYS_INLINE

VECTOR_STEP __m256i
each(uint64_t n)
{
	return _mm256_set1_epi64x((int64_t)n);
}

/* digits_of() in each lane. */
VECTOR_STEP __m256i
digits_of_each(__m256i n)
{
	__m256i fours = _mm256_srli_epi64(_mm256_mul_epu32(n, each(109951163)), 40);
	n = _mm256_sub_epi64(n, _mm256_mul_epu32(fours, each(10000)));
	n = _mm256_or_si256(fours, _mm256_slli_epi64(n, 32));
	__m256i twos = _mm256_srli_epi16(_mm256_mulhi_epu16(n, _mm256_set1_epi16(5243)), 3);
	n = _mm256_sub_epi16(n, _mm256_madd_epi16(twos, _mm256_set1_epi16(100)));
	n = _mm256_or_si256(twos, _mm256_slli_epi32(n, 16));
	__m256i ones = _mm256_mulhi_epu16(n, _mm256_set1_epi16(6554));
	n = _mm256_sub_epi16(n, _mm256_maddubs_epi16(ones, _mm256_set1_epi8(10)));
	return _mm256_or_si256(ones, _mm256_slli_epi16(n, 8));
}

/*
 * Divides numbers whose low words are *rest, and whose bits from dropped on are top, below 2^32.
 * The reciprocal has 32 bits. Cutting it and the number short each lose under 0.05 of the quotient,
 * so the estimate is right or one too low.
 */
VECTOR_STEP __m256i
divide_each(__m256i top, uint32_t dropped, uint64_t divisor, __m256i *rest)
{
	const uint32_t scale = 31 + bit_length(divisor) - dropped;
	const uint64_t reciprocal = (uint64_t)(((Uint128)1 << (dropped + scale)) / divisor);
	__m256i quotient = _mm256_srli_epi64(_mm256_mul_epu32(top, each(reciprocal)), (int)scale);
	__m256i left = _mm256_sub_epi64(*rest, _mm256_mul_epu32(quotient, each(divisor)));

	if (divisor >> 32)
		left = _mm256_sub_epi64(
		    left, _mm256_slli_epi64(_mm256_mul_epu32(quotient, each(divisor >> 32)), 32));
	__m256i too_low = _mm256_cmpgt_epi64(left, each(divisor - 1));
	*rest = _mm256_sub_epi64(left, _mm256_and_si256(too_low, each(divisor)));
	return _mm256_sub_epi64(quotient, too_low);
}

VECTOR_STEP void
store_row(Numerals *numerals, size_t i, __m256i digits)
{
	int used = _mm256_movemask_epi8(_mm256_cmpgt_epi8(digits, _mm256_setzero_si256()));

	numerals->starts[i] = (uint8_t)__builtin_ctz((uint32_t)used | UINT32_C(1) << 31);
	_mm256_store_si256((__m256i *)numerals->rows[i],
	                   _mm256_or_si256(digits, _mm256_set1_epi8('0')));
}

/* Leaves the remainders. As 10^24 is 5^24 * 2^24, the lowest 24 bits play no part. */
VECTOR_STEP __m256i
divide_by_ten_to_24(__m256i *high, __m256i *low)
{
	const uint64_t five_to_24 = UINT64_C(59604644775390625);
	__m256i middle = _mm256_or_si256(_mm256_slli_epi64(*high, 40), _mm256_srli_epi64(*low, 24));
	__m256i quotient = divide_each(_mm256_srli_epi64(*high, 6), 46, five_to_24, &middle);

	*low = _mm256_or_si256(_mm256_and_si256(*low, each((1 << 24) - 1)),
	                       _mm256_slli_epi64(middle, 24));
	*high = _mm256_srli_epi64(middle, 40);
	return quotient;
}

/* The four groups of digits of each of four numbers below 2^102. */
VECTOR_STEP void
group_each(__m256i high, __m256i low, __m256i groups[static 4])
{
	groups[0] = groups[1] = _mm256_setzero_si256();
	if (!_mm256_testz_si256(high, each(UINT64_MAX << 15)))
		groups[0] = digits_of_each(divide_by_ten_to_24(&high, &low));
	__m256i top = _mm256_or_si256(_mm256_slli_epi64(high, 16), _mm256_srli_epi64(low, 48));
	if (!_mm256_testz_si256(top, top))
		groups[1] = digits_of_each(divide_each(top, 48, TEN_TO_16, &low));
	groups[2] = digits_of_each(divide_each(_mm256_srli_epi64(low, 22), 22, TEN_TO_8, &low));
	groups[3] = digits_of_each(low);
}

/* Spells the four numerals from i on, if spell_one() could spell each. */
VECTOR_STEP bool
spell_four(Numerals *numerals, size_t i, const Term *terms)
{
	const __m256i zero = _mm256_setzero_si256();
	__m256i even =
	    _mm256_loadu2_m128i((const void *)&terms[2].coef, (const void *)&terms[0].coef);
	__m256i odd =
	    _mm256_loadu2_m128i((const void *)&terms[3].coef, (const void *)&terms[1].coef);
	__m256i low = _mm256_unpacklo_epi64(even, odd), high = _mm256_unpackhi_epi64(even, odd);
	__m256i sign = _mm256_cmpgt_epi64(zero, high), groups[4];
	bool signs = !_mm256_testz_si256(sign, sign);

	if (signs) {
		__m256i carry = _mm256_and_si256(sign, _mm256_cmpeq_epi64(low, zero));
		high = _mm256_sub_epi64(_mm256_xor_si256(high, sign), carry);
		low = _mm256_sub_epi64(_mm256_xor_si256(low, sign), sign);
	}
	if (!_mm256_testz_si256(high, each(UINT64_MAX << (102 - 64))))
		return false;
	group_each(high, low, groups);

	const __m256i left[] = {_mm256_unpacklo_epi64(groups[0], groups[1]),
	                        _mm256_unpackhi_epi64(groups[0], groups[1])};
	const __m256i right[] = {_mm256_unpacklo_epi64(groups[2], groups[3]),
	                         _mm256_unpackhi_epi64(groups[2], groups[3])};
	store_row(numerals, i, _mm256_permute2x128_si256(left[0], right[0], 0x20));
	store_row(numerals, i + 1, _mm256_permute2x128_si256(left[1], right[1], 0x20));
	store_row(numerals, i + 2, _mm256_permute2x128_si256(left[0], right[0], 0x31));
	store_row(numerals, i + 3, _mm256_permute2x128_si256(left[1], right[1], 0x31));
	for (size_t k = 0; signs && k < 4; k++)
		add_sign(numerals, i + k, terms[k].coef);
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
