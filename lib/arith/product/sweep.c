/*
 * Most keys in the product's range are terms, so a batch is simply a stretch of keys. The columns
 * that reach it are spread out by key, with zeros between. A term of the product is then the sum of
 * the rows times what stands at fixed distances in that array, as in a filter for signals.
 */
#include "arith/product/sweep.h"

#include <string.h>

#include "arith/normal.h"
#include "poly/packed.h"

enum {
	MOST_ROWS = 64,
	MOST_KEYS_PER_COLUMN = 4,
	STRETCH = 4096
};

typedef struct {
	int64_t coef;
	uint64_t drop; /* how far its key is below the first row's */
} Row;

/* Columns and products are placed by their drops too. */
typedef struct {
	const Ring *ring;
	const Poly *columns;
	Layout *layout;
	Key first_column, first_product;
	Row rows[MOST_ROWS];
	size_t row_count;
	uint64_t next, end; /* the products that are still to do */
} Kernel;

typedef struct {
	uint64_t first, count;
	Int128 sums[STRETCH];
	int64_t spread[2 * STRETCH];
	Key keys[2 * STRETCH];
} Task;

static Key
key_at(const Poly *p, size_t index, const Layout *layout)
{
	Factor room[KEY_BITS];
	return layout_pack(layout, poly_mono(p, index, room));
}

static Key
range_of(const Poly *p, const Layout *layout)
{
	return key_at(p, 0, layout) - key_at(p, p->count - 1, layout);
}

