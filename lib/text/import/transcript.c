/* Expressions as they are copied from a session. */
#include <string.h>

#include "text/import/formats.h"

/* Past a terminal's colour code, if one starts here. */
static const char *
skip_colour(const char *at)
{
	const char *last = has_prefix(at, "\033[") ? at + 2 + strspn(at + 2, "0123456789;") : "";
	return *last == 'm' ? last + 1 : at;
}

/* Past the label of a result, if one starts here. An input prompt with nothing typed counts too. */
static const char *
skip_prompt(const char *at)
{
	static const struct {
		const char *before, *after;
	} prompts[] = {{"(%o", ")"},   {"(%i", ") \n"}, {"%", " ="},
	               {"Out[", "]="}, {"Out[", "]:"},  {"Out[", "]//InputForm="}};

	for (size_t i = 0; i < LENGTH(prompts); i++) {
		if (!has_prefix(at, prompts[i].before))
			continue;
		const char *number = at + strlen(prompts[i].before);
		const char *after = number + strspn(number, "0123456789");
		if (after > number && has_prefix(after, prompts[i].after))
			return after + strcspn(prompts[i].after, "\n");
	}
	return at;
}

/* Past whatever starts here and is no part of the expression. */
static const char *
skip_noise(const char *at, bool starts_line)
{
	const char *after = starts_line ? skip_prompt(at) : at;

	if (after > at)
		return after;
	return has_prefix(at, "\\\n") ? at + 2 : skip_colour(at);
}

List
import_transcript(Text text, Dialect dialect, const Ring *ring)
{
	Draft draft = {.original = text};
	const char *kept = text.bytes, *end = text.bytes + text.length;

	msolve_note_comments(text, ring);
	for (const char *at = kept; at < end; at += strcspn(at, "\033\\(%O")) {
		const char *after = skip_noise(at, at == text.bytes || at[-1] == '\n');
		if (after > at) {
			draft_copy(&draft, kept, at);
			kept = after;
		}
		at = MAX(after, at + 1);
		if (at == end)
			break;
	}
	if (draft.count)
		draft_copy(&draft, kept, end);
	return program_evaluate(program_parse_draft(draft, dialect), ring);
}
