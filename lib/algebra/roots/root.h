/*
 * Algebraic numbers, known to any accuracy on demand. A polynomial in x^stride is solved for that
 * power, so a number is one of the stride-th roots of an enclosed root.
 */
#ifndef ALGEBRA_ROOTS_ROOT_H
#define ALGEBRA_ROOTS_ROOT_H

#include "algebra/roots/enclosure.h"

typedef struct {
	Enclosure power;
	uint64_t stride;
	uint64_t turn; /* the full turns added to the power's argument before it is divided */
	uint64_t multiplicity;
	/*
	 * The box is about 2^-bits of the number's modulus, and far smaller than the distance to
	 * another root of the same equation. Its imaginary part is as an Enclosure's.
	 */
	acb_t box;
	slong bits;
} Root;

typedef enum {
	PART_REAL,
	PART_IMAGINARY
} Part;

/* Copies the enclosure. The stride is 1 if that is of 0. */
void root_init(Root *root, const Enclosure *power, uint64_t stride, uint64_t turn,
               uint64_t multiplicity);
void root_clear(Root *root);
/* Brings the accuracy up to at least this many bits. */
void root_refine(Root *root, slong bits);
/* The bits that it takes to tell the root from the others of its equation. */
slong root_depth(const Root *root);
/* Doubles the accuracy. */
void root_sharpen(Root *root);

/* Whether the part is exactly this value. It is slow for a root that is not real. */
bool root_part_equals(const Root *root, Part part, const fmpq_t value);
/* -1, 0 or 1 as a real root is below, equal to or above the value. */
int root_compare_rational(Root *root, const fmpq_t value);

static inline bool
root_is_real(const Root *root)
{
	return acb_is_real(root->box);
}

static inline arb_srcptr
root_part(const Root *root, Part part)
{
	return part == PART_REAL ? acb_realref(root->box) : acb_imagref(root->box);
}

#endif
