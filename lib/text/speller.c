#include "text/speller.h"

#include "base/cpu.h"

#include "text/numerals.h"

enum {
	/* Neighbouring fields share a table of up to this many bits. */
	TABLE_BITS = 13,
	/* So many phrases are looked up before any is stored, which keeps loads from waiting. */
	GROUPS_AT_ONCE = 5,
	COMPACT_BYTES = 16
};

/* Some factors, copied whole in one move whatever their length. */
typedef struct {
	char text[31];
	uint8_t length;
} Phrase;

typedef char Wide __attribute__((vector_size(sizeof(Phrase)), aligned(1), may_alias));

/* Fields that are neighbours both in the key and on the line. */
typedef struct {
	Phrase *phrases; /* by the bits of the fields; NULL for one field that is spelt each time */
	uint64_t mask;
	uint32_t shift;
	uint32_t longest; /* of the phrases */
	const Field *field;
} Group;

struct Speller {
	Layout *layout;
	size_t line_room; /* for a line with a small coefficient */
	bool tabled;      /* every group has a table */
	bool compact;     /* and lies in the low word of a key, with no phrase over COMPACT_BYTES */
	size_t count;
	Group groups[];
};

static ALWAYS_INLINE void
copy_wide(void *to, const void *from)
{
	*(Wide *)to = *(const Wide *)from;
}

static Group
group_of(const Field *field)
{
	Group group = {NULL, field->mask, field->shift, 0, field};
	char text[sizeof(Phrase) + DECIMAL_ROOM] = {0};

	if (field->mask >> TABLE_BITS || field->var->length > sizeof(Phrase) - sizeof " ^-8191")
		return group;
	group.phrases = NEW_ZEROED(Phrase, group.mask + 1);
	for (uint64_t bits = 0; bits <= group.mask; bits++) {
		int64_t exp = field_exponent(field, (Key)bits << field->shift);
		Phrase *phrase = &group.phrases[bits];
		if (exp == 0)
			continue;
		uint8_t length = (uint8_t)(spell_factor(text, field->var, exp) - text);
		copy_wide(phrase, text);
		phrase->length = length;
		group.longest = MAX(group.longest, length);
	}
	return group;
}

static const Phrase *
phrase_of(const Group *group, Key key)
{
	return &group->phrases[(uint64_t)(key >> group->shift) & group->mask];
}

/* Joins the next group, which is freed, to this one; false if they cannot share a table. */
static bool
join(Group *group, const Group *next)
{
	uint32_t bits = bit_length(group->mask), more = bit_length(next->mask);
	bool adjacent = next->shift + more == group->shift || next->shift == group->shift + bits;
	Group both = {NULL, (UINT64_C(1) << MIN(bits + more, TABLE_BITS)) - 1,
	              MIN(group->shift, next->shift), group->longest + next->longest, NULL};
	char text[2 * sizeof(Phrase)];

	if (!group->phrases || !next->phrases || !adjacent || bits + more > TABLE_BITS ||
	    both.longest >= sizeof(Phrase))
		return false;
	both.phrases = NEW(Phrase, both.mask + 1);
	for (uint64_t index = 0; index <= both.mask; index++) {
		const Phrase *first = phrase_of(group, (Key)index << both.shift);
		const Phrase *second = phrase_of(next, (Key)index << both.shift);
		copy_wide(text, first);
		copy_wide(text + first->length, second);
		copy_wide(&both.phrases[index], text);
		both.phrases[index].length = (uint8_t)(first->length + second->length);
	}
	free(group->phrases);
	free(next->phrases);
	*group = both;
	return true;
}

static void
add_group(Speller *speller, Group group)
{
	if (speller->count && join(&speller->groups[speller->count - 1], &group))
		return;
	speller->groups[speller->count++] = group;
	speller->line_room += group.phrases ? sizeof(Phrase) : spell_factor_room(group.field->var);
	speller->tabled &= group.phrases != NULL;
}

Speller *
speller_new(const Layout *layout)
{
	Speller *speller = memory_zeroed(1, sizeof *speller + (layout->count + 1) * sizeof(Group));
	Group newline = {.phrases = NEW(Phrase, 1), .longest = 1}; /* as a field of no bits */

	speller->layout = layout_copy(layout);
	speller->line_room = DECIMAL_ROOM + sizeof(Phrase);
	speller->tabled = true;
	for (size_t k = 0; k < layout->count; k++)
		add_group(speller, group_of(&speller->layout->fields[k]));
	*newline.phrases = (Phrase){"\n", 1};
	newline.shift = speller->count ? speller->groups[speller->count - 1].shift : 0;
	add_group(speller, newline);
	speller->compact = speller->tabled && layout->degree_shift <= 64;
	for (size_t k = 0; k < speller->count; k++)
		speller->compact &= speller->groups[k].longest <= COMPACT_BYTES;
	return speller;
}

