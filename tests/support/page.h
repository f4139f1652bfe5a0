/* An outlet that keeps what is written to it. */
#ifndef SUPPORT_PAGE_H
#define SUPPORT_PAGE_H

#include "base/buffer.h"

typedef struct {
	Outlet outlet;
	Buffer text;
} Page;

Page page_new(void);

#endif
