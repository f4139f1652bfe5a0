/*
 * The hash kernel, which takes any product: monomials that are scattered, or too wide to pack. The
 * pairs of a slice find their monomials in a table that stays in the cache, and only the distinct
 * monomials are sorted.
 */
#include <math.h>
#include <string.h>

#include "arith/normal.h"
#include "arith/product/cells.h"
#include "arith/product/codes.h"
#include "arith/product/slicer.h"
#include "base/fail.h"

enum {
	/* The columns that are looked up at a time. */
	RUN = 256,
	SLOTS_PER_TERM = 4
};

typedef struct {
	const Product *product;
	Grid grid;
	Codebook *codebook; /* if set, terms have codes as keys until they are sorted */
	/* Hashes are linear, so that of a product is the sum of these two. */
	uint64_t *f_hashes, *g_hashes;
	Multiplicands multiplicands;
	Slicer *slicer;
	_Atomic bool scattered; /* in the slice that ended last, few pairs met */
} Kernel;

/* The monomial of terms[i] in the batch has hashes[i] and cell i. */
typedef struct {
	Slice slice;
	Staircase staircase;
	uint32_t *slots; /* open addressing: the index of a term plus one, or 0 */
	uint32_t slot_bits;
	uint64_t *hashes;
	Cells cells;
} Task;

double
hash_cost(const Product *product)
{
	const double per_lookup = product->layout ? 5 : 40, per_term = product->layout ? 25 : 100;
	double pairs = (double)product->f.count * (double)product->g.count;
	double work =
	    pairs * (per_lookup + cells_effort(product).per_step) + product->outputs * per_term;

	return work * product_share(product, ~(Key)0) +
	       (double)(product->f.count + product->g.count) * 10;
}

/* A sum of exponents times weights that depend only on the variables. */
static uint64_t
hash_mono(Mono m)
{
	uint64_t hash = 0;

	for (size_t k = 0; k < m.count; k++) {
		uint64_t seed = m.factors[k].var->id;
		hash += (uint64_t)m.factors[k].exp * (random_next(&seed) | 1);
	}
	return hash;
}

/* The same with digits for exponents. */
static uint64_t
hash_key(const Product *product, const uint64_t *weights, Key key)
{
	uint64_t hash = 0;
	for (size_t k = 0; k < product->axis_count; k++)
		hash += axis_digit(&product->axes[k], key) * weights[k];
	return hash;
}

static uint64_t *
hash_operand(const Product *product, const Operand *operand)
{
	uint64_t *hashes = NEW(uint64_t, operand->count), weights[KEY_BITS], seed = 0;

	for (size_t k = 0; k < product->axis_count; k++)
		weights[k] = random_next(&seed) | 1;
	for (size_t i = 0; i < operand->count; i++)
		hashes[i] = product->layout ? hash_key(product, weights, operand->terms[i].key)
		                            : hash_mono(operand->terms[i].mono);
	return hashes;
}

/* Makes room for this many terms in the batch, the table and the cells. */
static void
make_room(const Kernel *kernel, Task *task, Poly *terms, size_t needed)
{
	poly_reserve(terms, needed - terms->count);
	if (needed * SLOTS_PER_TERM <= (size_t)1 << task->slot_bits)
		return;
	if (needed > UINT32_MAX / 2)
		fail("out of memory");
	task->slot_bits = bit_length(needed * SLOTS_PER_TERM);
	size_t size = (size_t)1 << task->slot_bits;

	free(task->slots);
	task->slots = NULL;
	task->slots = NEW_ZEROED(uint32_t, size);
	task->hashes = memory_resize(task->hashes, size / SLOTS_PER_TERM, sizeof *task->hashes);
	cells_reserve(&task->cells, kernel->multiplicands.kind, size / SLOTS_PER_TERM);
	for (uint32_t i = 0; i < terms->count; i++) {
		size_t slot = task->hashes[i] >> (64 - task->slot_bits);
		while (task->slots[slot])
			slot = (slot + 1) & (size - 1);
		task->slots[slot] = i + 1;
	}
}

static bool
has_keys(const Kernel *kernel)
{
	return kernel->product->layout || kernel->codebook;
}

/* Writes the key of each pair in a step of at most RUN. */
static ALWAYS_INLINE void
multiply_keys(const Kernel *kernel, Step step, Key *keys)
{
	const Key row_key = kernel->grid.rows[step.row].key + kernel->product->origin;

	if (kernel->codebook) {
		codebook_multiply(kernel->codebook, step, keys);
		return;
	}
	for (size_t column = step.start; column < step.stop; column++)
		*keys++ = row_key + kernel->grid.columns[column].key;
}

/*
 * Sets cells[j] to the index of the term for each pair in the step, adding terms that are new.
 * If the pairs have no keys, their plain monomials are made here.
 */
static ALWAYS_INLINE void
look_up(const Kernel *kernel, Task *task, const Key *keys, Step step, Poly *terms, uint32_t *cells)
{
	const bool packed = keys != NULL;
	const size_t mask = ((size_t)1 << task->slot_bits) - 1, shift = 64 - task->slot_bits;
	const Term row = kernel->grid.rows[step.row], *columns = kernel->grid.columns;
	const uint64_t row_hash = kernel->f_hashes[step.row];
	uint32_t *slots = task->slots, count = (uint32_t)terms->count;
	Term *found = terms->terms, product;

	for (size_t column = step.start; column < step.stop; column++) {
		uint64_t hash = row_hash + kernel->g_hashes[column];
		size_t slot = hash >> shift;
		if (packed)
			product.key = keys[column - step.start];
		else
			product.mono = mono_mul_into(
			    arena_peek(&terms->arena, kernel->grid.room * sizeof(Factor)), row.mono,
			    columns[column].mono);
		for (uint32_t seen; (seen = slots[slot]); slot = (slot + 1) & mask)
			if (packed ? found[seen - 1].key == product.key
			           : task->hashes[seen - 1] == hash &&
			                 mono_equal(found[seen - 1].mono, product.mono))
				break;
		if (!slots[slot]) {
			if (packed)
				found[count].key = product.key;
			else
				found[count].mono = (Mono){
				    arena_alloc(&terms->arena, product.mono.count * sizeof(Factor)),
				    product.mono.count};
			task->hashes[count] = hash;
			slots[slot] = ++count;
		}
		*cells++ = slots[slot] - 1;
	}
	terms->count = count;
}

