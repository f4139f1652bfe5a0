/* What the machine and its administrator allow this process. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/word.h"

/* The least of physical memory, the rlimits and the cgroup limits, in bytes. */
uint64_t machine_memory(void);
/* The tighter rlimit on addresses, of all kinds or for data; UINT64_MAX if there is none. */
uint64_t machine_address_space(void);
/* The processors in the affinity mask, or the cgroup's quota if that is less. */
size_t machine_processors(void);

#endif
