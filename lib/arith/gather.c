#include "arith/gather.h"

#include <string.h>

#include "arith/normal.h"
#include "base/pages.h"
#include "base/threads.h"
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

/* A cut through a huge page that is in use would break it into small ones. */
static void
give_back_room(Poly *p)
{
	if (p->capacity != ROOMY_TERMS)
		return;
	p->capacity = MIN(p->count + PAGES_HUGE_BYTES / sizeof(Term), ROOMY_TERMS);
	p->terms = memory_resize(p->terms, p->capacity, sizeof(Term));
}

/* Takes over the layout of the terms so far, and leaves this one in its place. */
static void
end_patch(Gatherer *gatherer, Layout *next)
{
	Poly *p = &gatherer->ordered;

	RESERVE(gatherer->patches, gatherer->patch_capacity, gatherer->patch_count + 1);
	Patch *patch = &gatherer->patches[gatherer->patch_count];
	const size_t first = gatherer->patch_count++ ? patch[-1].first + patch[-1].count : 0;
	*patch = (Patch){first, p->count - first, p->layout};
	p->layout = next;
}

static Poly
patch_view(const Gatherer *gatherer, size_t index)
{
	const Patch *patch = &gatherer->patches[index];
	return (Poly){.terms = gatherer->ordered.terms + patch->first,
	              .count = patch->count,
	              .layout = patch->layout};
}

static void
repack_patch(void *context, size_t index)
{
	const Layout *layout = ((Gatherer *)context)->ordered.layout;
	Poly view = patch_view(context, index);

	if (!layout_equal(view.layout, layout))
		poly_keys(&view, 0, view.count, layout, &view.terms->key, TERM_STRIDE);
	free(view.layout);
}

static void
unpack_patch(void *context, size_t index)
{
	Arena *arena = &((Gatherer *)context)->ordered.arena;
	Poly view = patch_view(context, index);

	view.arena = *arena;
	poly_unpack(&view);
	*arena = view.arena;
}

/* Puts all the ordered terms in one form. */
static void
join_patches(Gatherer *gatherer)
{
	Survey survey = {0};

	if (gatherer->patch_count == 0)
		return;
	end_patch(gatherer, NULL);
	for (size_t k = 0; k < gatherer->patch_count; k++)
		survey_form(&survey, &(Poly){.layout = gatherer->patches[k].layout});
	const Layout *layout = gatherer->ordered.layout =
	    layout_new(&survey, &gatherer->ring->order);
	parallel_if(layout != NULL, gatherer->patch_count, layout ? repack_patch : unpack_patch,
	            gatherer);
	survey_free(&survey);
	free(gatherer->patches);
	gatherer->patches = NULL;
	gatherer->patch_count = gatherer->patch_capacity = 0;
}

/*
 * The highest powers of the last variables come last. To widen all keys for each of them would take
 * many passes, so the batches of a long operand keep their layouts until the end.
 */
static void
append_batch(Gatherer *gatherer, Batch *batch)
{
	Poly *p = &gatherer->ordered;
	Collector collector = collector_packed_into(p, &gatherer->ring->order);

	make_room(p);
	if (p->count >= LONG_TERMS && p->layout && batch->terms.layout) {
		end_patch(gatherer, layout_copy(batch->terms.layout));
		poly_append(p, &batch->terms, 0, batch->terms.count);
		return;
	}
	join_patches(gatherer);
	collector.sink.accept(&collector.sink, batch);
}

/* A batch that the sorter has prepared has notes, unless it is empty. */
static void
gather_batch(Sink *sink, Batch *batch)
{
	Gatherer *gatherer = (Gatherer *)sink;

	if (!gatherer->sorter &&
	    poly_precedes(&gatherer->ordered, &batch->terms, &gatherer->ring->order)) {
		if (batch->terms.count)
			append_batch(gatherer, batch);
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
	join_patches(gatherer);
	Poly sum = poly_take(&gatherer->ordered);
	Sorter *sorter = gatherer->sorter;

	if (sorter) {
		stream_poly(&sum, sorter_sink(sorter));
		poly_free(&sum);
		sum = sorter_collect_packed(sorter);
		sorter_free(sorter);
		gatherer->sorter = NULL;
	} else {
		give_back_room(&sum);
	}
	return sum;
}
