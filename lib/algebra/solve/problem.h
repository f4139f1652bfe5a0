/* A system of equations, with what its Gröbner basis tells. */
#ifndef ALGEBRA_SOLVE_PROBLEM_H
#define ALGEBRA_SOLVE_PROBLEM_H

#include "poly/list.h"

typedef struct {
	Ring ring;      /* in grevlex; over the rationals it has no root */
	List equations; /* each is 0 at a solution, and is square-free */
	Vars unknowns;  /* most significant first */
	/*
	 * Whether the equations had the imaginary unit. It is then the last unknown, with an
	 * equation of its own, which doubles the solutions by adding their conjugates.
	 */
	bool gaussian;
	List basis;
	size_t degree; /* the number of solutions, with multiplicities, in the algebraic closure */
} Problem;

/* The ring has passed field_require(). Fails if there are infinitely many solutions. */
Problem problem_of(const List *equations, const Ring *ring);
/* Adds count polynomials that vanish at every solution to the basis, and frees them. */
void problem_tighten(Problem *problem, Poly *polys, size_t count);
void problem_free(Problem *problem);

#endif
