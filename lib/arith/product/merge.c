/*
 * The merge kernel, for a few terms times many. The rows are shifted copies of the long operand,
 * each in order already, so they are merged with no table and no sort.
 */
#include <math.h>

#include "arith/product/cells.h"
#include "arith/product/slicer.h"

enum {
	MOST_ROWS = 8
};

typedef struct {
	const Product *product;
	Grid grid;
	Slicer *slicer;
} Kernel;

typedef struct {
	Slice slice;
	Staircase staircase;
	Term *merged; /* the rows so far, while the next is merged in */
	size_t capacity;
} Task;

double
merge_cost(const Product *product)
{
	double rows = (double)product->f.count, pairs = rows * (double)product->g.count;

	if (!product->layout || product->f.count > MOST_ROWS)
		return INFINITY;
	return pairs * (1.5 * rows + cells_pair_cost(product)) * product_share(product, ~(Key)0);
}

/* Writes old plus one row to out, and returns the end. With small set, all sums are small. */
static ALWAYS_INLINE Term *
merge_row(const Product *product, bool small, Step step, const Term *old, size_t old_count,
          Term *out, Arena *arena)
{
	const Term row = product->f.terms[step.row], *old_end = old + old_count;
	const Key shift = row.key + product->origin;

	for (const Term *column = product->g.terms + step.start;
	     column != product->g.terms + step.stop; column++) {
		Key key = shift + column->key;
		Coef coef = small ? coef_of(coef_small(row.coef) * coef_small(column->coef))
		                  : coef_mul(arena, row.coef, column->coef);
		while (old != old_end && old->key > key)
			*out++ = *old++;
		if (old != old_end && old->key == key) {
			coef = small ? coef_of(coef_small(coef) + coef_small(old->coef))
			             : coef_add(arena, coef, old->coef);
			old++;
		}
		*out++ = (Term){.key = key, .coef = coef};
	}
	while (old != old_end)
		*out++ = *old++;
	return out;
}

static bool
next_slice(void *context, void *task, Poly *terms)
{
	(void)terms;
	return slicer_next(((Kernel *)context)->slicer, &((Task *)task)->slice);
}

static void
fill_slice(void *context, void *argument, Poly *terms)
{
	const Kernel *kernel = context;
	const Product *product = kernel->product;
	const bool small = !product->rational && product->bits <= COEF_SMALL_BITS &&
	                   MAX(product->f.bits, product->g.bits) <= COEF_SMALL_BITS;
	Task *task = argument;

	grid_staircase(&kernel->grid, &task->slice, &task->staircase);
	poly_reserve(terms, task->staircase.pairs);
	RESERVE(task->merged, task->capacity, task->staircase.pairs);
	/* The two arrays take turns, so that the last row lands in the batch. */
	for (size_t left = task->staircase.count; left-- > 0;) {
		Step step = task->staircase.steps[left];
		Term *out = left % 2 ? task->merged : terms->terms;
		const Term *old = left % 2 ? terms->terms : task->merged;
		Term *end =
		    small ? merge_row(product, true, step, old, terms->count, out, NULL)
		          : merge_row(product, false, step, old, terms->count, out, &terms->arena);
		terms->count = (size_t)(end - out);
	}
	product_finish_batch(product, terms);
}

static void
release_task(void *argument)
{
	Task *task = argument;

	arena_free(&task->slice.arena);
	free(task->staircase.steps);
	free(task->merged);
}

void
merge_run(const Product *product, Sink *sink)
{
	Kernel kernel = {product, grid_of(product), slicer_new(product, ~(Key)0, 0)};

	stream_pour(&(Producer){&kernel, sizeof(Task), next_slice, fill_slice, release_task}, sink);
	slicer_free(kernel.slicer);
}
