/* pparse: read expressions and other programs' files. */
#include "arith/sorter.h"
#include "cli/cli.h"
#include "cli/input.h"
#include "cli/output.h"
#include "text/import.h"

static const char *format_name;
static Syntax syntax = {.format = IMPORT_DEFAULT};

static const Option options[] = {
    {'f', "format", "FORMAT", "form, singular, latex, msolve, ...: see pparse(1)",
     .value = &format_name},
    {'1', "letters", NULL, "each letter is a variable, so 3x2y is 3*x^2*y",
     .flag = &syntax.letters},
    {'l', "lines", NULL, "each line is an item", .flag = &syntax.by_line},
    {0},
};

static const Tool tool = {
    .name = "pparse",
    .synopsis = "[operand...]",
    .summary = "Reads expressions and other programs' files.",
    .example = "echo '3x2y-5z3' | pparse -1",
    .options = options,
    .reads_fractions = true,
};

static void
check_syntax(void)
{
	bool is_default = syntax.format == IMPORT_DEFAULT;

	if (syntax.letters && !is_default && syntax.format != IMPORT_SINGULAR)
		fail("-1 has no meaning with -f %s; leave it out", format_name);
	if (syntax.by_line && !is_default && syntax.format != IMPORT_SINGULAR &&
	    syntax.format != IMPORT_LATEX && syntax.format != IMPORT_COEFFS)
		fail("-l has no meaning with -f %s; leave it out", format_name);
}

static void
print_items(Reader *reader, Sorter *sorter, Mark last)
{
	Mark mark;

	do {
		mark = reader_pour(reader, sorter_sink(sorter));
		sorter_pour(sorter, output_terms());
		output_end(mark == MARK_END ? last : mark);
	} while (mark != MARK_END);
	reader_free(reader);
}

int
main(int argc, char **argv)
{
	const Ring *ring = cli_start(&tool, argc, argv);
	Sorter *sorter = sorter_new(ring);

	if (format_name)
		syntax.format = (ImportFormat)cli_choice(format_name, "-f", import_format_names,
		                                         IMPORT_DEFAULT);
	check_syntax();
	for (size_t i = 0, count = input_count(); i < count; i++)
		print_items(import_reader(input_source(i), syntax, ring, sorter_sink(sorter)),
		            sorter, i + 1 < count ? MARK_ITEM : MARK_END);
	sorter_free(sorter);
	return cli_finish(0);
}