const Layout *
speller_layout(const Speller *speller)
{
	return speller->layout;
}

static ALWAYS_INLINE char *
put_phrases(const Group *groups, size_t count, bool compact, Key key, char *out)
{
	const Phrase *phrases[GROUPS_AT_ONCE];
	size_t lengths[GROUPS_AT_ONCE];

#pragma GCC unroll 5
	for (size_t k = 0; k < count; k++) {
		const Group *group = &groups[k];
		uint64_t bits =
		    compact ? (uint64_t)key >> group->shift : (uint64_t)(key >> group->shift);
		phrases[k] = &group->phrases[bits & group->mask];
		lengths[k] = phrases[k]->length;
	}
#pragma GCC unroll 5
	for (size_t k = 0; k < count; k++) {
		if (compact)
			memcpy(out, phrases[k], COMPACT_BYTES);
		else
			copy_wide(out, phrases[k]);
		out += lengths[k];
	}
	return out;
}

static ALWAYS_INLINE char *
put_factors(const Speller *speller, Key key, char *out)
{
	const Group *group = speller->groups, *end = group + speller->count;

	for (; speller->tabled && end - group >= GROUPS_AT_ONCE; group += GROUPS_AT_ONCE)
		out = put_phrases(group, GROUPS_AT_ONCE, false, key, out);
	for (; group != end; group++) {
		if (group->phrases) {
			out = put_phrases(group, 1, false, key, out);
			continue;
		}
		int64_t exp = field_exponent(group->field, key);
		if (exp)
			out = spell_factor(out, group->field->var, exp);
	}
	return out;
}

/* few is 0, or else the number of groups of a compact speller. */
static ALWAYS_INLINE char *
put_lines(const Speller *speller, size_t few, const Term *terms, const Numerals *numerals,
          size_t count, char *out)
{
	Group groups[GROUPS_AT_ONCE];

	memcpy(groups, speller->groups, few * sizeof(Group));
	for (size_t i = 0; i < count; i++) {
		size_t start = numerals->starts[i];
		copy_wide(out, numerals->rows[i] + start);
		out += NUMERAL_BYTES - start;
		out = few ? put_phrases(groups, few, true, terms[i].key, out)
		          : put_factors(speller, terms[i].key, out);
	}
	return out;
}

static ALWAYS_INLINE char *
put_lines_by_shape(const Speller *speller, const Term *terms, const Numerals *numerals,
                   size_t count, char *out)
{
	switch (speller->compact ? speller->count : 0) {
	case 1:
		return put_lines(speller, 1, terms, numerals, count, out);
	case 2:
		return put_lines(speller, 2, terms, numerals, count, out);
	case 3:
		return put_lines(speller, 3, terms, numerals, count, out);
	case 4:
		return put_lines(speller, 4, terms, numerals, count, out);
	case 5:
		return put_lines(speller, 5, terms, numerals, count, out);
	default:
		return put_lines(speller, 0, terms, numerals, count, out);
	}
}

#if CPU_X86
/* The same source, in which a wide copy is then one move. */
TARGET_AVX2 static char *
put_lines_with_avx2(const Speller *speller, const Term *terms, const Numerals *numerals,
                    size_t count, char *out)
{
	return put_lines_by_shape(speller, terms, numerals, count, out);
}
#endif

static char *
put_short_lines(const Speller *speller, const Term *terms, const Numerals *numerals, size_t count,
                char *out)
{
#if CPU_X86
	if (cpu_level() >= CPU_AVX2)
		return put_lines_with_avx2(speller, terms, numerals, count, out);
#endif
	return put_lines_by_shape(speller, terms, numerals, count, out);
}

static void
add_long_line(const Speller *speller, const Term *term, Buffer *text)
{
	char *out = buffer_room(text, decimal_coef_room(term->coef) + speller->line_room);

	out = put_factors(speller, term->key, decimal_put_coef(out, term->coef));
	buffer_end_at(text, out);
}

void
speller_add_lines(const Speller *speller, const Poly *p, Buffer *text)
{
	Numerals numerals = {0};

	for (const Term *term = p->terms, *end = term + p->count; term != end;) {
		size_t count = coef_is_small(term->coef)
		                   ? numerals_spell(&numerals, term, (size_t)(end - term))
		                   : 0;
		if (count == 0) {
			add_long_line(speller, term++, text);
			continue;
		}
		char *out = buffer_room(text, count * speller->line_room);
		buffer_end_at(text, put_short_lines(speller, term, &numerals, count, out));
		term += count;
	}
}

void
speller_free(Speller *speller)
{
	if (!speller)
		return;
	for (size_t i = 0; i < speller->count; i++)
		free(speller->groups[i].phrases);
	free(speller->layout);
	free(speller);
}
