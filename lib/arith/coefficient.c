#include "arith/coefficient.h"

#include <inttypes.h>

#include "arith/screen.h"
#include "base/fail.h"
#include "poly/batch.h"
#include "poly/hidden.h"
#include "poly/packed.h"
#include "poly/root.h"

#define MOST_SLICES 1000000000

void
pattern_free(Pattern *pattern)
{
	vars_free(&pattern->vars);
	poly_free(&pattern->monomial);
}

void
pattern_check(const Poly *terms, void *pattern)
{
	poly_refuse_hidden(terms, &((const Pattern *)pattern)->vars);
}

/* If m matches, takes the named variables out of it. */
static bool
match(const Pattern *pattern, Mono *m, Arena *arena)
{
	Mono wanted = pattern->monomial.terms[0].mono;
	size_t found = 0;

	for (size_t k = 0; k < m->count; k++) {
		Factor factor = m->factors[k];
		if (vars_index(&pattern->vars, factor.var) == VARS_ABSENT)
			continue;
		if (found == wanted.count || wanted.factors[found].var != factor.var ||
		    wanted.factors[found].exp != factor.exp)
			return false;
		found++;
	}
	if (found == wanted.count)
		*m = mono_div(arena, *m, wanted);
	return found == wanted.count;
}

void
pattern_map(Poly *terms, void *pattern)
{
	size_t kept = 0;

	for (size_t i = 0; i < terms->count; i++)
		if (match(pattern, &terms->terms[i].mono, &terms->arena))
			terms->terms[kept++] = terms->terms[i];
	terms->count = kept;
}

/* With its exponents negated and the variable made to lead, the sorter puts the constant first. */
struct Slicer {
	Sink cutter; /* first, so that the sink leads to the whole */
	Ring ring;   /* its only leader is the variable */
	Var var;
	Screen screen;
	Mapper negator;
	Sorter *by_power, *slice;

	int64_t power; /* that of the slice being gathered */
	Batch piece;
	Sink *out;
	SliceBreak *between;
};

static void
check_powers(const Poly *terms, void *context)
{
	const Slicer *slicer = context;

	poly_refuse_hidden(terms, &slicer->ring.order.leaders);
	for (size_t i = 0; i < terms->count; i++) {
		int64_t exp = mono_exponent(terms->terms[i].mono, slicer->var);
		if (exp < 0 || exp > MOST_SLICES)
			fail("%.200s^%" PRId64 " is outside the powers from 0 to 10^9 that a list "
			     "can hold; ask for one coefficient at a time",
			     slicer->var->text, exp);
	}
}

static void
negate_powers(Poly *terms, void *context)
{
	Var var = ((const Slicer *)context)->var;

	for (size_t i = 0; i < terms->count; i++) {
		Mono *m = &terms->terms[i].mono;
		*m = mono_with(&terms->arena, *m, var, -mono_exponent(*m, var));
	}
}

static void
cut_batch(Sink *sink, Batch *batch)
{
	Slicer *slicer = (Slicer *)sink;
	Poly *piece = &slicer->piece.terms;

	poly_unpack(&batch->terms);
	for (size_t i = 0; i < batch->terms.count; i++) {
		const Term *term = &batch->terms.terms[i];
		int64_t power = -mono_exponent(term->mono, slicer->var);
		if (power > slicer->power) {
			batch_send(&slicer->piece, sorter_sink(slicer->slice));
			sorter_pour(slicer->slice, slicer->out);
		}
		for (; slicer->power < power; slicer->power++)
			slicer->between();
		Coef coef = coef_keep(&piece->arena, term->coef);
		poly_push_own(piece, coef, mono_with(&piece->arena, term->mono, slicer->var, 0));
	}
	batch_send(&slicer->piece, sorter_sink(slicer->slice));
}

Slicer *
slicer_new(Var var, const Ring *ring)
{
	Slicer *slicer = NEW_ZEROED(Slicer, 1);

	slicer->cutter.accept = cut_batch;
	slicer->var = var;
	slicer->ring = *ring;
	slicer->ring.order = (Order){.minor = ring->order.minor};
	vars_add(&slicer->ring.order.leaders, var);
	root_refuse_among(&slicer->ring.order.leaders, ring);
	slicer->by_power = sorter_new(&slicer->ring);
	slicer->slice = sorter_new(ring);
	slicer->negator = mapper_of(negate_powers, slicer, sorter_sink(slicer->by_power));
	slicer->screen = screen_of(check_powers, slicer, ring, &slicer->negator.sink);
	return slicer;
}

Sink *
slicer_sink(Slicer *slicer)
{
	return &slicer->screen.sink;
}

void
slicer_pour(Slicer *slicer, Sink *sink, SliceBreak *between)
{
	slicer->power = 0;
	slicer->out = sink;
	slicer->between = between;
	screen_settle(&slicer->screen);
	sorter_pour(slicer->by_power, &slicer->cutter);
	sorter_pour(slicer->slice, sink);
}

void
slicer_free(Slicer *slicer)
{
	screen_free(&slicer->screen);
	sorter_free(slicer->by_power);
	sorter_free(slicer->slice);
	batch_free(&slicer->piece);
	vars_free(&slicer->ring.order.leaders);
	free(slicer);
}
