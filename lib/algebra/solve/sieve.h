/* Systems with many solutions, whose unknowns each take few values. */
#ifndef ALGEBRA_SOLVE_SIEVE_H
#define ALGEBRA_SOLVE_SIEVE_H

#include "algebra/solve/points.h"

/*
 * Finds all the solutions, which must be simple, to at least this many bits. Returns false, with
 * nothing to free, if a univariate representation is the better way.
 */
bool sieve_points(Points *points, const Problem *problem, slong bits);

#endif
