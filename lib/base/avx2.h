/* What the files with AVX2 code share. Elsewhere than on x86 this declares nothing. */
#ifndef BASE_AVX2_H
#define BASE_AVX2_H

#include "base/cpu.h"
#include "base/word.h"

#if CPU_X86
#include <immintrin.h>

/* A part of a function that is marked TARGET_AVX2. */
#define AVX2_STEP TARGET_AVX2 static ALWAYS_INLINE

/* The same word in each lane. */
AVX2_STEP __m256i
each(uint64_t n)
{
	return _mm256_set1_epi64x((int64_t)n);
}
#endif

#endif