static void
sum_step(const Kernel *kernel, Task *task, Step whole, Poly *terms)
{
	const uint32_t no_offset = 0;
	uint32_t cells[RUN];
	Key keys[RUN];

	for (size_t start = whole.start; start < whole.stop; start += RUN) {
		Step step = {whole.row, start, MIN(start + RUN, whole.stop)};
		make_room(kernel, task, terms, terms->count + step.stop - start);
		if (has_keys(kernel)) {
			multiply_keys(kernel, step, keys);
			look_up(kernel, task, keys, step, terms, cells);
		} else {
			look_up(kernel, task, NULL, step, terms, cells);
		}
		cells_add(&task->cells, &kernel->multiplicands, (Strip){step.row, 1, &no_offset},
		          (Strip){start, step.stop - start, cells});
	}
}

static bool
next_slice(void *context, void *task, Poly *terms)
{
	(void)terms;
	return slicer_next(((Kernel *)context)->slicer, &((Task *)task)->slice);
}

static void
sum_by_table(const Kernel *kernel, Task *task, Poly *terms)
{
	for (size_t i = 0; i < task->staircase.count; i++)
		sum_step(kernel, task, task->staircase.steps[i], terms);
	cells_drain(&task->cells, &kernel->multiplicands, terms);
	if (task->slots)
		memset(task->slots, 0, sizeof *task->slots << task->slot_bits);
}

static void
list_step(const Kernel *kernel, Step step, Poly *terms)
{
	const bool words = kernel->multiplicands.kind <= CELL_TWO_WORDS, keyed = has_keys(kernel);
	const Term row = kernel->grid.rows[step.row], *columns = kernel->grid.columns + step.start;
	Term *out = terms->terms + terms->count;
	Key keys[RUN];

	if (keyed)
		multiply_keys(kernel, step, keys);
	for (size_t j = 0; j < step.stop - step.start; j++) {
		if (keyed)
			out[j].key = keys[j];
		else
			out[j].mono = mono_mul(&terms->arena, row.mono, columns[j].mono);
		out[j].coef =
		    words ? coef_of((Int128)(int64_t)row.coef.low * (int64_t)columns[j].coef.low)
		          : coef_mul(&terms->arena, row.coef, columns[j].coef);
	}
	terms->count += step.stop - step.start;
}

/* Where hardly any two pairs meet, a table finds nothing: each pair becomes a term at once. */
static void
list_pairs(const Kernel *kernel, const Staircase *staircase, Poly *terms)
{
	poly_reserve(terms, staircase->pairs);
	for (const Step *step = staircase->steps; step != staircase->steps + staircase->count;
	     step++)
		for (size_t start = step->start; start < step->stop; start += RUN)
			list_step(kernel, (Step){step->row, start, MIN(start + RUN, step->stop)},
			          terms);
}

/* An empty layout has codes sorted as the keys that they are. */
static void
put_in_order(const Kernel *kernel, bool combined, Poly *terms)
{
	terms->layout = layout_copy(kernel->codebook ? &(Layout){0} : kernel->product->layout);
	poly_sort(terms, &kernel->product->ring->order);
	if (!combined)
		poly_combine(terms, &(Ring){0});
	if (kernel->codebook)
		codebook_decode(kernel->codebook, terms);
}

static void
fill_slice(void *context, void *argument, Poly *terms)
{
	Kernel *kernel = context;
	Task *task = argument;
	const bool scattered = kernel->scattered;

	grid_staircase(&kernel->grid, &task->slice, &task->staircase);
	if (scattered)
		list_pairs(kernel, &task->staircase, terms);
	else
		sum_by_table(kernel, task, terms);
	put_in_order(kernel, !scattered, terms);
	kernel->scattered = terms->count > task->staircase.pairs / 4 * 3;
	slicer_learn(kernel->slicer, task->staircase.pairs, terms->count);
	product_finish_batch(kernel->product, terms);
}

static void
release_task(void *argument)
{
	Task *task = argument;

	arena_free(&task->slice.arena);
	free(task->staircase.steps);
	free(task->slots);
	free(task->hashes);
	cells_free(&task->cells);
}

void
hash_run(const Product *product, Sink *sink)
{
	Kernel kernel = {product,
	                 grid_of(product),
	                 product->layout ? NULL : codebook_new(product),
	                 hash_operand(product, &product->f),
	                 hash_operand(product, &product->g),
	                 multiplicands_of(product, false),
	                 slicer_new(product, ~(Key)0, 4 * product->f.count),
	                 false};

	stream_pour(&(Producer){&kernel, sizeof(Task), next_slice, fill_slice, release_task}, sink);
	slicer_free(kernel.slicer);
	codebook_free(kernel.codebook);
	multiplicands_free(&kernel.multiplicands);
	free(kernel.f_hashes);
	free(kernel.g_hashes);
}