/* The first column whose drop is at least this. */
static size_t
column_from(const Kernel *kernel, int64_t drop)
{
	size_t low = 0, high = kernel->columns->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		if ((int64_t)(kernel->first_column -
		              key_at(kernel->columns, middle, kernel->layout)) < drop)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* Sets spread[i] to the coefficient of the column at the drop first + i. */
static void
spread_columns(const Kernel *kernel, Task *task, int64_t first, size_t length)
{
	const size_t start = column_from(kernel, first);
	const size_t count = column_from(kernel, first + (int64_t)length) - start;
	const uint64_t top = (uint64_t)kernel->first_column - (uint64_t)first;

	memset(task->spread, 0, length * sizeof *task->spread);
	poly_keys(kernel->columns, start, count, kernel->layout, task->keys, 1);
	for (size_t j = 0; j < count; j++)
		task->spread[top - (uint64_t)task->keys[j]] =
		    (int64_t)kernel->columns->terms[start + j].coef.low;
}

/* The end of the rows that are within a stretch of this one, and so can share a spread. */
static const Row *
end_of_cluster(const Kernel *kernel, const Row *first)
{
	const Row *end = first;

	while (end != kernel->rows + kernel->row_count && end->drop - first->drop <= STRETCH)
		end++;
	return end;
}

static void
add_rows(const Kernel *kernel, Task *task, const Row *rows, const Row *end)
{
	const uint64_t lowest = end[-1].drop;

	spread_columns(kernel, task, (int64_t)(task->first - lowest),
	               task->count + lowest - rows->drop);
	for (size_t i = 0; i < task->count; i += 2) {
		Int128 even = task->sums[i], odd = task->sums[i + 1];
		for (const Row *row = rows; row != end; row++) {
			const int64_t *columns = task->spread + (i + lowest - row->drop);
			even += (Int128)row->coef * columns[0];
			odd += (Int128)row->coef * columns[1];
		}
		task->sums[i] = even;
		task->sums[i + 1] = odd;
	}
}

/* The count is even, for the sake of add_rows(). A sum past the last product is just 0. */
static bool
next_stretch(void *context, void *argument, Poly *terms)
{
	Kernel *kernel = context;
	Task *task = argument;

	(void)terms;
	task->first = kernel->next;
	task->count = MIN(kernel->end - kernel->next, STRETCH);
	kernel->next += task->count;
	task->count += task->count % 2;
	return task->count > 0;
}

static void
fill_stretch(void *context, void *argument, Poly *terms)
{
	const Kernel *kernel = context;
	const Row *rows = kernel->rows, *last = rows + kernel->row_count;
	Task *task = argument;
	size_t count = 0;

	memset(task->sums, 0, task->count * sizeof *task->sums);
	for (const Row *end; rows != last; rows = end)
		add_rows(kernel, task, rows, end = end_of_cluster(kernel, rows));
	poly_reserve(terms, task->count);
	for (size_t i = 0; i < task->count; count += task->sums[i++] != 0)
		terms->terms[count] = (Term){.key = kernel->first_product - task->first - i,
		                             .coef = coef_of(task->sums[i])};
	terms->count = count;
	terms->layout = layout_copy(kernel->layout);
	if (poly_reduce_coefficients(terms, kernel->ring))
		poly_combine(terms, kernel->ring); /* which here only drops the zeros */
}

/* The bits of the greatest magnitude; too many to be of use if a coefficient is not a word. */
static uint32_t
word_bits(const Poly *p)
{
	uint64_t all = 0;

	for (const Term *term = p->terms; term != p->terms + p->count; term++) {
		if (!coef_is_word(term->coef))
			return COEF_SMALL_BITS;
		all |= (term->coef.low ^ term->coef.high) - term->coef.high;
	}
	return bit_length(all);
}

static bool
is_dense(Key range, const Poly *columns)
{
	return range < (Key)MOST_KEYS_PER_COLUMN * columns->count;
}

/* Returns false if too many of the product's keys would be idle. */
static bool
place_rows(Kernel *kernel, const Poly *rows)
{
	const Layout *layout = kernel->layout;
	const Key first_row = key_at(rows, 0, layout);
	const Key range = range_of(rows, layout) + range_of(kernel->columns, layout);

	kernel->first_column = key_at(kernel->columns, 0, layout);
	kernel->first_product = first_row + kernel->first_column - layout->origin;
	kernel->end = (uint64_t)range + 1;
	kernel->row_count = rows->count;
	for (size_t i = 0; i < rows->count; i++)
		kernel->rows[i] = (Row){(int64_t)rows->terms[i].coef.low,
		                        (uint64_t)(first_row - key_at(rows, i, layout))};
	return is_dense(range, kernel->columns);
}

/* The nanoseconds for each column, against those of a kernel that must first prepare it. */
static bool
is_quicker(const Kernel *kernel)
{
	const double per_pair = 0.8, per_spread_key = 3, per_spread_column = 6, otherwise = 100;
	const Row *rows = kernel->rows;
	double keys = (double)kernel->end / (double)kernel->columns->count, clusters = 0;

	for (; rows != kernel->rows + kernel->row_count; rows = end_of_cluster(kernel, rows))
		clusters++;
	return keys * (double)kernel->row_count * per_pair +
	           clusters * (keys * per_spread_key + per_spread_column) <
	       otherwise;
}

/* The columns' own layout gives a first answer, before any pass over them. */
bool
sweep_multiply(const Poly *rows, const Poly *columns, const Ring *ring, Sink *sink)
{
	if (rows->count > MOST_ROWS || !columns->layout ||
	    !is_dense(range_of(columns, columns->layout), columns) ||
	    word_bits(rows) + word_bits(columns) + bit_length(rows->count) > COEF_SMALL_BITS)
		return false;
	/* The layout is as tight as can be, for every idle key is work. */
	Kernel kernel = {ring, columns,
	                 .layout = layout_of_product(rows, columns, survey_poly, &ring->order)};
	bool suits = kernel.layout && place_rows(&kernel, rows) && is_quicker(&kernel);

	if (suits)
		stream_pour(&(Producer){&kernel, sizeof(Task), next_stretch, fill_stretch, NULL},
		            sink);
	free(kernel.layout);
	return suits;
}
