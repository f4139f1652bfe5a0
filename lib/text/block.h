/* Turning a block of lines into terms. Many threads may each work on a block of their own. */
#ifndef TEXT_BLOCK_H
#define TEXT_BLOCK_H

#include "base/buffer.h"
#include "text/reader.h"
#include "text/scan.h"

typedef struct {
	const Ring *ring;
	bool only_line; /* the input has no other */
	int direction;  /* for an audit, 1 if lines should descend and -1 if ascend; else 0 */
} Rules;

/* A zeroed Block is ready for its text and place. */
typedef struct {
	Buffer text;
	Place place; /* of the first line, and then of the one being read */
	Scanner scanner;

	/* The rest is set only in an audit. */
	Audit audit;
	uint64_t first_line; /* that of the first term */
	uint64_t zeros;      /* lines that are just 0 */
	Poly ends;           /* the first term and the last, if there are any */
} Block;

/* Fills terms, which is empty. Terms that are 0 are left out. */
void block_read(Block *block, const Rules *rules, Poly *terms);
void block_free(Block *block);

/* Fails if the line is a failure line, and passes on what it says. */
void block_refuse_failure_line(Text line);

#endif
