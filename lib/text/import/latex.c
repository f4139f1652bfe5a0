/* LaTeX mathematics, which is rewritten in the default syntax. Each letter is a variable. */
#include <string.h>

#include "text/export/names.h"
#include "text/import/formats.h"

/* What an open brace began. */
typedef enum {
	GROUP_PLAIN,
	GROUP_EXPONENT,
	GROUP_NUMERATOR,
	GROUP_DENOMINATOR,
	GROUP_ARGUMENTS /* SymPy's f{\left(x\right)} */
} Group;

typedef struct {
	Draft draft;
	const char *at, *end;
	Buffer groups; /* a Group for each brace that is open */
	bool in_matrix, by_line;
} Latex;

static const char words[] = "mathit mathrm operatorname text textit textrm ";
static const char functions[] =
    "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln ";

static _Noreturn void
refuse(const Latex *latex, const char *message)
{
	fail_at(text_place(latex->draft.original, latex->at), "%s", message);
}

static void
put(Latex *latex, const char *string)
{
	draft_put(&latex->draft, string, latex->at);
}

static void
copy(Latex *latex, size_t length)
{
	draft_copy(&latex->draft, latex->at, latex->at + length);
	latex->at += length;
}

static const char *
skip_space(const char *at)
{
	return at + strspn(at, " \t\n");
}

/* The length of the command at at, with its backslash; 0 if there is none. */
static size_t
command_length(const char *at)
{
	size_t length = 1;

	if (*at != '\\' || !at[1])
		return 0;
	while (is_letter(at[length]))
		length++;
	return MAX(length, 2);
}

/* Whether a word is in a list whose words each have a space after them. */
static bool
is_among(const char *word, size_t length, const char *list)
{
	for (; *list; list += strcspn(list, " ") + 1)
		if (strncmp(list, word, length) == 0 && list[length] == ' ')
			return true;
	return false;
}

static bool
sees(const Latex *latex, const char *commands)
{
	size_t length = command_length(latex->at);
	return length && is_among(latex->at + 1, length - 1, commands);
}

/* Copies the command's word. */
static void
copy_command(Latex *latex)
{
	size_t length = command_length(latex->at++);
	copy(latex, length - 1);
}

/* Passes a command and its argument in braces, and returns what those hold. */
static Token
take_argument(Latex *latex)
{
	const char *open = skip_space(latex->at + command_length(latex->at));
	const char *close = *open == '{' ? open + 1 + strcspn(open + 1, "{}") : open;

	if (*open != '{' || *close != '}')
		refuse(latex, "this command needs a plain argument in braces");
	latex->at = close + 1;
	return (Token){.start = open + 1, .end = close};
}

/* Copies the name in \mathit{...} or the like, where \hat{} stands for ^. */
static void
copy_word(Latex *latex)
{
	const char *at = skip_space(latex->at + command_length(latex->at));
	Buffer name = {0};

	if (*at++ != '{')
		refuse(latex, "this command needs a name in braces");
	while (*at && *at != '}') {
		bool is_hat = has_prefix(at, "\\hat{}");
		at += *at == '\\' && at[1] && strchr("_{}", at[1]);
		buffer_add(&name, is_hat ? "^" : at, 1);
		at += is_hat ? strlen("\\hat{}") : 1;
	}
	if (!*at || !put_name(&latex->draft, buffer_string(&name), name.length, latex->at))
		refuse(latex, "this text is not a name; leave it out");
	buffer_free(&name);
	latex->at = at + 1;
}

static bool
sees_greek(const Latex *latex)
{
	size_t length = command_length(latex->at);
	size_t prefix = has_prefix(latex->at, "\\var") ? strlen("\\var") : 1;
	return length && name_is_greek(latex->at + prefix, length - prefix);
}

/* Whether a letter is next, or a command that counts as one. */
static bool
sees_letter(const Latex *latex)
{
	return (character_at(latex->at, latex->end).kind == CHARACTER_LETTER &&
	        *latex->at != '_') ||
	       sees_greek(latex) || sees(latex, words);
}

/* Copies a digit or a letter, or else fails with the message. */
static void
copy_one(Latex *latex, const char *message)
{
	if (sees_greek(latex)) {
		copy_command(latex);
	} else if (sees(latex, words)) {
		copy_word(latex);
	} else if (sees_letter(latex) || is_digit(*latex->at)) {
		copy(latex, character_at(latex->at, latex->end).length);
	} else {
		refuse(latex, message);
	}
}

