#include "arith/product/heads.h"

#include <math.h>

#include "arith/product/slicer.h"
#include "base/threads.h"

enum {
	MOST_CELL_BYTES = 4 << 20
};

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
split_cost(const Product *product, Effort effort, Split split, double f_groups, double g_groups)
{
	const double cached_bytes = 256 << 10, per_group_pair = 30, per_row = 2.5;
	double cells = (double)split.cells, bytes = cells * (double)effort.cell_bytes, heads = 1;

	for (size_t k = 0; k < split.head_axes; k++)
		heads *= (double)extent(&product->axes[k]);
	heads = fmin(heads, f_groups * g_groups);
	double per_step = effort.per_step + 0.5 * log2(1 + bytes / cached_bytes);
	double work = effort.f_pieces * effort.g_pieces * per_step +
	              f_groups * g_groups * per_group_pair +
	              fmin(effort.f_pieces * g_groups, effort.g_pieces * f_groups) * per_row +
	              heads * cells * effort.per_cell_seen;
	double idle = work > 1e6 ? 1 + ((double)threads_available() - 1) / heads : 1;
	return work * product_share(product, split.mask) * idle + 3 * cells + bytes +
	       (double)(product->f.count + product->g.count) * 10;
}

Split
heads_cheapest_split(const Product *product, Effort effort)
{
	Split best = {.cost = INFINITY}, split = {.head_axes = product->axis_count, .cells = 1};
	double f_groups[KEY_BITS + 1], g_groups[KEY_BITS + 1];

	if (!product->layout || product->g.count > UINT32_MAX)
		return best;
	count_groups(&product->f, f_groups);
	count_groups(&product->g, g_groups);
	while (split.head_axes > 0) {
		const Axis *axis = &product->axes[--split.head_axes];
		if (extent(axis) > MOST_CELL_BYTES / effort.cell_bytes / split.cells ||
		    axis->shift + bit_length128((Key)extent(axis) * axis->stride) > 61)
			break;
		split.cells *= extent(axis);
		split.shift = split.head_axes ? axis[-1].shift : KEY_BITS;
		split.mask = split.head_axes ? ~(Key)0 << split.shift : 0;
		split.cost = split_cost(product, effort, split, f_groups[split.shift],
		                        g_groups[split.shift]);
		if (product->layout->bits <= split.shift + 64 && split.cost < best.cost)
			best = split;
	}
	return best;
}

/* A term's offset, and in *drop how far its tail is below the operand's highest. */
static uint32_t
tail_offset(const Heads *heads, bool is_f, Key key, Key *drop)
{
	const Product *product = heads->product;
	uint64_t offset = 0;

	*drop = 0;
	for (size_t k = heads->split.head_axes; k < product->axis_count; k++) {
		const Axis *axis = &product->axes[k];
		uint64_t down = (is_f ? axis->f_top : axis->g_top) - axis_digit(axis, key);
		offset = offset * extent(axis) + down;
		*drop += down * axis->step;
	}
	return (uint32_t)offset;
}

static Groups
group(const Heads *heads, const Operand *operand)
{
	const Key mask = heads->split.mask;
	const Term *terms = operand->terms;
	size_t count = 1;

	for (size_t i = 1; i < operand->count; i++)
		count += ((terms[i - 1].key ^ terms[i].key) & mask) != 0;
	Groups groups = {0, NEW(Term, count), NEW(Key, count), NEW(size_t, count + 1),
	                 NEW(uint32_t, operand->count)};
	for (size_t i = 0; i < operand->count; i++) {
		Key drop;
		groups.offsets[i] =
		    tail_offset(heads, operand == &heads->product->f, terms[i].key, &drop);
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

Heads
heads_of(const Product *product, Split split)
{
	Heads heads = {product, split, .drops = tabulate_drops(product, split)};

	heads.f = group(&heads, &product->f);
	heads.g = group(&heads, &product->g);
	return heads;
}

void
heads_free(Heads *heads)
{
	free(heads->drops);
	groups_free(&heads->f);
	groups_free(&heads->g);
}

typedef struct {
	const Heads *heads;
	const Summer *summer;
	Grid grid; /* of the groups */
	Slicer *slicer;
} Flow;

typedef struct {
	Slice slice;
	Staircase staircase;
	Rank *pairs; /* of groups: the head, and f's group and g's in the halves of the index */
	size_t pair_capacity;
	void (*release)(void *workspace);
	max_align_t workspace[];
} Task;

/* Lists the slice's pairs of groups by descending head, and returns how many there are. */
static size_t
list_pairs(const Flow *flow, Task *task)
{
	const Grid *grid = &flow->grid;
	const uint32_t shift = flow->heads->split.shift % KEY_BITS; /* with no head, all are 0 */
	size_t count = 0;

	grid_staircase(grid, &task->slice, &task->staircase);
	RESERVE(task->pairs, task->pair_capacity, 2 * task->staircase.pairs + 1);
	for (size_t i = 0; i < task->staircase.count; i++) {
		Step step = task->staircase.steps[i];
		for (size_t column = step.start; column < step.stop; column++) {
			Key head = grid->rows[step.row].key + grid->columns[column].key;
			task->pairs[count++] =
			    (Rank){(uint64_t)(head >> shift), step.row << 32 | column};
		}
	}
	rank_sort(task->pairs, task->pairs + count, count);
	return count;
}

static uint64_t
pairs_of_terms(const Heads *heads, const Head *head)
{
	uint64_t pairs = 0;

	for (size_t i = 0; i < head->count; i++) {
		const size_t *f = heads->f.starts + head_f_group(head, i);
		const size_t *g = heads->g.starts + head_g_group(head, i);
		pairs += (f[1] - f[0]) * (g[1] - g[0]);
	}
	return pairs;
}

static bool
next_slice(void *context, void *task, Poly *terms)
{
	(void)terms;
	return slicer_next(((Flow *)context)->slicer, &((Task *)task)->slice);
}

static void
fill_slice(void *context, void *argument, Poly *terms)
{
	const Flow *flow = context;
	const Heads *heads = flow->heads;
	Task *task = argument;
	size_t count = list_pairs(flow, task);
	Head head = {task->pairs, .drops = heads->drops};
	uint64_t work = 0;

	task->release = flow->summer->release;
	for (; count > 0; count -= head.count, head.pairs += head.count) {
		head.count = rank_ties(head.pairs, count);
		head.base = heads->product->origin + heads->f.bases[head_f_group(&head, 0)] +
		            heads->g.bases[head_g_group(&head, 0)];
		flow->summer->sum(flow->summer->context, task->workspace, &head, terms);
		work += pairs_of_terms(heads, &head);
	}
	slicer_learn(flow->slicer, work, terms->count);
	product_finish_nonzero(heads->product, terms);
}

static void
release_task(void *argument)
{
	Task *task = argument;

	arena_free(&task->slice.arena);
	free(task->staircase.steps);
	free(task->pairs);
	if (task->release)
		task->release(task->workspace);
}

void
heads_pour(const Heads *heads, const Summer *summer, Sink *sink)
{
	Flow flow = {
	    heads, summer,
	    (Grid){heads->f.heads, heads->g.heads, heads->f.count, heads->g.count, NULL, 0},
	    slicer_new(heads->product, heads->split.mask, 24 * heads->f.count)};
	size_t task_size = sizeof(Task) + summer->workspace_size;

	stream_pour(&(Producer){&flow, task_size, next_slice, fill_slice, release_task}, sink);
	slicer_free(flow.slicer);
}
