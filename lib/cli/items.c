#include "cli/items.h"

#include "arith/normal.h"
#include "base/progress.h"
#include "base/threads.h"
#include "cli/input.h"
#include "cli/options.h"

/* A task has one item at first, so that a few slow ones are shared too, and more as the list goes
 * on. */
enum {
	TASK_ITEMS = 32,
	TASK_TERMS = 1024,
	ITEMS_PER_GROWTH = 64
};

typedef struct {
	Item item; /* raw, until it is worked on */
	bool is_fraction;
	Place place;
	Mark mark;
	const ItemFilter *filter;
	void *result;
} Entry;

typedef struct {
	Entry entries[TASK_ITEMS];
	size_t count;
} Task;

typedef struct {
	const ItemFilter *filter;
	size_t next_operand, items;
	Reader *reader;
} Run;

static Mark
read_raw(Reader *reader, Poly *p)
{
	Collector collector = collector_into(p);
	return reader_pour(reader, &collector.sink);
}

static Entry
read_entry(Reader *reader)
{
	Entry entry = {0};

	entry.mark = read_raw(reader, &entry.item.poly);
	entry.place = reader_place(reader);
	entry.is_fraction = entry.mark == MARK_OVER;
	if (entry.is_fraction && !cli_tool()->reads_fractions)
		input_refuse_fraction(entry.place);
	if (entry.is_fraction)
		entry.mark = read_raw(reader, &entry.item.denominator);
	if (entry.mark == MARK_OVER)
		fail_at(reader_place(reader),
		        "a fraction has a second line /; put ; between two fractions");
	return entry;
}

static void
normalize_entry(Entry *entry)
{
	poly_normalize(&entry->item.poly, cli_ring());
	poly_normalize(&entry->item.denominator, cli_ring());
	if (entry->is_fraction && entry->item.denominator.count == 0)
		fail_at(entry->place, "the denominator of this fraction is zero");
}

Item
item_of_value(const char *value, const char *what)
{
	Reader *reader = input_value_reader(value, what);
	Entry entry = read_entry(reader);

	if (entry.mark != MARK_END)
		input_refuse_list(reader_place(reader));
	normalize_entry(&entry);
	reader_free(reader);
	return entry.item;
}

static Reader *
open_operand(const ItemFilter *filter, size_t index)
{
	if (filter->open && !input_is_expression(index))
		return filter->open(input_source(index), cli_ring());
	return input_reader(index);
}

static bool
fetch(void *context, void *slot)
{
	Run *run = context;
	Task *task = slot;
	size_t most = MIN(1 + run->items / ITEMS_PER_GROWTH, TASK_ITEMS), terms = 0;

	for (task->count = 0; task->count < most && terms < TASK_TERMS; run->items++) {
		if (!run->reader && run->next_operand == input_count())
			break;
		if (!run->reader)
			run->reader = open_operand(run->filter, run->next_operand++);
		Entry *entry = &task->entries[task->count++];
		*entry = read_entry(run->reader);
		entry->filter = run->filter;
		terms += entry->item.poly.count + entry->item.denominator.count;
		if (entry->mark == MARK_END) {
			reader_free(run->reader);
			run->reader = NULL;
			entry->mark = run->next_operand < input_count() ? MARK_ITEM : MARK_END;
		}
	}
	return task->count > 0;
}

static void
work_on_entry(void *context)
{
	Entry *entry = context;

	normalize_entry(entry);
	entry->result = entry->filter->work(&entry->item);
	poly_free(&entry->item.poly);
	poly_free(&entry->item.denominator);
}

static void
work(void *context, void *slot)
{
	Task *task = slot;
	Failure failure;

	(void)context;
	for (Entry *entry = task->entries; entry < task->entries + task->count; entry++)
		if (!attempt(work_on_entry, entry, &failure))
			fail_again_at(entry->place, &failure);
}

static void
commit(void *context, void *slot)
{
	const Run *run = context;
	const Task *task = slot;

	for (size_t i = 0; i < task->count; i++)
		run->filter->print(task->entries[i].result, task->entries[i].mark);
	progress_advance(task->count);
}

void
filter_items(const ItemFilter *filter)
{
	Run run = {.filter = filter};

	progress_begin("working", "items", 0);
	pipeline_run(&(Pipeline){&run, sizeof(Task), fetch, work, commit, NULL});
}
