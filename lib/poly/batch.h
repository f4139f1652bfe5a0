/* Batches that are made by hand, for a sink that no producer is feeding. */
#ifndef POLY_BATCH_H
#define POLY_BATCH_H

#include "poly/stream.h"

/* Has the sink prepare and accept the batch on this thread, and leaves it empty for reuse. */
void batch_send(Batch *batch, Sink *sink);
void batch_free(Batch *batch);

#endif
