/*
 * The minors of the first k rows, one for each set of k columns, give those of k + 1 rows. Nothing
 * is divided, and one factor of each product is a mere entry, so there is none of the swell that
 * elimination has in many variables (Gentleman and Johnson).
 */
#include "algebra/anatomy.h"
#include "algebra/matrix/entries.h"
#include "arith/multiply.h"
#include "arith/sum.h"
#include "base/threads.h"

enum {
	MOST_COLUMNS = 64,
	MOST_SETS = 1 << 15 /* in one level */
};

/* The sets of columns, in ascending order, whose minors may matter. */
typedef struct {
	uint64_t *sets;
	size_t count;
	Poly *minors;
} Level;

static int
compare_sets(const void *a, const void *b)
{
	return COMPARE(*(const uint64_t *)a, *(const uint64_t *)b);
}

/* The columns in which this row and all below it are 0: a set that lacks one leads nowhere. */
static uint64_t
spent_columns(const Matrix *m, size_t first_row)
{
	uint64_t spent = 0;

	for (size_t column = 0; column < m->columns; column++) {
		size_t row = first_row;
		while (row < m->rows && matrix_at(m, row, column)->count == 0)
			row++;
		spent |= (uint64_t)(row == m->rows) << column;
	}
	return spent;
}

static Level
next_level(const Level *level, const Matrix *m, size_t row)
{
	uint64_t spent = spent_columns(m, row + 1),
	         *sets = NEW(uint64_t, level->count * m->columns);
	size_t count = 0, distinct = 0;

	for (size_t i = 0; i < level->count; i++) {
		for (size_t column = 0; column < m->columns; column++) {
			uint64_t set = level->sets[i] | UINT64_C(1) << column;
			if (set != level->sets[i] && matrix_at(m, row, column)->count &&
			    !(spent & ~set))
				sets[count++] = set;
		}
	}
	qsort(sets, count, sizeof *sets, compare_sets);
	for (size_t i = 0; i < count; i++)
		if (!distinct || sets[i] != sets[distinct - 1])
			sets[distinct++] = sets[i];
	return (Level){sets, distinct, NULL};
}

typedef struct {
	const Matrix *matrix;
	const Ring *ring;
	size_t row;
	const Level *level; /* that of the rows above; the next follows it */
} Expansion;

static void
expand_minor(void *context, size_t index)
{
	const Expansion *e = context;
	const Level *smaller = e->level, *larger = smaller + 1;
	uint64_t set = larger->sets[index];

	for (uint64_t left = set; left; left &= left - 1) {
		size_t column = (size_t)__builtin_ctzll(left);
		uint64_t rest = set ^ UINT64_C(1) << column;
		const Poly *entry = matrix_at(e->matrix, e->row, column);
		const uint64_t *found =
		    bsearch(&rest, smaller->sets, smaller->count, sizeof rest, compare_sets);
		if (!found || !entry->count)
			continue;
		Poly product = poly_mul(entry, &smaller->minors[found - smaller->sets], e->ring);
		Poly *minor = &larger->minors[index];
		poly_replace(minor, (__builtin_parityll(left) ? poly_add : poly_sub)(
		                        minor, &product, e->ring));
		poly_free(&product);
	}
}

static Poly
expand(Level *levels, const Matrix *m, const Ring *ring)
{
	levels[0].minors = NEW(Poly, 1);
	levels[0].minors[0] = poly_constant(coef_of(1));
	for (size_t row = 0; row < m->rows; row++) {
		Level *larger = &levels[row + 1];
		larger->minors = NEW_ZEROED(Poly, larger->count + 1);
		parallel_for(larger->count, expand_minor, &(Expansion){m, ring, row, &levels[row]});
		polys_free(levels[row].minors, levels[row].count);
	}
	Poly determinant = levels[m->rows].minors[0];
	free(levels[m->rows].minors);
	return determinant;
}

bool
determinant_by_minors(const Matrix *m, const Ring *ring, Poly *determinant)
{
	if (m->columns > MOST_COLUMNS)
		return false;
	Level levels[MOST_COLUMNS + 1] = {{NEW_ZEROED(uint64_t, 1), 1, NULL}};
	size_t planned = 0;

	for (; planned < m->rows && levels[planned].count <= MOST_SETS; planned++)
		levels[planned + 1] = next_level(&levels[planned], m, planned);
	if (planned == m->rows)
		*determinant = expand(levels, m, ring);
	for (size_t i = 0; i <= planned; i++)
		free(levels[i].sets);
	return planned == m->rows;
}
