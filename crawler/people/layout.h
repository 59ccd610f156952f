/* Finding a table's separator, its shape and the roles of its columns: from its header where that
 * is known, and otherwise from its cells. */
#ifndef CG_CRAWLER_PEOPLE_LAYOUT_H
#define CG_CRAWLER_PEOPLE_LAYOUT_H

#include "crawler/people/columns.h"
#include "crawler/people/rows.h"
#include "crawler/people/sample.h"

/* Moves `rows` past the titles and the header, and leaves the first of the others in `sample`. A
 * table with a column for each person is turned. `doubtful`: the text may be no table at all. */
void cg_table_find_layout(cg_rows *rows, cg_table_sample *sample, bool doubtful,
                          cg_table_layout *layout);

#endif
