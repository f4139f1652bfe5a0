/* The choice of vector instructions, made at run time. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

typedef enum {
	CPU_GENERIC,
	CPU_AVX2,  /* with FMA, BMI, BMI2 and POPCNT */
	CPU_AVX512 /* with those, and the F, DQ, BW and VL subsets */
} CpuLevel;

#if defined(__x86_64__)
#define CPU_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
	__attribute__((target("avx2,fma,bmi,bmi2,popcnt,avx512f,avx512dq,avx512bw,avx512vl")))
#else
#define CPU_X86 0
#endif

/* The best level that the processor has, unless TERMWISE_CPU=generic or avx2 asks for less. */
CpuLevel cpu_level(void);
/* Sets a ceiling in place of the environment's, so that a test can compare twins. */
void cpu_set_ceiling(CpuLevel ceiling);

#endif
