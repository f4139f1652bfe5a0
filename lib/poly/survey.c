#include "poly/survey.h"

#include "base/threads.h"
#include "poly/packed.h"

enum {
	CACHED_TERMS = 512,
	SHARE_TERMS = 1 << 14
};

static ALWAYS_INLINE Span
joined(Span a, Span b)
{
	return (Span){MIN(a.low, b.low), MAX(a.high, b.high), a.uses + b.uses};
}

static ALWAYS_INLINE void
widen(Survey *survey, Var var, Span more)
{
	size_t index = vars_index(&survey->vars, var);

	if (UNLIKELY(index == VARS_ABSENT)) {
		index = vars_add(&survey->vars, var);
		RESERVE(survey->spans, survey->capacity, index + 1);
		survey->spans[index] = more;
		return;
	}
	survey->spans[index] = joined(survey->spans[index], more);
}

void
survey_span(Survey *survey, Var var, Span span)
{
	widen(survey, var, span);
}

void
survey_mono(Survey *survey, Mono m)
{
	for (size_t k = 0; k < m.count; k++)
		widen(survey, m.factors[k].var, (Span){m.factors[k].exp, m.factors[k].exp, 1});
	survey->terms++;
}

void
survey_roughly(Survey *survey, const Poly *p)
{
	for (size_t i = 0; i < p->count; i++) {
		Mono m = p->terms[i].mono;
		for (size_t k = 0; k < m.count; k++) {
			Factor f = m.factors[k];
			size_t at = vars_index(&survey->vars, f.var);
			if (UNLIKELY(at == VARS_ABSENT || f.exp < survey->spans[at].low ||
			             f.exp > survey->spans[at].high))
				survey_span(survey, f.var, (Span){MIN(f.exp, 0), MAX(f.exp, 0), 0});
		}
	}
}

/* Stored values are compared, and only the two extremes become exponents. */
static ALWAYS_INLINE Span
span_of(const Field *field, const Term *terms, size_t count, bool in_low_word)
{
	const uint64_t mask = field->mask, flip = field->flip;
	const uint32_t shift = field->shift;
	uint64_t least = UINT64_MAX, most = 0;

#pragma GCC unroll 4
	for (size_t i = 0; i < count; i++) {
		Key key = terms[i].key;
		uint64_t stored =
		    (in_low_word ? (uint64_t)key >> shift : (uint64_t)(key >> shift)) & mask;
		least = MIN(least, stored);
		most = MAX(most, stored);
	}
	return (Span){(int64_t)(((flip ? most : least) ^ flip) + (uint64_t)field->low),
	              (int64_t)(((flip ? least : most) ^ flip) + (uint64_t)field->low), count};
}

typedef struct {
	const Poly *poly;
	Span *spans; /* for each share of the terms, one for each field */
} Shares;

/* Goes field by field over stretches that stay in the cache. */
static void
survey_share(void *context, size_t first, size_t count)
{
	const Shares *shares = context;
	const Layout *layout = shares->poly->layout;
	Span *spans = shares->spans + first / SHARE_TERMS * layout->count;

	for (size_t done = 0; done < count; done += CACHED_TERMS) {
		const Term *terms = shares->poly->terms + first + done;
		const size_t some = MIN(count - done, CACHED_TERMS);
		for (size_t k = 0; k < layout->count; k++) {
			const Field *field = &layout->fields[k];
			Span more = layout->bits < 64 ? span_of(field, terms, some, true)
			                              : span_of(field, terms, some, false);
			spans[k] = done ? joined(spans[k], more) : more;
		}
	}
}

static void
survey_keys(Survey *survey, const Poly *p)
{
	const size_t fields = p->layout->count,
	             spans = (p->count + SHARE_TERMS - 1) / SHARE_TERMS * fields;
	Shares shares = {p, NEW(Span, spans)};

	parallel_stretches(p->count, SHARE_TERMS, survey_share, &shares);
	for (size_t k = 0; k < spans; k++)
		widen(survey, p->layout->fields[k % fields].var, shares.spans[k]);
	survey->terms += p->count;
	free(shares.spans);
}

void
survey_poly(Survey *survey, const Poly *p)
{
	if (p->layout) {
		survey_keys(survey, p);
		return;
	}
	for (size_t i = 0; i < p->count; i++)
		survey_mono(survey, p->terms[i].mono);
}

Span
survey_range(const Survey *survey, Var var)
{
	size_t index = vars_index(&survey->vars, var);
	if (index == VARS_ABSENT)
		return (Span){0};
	Span span = survey->spans[index];
	if (span.uses < survey->terms) {
		span.low = MIN(span.low, 0);
		span.high = MAX(span.high, 0);
	}
	return span;
}

Var
survey_product(Survey *both, const Survey *f, const Survey *g)
{
	for (size_t k = 0; k < f->vars.count + g->vars.count; k++) {
		Var var = k < f->vars.count ? f->vars.list[k] : g->vars.list[k - f->vars.count];
		Span a = survey_range(f, var), b = survey_range(g, var);
		if ((Int128)a.low + b.low < -INT64_MAX || (Int128)a.high + b.high > INT64_MAX)
			return var;
		widen(both, var, (Span){a.low + b.low, a.high + b.high, 0});
	}
	return NULL;
}

void
survey_free(Survey *survey)
{
	vars_free(&survey->vars);
	free(survey->spans);
	*survey = (Survey){0};
}
