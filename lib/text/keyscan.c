#include "text/keyscan.h"

#include "poly/packed.h"
#include "text/breaks.h"
#include "text/digits.h"
#include "text/phrases.h"
#include "text/scan.h"

_Static_assert(SCAN_SLACK >= BREAKS_SLACK, "a block has slack enough for the map of breaks");

enum {
	TABLE_BITS = 11,
	WORD_BYTES = 8,
	/* A coefficient of up to three words of digits is read without a loop. */
	QUICK_DIGITS = 24
};

/* A factor such as x or x^12, or the stem of one, such as x^. */
typedef struct {
	uint64_t word;    /* its bytes, padded with zeros */
	uint32_t rank;    /* its variable's place in natural order, from 1; in an empty entry, 0 */
	uint32_t highest; /* in a stem, the greatest exponent that there is room for */
	Key weight; /* what it adds to a key; for a stem, what each unit of the exponent adds */
} Entry;

struct KeyScanner {
	const Order *order;
	Survey survey;
	Layout *layout;
	const char *block, *end;
	Buffer map;
	Entry factors[1 << TABLE_BITS], stems[1 << TABLE_BITS];
};

/* The first length bytes of the text, from 0 to 8 of them. */
static ALWAYS_INLINE uint64_t
word_at(const char *text, size_t length)
{
	return text_load(text) & ~(UINT64_MAX << 4 * length << 4 * length);
}

static ALWAYS_INLINE Entry *
entry_for(Entry *table, uint64_t word)
{
	return &table[word * UINT64_C(0x9e3779b97f4a7c15) >> (64 - TABLE_BITS)];
}

static void
enter_factor(KeyScanner *scanner, size_t rank, int64_t exp)
{
	const Field *field = &scanner->layout->fields[rank - 1];
	char text[WORD_BYTES + 2 * NAME_PADDING + QUICK_DIGITS] = {0};

	if (field->var->length > WORD_BYTES)
		return;
	size_t length = (size_t)(spell_factor(text, field->var, exp) - text) - 1;
	if (length <= WORD_BYTES) {
		uint64_t word = word_at(text + 1, length);
		*entry_for(scanner->factors, word) =
		    (Entry){word, (uint32_t)rank, 0, key_of_signed(exp) * field->weight};
	}
	if (field->var->length < WORD_BYTES) { /* the ^ is there, even after an exponent of 1 */
		uint64_t word = word_at(text + 1, field->var->length + 1);
		*entry_for(scanner->stems, word) = (Entry){
		    word, (uint32_t)rank, (uint32_t)MIN(field->high, UINT32_MAX), field->weight};
	}
}

/* Takes over the layout. */
static void
adopt(KeyScanner *scanner, Layout *layout)
{
	free(scanner->layout);
	scanner->layout = layout;
	memset(scanner->factors, 0, sizeof scanner->factors);
	memset(scanner->stems, 0, sizeof scanner->stems);
	for (size_t k = 0; k < layout->count; k++)
		if (layout->fields[k].high >= 1)
			enter_factor(scanner, k + 1, 1);
}

KeyScanner *
keyscan_new(const Order *order)
{
	KeyScanner *scanner = NEW_ZEROED(KeyScanner, 1);
	scanner->order = order;
	scanner->layout = layout_new(&scanner->survey, order);
	return scanner;
}

void
keyscan_start(KeyScanner *scanner, const Buffer *block, Poly *p)
{
	scanner->block = block->bytes;
	scanner->end = block->bytes + block->length;
	breaks_find(&scanner->map, block->bytes, block->length);
	poly_convert(p, scanner->layout);
}

/* Makes room for the factor, and for all exponents with as many bits; false if there was room. */
static bool
widen(Survey *survey, Factor factor)
{
	Span span = survey_range(survey, factor.var);
	int64_t roomy = (int64_t)((UINT64_C(1) << bit_length(magnitude(factor.exp))) - 1);

	if (factor.exp >= span.low && factor.exp <= span.high)
		return false;
	survey_span(survey, factor.var,
	            factor.exp > 0 ? (Span){0, roomy, 0} : (Span){-roomy, 0, 0});
	return true;
}

bool
keyscan_push(KeyScanner *scanner, Poly *p, const Term *term)
{
	Mono m = term->mono;
	bool widened = false;

	for (size_t k = 0; k < m.count; k++)
		widened |= widen(&scanner->survey, m.factors[k]);
	if (widened) {
		Layout *layout = layout_new(&scanner->survey, scanner->order);
		if (!layout)
			return false;
		adopt(scanner, layout);
		poly_convert(p, layout);
	}
	for (size_t k = 0, rank = 1; k < m.count; rank++)
		if (scanner->layout->fields[rank - 1].var == m.factors[k].var)
			enter_factor(scanner, rank, m.factors[k++].exp);
	poly_reserve(p, 1);
	p->terms[p->count++] = (Term){.key = layout_pack(scanner->layout, m),
	                              .coef = coef_keep(&p->arena, term->coef)};
	return true;
}

