/* Telling a list's header row from a row of names. */
#ifndef CG_CRAWLER_LISTS_HEADER_H
#define CG_CRAWLER_LISTS_HEADER_H

#include "crawler/lists/csv.h"

/* Whether `row` has headings for `wanted` columns of names (1 or 2), and which columns they are.
 * For one, the second is the column headed "iri", or else the same as the first. */
bool cg_list_header(const cg_row *row, size_t wanted, size_t columns[2]);

#endif
