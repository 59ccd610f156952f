/* Telling a list's header row from a row of names. */
#ifndef CG_BASE_LIST_HEADER_H
#define CG_BASE_LIST_HEADER_H

#include "base/table.h"

/* Whether `row` has headings for `wanted` columns of names (1 or 2), and which columns they are. */
bool cg_list_header(const cg_row *row, size_t wanted, size_t columns[2]);

#endif
