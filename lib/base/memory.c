#include "base/memory.h"

#include <gmp.h>
#include <malloc.h>
#include <sys/mman.h>

#include "base/fail.h"
#include "base/machine.h"

#define CACHE_LINE ((size_t)64)
#define PAGE_BYTES ((size_t)4096)
#define HUGE_BLOCK_BYTES ((size_t)4 << 20)
#define LARGE_BLOCK_BYTES ((size_t)32 << 10)
#define HEAP_STEP_BYTES ((size_t)16 << 20)
#define SMALL_BUDGET_BYTES (UINT64_C(512) << 20)

static uint64_t chosen_budget;

static size_t
bytes_for(size_t count, size_t size)
{
	size_t bytes;
	if (__builtin_mul_overflow(count, size, &bytes))
		fail("out of memory");
	return MAX(bytes, 1);
}

static void
ask_for_huge_pages(void *start, size_t bytes)
{
	size_t lead = (uintptr_t)start % PAGE_BYTES;
	madvise((char *)start - lead, bytes + lead, MADV_HUGEPAGE);
}

/*
 * A thread that has taken a few large blocks from its heap will likely take more, so the stretch
 * ahead is to have huge pages. The advice does no harm where it runs past the heap.
 */
static void
look_ahead(void *block, size_t bytes)
{
	static _Thread_local size_t taken;
	static _Thread_local uintptr_t advised_from, advised_to;
	uintptr_t at = (uintptr_t)block;

	taken += bytes;
	if (taken < HUGE_BLOCK_BYTES / 4 ||
	    (at >= advised_from && at + HUGE_BLOCK_BYTES < advised_to))
		return;
	advised_from = at - MIN(at, HEAP_STEP_BYTES);
	advised_to = at + 4 * HUGE_BLOCK_BYTES;
	ask_for_huge_pages(block, 4 * HUGE_BLOCK_BYTES);
}

/* Faulting in small pages costs more than most passes over them. */
static void *
obtained(void *block, size_t bytes)
{
	if (!block)
		fail("out of memory");
	if (bytes >= HUGE_BLOCK_BYTES)
		ask_for_huge_pages(block, bytes);
	else if (bytes >= LARGE_BLOCK_BYTES)
		look_ahead(block, bytes);
	return block;
}

void *
memory_alloc(size_t count, size_t size)
{
	size_t bytes = bytes_for(count, size);
	return obtained(malloc(bytes), bytes);
}

void *
memory_zeroed(size_t count, size_t size)
{
	size_t bytes = bytes_for(count, size);
	return obtained(calloc(1, bytes), bytes);
}

void *
memory_aligned(size_t count, size_t size)
{
	size_t bytes = bytes_for(count, size);
	void *block;
	return obtained(posix_memalign(&block, CACHE_LINE, bytes) ? NULL : block, bytes);
}

void *
memory_resize(void *block, size_t count, size_t size)
{
	size_t bytes = bytes_for(count, size);
	return obtained(realloc(block, bytes), bytes);
}

void *
memory_grow(void *block, size_t *capacity, size_t needed, size_t size)
{
	size_t roomy = MAX(needed, *capacity + *capacity / 2 + 4);
	block = memory_resize(block, roomy, size);
	*capacity = roomy;
	return block;
}

static void *
allocate_for_gmp(size_t bytes)
{
	return memory_alloc(1, bytes);
}

static void *
resize_for_gmp(void *block, size_t old_bytes, size_t bytes)
{
	(void)old_bytes;
	return memory_resize(block, 1, bytes);
}

void
memory_start(void)
{
	mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, NULL);
#ifdef M_MMAP_THRESHOLD
	/* Batches come and go by the thousand: keep their pages instead of returning each. */
	mallopt(M_MMAP_THRESHOLD, (int)HUGE_BLOCK_BYTES);
	mallopt(M_TRIM_THRESHOLD, 2 * (int)HUGE_BLOCK_BYTES);
	/* A huge page needs heap that is not yet touched, and a malloc arena 64 MB of addresses. */
	bool roomy = machine_address_space() == UINT64_MAX;
	mallopt(M_TOP_PAD, roomy ? (int)HEAP_STEP_BYTES : 1 << 20);
	if (!roomy)
		mallopt(M_ARENA_MAX, 1);
#endif
}

void
memory_give_back(void)
{
#ifdef M_TRIM_THRESHOLD
	malloc_trim(0);
#endif
}

uint64_t
memory_limit(void)
{
	static _Atomic uint64_t limit;
	if (!limit)
		limit = machine_memory();
	return limit;
}

uint64_t
memory_budget(void)
{
	return chosen_budget ? chosen_budget : memory_limit() / 4;
}

void
memory_set_budget(uint64_t bytes)
{
	chosen_budget = bytes;
#ifdef M_ARENA_MAX
	/* What one malloc arena has free is lost to the others, and a small budget feels that. */
	if (bytes && bytes < SMALL_BUDGET_BYTES)
		mallopt(M_ARENA_MAX, 1);
#endif
}
