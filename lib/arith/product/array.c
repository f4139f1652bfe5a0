/*
 * The array kernel, for products in which many pairs of terms meet at each monomial. A monomial is
 * split into a head, on the first axes, and a tail, on the rest, and each operand into groups of
 * one head. All pairs of groups that make one head are summed in an array of cells, indexed by the
 * tail, that stays in the cache. So a pair of terms costs one multiplication and one addition.
 */
#include <math.h>

#include "arith/product/cells.h"
#include "arith/product/slicer.h"
#include "base/rank.h"
#include "base/threads.h"

enum {
	MOST_CELL_BYTES = 4 << 20
};

/* A place at which to split monomials. */
typedef struct {
	size_t head_axes;
	uint32_t shift; /* of the head in a key */
	Key mask;       /* the head's bits */
	size_t cells;
	double cost;
} Split;

/* One operand in groups. Cells count down the tails, so that they are drained in order. */
typedef struct {
	size_t count;
	Term *heads;
	Key *bases;        /* what the group adds to the key of cell 0 */
	size_t *starts;    /* its first term; one more marks the end */
	uint32_t *offsets; /* for each term, what it adds to a cell's index */
} Groups;

typedef struct {
	const Product *product;
	Split split;
	Groups f, g;
	Grid heads;
	int64_t *drops; /* for each cell, how far its key is below that of cell 0 */
	Multiplicands multiplicands;
	Slicer *slicer;
} Kernel;

typedef struct {
	Slice slice;
	Staircase staircase;
	Rank *pairs; /* of groups: the head, and f's group and g's in the halves of the index */
	size_t pair_capacity;
	Cells cells;
} Task;

static uint64_t
extent(const Axis *axis)
{
	return axis->f_top + axis->g_top + 1;
}

/* Sets groups[shift] to the number of groups there are if heads start at that bit. */
static void
count_groups(const Operand *operand, double groups[static KEY_BITS + 1])
{
	size_t changes[KEY_BITS + 1] = {0};

	for (size_t i = 1; i < operand->count; i++)
		changes[bit_length128(operand->terms[i - 1].key ^ operand->terms[i].key)]++;
	groups[KEY_BITS] = 1;
	for (size_t shift = KEY_BITS; shift > 0; shift--)
		groups[shift - 1] = groups[shift] + (double)changes[shift];
}

static double
split_cost(const Product *product, Split split, double f_groups, double g_groups)
{
	const double cached_bytes = 256 << 10, per_group_pair = 30, per_row = 2.5,
	             per_cell_seen = 0.03;
	double f_count = (double)product->f.count, g_count = (double)product->g.count;
	double cells = (double)split.cells, bytes = cells * (double)cells_size(product), heads = 1;

	for (size_t k = 0; k < split.head_axes; k++)
		heads *= (double)extent(&product->axes[k]);
	heads = fmin(heads, f_groups * g_groups);
	double per_pair = cells_pair_cost(product) + 0.5 * log2(1 + bytes / cached_bytes);
	double work = f_count * g_count * per_pair + f_groups * g_groups * per_group_pair +
	              fmin(f_count * g_groups, g_count * f_groups) * per_row +
	              heads * cells * per_cell_seen;
	double idle = work > 1e6 ? 1 + ((double)threads_available() - 1) / heads : 1;
	return work * product_share(product, split.mask) * idle + 3 * cells + bytes +
	       (f_count + g_count) * 10;
}

static Split
cheapest_split(const Product *product)
{
	Split best = {.cost = INFINITY}, split = {.head_axes = product->axis_count, .cells = 1};
	double f_groups[KEY_BITS + 1], g_groups[KEY_BITS + 1];

	if (!product->layout || product->g.count > UINT32_MAX)
		return best;
	count_groups(&product->f, f_groups);
	count_groups(&product->g, g_groups);
	while (split.head_axes > 0) {
		const Axis *axis = &product->axes[--split.head_axes];
		if (extent(axis) > MOST_CELL_BYTES / cells_size(product) / split.cells ||
		    axis->shift + bit_length128((Key)extent(axis) * axis->stride) > 61)
			break;
		split.cells *= extent(axis);
		split.shift = split.head_axes ? axis[-1].shift : KEY_BITS;
		split.mask = split.head_axes ? ~(Key)0 << split.shift : 0;
		split.cost =
		    split_cost(product, split, f_groups[split.shift], g_groups[split.shift]);
		if (product->layout->bits <= split.shift + 64 && split.cost < best.cost)
			best = split;
	}
	return best;
}

double
array_cost(const Product *product)
{
	return cheapest_split(product).cost;
}

/* A term's offset, and in *drop how far its tail is below the operand's highest. */
static uint32_t
tail_offset(const Kernel *kernel, bool is_f, Key key, Key *drop)
{
	const Product *product = kernel->product;
	uint64_t offset = 0;

	*drop = 0;
	for (size_t k = kernel->split.head_axes; k < product->axis_count; k++) {
		const Axis *axis = &product->axes[k];
		uint64_t down = (is_f ? axis->f_top : axis->g_top) - axis_digit(axis, key);
		offset = offset * extent(axis) + down;
		*drop += down * axis->step;
	}
	return (uint32_t)offset;
}

