#include "arith/gather.h"

#include <string.h>

#include "arith/normal.h"
#include "poly/packed.h"

/* An operand that has come this far gets this much room at a stroke, which is free until used. */
enum {
	LONG_TERMS = 1 << 14,
	ROOMY_TERMS = 1 << 21
};

static void
normalize_batch(Sink *sink, Batch *batch)
{
	const Gatherer *gatherer = (Gatherer *)sink;
	Sorter *sorter = gatherer->sorter;

	if (sorter)
		sink_prepare(sorter_sink(sorter), batch);
	else
		poly_normalize_packed(&batch->terms, gatherer->ring);
}

/* Growing by steps would copy the terms time and again, and into small pages. */
static void
make_room(Poly *p)
{
	if (p->count < LONG_TERMS || p->capacity >= ROOMY_TERMS ||
	    memory_limit() < 16 * ROOMY_TERMS * sizeof(Term))
		return;
	Term *terms = memcpy(NEW(Term, ROOMY_TERMS), p->terms, p->count * sizeof(Term));
	free(p->terms);
	p->terms = terms;
	p->capacity = ROOMY_TERMS;
}

/* A batch that the sorter has prepared has notes, unless it is empty. */
static void
gather_batch(Sink *sink, Batch *batch)
{
	Gatherer *gatherer = (Gatherer *)sink;
	const Order *order = &gatherer->ring->order;
	Collector collector = collector_packed_into(&gatherer->ordered, order);

	if (!gatherer->sorter && poly_precedes(&gatherer->ordered, &batch->terms, order)) {
		make_room(&gatherer->ordered);
		collector.sink.accept(&collector.sink, batch);
		return;
	}
	if (!gatherer->sorter)
		gatherer->sorter = sorter_new(gatherer->ring);
	Sink *next = sorter_sink(gatherer->sorter);
	if (batch->notes.length == 0)
		sink_prepare(next, batch);
	next->accept(next, batch);
}

Gatherer
gatherer_of(const Ring *ring)
{
	return (Gatherer){.sink = {normalize_batch, gather_batch}, .ring = ring};
}

Poly
gatherer_take(Gatherer *gatherer)
{
	Poly sum = poly_take(&gatherer->ordered);
	Sorter *sorter = gatherer->sorter;

	if (sorter) {
		stream_poly(&sum, sorter_sink(sorter));
		poly_free(&sum);
		sum = sorter_collect_packed(sorter);
		sorter_free(sorter);
		gatherer->sorter = NULL;
	} else if (sum.capacity == ROOMY_TERMS) {
		sum.terms = memory_resize(sum.terms, sum.count, sizeof(Term));
		sum.capacity = sum.count;
	}
	return sum;
}
