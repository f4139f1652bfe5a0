/* Taking a product from a polynomial, without ever holding all of the product. */
#ifndef ARITH_DIVISION_SUBTRACT_H
#define ARITH_DIVISION_SUBTRACT_H

#include "arith/multiply.h"

/* Subtracts from p the terms of f * g that are in the window. If p is plain, it stays so. */
void subtract_product(Poly *p, const Poly *f, const Poly *g, const Ring *ring, Window window);

#endif
