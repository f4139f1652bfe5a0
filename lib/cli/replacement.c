#include "cli/replacement.h"

#include <bsd/stdlib.h>
#include <bsd/string.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fail.h"

enum {
	MOST_LINKS = 40
};

static const char *shown; /* the path as it was given */
static char target[PATH_MAX], draft[PATH_MAX + 32];
static atomic_bool draft_is_named;

/* The length of the folder at the start of target, with its slash. */
static size_t
folder_length(void)
{
	const char *slash = strrchr(target, '/');
	return slash ? (size_t)(slash + 1 - target) : 0;
}

/* Sets target from this offset on. */
static void
set_target(size_t offset, const char *path)
{
	errno = ENAMETOOLONG;
	if (offset + strlcpy(target + offset, path, sizeof target - offset) >= sizeof target)
		fail_errno("%s", shown);
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static void
follow_links(void)
{
	char link[PATH_MAX];

	set_target(0, shown);
	for (size_t followed = 0; followed < MOST_LINKS; followed++) {
		ssize_t length = readlink(target, link, sizeof link - 1);
		if (length < 0)
			return;
		link[length] = '\0';
		set_target(link[0] == '/' ? 0 : folder_length(), link);
	}
	errno = ELOOP;
	fail_errno("%s", shown);
}

static void
name_draft(void)
{
	snprintf(draft, sizeof draft, "%.*s.termwise-%08x%08x", (int)folder_length(), target,
	         arc4random(), arc4random());
	draft_is_named = true;
}

/* A draft with no name until it is whole cannot be left behind, even by SIGKILL. */
static int
open_draft(mode_t mode)
{
	snprintf(draft, sizeof draft, "%.*s.", (int)folder_length(), target);
	int fd = access("/proc/self/fd", X_OK)
	             ? -1
	             : open(draft, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
	if (fd >= 0)
		return fd;
	name_draft();
	return open(draft, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
}

int
replacement_open(const char *path)
{
	struct stat old;

	shown = path;
	follow_links();
	bool exists = stat(target, &old) == 0;
	if (exists ? access(target, W_OK) != 0 : errno != ENOENT || !*target)
		fail_errno("%s", shown);
	int fd = open_draft(exists ? 0600 : 0666);
	if (fd < 0)
		fail_errno("%s", shown);
	if (!exists)
		return fd;
	/* A file that changes hands must not keep set-ID bits. */
	bool same_owner = fchown(fd, old.st_uid, old.st_gid) == 0;
	fchmod(fd, old.st_mode & (same_owner ? 07777 : 0777));
	return fd;
}

void
replacement_commit(int fd)
{
	char self[32];

	if (!draft_is_named) {
		snprintf(self, sizeof self, "/proc/self/fd/%d", fd);
		name_draft();
		if (linkat(AT_FDCWD, self, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) != 0)
			fail_errno("%s", shown);
	}
	if (close(fd) != 0 || rename(draft, target) != 0)
		fail_errno("%s", shown);
	draft_is_named = false;
}

void
replacement_abandon(void)
{
	if (draft_is_named)
		unlink(draft);
}
