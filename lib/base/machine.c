#include "base/machine.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static uint64_t
resource_limit(int resource)
{
	struct rlimit limit;
	if (getrlimit((unsigned)resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
		return UINT64_MAX;
	return limit.rlim_cur;
}

/* A cgroup file holds a limit, or a quota and its period, or a word that means no limit. */
static uint64_t
limit_in_file(const char *path)
{
	char line[64], *end = line;
	uint64_t limit = 0;
	FILE *file = fopen(path, "re");

	if (!file)
		return UINT64_MAX;
	if (fgets(line, sizeof line, file))
		limit = strtoull(line, &end, 10);
	fclose(file);
	if (end == line)
		return UINT64_MAX;
	uint64_t period = strtoull(end, NULL, 10);
	return period ? (limit + period - 1) / period : limit;
}

/* The tightest limit in the file of that name, from the group up to the root. Consumes group. */
static uint64_t
limit_in_ancestors(const char *mount, char *group, const char *name)
{
	uint64_t tightest = UINT64_MAX;
	for (;;) {
		char path[2 * PATH_MAX];
		snprintf(path, sizeof path, "%s%s/%s", mount, group, name);
		uint64_t limit = limit_in_file(path);
		tightest = MIN(tightest, limit);
		char *slash = strrchr(group, '/');
		if (!slash)
			return tightest;
		*slash = '\0';
	}
}

/* The limit of this process's group in the hierarchy whose line holds the tag. */
static uint64_t
cgroup_limit(const char *tag, const char *mount, const char *name)
{
	char line[PATH_MAX];
	uint64_t limit = UINT64_MAX;
	FILE *groups = fopen("/proc/self/cgroup", "re");

	if (!groups)
		return limit;
	while (fgets(line, sizeof line, groups)) {
		line[strcspn(line, "\n")] = '\0';
		char *found = strstr(line, tag);
		if (found)
			limit = limit_in_ancestors(mount, found + strlen(tag), name);
	}
	fclose(groups);
	return limit;
}

uint64_t
machine_address_space(void)
{
	uint64_t all = resource_limit(RLIMIT_AS), writable = resource_limit(RLIMIT_DATA);
	return MIN(all, writable);
}

uint64_t
machine_memory(void)
{
	const uint64_t limits[] = {
	    machine_address_space(),
	    cgroup_limit("0::", "/sys/fs/cgroup", "memory.max"),
	    cgroup_limit(":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
	};
	uint64_t least = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);

	for (size_t i = 0; i < LENGTH(limits); i++)
		least = MIN(least, limits[i]);
	return least;
}

size_t
machine_processors(void)
{
	cpu_set_t allowed;
	uint64_t count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
	                     ? (uint64_t)CPU_COUNT(&allowed)
	                     : (uint64_t)sysconf(_SC_NPROCESSORS_ONLN);
	uint64_t quota = cgroup_limit("0::", "/sys/fs/cgroup", "cpu.max");

	return MAX(MIN(count, quota), 1);
}
