/* Sorting by a word: the one sort that terms, groups and table cells all go through. */
#ifndef BASE_RANK_H
#define BASE_RANK_H

#include "base/word.h"

typedef struct {
	uint64_t key;
	uint64_t index; /* whatever the caller wants carried along */
} Rank;

/* Sorts by descending key, keeping the order of equals. scratch has room for count ranks. */
void rank_sort(Rank *ranks, Rank *scratch, size_t count);

/* The length of the run of equal keys at the start of ranks, which is not empty. */
static inline size_t
rank_ties(const Rank *ranks, size_t count)
{
	size_t length = 1;
	while (length < count && ranks[length].key == ranks[0].key)
		length++;
	return length;
}

#endif
