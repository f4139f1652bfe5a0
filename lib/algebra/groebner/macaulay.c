#include "algebra/groebner/macaulay.h"

#include "base/fail.h"

enum {
	UNSEEN,
	SEEN,
	COVERED /* by a reducer */
};

/* About what a column costs in all: its monomial, its reducer and its cells. */
#define COLUMN_BYTES 400

void
macaulay_free(Macaulay *matrix)
{
	free(matrix->reducers.list);
	free(matrix->targets.list);
	free(matrix->entries);
}

void
builder_start(Builder *builder)
{
	Macaulay *matrix = &builder->matrix;

	for (size_t i = 0; i < matrix->width; i++)
		builder->marks[builder->columns[i]] = UNSEEN;
	matrix->width = matrix->entry_count = matrix->reducers.count = matrix->targets.count = 0;
}

static void
multiples_push(Multiples *multiples, Multiple multiple)
{
	RESERVE(multiples->list, multiples->capacity, multiples->count + 1);
	multiples->list[multiples->count++] = multiple;
}

/* Gives each new monomial among these a column. */
static void
meet(Builder *builder, const MonoId *monos, size_t count)
{
	size_t marked = builder->mark_capacity, width = builder->matrix.width;

	RESERVE(builder->marks, builder->mark_capacity, builder->system->table.count);
	memset(builder->marks + marked, UNSEEN,
	       (builder->mark_capacity - marked) * sizeof(uint32_t));
	RESERVE(builder->columns, builder->column_capacity, width + count);
	for (size_t i = 0; i < count; i++) {
		if (builder->marks[monos[i]] == UNSEEN) {
			builder->marks[monos[i]] = SEEN;
			builder->columns[width++] = monos[i];
		}
	}
	builder->matrix.width = width;
}

/* Until the matrix is closed, its entries are monomials. */
static Multiple
add_multiple(Builder *builder, uint32_t poly, MonoId lead)
{
	Macaulay *matrix = &builder->matrix;
	Monomials *table = &builder->system->table;
	Row source = builder->system->polys.list[poly];
	size_t start = matrix->entry_count;

	matrix->entry_count += source.count;
	if (matrix->entry_count * sizeof(uint32_t) + matrix->width * COLUMN_BYTES > memory_limit())
		fail("out of memory: a matrix for the basis has passed %zu columns and %zu entries",
		     matrix->width, matrix->entry_count);
	RESERVE(matrix->entries, matrix->entry_capacity, matrix->entry_count);
	monomials_scale(table, monomials_colon(table, lead, source.places[0]), source.places,
	                source.count, matrix->entries + start);
	meet(builder, matrix->entries + start, source.count);
	return (Multiple){start, poly};
}

void
builder_add_target(Builder *builder, uint32_t poly, MonoId lead)
{
	multiples_push(&builder->matrix.targets, add_multiple(builder, poly, lead));
}

void
builder_add_member(Builder *builder, uint32_t poly, MonoId lead)
{
	Macaulay *matrix = &builder->matrix;
	Multiple multiple = add_multiple(builder, poly, lead);

	multiples_push(builder->marks[lead] == COVERED ? &matrix->targets : &matrix->reducers,
	               multiple);
	builder->marks[lead] = COVERED;
}

void
builder_add_both(Builder *builder, uint32_t poly, MonoId lead)
{
	Macaulay *matrix = &builder->matrix;

	builder_add_member(builder, poly, lead);
	multiples_push(&matrix->targets, matrix->reducers.list[matrix->reducers.count - 1]);
}

static void
number_columns(Builder *builder)
{
	Macaulay *matrix = &builder->matrix;

	monomials_sort_descending(&builder->system->table, builder->columns, matrix->width);
	for (uint32_t i = 0; i < matrix->width; i++)
		builder->marks[builder->columns[i]] = i;
	for (size_t i = 0; i < matrix->entry_count; i++)
		matrix->entries[i] = builder->marks[matrix->entries[i]];
}

bool
builder_close(Builder *builder, const Members *basis, size_t budget)
{
	for (size_t i = 0; i < builder->matrix.width; i++) {
		MonoId m = builder->columns[i];
		if (builder->matrix.entry_count > budget)
			return false;
		if (builder->marks[m] == COVERED)
			continue;
		const Member *divisor = members_divisor(basis, &builder->system->table, m);
		if (divisor)
			builder_add_member(builder, divisor->poly, m);
	}
	number_columns(builder);
	return builder->matrix.entry_count <= budget;
}

void
builder_name_columns(const Builder *builder, Rows *rows)
{
	for (size_t i = 0; i < rows->count; i++)
		for (size_t t = 0; t < rows->list[i].count; t++)
			rows->list[i].places[t] = builder->columns[rows->list[i].places[t]];
}

void
builder_free(Builder *builder)
{
	macaulay_free(&builder->matrix);
	free(builder->columns);
	free(builder->marks);
}
