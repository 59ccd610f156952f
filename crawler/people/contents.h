/* The roles that a column's cells give it, where its heading is unknown or can mean two things. */
#ifndef CG_CRAWLER_PEOPLE_CONTENTS_H
#define CG_CRAWLER_PEOPLE_CONTENTS_H

#include "crawler/people/columns.h"
#include "crawler/people/sample.h"

/* `sample` holds the rows under the header. */
void cg_table_infer_roles(cg_table_sample *sample, cg_table_layout *layout);
/* The name in a row, given its cell for each role. It lasts as `out` does. */
cg_span cg_table_row_name(const cg_span cells[CG_COLUMN_FAMILY_NAME + 1], cg_buffer *out);

#endif
