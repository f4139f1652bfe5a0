/* Lists, matrices and fractions of polynomials. A zeroed List is empty. */
#ifndef POLY_LIST_H
#define POLY_LIST_H

#include "poly/poly.h"

/* What follows a polynomial. */
typedef enum {
	MARK_END,  /* nothing */
	MARK_ITEM, /* the next item of a list or of a row: the line ; */
	MARK_ROW,  /* the next row: the line ;; */
	MARK_OVER  /* its denominator: the line / */
} Mark;

typedef struct {
	Poly poly;
	Poly denominator; /* no terms unless the item is a fraction */
	bool starts_row;  /* a row ends just before this item */
} Item;

typedef struct {
	Item *items;
	size_t count, capacity;
} List;

/* Appends an item that takes over p. The pointer is good until the next call. */
Item *list_push(List *list, Poly p);
/* What follows the item at index: MARK_ITEM, MARK_ROW or MARK_END. */
Mark list_mark_after(const List *list, size_t index);
/* Fails unless all rows are of one length. A list is a matrix of one row. */
void list_matrix_size(const List *list, size_t *rows, size_t *columns);
void list_free(List *list);

#endif
