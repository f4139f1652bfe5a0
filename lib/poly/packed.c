#include "poly/packed.h"

#include <string.h>

size_t
layout_bytes(const Layout *layout)
{
	return layout ? sizeof *layout + layout->count * sizeof(Field) : 0;
}

Layout *
layout_copy(const Layout *layout)
{
	size_t bytes = layout_bytes(layout);
	return layout ? memcpy(memory_alloc(1, bytes), layout, bytes) : NULL;
}

static uint64_t
field_range(const Field *field)
{
	return (uint64_t)field->high - (uint64_t)field->low;
}

static int
by_name(const void *a, const void *b)
{
	return var_compare(((const Field *)a)->var, ((const Field *)b)->var);
}

/* Orders fields from the bottom of the key up. */
static int
by_position(const void *a, const void *b, void *context)
{
	const Order *order = context;
	Var x = ((const Field *)a)->var, y = ((const Field *)b)->var;
	bool reversed = order->kind == ORDER_GREVLEX && x != order->minor && y != order->minor;
	return reversed ? order_compare_vars(x, y, order) : order_compare_vars(y, x, order);
}

/* Gives the fields, which are in order of position, their bits. False if they do not fit. */
static bool
place_fields(Layout *layout, const Order *order)
{
	Uint128 degree_range = 0;

	for (size_t k = 0; k < layout->count; k++) {
		Field *field = &layout->fields[k];
		uint32_t bits = bit_length(field_range(field));
		bool has_degree = order->kind != ORDER_LEX && field->var != order->minor;

		field->shift = layout->degree_shift;
		field->mask = (uint64_t)(((Uint128)1 << bits) - 1);
		field->flip = has_degree && order->kind == ORDER_GREVLEX ? field->mask : 0;
		layout->degree_shift += bits;
		degree_range += has_degree ? field_range(field) : 0;
	}
	layout->bits = layout->degree_shift + bit_length128(degree_range);
	return layout->bits <= KEY_BITS;
}

static void
weigh_fields(Layout *layout, const Order *order)
{
	Key degree_unit = layout->bits > layout->degree_shift ? (Key)1 << layout->degree_shift : 0;

	for (size_t k = 0; k < layout->count; k++) {
		Field *field = &layout->fields[k];
		Key unit = (Key)1 << field->shift;

		field->weight = field->flip ? -unit : unit;
		if (field->var != order->minor)
			field->weight += degree_unit;
		layout->origin += field->flip * unit - (Key)field->low * field->weight;
	}
}

Layout *
layout_new(const Survey *survey, const Order *order)
{
	size_t most = survey->vars.count;
	if (most > KEY_BITS)
		return NULL;

	Layout *layout = memory_zeroed(1, sizeof *layout + most * sizeof(Field));
	for (size_t k = 0; k < most; k++) {
		Span span = survey->spans[k];
		if (span.low || span.high)
			layout->fields[layout->count++] = (Field){.var = survey->vars.list[k],
			                                          .low = MIN(span.low, 0),
			                                          .high = MAX(span.high, 0)};
	}
	Order copy = *order;
	qsort_r(layout->fields, layout->count, sizeof(Field), by_position, &copy);
	if (!place_fields(layout, order)) {
		free(layout);
		return NULL;
	}
	weigh_fields(layout, order);
	qsort(layout->fields, layout->count, sizeof(Field), by_name);
	return layout;
}

bool
layout_equal(const Layout *a, const Layout *b)
{
	if (!a || !b)
		return a == b;
	if (a->count != b->count || a->bits != b->bits || a->origin != b->origin)
		return false;
	for (size_t k = 0; k < a->count; k++) {
		const Field *x = &a->fields[k], *y = &b->fields[k];
		if (x->var != y->var || x->low != y->low || x->mask != y->mask ||
		    x->weight != y->weight)
			return false;
	}
	return true;
}

bool
layout_allows_negatives(const Layout *layout)
{
	for (size_t k = 0; k < layout->count; k++)
		if (layout->fields[k].low < 0)
			return true;
	return false;
}

static void
survey_layout(Survey *survey, const Layout *layout)
{
	for (size_t k = 0; k < layout->count; k++) {
		const Field *field = &layout->fields[k];
		survey_span(survey, field->var, (Span){field->low, field->high, 0});
	}
}

static Key
weight_of(const Layout *layout, Var var)
{
	for (size_t k = 0; k < layout->count; k++)
		if (layout->fields[k].var == var)
			return layout->fields[k].weight;
	return 0;
}

Key
layout_pack(const Layout *layout, Mono m)
{
	Key key = layout->origin;
	for (size_t k = 0; k < m.count; k++)
		key += (Key)m.factors[k].exp * weight_of(layout, m.factors[k].var);
	return key;
}

Mono
layout_unpack(const Layout *layout, Key key, Factor *room)
{
	size_t count = 0;
	for (size_t k = 0; k < layout->count; k++) {
		int64_t exp = field_exponent(&layout->fields[k], key);
		room[count] = (Factor){layout->fields[k].var, exp};
		count += exp != 0;
	}
	return (Mono){room, count};
}

