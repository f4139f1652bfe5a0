#include "text/block.h"

#include <string.h>

#include "text/line.h"
#include "text/writer.h"

typedef struct {
	Block *block;
	const Rules *rules;
	Poly *terms;
} Job;

void
block_refuse_failure_line(Text line)
{
	if (line.length == 0 || line.bytes[0] != '!')
		return;
	size_t skip = line.length > 1 && line.bytes[1] == ' ' ? 2 : 1;
	fail_at(line.place, "the program that wrote this input failed: %.*s",
	        (int)MIN(line.length - skip, 400), line.bytes + skip);
}

static void
audit_last_term(const Job *job)
{
	Block *block = job->block;
	const Ring *ring = job->rules->ring;
	const Term *term = &job->terms->terms[job->terms->count - 1];

	/* A power of the root that is still to be reduced has no place in the order. */
	bool unreduced =
	    ring->root && (uint64_t)mono_exponent(term->mono, ring->root) >= ring->root_degree;

	if (job->terms->count == 1)
		block->first_line = block->place.line;
	if (block->audit.disorder)
		return;
	if (unreduced ||
	    (job->terms->count > 1 &&
	     job->rules->direction * mono_compare(term[-1].mono, term->mono, &ring->order) <= 0))
		block->audit.disorder = block->place.line;
}

/* Reduces and audits the terms from first on, which came from one line each. */
static void
admit_terms(const Job *job, size_t first)
{
	Poly *p = job->terms;
	Block *block = job->block;
	const Ring *ring = job->rules->ring;
	size_t count = p->count;

	if (!ring_is_modular(ring) && !job->rules->direction) {
		block->place.line += count - first;
		return;
	}
	p->count = first;
	for (size_t i = first; i < count; i++, block->place.line++) {
		Coef read = p->terms[i].coef, coef = ring_reduce(ring, &p->arena, read);
		block->audit.untidy |= coef.low != read.low || coef.high != read.high;
		if (coef_is_zero(coef))
			continue;
		p->terms[p->count++] = (Term){.mono = p->terms[i].mono, .coef = coef};
		if (job->rules->direction)
			audit_last_term(job);
	}
}

static bool
is_spelling_of(const char *line, size_t length, const Term *term)
{
	Buffer spelling = {0};
	writer_spell_term(&spelling, term->coef, term->mono);
	bool same = spelling.length == length + 1 && memcmp(spelling.bytes, line, length) == 0;
	buffer_free(&spelling);
	return same;
}

/* A line that the scanner has left. */
static void
read_other_line(const Job *job, const char *line, size_t length)
{
	Block *block = job->block;
	Poly *p = job->terms;
	size_t first = p->count;

	block_refuse_failure_line((Text){line, length, block->place});
	if (!line_is_blank(line, length))
		line_read_term(line, length, block->place, job->rules->only_line, p);
	if (p->count > first && !coef_is_zero(p->terms[first].coef)) {
		if (job->rules->direction && !block->audit.untidy)
			block->audit.untidy = !is_spelling_of(line, length, &p->terms[first]);
		admit_terms(job, first);
		return;
	}
	p->count = first;
	block->place.line++;
	if (length == 1 && *line == '0')
		block->zeros++;
	else
		block->audit.untidy = true;
}

static void
read_lines(void *argument)
{
	const Job *job = argument;
	const char *at = job->block->text.bytes, *end = at + job->block->text.length;

	for (;;) {
		size_t first = job->terms->count;
		scan_lines(&job->block->scanner, &at, end, job->terms);
		admit_terms(job, first);
		if (at == end)
			return;
		const char *stop = rawmemchr(at, '\n');
		read_other_line(job, at, (size_t)(stop - at));
		at = stop + 1;
	}
}

void
block_read(Block *block, const Rules *rules, Poly *terms)
{
	Job job = {block, rules, terms};
	Failure failure;

	block->audit = (Audit){0};
	block->zeros = 0;
	poly_clear(&block->ends);
	if (!attempt(read_lines, &job, &failure))
		fail_again_at(block->place, &failure);
	if (rules->direction && terms->count) {
		poly_append(&block->ends, terms, 0, 1);
		poly_append(&block->ends, terms, terms->count - 1, 1);
	}
}

void
block_free(Block *block)
{
	buffer_free(&block->text);
	poly_free(&block->ends);
}
