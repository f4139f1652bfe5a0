/* Monomial orders. A zeroed Order is the canonical one: lex, with names in natural order. */
#ifndef POLY_ORDER_H
#define POLY_ORDER_H

#include "poly/mono.h"
#include "poly/vars.h"

typedef enum {
	ORDER_LEX,
	ORDER_GRLEX,
	ORDER_GREVLEX
} OrderKind;

typedef struct {
	OrderKind kind;
	Vars leaders; /* the most significant variables, in order; a copy of the Order borrows them
	               */
	Var minor;    /* if set, it has no degree and only breaks ties, as a coefficient would */
} Order;

/* Positive if a comes before b in a polynomial, which is to say that a is greater. */
int mono_compare(Mono a, Mono b, const Order *order);
/* Negative if a is more significant than b. */
int order_compare_vars(Var a, Var b, const Order *order);
/* Puts the most significant variable first. */
void order_sort_vars(Vars *vars, const Order *order);

const char *order_name(OrderKind kind);

#endif
