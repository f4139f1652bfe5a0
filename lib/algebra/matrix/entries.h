/* Matrices of polynomials, and the methods that work on them. */
#ifndef ALGEBRA_MATRIX_ENTRIES_H
#define ALGEBRA_MATRIX_ENTRIES_H

#include "algebra/check/probe.h"

typedef struct {
	Poly *entries; /* row after row; over the rationals, their coefficients are integers */
	size_t rows, columns;
} Matrix;

static inline Poly *
matrix_at(const Matrix *m, size_t row, size_t column)
{
	return &m->entries[row * m->columns + column];
}

/* All zeros. */
Matrix matrix_new(size_t rows, size_t columns);
Matrix matrix_copy(const Matrix *m);
void matrix_free(Matrix *m);
/* Whether no entry has a variable, not even a root. */
bool matrix_is_constant(const Matrix *m);
/* Release the entries with free(). */
ImageMatrix matrix_image(const Matrix *m, const Probe *probe);

/* How far an elimination must go. */
typedef enum {
	GOAL_DETERMINANT,
	GOAL_RANK,
	GOAL_SOLUTION
} Goal;

/*
 * An echelon form. For a solution, it is the reduced form times the denominator, but with zeros
 * in the columns of the pivots. For a determinant of full rank, that is the denominator.
 */
typedef struct {
	Matrix matrix;
	Poly denominator;
	size_t rank;
	size_t *pivots; /* the column of each */
} Reduction;

void reduction_free(Reduction *reduction);
/* Bareiss's fraction-free elimination. The ring has no zero divisors. */
Reduction eliminate(const Matrix *m, Goal goal, const Ring *ring);

enum {
	FEW_MINORS = 64, /* so few that no other method could be quicker */
	MOST_MINORS = 1 << 15
};

/* Each of the next four returns false if it does not apply, or gives up. */

/*
 * Expands by minors, each computed once, if no more than so many of one size are needed. It suits
 * many variables, or many zeros.
 */
bool determinant_by_minors(const Matrix *m, size_t most_minors, const Ring *ring,
                           Poly *determinant);
/* These ask FLINT about constant matrices, and leave the checking to the caller. */
bool determinant_by_flint(const Matrix *m, const Ring *ring, Poly *determinant);
bool reduction_by_flint(const Matrix *m, const Ring *ring, Reduction *reduction);
/* The product of a and the transpose of b, over the integers whatever the ring. */
bool product_by_flint(const Matrix *a, const Matrix *b, Matrix *product);
/* The determinant of size rows of words. */
uint64_t word_determinant(const uint64_t *entries, size_t size, uint64_t prime);

/* These choose a method, and check its result. A determinant and a product may be in any ring. */
Poly checked_determinant(const Matrix *m, const Ring *ring);
Reduction checked_reduction(const Matrix *m, Goal goal, const Ring *ring);
size_t checked_rank(const Matrix *m, const Ring *ring);
Matrix checked_product(const Matrix *a, const Matrix *transposed_b, const Ring *ring);

#endif
