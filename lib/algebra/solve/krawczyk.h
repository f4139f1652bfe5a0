/* The proof, in ball arithmetic, that points are simple solutions of as many equations as unknowns.
 */
#ifndef ALGEBRA_SOLVE_KRAWCZYK_H
#define ALGEBRA_SOLVE_KRAWCZYK_H

#include "algebra/solve/points.h"

/* Whether it could be proved that there is a solution within the tolerance of each point. */
bool krawczyk_proves(const Problem *problem, Points *points);

#endif
