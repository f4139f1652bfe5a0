/* Preloaded by the tests of faults: every allocation after the first $STARVE_AFTER fails. */
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-*): these are glibc's. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static _Atomic int64_t allowed = INT64_MAX;

__attribute__((constructor)) static void
start(void)
{
	const char *after = getenv("STARVE_AFTER");
	if (after)
		allowed = strtoll(after, NULL, 10);
}

static bool
starved(void)
{
	if (allowed-- > 0)
		return false;
	errno = ENOMEM;
	return true;
}

void *
malloc(size_t size)
{
	return starved() ? NULL : __libc_malloc(size);
}

void *
calloc(size_t count, size_t size)
{
	return starved() ? NULL : __libc_calloc(count, size);
}

void *
realloc(void *block, size_t size)
{
	return starved() ? NULL : __libc_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-*) */
