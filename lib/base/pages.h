/*
 * Huge pages under malloc's blocks. Faulting in small pages costs more than most passes over them,
 * and in some virtual machines forty times what huge ones do. All of this is advice: where
 * the system takes none, the blocks are as good as before.
 */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include "base/word.h"

enum {
	PAGES_HUGE_BYTES = 2 << 20,
	PAGES_HEAP_BYTES = 64 << 20 /* the step by which a heap grows */
};

/* Tunes malloc. Call it before the first allocation. */
void pages_start(void);
/* Tunes malloc again, to hold as few spare pages as it can. */
void pages_economize(void);

/* What to ask malloc for, when so many bytes are needed. */
size_t pages_fit(size_t bytes);
/* To be told of each block that malloc gives, before it is written to. */
void pages_advise(void *block, size_t bytes);

#endif