/* x_{12} is the name x_12, and x_{1,2} or x_{n+1} is a symbol with square brackets. */
static void
copy_subscript(Latex *latex)
{
	put(latex, "_");
	latex->at = skip_space(latex->at + 1);
	if (*latex->at != '{') {
		copy_one(latex, "a subscript needs braces here");
		return;
	}
	Buffer *text = &latex->draft.rewriting;
	size_t mark = text->length - 1;
	for (latex->at++; *(latex->at = skip_space(latex->at)) != '}';) {
		if (*latex->at && strchr(",+-", *latex->at))
			text->bytes[mark] = '[';
		latex->at += has_prefix(latex->at, "\\_");
		if (*latex->at && strchr("_,+-", *latex->at))
			copy(latex, 1);
		else
			copy_one(latex, "a subscript must be letters, digits, commas and signs");
	}
	put(latex, text->bytes[mark] == '[' ? "]" : "");
	latex->at++;
}

static void
open_group(Latex *latex, Group group, const char *opening)
{
	put(latex, opening);
	buffer_add_byte(&latex->groups, (char)group);
	latex->at++;
}

/* A bracket that touches the name still does, and so means what it would in any expression. */
static void
copy_name(Latex *latex)
{
	put(latex, "  "); /* a single space would let 1.5 E-3 be a number */
	if (sees(latex, functions)) {
		copy_command(latex);
		latex->at = skip_space(latex->at);
		if (!has_prefix(latex->at + (*latex->at == '{'), "\\left(") && *latex->at != '(')
			refuse(latex,
			       "a function needs its argument in round brackets, and any power "
			       "after them");
	} else {
		copy_one(latex, "a letter is missing");
	}
	if (*skip_space(latex->at) == '_') {
		latex->at = skip_space(latex->at);
		copy_subscript(latex);
	}
	if (has_prefix(latex->at, "{\\left("))
		open_group(latex, GROUP_ARGUMENTS, "");
	else if (is_digit(*latex->at))
		put(latex, " ");
}

/* Starts an argument of ^ or \frac. Returns true if it is one character, which is then copied. */
static bool
begin_argument(Latex *latex, Group group)
{
	latex->at = skip_space(latex->at);
	if (*latex->at == '{') {
		open_group(latex, group, "(");
		return false;
	}
	put(latex, "(");
	copy_one(latex, "an exponent, or a part of a fraction, needs braces here");
	put(latex, ")");
	return true;
}

static void
begin_denominator(Latex *latex)
{
	put(latex, "/");
	if (begin_argument(latex, GROUP_DENOMINATOR))
		put(latex, ")");
}

static void
close_group(Latex *latex)
{
	static const char *const closings[] = {[GROUP_PLAIN] = "))",
	                                       [GROUP_EXPONENT] = ")",
	                                       [GROUP_NUMERATOR] = ")",
	                                       [GROUP_DENOMINATOR] = "))",
	                                       [GROUP_ARGUMENTS] = ""};

	if (latex->groups.length == 0)
		refuse(latex, "this brace closes nothing");
	Group group = (Group)latex->groups.bytes[--latex->groups.length];
	put(latex, closings[group]);
	latex->at++;
	if (group == GROUP_NUMERATOR)
		begin_denominator(latex);
	else if (group == GROUP_EXPONENT && has_prefix(latex->at, "{\\left("))
		refuse(latex, "a function needs any power after its argument");
}

static void
translate_environment(Latex *latex)
{
	Latex start = *latex;
	bool begins = sees(latex, "begin ");
	Token name = take_argument(latex);
	size_t length = token_length(name) - (name.end[-1] == '*');

	if (is_among(name.start, length, "matrix pmatrix bmatrix Bmatrix smallmatrix array ")) {
		put(latex, begins ? "[[" : "]]");
		latex->in_matrix = begins;
		if (begins && *name.start == 'a')
			take_argument(latex);
	} else if (!is_among(name.start, length,
	                     "equation align aligned split multline gather "
	                     "gathered eqnarray displaymath math dmath ")) {
		refuse(&start, "this environment is not read; give only the formula");
	}
}

/* Passes the size of a bracket, and the bracket too if it is unseen or only frames a matrix. */
static void
skip_size(Latex *latex)
{
	const Buffer *text = &latex->draft.rewriting;
	bool ends_matrix = sees(latex, "right ") && text->length >= 2 &&
	                   memcmp(text->bytes + text->length - 2, "]]", 2) == 0 &&
	                   latex->at[-1] != ']';

	latex->at = skip_space(latex->at + command_length(latex->at));
	if (*latex->at &&
	    (*latex->at == '.' || ends_matrix ||
	     (strchr("([", *latex->at) && has_prefix(skip_space(latex->at + 1), "\\begin"))))
		latex->at++;
}

