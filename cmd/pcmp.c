#include "arith/sum.h"
#include "cli/cli.h"
#include "cli/input.h"
#include "cli/output.h"
#include "poly/packed.h"
#include "text/writer.h"

static bool silent;

static const Tool tool = {
    .name = "pcmp",
    .synopsis = "[first [second]]",
    .summary = "Tells whether two polynomials, lists or matrices are equal as mathematics.",
    .example = "pcmp -e '(x+1)^2' -e 'x^2 + 2x + 1'",
    .options =
        (const Option[]){
            {'s', "silent", NULL, "print nothing: only set the exit status", &silent, NULL}, {0}},
    .without = "o",
    .prints_text = true,
    .combines = true,
};

/* Spells the first term that it gets. */
typedef struct {
	Sink sink;
	Buffer line;
} Spotter;

static void
spot_first(Sink *sink, Batch *batch)
{
	Buffer *line = &((Spotter *)sink)->line;
	Factor room[KEY_BITS];

	if (batch->terms.count && line->length == 0)
		writer_spell_term(line, batch->terms.terms[0].coef,
		                  poly_mono(&batch->terms, 0, room));
}

static void
read_to_end(Input *input, Mark mark)
{
	while (mark != MARK_END)
		mark = input_pour(input, sink_nowhere());
}

/* Compares the next item of each, and says in verdict how they differ, if they do. */
static void
compare_item(Input *a, Input *b, const Ring *ring, Mark marks[static 2], Buffer *verdict)
{
	Sorter *sorter = sorter_new(ring);
	Negator negator = negator_of(ring, sorter_sink(sorter));
	Spotter spotter = {.sink = {NULL, spot_first}};

	marks[0] = input_pour(a, sorter_sink(sorter));
	if (a == b && marks[0] == MARK_END)
		fail("there is only one polynomial; give two inputs, or a list of two items");
	marks[1] = input_pour(b, &negator.sink);
	if (a == b && marks[1] != MARK_END)
		fail_at(input_place(b), "the list has more than two items; choose two with ppick");
	if (a == b)
		marks[0] = MARK_END;
	sorter_pour(sorter, &spotter.sink);
	if (spotter.line.length)
		buffer_printf(verdict, "the first minus the second starts with %s",
		              buffer_string(&spotter.line));
	else if (marks[0] != marks[1])
		buffer_printf(verdict, "the lists are not of one shape after it\n");
	buffer_free(&spotter.line);
	sorter_free(sorter);
}

int
main(int argc, char **argv)
{
	const Ring *ring = cli_start(&tool, argc, argv);
	size_t last = input_count() - 1, item = 0;
	Mark marks[2] = {MARK_ITEM, MARK_ITEM};
	Buffer verdict = {0};

	if (last > 1)
		fail("there are more than two inputs; compare two at a time");
	Input *a = input_open(0, 1), *b = last ? input_open(1, 1) : a;
	for (; marks[0] != MARK_END && verdict.length == 0; item++)
		compare_item(a, b, ring, marks, &verdict);
	read_to_end(a, marks[0]);
	read_to_end(b, marks[1]);
	bool differ = verdict.length > 0;
	if (differ && !silent)
		output_printf("%s %s differ: item %zu: %s", input_name(0), input_name(last), item,
		              verdict.bytes);
	buffer_free(&verdict);
	if (last)
		input_close(b);
	input_close(a);
	return cli_finish(differ);
}
