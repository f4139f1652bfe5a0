#include "support/check.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "base/memory.h"

typedef struct {
	const Property *property;
	uint64_t seed;
} Trial;

bool
fails(void (*body)(void *context), void *context)
{
	Failure failure;

#ifdef __SANITIZE_ADDRESS__
	__lsan_disable();
#endif
	bool failed = !attempt(body, context, &failure);
#ifdef __SANITIZE_ADDRESS__
	__lsan_enable();
#endif
	return failed;
}

static void
run_trial(void *argument)
{
	const Trial *trial = argument;
	uint64_t state = trial->seed;
	trial->property->trial(&state);
}

static bool
holds(const Property *property, uint64_t first_seed)
{
	for (uint32_t k = 0; k < property->trials; k++) {
		Trial trial = {property, first_seed + k};
		Failure failure;
		if (!attempt(run_trial, &trial, &failure)) {
			dprintf(STDOUT_FILENO, "# SEED=%" PRIu64 ": %s\n", trial.seed,
			        failure.message);
			return false;
		}
	}
	return true;
}

int
check_all(const Property *properties, size_t count)
{
	const char *offset = getenv("SEED");
	int status = 0;

	memory_start();
	dprintf(STDOUT_FILENO, "1..%zu\n", count);
	for (size_t i = 0; i < count; i++) {
		bool ok = holds(&properties[i], offset ? strtoull(offset, NULL, 10) : 0);
		dprintf(STDOUT_FILENO, "%s %zu %s\n", ok ? "ok" : "not ok", i + 1,
		        properties[i].name);
		status |= !ok;
	}
	return status;
}
