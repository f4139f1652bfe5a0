/* An outlet that folds lines, at the places that are marked in the text, and drops the marks. */
#ifndef TEXT_EXPORT_WRAP_H
#define TEXT_EXPORT_WRAP_H

#include "base/buffer.h"
#include "text/export/notation.h"

typedef enum {
	FOLD_TERM = 1,  /* a good place for a line to end */
	FOLD_FACTOR = 2 /* a place to use only if the term fits on no line */
} Fold;

typedef struct {
	Outlet outlet;
	Outlet *next;
	const Notation *notation;
	size_t width;  /* in characters */
	size_t column; /* the characters on this line */
	size_t spaces; /* those that are due if the line goes on */
	Buffer term, lines;
} Wrapper;

/* The text must end in a newline. */
Wrapper wrapper_of(Outlet *next, size_t width, const Notation *notation);
void wrapper_free(Wrapper *wrapper);

#endif
