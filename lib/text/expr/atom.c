/* Numbers and names, and the doubts about them that only the whole expression can settle. */
#include "text/expr/number.h"
#include "text/expr/parser.h"
#include "text/expr/symbol.h"

enum {
	LONGEST_COMPOUND = 63
};

static void
take_census(Parser *parser)
{
	Lexer lexer = lexer_start(&parser->program.draft, false);

	for (size_t depth = 0; lexer.token.kind != TOKEN_END;) {
		Lexer next = lexer_after(lexer);
		depth += lexer.token.kind == TOKEN_OPEN;
		depth -= lexer.token.kind == TOKEN_CLOSE && depth;
		lexer_check_depth(&lexer, depth);
		if (lexer.token.kind == TOKEN_NAME && !symbol_bracket(&lexer) &&
		    next.token.kind != TOKEN_LABEL)
			vars_add(&parser->alone, symbol_head(&lexer));
		lexer = next;
	}
	parser->has_census = true;
}

static bool
stands_alone(Parser *parser, Var var)
{
	const Vars *known = parser->dialect.known;

	if (!parser->has_census)
		take_census(parser);
	return vars_index(&parser->alone, var) != VARS_ABSENT ||
	       (known && vars_index(known, var) != VARS_ABSENT);
}

static Operand
parse_number(Parser *parser)
{
	Lexer *lexer = &parser->lexer;
	const char *letter = number_scale_letter(lexer->token);

	if (letter && !parser->dialect.sure_names && stands_alone(parser, var_named(letter, 1)))
		number_refuse_scale_letter(lexer);
	return (Operand){lexer->token.kind == TOKEN_INTEGER ? OPERAND_INTEGER : OPERAND_NUMBER,
	                 .number = number_value(lexer, &parser->program.terms.arena)};
}

/* An integer of Rational(a,b), which the sign after must follow. */
static Coef
parse_argument(Lexer *lexer, Arena *arena, const char *after)
{
	lexer_advance(lexer);
	bool negative = lexer_skip_signs(lexer);
	if (lexer->token.kind != TOKEN_INTEGER)
		lexer_unexpected(lexer, "an integer, as in Rational(1,3),");
	Coef value = number_value(lexer, arena);
	lexer_advance(lexer);
	if (!lexer_sees(lexer, after))
		lexer_unexpected(lexer, "the rest of a fraction like Rational(1,3)");
	return negative ? coef_neg(value) : value;
}

static Operand
parse_reserved(Lexer *lexer, Arena *arena)
{
	if (lexer_sees(lexer, "Mod"))
		fail_at(lexer_place(lexer), "Mod(...) is not read; print it with lift(), and give "
		                            "the modulus with -m or -a");
	if (lexer_sees(lexer, "O"))
		fail_at(lexer_place(lexer),
		        "O(...) is the tail of a series, not a polynomial; leave it out");
	lexer_advance(lexer);
	Coef above = parse_argument(lexer, arena, ",");
	Coef below = parse_argument(lexer, arena, ")");
	return (Operand){OPERAND_NUMBER, .number = coef_div(arena, above, below)};
}

static Var
parse_quoted(Lexer *lexer)
{
	const char *quote = lexer->token.end[1] == '"' ? "\"" : "'";

	lexer_advance(lexer);
	lexer_advance(lexer);
	lexer_expect(lexer, quote);
	Var var = symbol_require(lexer);
	lexer_advance(lexer);
	lexer_expect(lexer, quote);
	if (!lexer_sees(lexer, ")"))
		lexer_unexpected(lexer, ")");
	return var;
}

/* Refuses "sin (x)", which nobody means as a product. */
static void
check_spaced_call(const Lexer *lexer)
{
	static const char *const functions[] = {"sin", "cos", "tan", "exp", "log", "ln", "sqrt"};

	for (size_t i = 0; i < LENGTH(functions); i++) {
		if (!lexer_sees(lexer, functions[i]))
			continue;
		Lexer next = lexer_after(*lexer);
		if (lexer_sees(&next, "("))
			fail_at(lexer_place(lexer),
			        "%s (...) is ambiguous; write %s(...) for a symbol, or %s*(...)",
			        functions[i], functions[i], functions[i]);
	}
}

