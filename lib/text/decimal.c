#include "text/decimal.h"

#include "text/digits.h"

/* Up to these sizes, sixteen digits at a time beats GMP's general conversions. */
enum {
	FEW_LIMBS = 8,
	FEW_DIGITS = 1024
};

char *
decimal_put_unsigned(char *out, uint64_t n)
{
	return digits_put(out, n);
}

char *
decimal_put_signed(char *out, int64_t n)
{
	return digits_put_signed(out, n);
}

static char *
put_few_limbs(char *out, const mp_limb_t *number, size_t count)
{
	uint64_t limbs[FEW_LIMBS] = {0}, groups[2 * FEW_LIMBS];
	size_t group_count = 0;

	for (size_t i = 0; i < count; i++)
		limbs[i] = number[i];
	while (count > 2 || limbs[1] >> 40) {
		uint64_t rest = 0;
		if (limbs[count - 1] < TEN_TO_16) {
			rest = limbs[--count];
			limbs[count] = 0;
		}
		for (size_t i = count; i-- > 0;)
			limbs[i] = digits_split(rest, limbs[i], &rest);
		groups[group_count++] = rest;
	}
	out = digits_put(out, (Uint128)limbs[1] << 64 | limbs[0]);
	while (group_count)
		out = digits_put_sixteen(out, groups[--group_count]);
	return out;
}

static char *
put_integer(char *out, mpz_srcptr z)
{
	if (mpz_size(z) > FEW_LIMBS)
		return out + strlen(mpz_get_str(out, 10, z));
	*out = '-';
	return put_few_limbs(out + (mpz_sgn(z) < 0), mpz_limbs_read(z), mpz_size(z));
}

char *
decimal_put_coef(char *out, Coef c)
{
	CoefView view;

	if (coef_is_small(c))
		return digits_put_signed(out, coef_small(c));
	mpq_srcptr q = coef_as_mpq(&view, c);
	out = put_integer(out, mpq_numref(q));
	if (coef_is_integer(c))
		return out;
	*out++ = '/';
	return put_integer(out, mpq_denref(q));
}

void
decimal_add_coef(Buffer *text, Coef c)
{
	buffer_end_at(text, decimal_put_coef(buffer_room(text, decimal_coef_room(c)), c));
}

static Coef
parse_few_digits(Arena *arena, const char *digits, size_t count)
{
	mp_limb_t limbs[FEW_DIGITS / 16 + 1];
	size_t used = 1, at = 0;

	for (limbs[0] = 0; at < count % 16; at++)
		limbs[0] = limbs[0] * 10 + (uint64_t)(digits[at] - '0');
	for (; at < count; at += 16) {
		uint64_t carry = digits_value(digits_load(digits + at)) * TEN_TO_8 +
		                 digits_value(digits_load(digits + at + 8));
		for (size_t i = 0; i < used; i++) {
			Uint128 sum = (Uint128)limbs[i] * TEN_TO_16 + carry;
			limbs[i] = (uint64_t)sum;
			carry = (uint64_t)(sum >> 64);
		}
		limbs[used] = carry;
		used += carry != 0;
	}
	return coef_from_limbs(arena, limbs, used, false);
}

Coef
decimal_parse(Arena *arena, const char *digits, size_t count)
{
	const double bits_per_digit = 3.3219280948;

	for (; count > FEW_DIGITS && *digits == '0'; count--)
		digits++;
	if (count <= FEW_DIGITS)
		return parse_few_digits(arena, digits, count);
	coef_check_bits((double)(count - 1) * bits_per_digit);

	uint8_t *values = NEW(uint8_t, count);
	for (size_t i = 0; i < count; i++)
		values[i] = (uint8_t)(digits[i] - '0');
	mp_limb_t *limbs = arena_peek(arena, (count / 19 + 2) * sizeof *limbs);
	size_t used = (size_t)mpn_set_str(limbs, values, count, 10);
	free(values);
	return coef_from_limbs(arena, limbs, used, false);
}
