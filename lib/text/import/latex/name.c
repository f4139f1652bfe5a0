/* Letters, words, subscripts and functions. */
#include <string.h>

#include "text/export/names.h"
#include "text/import/latex/latex.h"

static const char words[] = "mathit mathrm operatorname text textit textrm ";
static const char functions[] =
    "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln ";

/* Copies the command's word. */
static void
copy_command(Latex *latex)
{
	size_t length = latex_command_length(latex->at++);
	latex_copy(latex, length - 1);
}

/* Copies the name in \mathit{...} or the like, where \hat{} stands for ^. */
static void
copy_word(Latex *latex)
{
	const char *at = latex_skip_space(latex->at + latex_command_length(latex->at));
	Buffer name = {0};

	if (*at++ != '{')
		latex_refuse(latex, "this command needs a name in braces");
	while (*at && *at != '}') {
		bool is_hat = has_prefix(at, "\\hat{}");
		at += *at == '\\' && at[1] && strchr("_{}", at[1]);
		buffer_add(&name, is_hat ? "^" : at, 1);
		at += is_hat ? strlen("\\hat{}") : 1;
	}
	if (!*at || !put_name(&latex->draft, buffer_string(&name), name.length, latex->at))
		latex_refuse(latex, "this text is not a name; leave it out");
	buffer_free(&name);
	latex->at = at + 1;
}

static bool
sees_greek(const Latex *latex)
{
	size_t length = latex_command_length(latex->at);
	size_t prefix = has_prefix(latex->at, "\\var") ? strlen("\\var") : 1;
	return length && name_is_greek(latex->at + prefix, length - prefix);
}

/* Whether a letter is next, or a command that counts as one. */
static bool
sees_letter(const Latex *latex)
{
	return (character_at(latex->at, latex->end).kind == CHARACTER_LETTER &&
	        *latex->at != '_') ||
	       sees_greek(latex) || latex_sees(latex, words);
}

void
latex_copy_one(Latex *latex, const char *message)
{
	if (sees_greek(latex)) {
		copy_command(latex);
	} else if (latex_sees(latex, words)) {
		copy_word(latex);
	} else if (sees_letter(latex) || is_digit(*latex->at)) {
		latex_copy(latex, character_at(latex->at, latex->end).length);
	} else {
		latex_refuse(latex, message);
	}
}

/* x_{12} is the name x_12, and x_{1,2} or x_{n+1} is a symbol with square brackets. */
static void
copy_subscript(Latex *latex)
{
	latex_put(latex, "_");
	latex->at = latex_skip_space(latex->at + 1);
	if (*latex->at != '{') {
		latex_copy_one(latex, "a subscript needs braces here");
		return;
	}
	Buffer *text = &latex->draft.rewriting;
	size_t mark = text->length - 1;
	for (latex->at++; *(latex->at = latex_skip_space(latex->at)) != '}';) {
		if (*latex->at && strchr(",+-", *latex->at))
			text->bytes[mark] = '[';
		latex->at += has_prefix(latex->at, "\\_");
		if (*latex->at && strchr("_,+-", *latex->at))
			latex_copy(latex, 1);
		else
			latex_copy_one(latex,
			               "a subscript must be letters, digits, commas and signs");
	}
	latex_put(latex, text->bytes[mark] == '[' ? "]" : "");
	latex->at++;
}

bool
latex_sees_name(const Latex *latex)
{
	return sees_letter(latex) || latex_sees(latex, functions);
}

/* A bracket that touches the name still does, and so means what it would in any expression. */
void
latex_copy_name(Latex *latex)
{
	latex_put(latex, "  "); /* a single space would let 1.5 E-3 be a number */
	if (latex_sees(latex, functions)) {
		copy_command(latex);
		latex->at = latex_skip_space(latex->at);
		if (!has_prefix(latex->at + (*latex->at == '{'), "\\left(") && *latex->at != '(')
			latex_refuse(
			    latex, "a function needs its argument in round brackets, and any power "
			           "after them");
	} else {
		latex_copy_one(latex, "a letter is missing");
	}
	if (*latex_skip_space(latex->at) == '_') {
		latex->at = latex_skip_space(latex->at);
		copy_subscript(latex);
	}
	if (has_prefix(latex->at, "{\\left("))
		latex_open_group(latex, GROUP_ARGUMENTS, "");
	else if (is_digit(*latex->at))
		latex_put(latex, " ");
}