/* Refuses x(1)(2), which is one variable to Singular and a product to others. */
static void
check_second_index(const Lexer *lexer, Var var)
{
	if (symbol_bracket(lexer) == '(' && symbol_has_only_integers(lexer))
		fail_at(draft_place(lexer->draft, lexer->token.end),
		        "a second index after %.60s is ambiguous; put both in one bracket, as in "
		        "x(1,2), or write a * between them",
		        var->text);
}

static Var
parse_name(Parser *parser)
{
	Lexer *lexer = &parser->lexer;
	Token head = lexer->token;
	char bracket = symbol_bracket(lexer);

	symbol_check_run_together(lexer);
	if (!bracket) {
		check_spaced_call(lexer);
		return symbol_head(lexer);
	}
	if (bracket == '(' && !symbol_has_only_integers(lexer) &&
	    stands_alone(parser, symbol_head(lexer)))
		return symbol_head(lexer);

	Var var = symbol_read(lexer);
	Token inside = {.start = head.end + 1, .end = lexer->token.start};
	if (!var)
		fail_at(
		    parser_place(parser, head.start),
		    "%.*s(%.*s) is ambiguous; write %.*s*(%.*s) for a product, or %.*s[%.*s] for "
		    "a symbol",
		    QUOTE(head), QUOTE(inside), QUOTE(head), QUOTE(inside), QUOTE(head),
		    QUOTE(inside));
	check_second_index(lexer, var);
	return var;
}

static void
note_use(Parser *parser, Var var, const char *at)
{
	size_t known = parser->variables.count;

	if (vars_add(&parser->variables, var) < known)
		return;
	RESERVE(parser->first_uses, parser->use_capacity, known + 1);
	parser->first_uses[known] = at;
}

Operand
atom_parse(Parser *parser)
{
	Lexer *lexer = &parser->lexer;
	const char *start = lexer->token.start;
	Operand atom;

	if (token_is_number(lexer->token)) {
		atom = parse_number(parser);
	} else if (lexer->token.kind != TOKEN_NAME) {
		lexer_unexpected(lexer, "a number, a name or a round bracket");
	} else if (symbol_is_reserved(lexer)) {
		atom = parse_reserved(lexer, &parser->program.terms.arena);
	} else if (symbol_is_quoted(lexer)) {
		atom = (Operand){OPERAND_FACTOR, .factor = {parse_quoted(lexer), 1}};
	} else {
		atom = (Operand){OPERAND_FACTOR, .factor = {parse_name(parser), 1}};
		note_use(parser, atom.factor.var, start);
	}
	atom.start = start;
	parser_advance(parser);
	return atom;
}

/* If the name can be cut into two or more of the variables, returns the length of the first. */
static size_t
first_part(Var name, const Vars *variables)
{
	uint64_t cuts = UINT64_C(1)
	                << name->length; /* the offsets from which the rest can be cut */

	for (size_t from = name->length; from-- > 0;) {
		if (is_digit(name->text[from]))
			continue;
		for (size_t to = from + 1; to <= name->length && to - from < name->length; to++) {
			Var part = cuts >> to & 1 ? var_find(name->text + from, to - from) : NULL;
			if (!part || vars_index(variables, part) == VARS_ABSENT)
				continue;
			if (from == 0)
				return to;
			cuts |= UINT64_C(1) << from;
		}
	}
	return 0;
}

void
atom_warn_of_compounds(Parser *parser)
{
	const Vars *known = parser->dialect.known;
	size_t used = parser->variables.count;

	for (size_t i = 0; known && i < known->count; i++)
		vars_add(&parser->variables, known->list[i]);
	for (size_t i = 0; i < parser->variables.count; i++) {
		Var name = parser->variables.list[i];
		size_t cut =
		    name->length > LONGEST_COMPOUND ? 0 : first_part(name, &parser->variables);
		if (cut) {
			Place file = {.file = parser->program.draft.original.place.file};
			warning_at(i < used ? parser_place(parser, parser->first_uses[i]) : file,
			           "%s is read as one name; write %.*s*%s for a product",
			           name->text, (int)cut, name->text, name->text + cut);
			return;
		}
	}
}
