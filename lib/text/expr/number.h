/* The values of numeric tokens. */
#ifndef TEXT_EXPR_NUMBER_H
#define TEXT_EXPR_NUMBER_H

#include "text/expr/lexer.h"

/* The exact value of the lexer's token, which is a number. */
Coef number_value(const Lexer *lexer, Arena *arena);
/*
 * Reads signs and then a number or a quotient of integers, and advances past them. Returns false,
 * at the token to blame, if they are not there.
 */
bool number_read(Lexer *lexer, Arena *arena, Coef *value);
/* The value of an integer or raised token. Fails if it is too large for an exponent. */
int64_t number_exponent(const Lexer *lexer);
/* The e or E in a number such as 3e2, or NULL. */
const char *number_scale_letter(Token token);

/* Each of these fails at the lexer's token, with the ways to say what may have been meant. */
_Noreturn void number_refuse_after_factor(const Lexer *lexer);
_Noreturn void number_refuse_scale_letter(const Lexer *lexer);
_Noreturn void number_refuse_decimal_comma(const Lexer *lexer);
_Noreturn void number_refuse_large_exponent(Place place);

/* Whether the token is a comma with a digit on each side. */
bool number_may_be_decimal_comma(const Lexer *lexer);

#endif
