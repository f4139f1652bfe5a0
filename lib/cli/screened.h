/* The shape of a tool that maps terms one by one, and has no meaning for some of them. */
#ifndef CLI_SCREENED_H
#define CLI_SCREENED_H

#include "arith/screen.h"

/*
 * Maps the raw terms of each item and prints their sum, in bounded memory. Keeps the shape. The
 * map sees only terms that the check accepts.
 */
void filter_screened(BatchCheck *check, BatchMap *map, void *context, const Ring *ring);

#endif
