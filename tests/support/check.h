/* The harness of the property tests. A program is a table of properties, and prints TAP. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

#include "base/fail.h"

typedef struct {
	const char *name;
	void (*trial)(uint64_t *seed); /* draws one case from the seed, and checks it */
	uint32_t trials;
} Property;

#define CHECK(condition)                                                                           \
	((condition) ? (void)0 : fail("%s:%d: %s is false", __FILE__, __LINE__, #condition))

/* Whether body(context) fails. What it then abandons is not counted as a leak. */
bool fails(void (*body)(void *context), void *context);

/* Returns the exit status. Trial k starts from seed k, plus $SEED if that is set. */
int check_all(const Property *properties, size_t count);

#endif
