#include "support/page.h"

static void
write_page(Outlet *outlet, const char *bytes, size_t length)
{
	buffer_add(&((Page *)outlet)->text, bytes, length);
}

Page
page_new(void)
{
	return (Page){.outlet = {write_page}};
}
