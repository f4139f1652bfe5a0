/* Variables that hide in opaque symbols, as x does in sin(x). */
#ifndef POLY_HIDDEN_H
#define POLY_HIDDEN_H

#include "poly/poly.h"

/*
 * Fails if a symbol of the plain p, which may be raw, mentions one of vars without being one
 * itself: whatever acts on those variables would give a wrong answer.
 */
void poly_refuse_hidden(const Poly *p, const Vars *vars);

#endif
