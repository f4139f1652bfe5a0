#include <inttypes.h>

#include "cli/cli.h"
#include "cli/input.h"
#include "cli/output.h"
#include "text/decimal.h"

static void
spell(Buffer *text, const Poly *p)
{
	if (p->count == 0)
		buffer_add_byte(text, '0');
	for (size_t i = 0; i < p->count; i++) {
		Term term = p->terms[i];
		bool negative = coef_sign(term.coef) < 0;
		Coef size = negative ? coef_neg(term.coef) : term.coef;
		bool shown = !coef_is_one(size) || term.mono.count == 0;

		buffer_add_string(text, i ? (negative ? " - " : " + ") : (negative ? "-" : ""));
		if (shown)
			decimal_add_coef(text, size);
		for (size_t k = 0; k < term.mono.count; k++) {
			Factor factor = term.mono.factors[k];
			buffer_printf(text, "%s%s", shown || k ? "*" : "", factor.var->text);
			if (factor.exp != 1)
				buffer_printf(text, "^%" PRId64, factor.exp);
		}
	}
}

int
main(int argc, char **argv)
{
	static const Tool tool = {.name = "pfmt",
	                          .synopsis = "[FILE...]",
	                          .summary = "Print polynomials for people and other programs.",
	                          .example = "pfmt -e '(x+1)^2'",
	                          .prints_text = true};
	Buffer text = {0};

	cli_start(&tool, argc, argv);
	List list = input_list(0, input_count());
	for (size_t i = 0; i < list.count; i++) {
		spell(&text, &list.items[i].poly);
		buffer_add_string(&text, i + 1 < list.count ? ",\n" : "\n");
		buffer_flush(&text, output_outlet());
	}
	buffer_free(&text);
	list_free(&list);
	return cli_finish(0);
}
