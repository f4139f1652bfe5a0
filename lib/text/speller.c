#include "text/speller.h"

#include "text/decimal.h"
#include "text/digits.h"

enum {
	/* One field this wide gets a table; narrower neighbours share one of up to SHARED_BITS. */
	TABLE_BITS = 10,
	SHARED_BITS = 8,
	LINES_AT_ONCE = 64
};

/* Some factors, copied whole in one move whatever their length. */
typedef struct {
	char text[31];
	uint8_t length;
} Phrase;

/* Fields that are neighbours both in the key and on the line. */
typedef struct {
	const Field *first, *last;
	uint32_t shift;
	uint64_t mask;
	Phrase *phrases; /* by the bits of the fields; NULL for one field that is spelt each time */
} Group;

struct Speller {
	Layout *layout;
	size_t line_room; /* for a line with a small coefficient */
	bool narrow;      /* all the fields are in the low word, and have tables */
	size_t count;
	Group groups[];
};

size_t
spell_factor_room(Var var)
{
	return var->length + DECIMAL_ROOM;
}

char *
spell_factor(char *out, Var var, int64_t exp)
{
	*out++ = ' ';
	if (LIKELY(var->length <= NAME_PADDING))
		memcpy(out, var->text, NAME_PADDING);
	else
		memcpy(out, var->text, var->length);
	out += var->length;
	*out = '^';
	if (LIKELY(exp > 0 && exp < 10)) {
		out[1] = (char)('0' + exp);
		return out + 2 * (exp != 1);
	}
	return digits_put_signed(out + 1, exp);
}

static size_t
longest_spelling(const Field *field)
{
	char digits[DECIMAL_ROOM];
	size_t low = (size_t)(decimal_put_signed(digits, field->low) - digits);
	size_t high =
	    (size_t)(decimal_put_signed(digits, field->low + (int64_t)field->mask) - digits);
	return field->var->length + 2 + MAX(low, high);
}

static void
tabulate(Group *group)
{
	group->phrases = NEW_ZEROED(Phrase, group->mask + 1);
	for (uint64_t bits = 0; bits <= group->mask; bits++) {
		char text[2 * sizeof(Phrase) + DECIMAL_ROOM], *end = text;
		for (const Field *field = group->first; field <= group->last; field++) {
			int64_t exp = field_exponent(field, (Key)bits << group->shift);
			if (exp)
				end = spell_factor(end, field->var, exp);
		}
		group->phrases[bits].length = (uint8_t)(end - text);
		memcpy(group->phrases[bits].text, text, group->phrases[bits].length);
	}
}

/* The longest group that starts at this field and ends before end. */
static Group
group_from(const Field *field, const Field *end)
{
	const size_t room = sizeof(Phrase) - 1;
	Group group = {field, field, field->shift, field->mask, NULL};
	uint32_t bits = bit_length(field->mask);

	if (bits > TABLE_BITS || longest_spelling(field) > room)
		return group;
	for (size_t length = longest_spelling(field); ++field < end; group.last = field) {
		uint32_t more = bit_length(field->mask);
		bool adjacent =
		    field->shift + more == group.shift || field->shift == group.shift + bits;
		if (!adjacent || bits + more > SHARED_BITS ||
		    (length += longest_spelling(field)) > room)
			break;
		group.shift = MIN(group.shift, field->shift);
		bits += more;
	}
	group.mask = (UINT64_C(1) << bits) - 1;
	tabulate(&group);
	return group;
}

Speller *
speller_new(const Layout *layout)
{
	Speller *speller = memory_zeroed(1, sizeof *speller + layout->count * sizeof(Group));

	speller->layout = layout_copy(layout);
	speller->line_room = DECIMAL_ROOM + sizeof(Phrase);
	speller->narrow = layout->degree_shift <= 64;
	const Field *field = speller->layout->fields, *end = field + layout->count;
	while (field < end) {
		Group group = speller->groups[speller->count++] = group_from(field, end);
		speller->line_room +=
		    group.phrases ? sizeof(Phrase) : spell_factor_room(field->var);
		speller->narrow &= group.phrases != NULL;
		field = group.last + 1;
	}
	return speller;
}

const Layout *
speller_layout(const Speller *speller)
{
	return speller->layout;
}

static ALWAYS_INLINE char *
put_factors(const Group *groups, size_t count, bool narrow, Key key, char *out)
{
	for (const Group *group = groups; group != groups + count; group++) {
		if (narrow || group->phrases) {
			uint64_t bits = narrow ? (uint64_t)key >> group->shift
			                       : (uint64_t)(key >> group->shift);
			const Phrase *phrase = &group->phrases[bits & group->mask];
			size_t length = phrase->length;
			memcpy(out, phrase, sizeof *phrase);
			out += length;
			continue;
		}
		int64_t exp = field_exponent(group->first, key);
		if (exp)
			out = spell_factor(out, group->first->var, exp);
	}
	return out;
}

/* Spells terms up to the first whose coefficient is not small, and returns how many. */
static ALWAYS_INLINE size_t
add_small_lines(const Speller *speller, bool narrow, const Term *terms, size_t count, Buffer *text)
{
	char *out = buffer_room(text, count * speller->line_room);
	size_t groups = speller->count, i = 0;

	for (; i < count && coef_is_small(terms[i].coef); i++) {
		out = digits_put_signed(out, coef_small(terms[i].coef));
		out = put_factors(speller->groups, groups, narrow, terms[i].key, out);
		*out++ = '\n';
	}
	buffer_end_at(text, out);
	return i;
}

static void
add_any_line(const Speller *speller, const Term *term, Buffer *text)
{
	char *out = buffer_room(text, decimal_coef_room(term->coef) + speller->line_room);

	out = decimal_put_coef(out, term->coef);
	out = put_factors(speller->groups, speller->count, false, term->key, out);
	*out++ = '\n';
	buffer_end_at(text, out);
}

void
speller_add_lines(const Speller *speller, const Poly *p, Buffer *text)
{
	for (size_t i = 0; i < p->count;) {
		size_t count = MIN(p->count - i, LINES_AT_ONCE);
		if (!coef_is_small(p->terms[i].coef))
			add_any_line(speller, &p->terms[i++], text);
		else if (speller->narrow)
			i += add_small_lines(speller, true, p->terms + i, count, text);
		else
			i += add_small_lines(speller, false, p->terms + i, count, text);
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
