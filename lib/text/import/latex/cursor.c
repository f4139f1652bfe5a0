/* Moving through LaTeX, and writing what it stands for. */
#include <string.h>

#include "text/import/latex/latex.h"

_Noreturn void
latex_refuse(const Latex *latex, const char *message)
{
	fail_at(text_place(latex->draft.original, latex->at), "%s", message);
}

void
latex_put(Latex *latex, const char *string)
{
	draft_put(&latex->draft, string, latex->at);
}

void
latex_copy(Latex *latex, size_t length)
{
	draft_copy(&latex->draft, latex->at, latex->at + length);
	latex->at += length;
}

const char *
latex_skip_space(const char *at)
{
	return at + strspn(at, " \t\n");
}

size_t
latex_command_length(const char *at)
{
	size_t length = 1;

	if (*at != '\\' || !at[1])
		return 0;
	while (is_letter(at[length]))
		length++;
	return MAX(length, 2);
}

bool
latex_is_among(const char *word, size_t length, const char *list)
{
	for (; *list; list += strcspn(list, " ") + 1)
		if (strncmp(list, word, length) == 0 && list[length] == ' ')
			return true;
	return false;
}

bool
latex_sees(const Latex *latex, const char *commands)
{
	size_t length = latex_command_length(latex->at);
	return length && latex_is_among(latex->at + 1, length - 1, commands);
}

void
latex_open_group(Latex *latex, Group group, const char *opening)
{
	latex_put(latex, opening);
	buffer_add_byte(&latex->groups, (char)group);
	latex->at++;
}