/* The last count of the eight bytes before end, where count may be below 0 or above 8. */
static ALWAYS_INLINE uint64_t
digits_before(const char *end, ptrdiff_t count)
{
	static const char masks[] = "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
	                            "\377\377\377\377\377\377\377\377\377\377\377\377"
	                            "\377\377\377\377\377\377\377\377\377\377\377\377";
	return digits_load(end - 8) & text_load(masks + QUICK_DIGITS - 8 + count);
}

/* A factor that is not in the table, if it is a known stem and a number in range. Else rank is 0.
 */
static Entry
read_power(KeyScanner *scanner, const char *text, size_t length)
{
	uint64_t carets = text_load(text) ^ EACH_BYTE('^');
	carets = (carets - EACH_BYTE(1)) & ~carets & EACH_BYTE(0x80);
	size_t stem_length = (size_t)__builtin_ctzll(carets | UINT64_C(1) << 63) / 8 + 1;
	uint64_t word = word_at(text, stem_length);
	const Entry *stem = entry_for(scanner->stems, word);

	if (stem->word != word || length <= stem_length || length > stem_length + 8 ||
	    text[stem_length] == '0')
		return (Entry){0};
	uint64_t digits = digits_before(text + length, (ptrdiff_t)(length - stem_length));
	uint64_t exp = digits_value(digits);
	if (digits_others(digits) || exp < 2 || exp > stem->highest)
		return (Entry){0};
	Entry factor = {0, stem->rank, 0, exp * stem->weight};
	if (length <= WORD_BYTES) {
		factor.word = word_at(text, length);
		*entry_for(scanner->factors, factor.word) = factor;
	}
	return factor;
}

/* Reads the integer that is all of the text up to end, if it is short and spelt canonically. */
static ALWAYS_INLINE bool
read_integer(const char *text, const char *end, Coef *coef)
{
	uint64_t negative = *text == '-';
	ptrdiff_t count = end - text - (ptrdiff_t)negative;

	if (UNLIKELY(count < 1 || count > QUICK_DIGITS || text[negative] == '0'))
		return false;
	uint64_t middle = digits_before(end - 8, count - 8), low = digits_before(end, count);
	uint64_t others = digits_others(middle) | digits_others(low);
	Uint128 value = digits_value(middle) * TEN_TO_8 + digits_value(low);

	if (count > 16) {
		uint64_t high = digits_before(end - 16, count - 16);
		value += (Uint128)digits_value(high) * TEN_TO_16;
		others |= digits_others(high);
	}
	value -= negative; /* to negate is to subtract one and flip */
	coef->low = (uint64_t)value ^ -negative;
	coef->high = (uint64_t)(value >> 64) ^ -negative;
	return !others;
}

/* The breaks that are in view, the first of which is the next. */
typedef struct {
	const char *start;
	uint64_t bits;
} View;

static ALWAYS_INLINE View
view_from(const KeyScanner *scanner, const char *text)
{
	return (View){text, breaks_at(scanner->map.bytes, (size_t)(text - scanner->block))};
}

/* Every line ends in a break, so there is one. */
static ALWAYS_INLINE const char *
next_break(const KeyScanner *scanner, View *view)
{
	while (UNLIKELY(!view->bits))
		*view = view_from(scanner, view->start + BREAKS_IN_VIEW);
	const char *found = view->start + __builtin_ctzll(view->bits);
	view->bits &= view->bits - 1;
	return found;
}

/* Returns the end of the line, or NULL to leave it to another reader. */
static ALWAYS_INLINE const char *
read_line(KeyScanner *scanner, const char *line, Arena *arena, Term *term)
{
	View view = view_from(scanner, line);
	const char *at = next_break(scanner, &view);
	Key key = scanner->layout->origin;
	uint32_t rank = 0;

	if (!read_integer(line, at, &term->coef) && scan_number(line, arena, &term->coef) != at)
		return NULL;
	while (*at == ' ') {
		const char *text = at + 1;
		at = next_break(scanner, &view);
		size_t length = (size_t)(at - text);
		uint64_t word = word_at(text, MIN(length, WORD_BYTES));
		const Entry *factor = entry_for(scanner->factors, word);
		Entry power;

		if (UNLIKELY(factor->word != word || length > WORD_BYTES)) {
			power = read_power(scanner, text, length);
			factor = &power;
		}
		if (UNLIKELY(factor->rank <= rank))
			return NULL;
		rank = factor->rank;
		key += factor->weight;
	}
	term->key = key;
	return *at == '\n' ? at + 1 : NULL;
}

/* Digits are read backwards from their end, so the very first bytes of a block are left alone. */
void
keyscan_lines(KeyScanner *scanner, const char **text, Poly *p)
{
	const char *line = *text, *next;

	if (line - scanner->block < QUICK_DIGITS)
		return;
	for (; line != scanner->end; line = next, p->count++) {
		poly_reserve(p, 1);
		if (!(next = read_line(scanner, line, &p->arena, &p->terms[p->count])))
			break;
	}
	*text = line;
}

void
keyscan_free(KeyScanner *scanner)
{
	if (!scanner)
		return;
	survey_free(&scanner->survey);
	buffer_free(&scanner->map);
	free(scanner->layout);
	free(scanner);
}