static void
end_line(Latex *latex)
{
	latex->at += 2;
	if (*latex->at == '[' && latex->at[strspn(latex->at, "[-.0123456789ptemx")] == ']')
		latex->at = strchr(latex->at, ']') + 1;
	if (!latex->in_matrix)
		put(latex, "\n ");
	else if (!has_prefix(skip_space(latex->at), "\\end"))
		put(latex, "],[");
}

/* What a command without arguments stands for, or NULL. */
static const char *
plain_command(const Latex *latex)
{
	static const struct {
		const char *commands, *meaning;
	} table[] = {
	    {"cdot times ast ", "*"},
	    {"div ", "/"},
	    {"{ ", "{"},
	    {"} ", "}"},
	    {"[ ] ( ) ", "\n "},
	    {", ; : ! quad qquad displaystyle textstyle nonumber notag allowbreak ", " "},
	};
	const Buffer *groups = &latex->groups;

	for (size_t i = 0; i < LENGTH(table); i++)
		if (sees(latex, table[i].commands))
			return table[i].meaning;
	if (sees(latex, "over ") && groups->length &&
	    groups->bytes[groups->length - 1] == GROUP_PLAIN)
		return ")/(";
	return latex->at[1] == ' ' || latex->at[1] == '\n' ? " " : NULL;
}

static void
translate_command(Latex *latex)
{
	size_t length = command_length(latex->at);
	const char *meaning = plain_command(latex);

	if (meaning) {
		put(latex, meaning);
		latex->at += length;
	} else if (sees(latex, "frac dfrac tfrac ")) {
		put(latex, " (");
		latex->at += length;
		if (begin_argument(latex, GROUP_NUMERATOR))
			begin_denominator(latex);
	} else if (sees(latex, "left right big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl "
	                       "Biggr ")) {
		skip_size(latex);
	} else if (sees(latex, "\\ ")) {
		end_line(latex);
	} else if (sees(latex, "begin end ")) {
		translate_environment(latex);
	} else if (sees(latex, "label tag ")) {
		take_argument(latex);
	} else {
		fail_at(text_place(latex->draft.original, latex->at),
		        "the command %.*s is not read; write a name as \\mathit{name}",
		        quoted_length(latex->at, latex->at + MAX(length, 1)), latex->at);
	}
}

static void
translate_character(Latex *latex)
{
	char c = *latex->at;

	if (has_prefix(latex->at, "{}")) {
		latex->at += 2;
	} else if (c == '{') {
		open_group(latex, GROUP_PLAIN, " ((");
	} else if (c == '}') {
		close_group(latex);
	} else if (c == '^') {
		copy(latex, 1);
		begin_argument(latex, GROUP_EXPONENT);
	} else if (c == '%') {
		latex->at = line_end(latex->at, latex->end);
	} else if (c == '_' || c == '#') {
		refuse(latex,
		       "a subscript must follow a letter at once, and a comment starts with %");
	} else if (has_prefix(latex->at, "\n ") && !latex->by_line) {
		latex->at++; /* an indented line goes on, even in the middle of a product */
	} else if (c && strchr("$\n&~", c)) {
		put(latex, c == '&' && latex->in_matrix ? "," : strchr("$\n", c) ? "\n " : " ");
		latex->at++;
	} else if (c == '.' && !is_digit(latex->at[1]) &&
	           strchr("$\\", *skip_space(latex->at + 1))) {
		latex->at++; /* the full stop of a sentence */
	} else {
		copy(latex, character_at(latex->at, latex->end).length);
	}
}

List
import_latex(Text text, Dialect dialect, const Ring *ring)
{
	Latex latex = {.draft.original = text, .at = text.bytes, .end = text.bytes + text.length};

	latex.by_line = dialect.by_line;
	put(&latex, "");
	while (latex.at < latex.end) {
		if (sees_letter(&latex) || sees(&latex, functions))
			copy_name(&latex);
		else if (*latex.at == '\\')
			translate_command(&latex);
		else
			translate_character(&latex);
	}
	if (latex.groups.length)
		refuse(&latex, "a brace is never closed");
	buffer_free(&latex.groups);
	dialect.sure_names = true;
	return program_evaluate(program_parse_draft(latex.draft, dialect), ring);
}