static void
keys_from_monos(const Term *terms, size_t count, const Layout *layout, Key *keys, size_t stride)
{
	enum {
		CACHED = 256
	};
	Var cached[CACHED] = {0};
	Key weights[CACHED];

	for (size_t i = 0; i < count; i++) {
		Mono m = terms[i].mono;
		Key key = layout->origin;
		for (size_t k = 0; k < m.count; k++) {
			Var var = m.factors[k].var;
			size_t slot = var->id % CACHED;
			if (UNLIKELY(cached[slot] != var)) {
				cached[slot] = var;
				weights[slot] = weight_of(layout, var);
			}
			key += (Key)m.factors[k].exp * weights[slot];
		}
		keys[i * stride] = key;
	}
}

/* A field of the old key, and how much more each unit of it is to add to the new one. */
typedef struct {
	uint32_t shift;
	uint64_t mask;
	Key gain;
} Move;

/* Only the fields whose weight changes need a look. Returns how many there are. */
static size_t
list_moves(const Layout *from, const Layout *to, Move *moves, Key *offset)
{
	size_t count = 0;

	*offset = to->origin - from->origin;
	for (const Field *field = from->fields; field != from->fields + from->count; field++) {
		Key change = weight_of(to, field->var) - field->weight;
		*offset += (key_of_signed(field->low) + field->flip) * change;
		moves[count] = (Move){field->shift, field->mask, field->flip ? -change : change};
		count += change != 0;
	}
	return count;
}

/* Whether all the fields are in the low word, and all that they can gain fits an int64_t. */
static bool
is_narrow(const Move *moves, size_t count)
{
	const uint32_t most_bits = 63 - bit_length(KEY_BITS);

	for (const Move *move = moves; move != moves + count; move++)
		if (move->shift + bit_length(move->mask) > 64 ||
		    bit_length128(MIN(move->gain, -move->gain)) + bit_length(move->mask) >
		        most_bits)
			return false;
	return true;
}

static ALWAYS_INLINE Key
moved_key(Key old, const Move *moves, size_t count, bool narrow)
{
	uint64_t word = 0;
	Key key = old;

	for (const Move *move = moves; move != moves + count; move++) {
		if (narrow)
			word += ((uint64_t)old >> move->shift & move->mask) * (uint64_t)move->gain;
		else
			key += ((uint64_t)(old >> move->shift) & move->mask) * move->gain;
	}
	return narrow ? key + key_of_signed((int64_t)word) : key;
}

static void
keys_from_keys(const Term *terms, size_t count, const Layout *from, const Layout *to, Key *keys,
               size_t stride)
{
	Move moves[KEY_BITS];
	Key offset;
	size_t moved = list_moves(from, to, moves, &offset);

	if (is_narrow(moves, moved))
		for (size_t i = 0; i < count; i++)
			keys[i * stride] = moved_key(terms[i].key, moves, moved, true) + offset;
	else
		for (size_t i = 0; i < count; i++)
			keys[i * stride] = moved_key(terms[i].key, moves, moved, false) + offset;
}

void
poly_keys(const Poly *p, size_t first, size_t count, const Layout *layout, Key *keys, size_t stride)
{
	if (count == 0)
		return;
	if (p->layout)
		keys_from_keys(p->terms + first, count, p->layout, layout, keys, stride);
	else
		keys_from_monos(p->terms + first, count, layout, keys, stride);
}

void
poly_unpack(Poly *p)
{
	if (!p->layout)
		return;
	for (size_t i = 0; i < p->count; i++) {
		Factor *room = arena_peek(&p->arena, p->layout->count * sizeof *room);
		p->terms[i].mono = layout_unpack(p->layout, p->terms[i].key, room);
		arena_alloc(&p->arena, p->terms[i].mono.count * sizeof *room);
	}
	free(p->layout);
	p->layout = NULL;
}

void
poly_convert(Poly *p, const Layout *layout)
{
	if (!layout) {
		poly_unpack(p);
		return;
	}
	if (p->count && !layout_equal(p->layout, layout))
		poly_keys(p, 0, p->count, layout, &p->terms[0].key, TERM_STRIDE);
	Layout *copy = layout_copy(layout);
	free(p->layout);
	p->layout = copy;
}

void
survey_form(Survey *survey, const Poly *p)
{
	if (p->layout)
		survey_layout(survey, p->layout);
	else
		survey_roughly(survey, p);
}

void
poly_pack(Poly *p, const Order *order)
{
	Survey survey = {0};

	survey_form(&survey, p);
	Layout *layout = layout_new(&survey, order);
	poly_convert(p, layout);
	free(layout);
	survey_free(&survey);
}

bool
poly_precedes(const Poly *a, const Poly *b, const Order *order)
{
	Factor a_room[KEY_BITS], b_room[KEY_BITS];
	return a->count == 0 || b->count == 0 ||
	       mono_compare(poly_mono(a, a->count - 1, a_room), poly_mono(b, 0, b_room), order) > 0;
}

void
poly_align(Poly *a, Poly *b, const Order *order)
{
	Survey survey = {0};

	if (layout_equal(a->layout, b->layout)) {
		for (size_t k = 0; a->layout && k < a->layout->count; k++) {
			Field *x = &a->layout->fields[k], *y = &b->layout->fields[k];
			x->high = y->high = MAX(x->high, y->high);
		}
		return;
	}
	survey_form(&survey, a);
	survey_form(&survey, b);
	Layout *layout = layout_new(&survey, order);
	poly_convert(a, layout);
	poly_convert(b, layout);
	free(layout);
	survey_free(&survey);
}
