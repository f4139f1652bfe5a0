/* Growing byte strings, and the outlets that they are written to. A zeroed Buffer is empty. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>

#include "base/memory.h"

typedef struct {
	char *bytes;
	size_t length, capacity;
} Buffer;

/* Somewhere for bytes to go. Embed it first in a larger structure to give it state. */
typedef struct Outlet Outlet;
struct Outlet {
	void (*write)(Outlet *outlet, const char *bytes, size_t length);
};

/* Makes room for extra more bytes and returns where they start. The length is unchanged. */
static inline char *
buffer_room(Buffer *buffer, size_t extra)
{
	RESERVE(buffer->bytes, buffer->capacity, buffer->length + extra + 1);
	return buffer->bytes + buffer->length;
}

/* Records that the room has been filled up to end. */
static inline void
buffer_end_at(Buffer *buffer, const char *end)
{
	buffer->length = (size_t)(end - buffer->bytes);
}

static inline void
buffer_add_byte(Buffer *buffer, char byte)
{
	*buffer_room(buffer, 1) = byte;
	buffer->length++;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t length);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* The bytes with a NUL after them, good until the buffer changes. */
char *buffer_string(Buffer *buffer);
/* Writes the bytes to the outlet and empties the buffer. */
void buffer_flush(Buffer *buffer, Outlet *outlet);
void buffer_free(Buffer *buffer);

#endif
