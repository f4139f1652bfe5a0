/* A set of variables, each with its position in a list. A zeroed Vars is empty. */
#ifndef POLY_VARS_H
#define POLY_VARS_H

#include "poly/name.h"

typedef struct {
	Var *list;
	size_t count;
	uint32_t *table; /* open addressing by id: a position plus one, or 0 */
	size_t mask;     /* the table's size less one */
} Vars;

#define VARS_ABSENT SIZE_MAX

static inline size_t
vars_home(const Vars *vars, Var var)
{
	/* Multiples of the golden ratio keep ids that are close well apart. */
	return (uint32_t)(var->id * UINT32_C(0x9e3779b9)) * (vars->mask + 1) >> 32;
}

/* The position of var, or VARS_ABSENT. */
static inline size_t
vars_index(const Vars *vars, Var var)
{
	if (!vars->table)
		return VARS_ABSENT;
	for (size_t i = vars_home(vars, var);; i = (i + 1) & vars->mask) {
		size_t index = (size_t)vars->table[i] - 1;
		if (index == VARS_ABSENT || vars->list[index] == var)
			return index;
	}
}

/* The position of var, which is appended if it is new. */
size_t vars_add(Vars *vars, Var var);
/* Call this after rearranging the list. */
void vars_reindex(Vars *vars);
/* Puts the list in natural order. */
void vars_sort(Vars *vars);
void vars_free(Vars *vars);

#endif