static Groups
group(const Kernel *kernel, const Operand *operand)
{
	const Key mask = kernel->split.mask;
	const Term *terms = operand->terms;
	size_t count = 1;

	for (size_t i = 1; i < operand->count; i++)
		count += ((terms[i - 1].key ^ terms[i].key) & mask) != 0;
	Groups groups = {0, NEW(Term, count), NEW(Key, count), NEW(size_t, count + 1),
	                 NEW(uint32_t, operand->count)};
	for (size_t i = 0; i < operand->count; i++) {
		Key drop;
		groups.offsets[i] =
		    tail_offset(kernel, operand == &kernel->product->f, terms[i].key, &drop);
		if (i > 0 && ((terms[i - 1].key ^ terms[i].key) & mask) == 0)
			continue;
		groups.heads[groups.count].key = terms[i].key & mask;
		groups.bases[groups.count] = terms[i].key + drop;
		groups.starts[groups.count++] = i;
	}
	groups.starts[count] = operand->count;
	return groups;
}

static void
groups_free(Groups *groups)
{
	free(groups->heads);
	free(groups->bases);
	free(groups->starts);
	free(groups->offsets);
}

static int64_t *
tabulate_drops(const Product *product, Split split)
{
	int64_t *drops = NEW(int64_t, split.cells);
	size_t filled = 1;

	drops[0] = 0;
	for (size_t k = product->axis_count; k-- > split.head_axes;) {
		const Axis *axis = &product->axes[k];
		for (size_t cell = filled; cell < filled * extent(axis); cell++)
			drops[cell] = drops[cell - filled] + (int64_t)axis->step;
		filled *= extent(axis);
	}
	return drops;
}

/* Lists the slice's pairs of groups by descending head, and returns how many there are. */
static size_t
list_pairs(const Kernel *kernel, Task *task)
{
	const Grid *heads = &kernel->heads;
	const uint32_t shift = kernel->split.shift % KEY_BITS; /* with no head, all heads are 0 */
	size_t count = 0;

	grid_staircase(heads, &task->slice, &task->staircase);
	RESERVE(task->pairs, task->pair_capacity, 2 * task->staircase.pairs + 1);
	for (size_t i = 0; i < task->staircase.count; i++) {
		Step step = task->staircase.steps[i];
		for (size_t column = step.start; column < step.stop; column++) {
			Key head = heads->rows[step.row].key + heads->columns[column].key;
			task->pairs[count++] =
			    (Rank){(uint64_t)(head >> shift), step.row << 32 | column};
		}
	}
	rank_sort(task->pairs, task->pairs + count, count);
	return count;
}

static Strip
strip_of(const Groups *groups, size_t index)
{
	size_t first = groups->starts[index];
	return (Strip){first, groups->starts[index + 1] - first, groups->offsets + first};
}

/* Sums the pairs of groups that make one head. Returns the number of pairs of terms. */
static uint64_t
sum_head(const Kernel *kernel, Task *task, const Rank *pairs, size_t count, Poly *terms)
{
	size_t first = SIZE_MAX, last = 0;
	uint64_t work = 0;

	for (size_t i = 0; i < count; i++) {
		Strip f = strip_of(&kernel->f, pairs[i].index >> 32);
		Strip g = strip_of(&kernel->g, (uint32_t)pairs[i].index);
		cells_add(&task->cells, &kernel->multiplicands, f, g);
		first = MIN(first, f.offsets[0] + g.offsets[0]);
		last = MAX(last, f.offsets[f.count - 1] + g.offsets[g.count - 1]);
		work += f.count * g.count;
	}
	Key base = kernel->f.bases[pairs->index >> 32] + kernel->g.bases[(uint32_t)pairs->index];
	Chunk chunk = {first, last, kernel->product->origin + base, kernel->drops};
	cells_drain_marked(&task->cells, &kernel->multiplicands, chunk, terms);
	return work;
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
	Task *task = argument;
	size_t count = list_pairs(kernel, task);
	uint64_t work = 0;

	cells_reserve(&task->cells, kernel->multiplicands.kind, kernel->split.cells);
	for (size_t i = 0, length; i < count; i += length) {
		length = rank_ties(task->pairs + i, count - i);
		work += sum_head(kernel, task, task->pairs + i, length, terms);
	}
	slicer_learn(kernel->slicer, work, terms->count);
	product_finish_nonzero(kernel->product, terms);
}

static void
release_task(void *argument)
{
	Task *task = argument;

	arena_free(&task->slice.arena);
	free(task->staircase.steps);
	free(task->pairs);
	cells_free(&task->cells);
}

void
array_run(const Product *product, Sink *sink)
{
	Kernel kernel = {.product = product, .split = cheapest_split(product)};

	kernel.f = group(&kernel, &product->f);
	kernel.g = group(&kernel, &product->g);
	kernel.heads =
	    (Grid){kernel.f.heads, kernel.g.heads, kernel.f.count, kernel.g.count, NULL, 0};
	kernel.drops = tabulate_drops(product, kernel.split);
	kernel.multiplicands = multiplicands_of(product, true);
	kernel.slicer = slicer_new(product, kernel.split.mask, 12 * kernel.f.count);
	stream_pour(&(Producer){&kernel, sizeof(Task), next_slice, fill_slice, release_task}, sink);
	slicer_free(kernel.slicer);
	multiplicands_free(&kernel.multiplicands);
	free(kernel.drops);
	groups_free(&kernel.f);
	groups_free(&kernel.g);
}
