/* What each character means to the lexer. poly(5) lists those that cannot be part of a name. */
#ifndef TEXT_EXPR_CHARACTER_H
#define TEXT_EXPR_CHARACTER_H

#include "base/word.h"

typedef enum {
	CHARACTER_LETTER,      /* a name may start with it */
	CHARACTER_PLAIN,       /* it means what its ASCII twin means */
	CHARACTER_SUPERSCRIPT, /* a raised form of its twin, which is a digit or a sign */
	CHARACTER_FOREIGN,     /* it has no meaning */
	CHARACTER_INVALID      /* a byte that is not UTF-8 */
} CharacterKind;

typedef struct {
	CharacterKind kind;
	char twin; /* 0 if it has none */
	uint8_t length;
	uint32_t code;
} Character;

static inline bool
is_digit(char c)
{
	return c >= '0' && c <= '9';
}

/* An ASCII letter. */
static inline bool
is_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline const char *
skip_digits(const char *at, const char *end)
{
	while (at < end && is_digit(*at))
		at++;
	return at;
}

Character character_beyond_ascii(const char *at, const char *end);

/* The character that starts at at. At the end there is a foreign one of no length. */
static inline Character
character_at(const char *at, const char *end)
{
	if (at == end)
		return (Character){.kind = CHARACTER_FOREIGN};
	if (UNLIKELY(*at & 0x80))
		return character_beyond_ascii(at, end);
	if (is_letter(*at) || *at == '_')
		return (Character){CHARACTER_LETTER, 0, 1, (uint8_t)*at};
	return (Character){CHARACTER_PLAIN, *at, 1, (uint8_t)*at};
}

#endif
