#include "text/numerals.h"

#include "base/cpu.h"
#include "text/digits.h"

#if CPU_X86
#include <immintrin.h>
#endif

/* A number in four groups of eight digits, the highest first, two to a word from its low half up.
 */
typedef struct {
	uint64_t pairs[2];
} Grouped;

static ALWAYS_INLINE uint64_t
pair_of(uint64_t sixteen_digits)
{
	return (sixteen_digits << 32) - sixteen_digits / TEN_TO_8 * ((TEN_TO_8 << 32) - 1);
}

static ALWAYS_INLINE size_t
group_digits(Grouped *grouped, const Term *terms, size_t count)
{
	const uint64_t five_to_16 = TEN_TO_16 >> 16;

	for (size_t i = 0; i < count; i++) {
		uint64_t sign = -(terms[i].coef.high >> 63), upper, lower;
		uint64_t low = (terms[i].coef.low ^ sign) - sign;
		uint64_t high = (terms[i].coef.high ^ sign) + (sign & (low == 0));

		if (LIKELY(high < 1 << 16)) { /* without its 16 twos, this is a division of words */
			upper = (high << 48 | low >> 16) / five_to_16;
			lower = low - upper * TEN_TO_16;
		} else if (high < (uint64_t)((Uint128)TEN_TO_16 * TEN_TO_16 >> 64)) {
			upper = digits_split(high, low, &lower);
		} else { /* which takes in every form but the small one */
			return i;
		}
		grouped[i] = (Grouped){{pair_of(upper), pair_of(lower)}};
	}
	return count;
}

static size_t
spell_portably(Numerals *numerals, const Term *terms, size_t count)
{
	Grouped grouped[NUMERALS_AT_ONCE];

	count = group_digits(grouped, terms, count);
	for (size_t i = 0; i < count; i++) {
		uint32_t start = NUMERAL_DIGITS - 1;
		for (uint32_t k = NUMERAL_DIGITS / 8; k-- > 0;) {
			uint64_t digits =
			    digits_of((uint32_t)(grouped[i].pairs[k / 2] >> k % 2 * 32));
			digits_store(numerals->digits[i] + (size_t)8 * k, digits);
			if (digits)
				start = 8 * k + (uint32_t)__builtin_ctzll(digits) / 8;
		}
		numerals->starts[i] = (uint8_t)start;
	}
	return count;
}

#if CPU_X86
/* This is digits_of() on all four groups at once. */
TARGET_AVX2 static size_t
spell_with_avx2(Numerals *numerals, const Term *terms, size_t count)
{
	Grouped grouped[NUMERALS_AT_ONCE];

	count = group_digits(grouped, terms, count);
	for (size_t i = 0; i < count; i++) {
		__m256i n = _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)&grouped[i]));
		__m256i fours =
		    _mm256_srli_epi64(_mm256_mul_epu32(n, _mm256_set1_epi64x(109951163)), 40);
		n = _mm256_sub_epi64(n, _mm256_mul_epu32(fours, _mm256_set1_epi64x(10000)));
		n = _mm256_or_si256(fours, _mm256_slli_epi64(n, 32));
		__m256i twos = _mm256_srli_epi16(_mm256_mulhi_epu16(n, _mm256_set1_epi16(5243)), 3);
		n = _mm256_sub_epi16(n, _mm256_madd_epi16(twos, _mm256_set1_epi16(100)));
		n = _mm256_or_si256(twos, _mm256_slli_epi32(n, 16));
		__m256i ones = _mm256_mulhi_epu16(n, _mm256_set1_epi16(6554));
		n = _mm256_sub_epi16(n, _mm256_maddubs_epi16(ones, _mm256_set1_epi8(10)));
		n = _mm256_or_si256(ones, _mm256_slli_epi16(n, 8));

		uint32_t used =
		    (uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(n, _mm256_setzero_si256()));
		numerals->starts[i] = (uint8_t)__builtin_ctz(used | UINT32_C(1) << 31);
		_mm256_store_si256((__m256i *)numerals->digits[i],
		                   _mm256_or_si256(n, _mm256_set1_epi8('0')));
	}
	return count;
}
#endif

size_t
numerals_spell(Numerals *numerals, const Term *terms, size_t count)
{
	count = MIN(count, NUMERALS_AT_ONCE);
#if CPU_X86
	if (cpu_level() >= CPU_AVX2)
		return spell_with_avx2(numerals, terms, count);
#endif
	return spell_portably(numerals, terms, count);
}
