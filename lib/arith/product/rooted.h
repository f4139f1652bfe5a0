/* Products in which both operands have the adjoined root, so that its powers must be reduced. */
#ifndef ARITH_PRODUCT_ROOTED_H
#define ARITH_PRODUCT_ROOTED_H

#include "arith/multiply.h"

/* As multiply(). */
void rooted_multiply(const Poly *f, const Poly *g, const Ring *ring, Request request, Sink *sink);

#endif
