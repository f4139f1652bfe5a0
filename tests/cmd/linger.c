/* Preloaded by the tests of faults: no file can be made without a name, and names are slow to go.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <time.h>
#include <unistd.h>

/* NOLINTBEGIN(readability-inconsistent-*): the names of the parameters are glibc's. */
int
open(const char *path, int flags, ...)
{
	va_list arguments;

	if ((flags & O_TMPFILE) == O_TMPFILE) {
		errno = EOPNOTSUPP;
		return -1;
	}
	va_start(arguments, flags);
	const mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
	va_end(arguments);
	return openat(AT_FDCWD, path, flags, mode);
}

int
unlink(const char *path)
{
	nanosleep(&(struct timespec){.tv_sec = 1}, NULL);
	return unlinkat(AT_FDCWD, path, 0);
}
/* NOLINTEND(readability-inconsistent-*) */
