/* The usual shapes of a tool. Each reads all the operands and prints the results. */
#ifndef CLI_FILTER_H
#define CLI_FILTER_H

#include "poly/stream.h"

/* Sends the result for one polynomial as a normal stream. */
typedef void PolyMap(const Poly *p, void *context, Sink *sink);
/* Maps each item in memory. Keeps the shape. */
void filter_polys(PolyMap *map, void *context);

/* Sends the result for count polynomials, at least one, as a normal stream. */
typedef void Combination(Poly *operands, size_t count, void *context, Sink *sink);
/*
 * For a tool that combines. With one input it combines that list's items. With more, it combines
 * each item of the first with the rest, and keeps the shape. If packed is set, the operands may
 * be packed.
 */
void filter_combine(Combination *combine, void *context, bool packed);

/* The same for sums, in bounded memory: the first plus the rest, or minus them. */
void filter_sum(bool subtract);

#endif
