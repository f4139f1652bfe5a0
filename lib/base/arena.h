/* Storage that is handed out piece by piece and released at once. A zeroed Arena is empty. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/word.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
	ArenaBlock *newest;
	char *next;  /* the free part of the newest block */
	size_t room; /* its size */
	size_t held; /* the bytes in all blocks */
} Arena;

/* Starts a new block with room for at least this many bytes. */
void arena_extend(Arena *arena, size_t bytes);
/* Forgets every piece, but keeps the newest block for reuse. */
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

/* Room for a piece of up to this size, which arena_alloc() will return if it is called next. */
static inline void *
arena_peek(Arena *arena, size_t bytes)
{
	if (UNLIKELY(bytes >= arena->room))
		arena_extend(arena, bytes);
	return arena->next;
}

/* A piece aligned to 8 bytes. It never moves. */
static inline void *
arena_alloc(Arena *arena, size_t bytes)
{
	void *piece = arena_peek(arena, bytes);
	size_t rounded = (bytes + 7) & ~(size_t)7;
	arena->next += rounded;
	arena->room -= rounded;
	return piece;
}

#endif
