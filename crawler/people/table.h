/* Tables of people and tables of links, as spreadsheets save them. Rows are streamed; what stays in
 * memory is each distinct name, and the cells in which one person names another. */
#ifndef CG_CRAWLER_PEOPLE_TABLE_H
#define CG_CRAWLER_PEOPLE_TABLE_H

#include "crawler/people/columns.h"
#include "crawler/people/people.h"
#include "crawler/people/rows.h"
#include "crawler/rdf/detect.h"

cg_status cg_table_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

/* The rest is shared by the readers of the two kinds of table. */
typedef struct {
    cg_people people;
    cg_rows rows;
    cg_table_layout layout;
} cg_table_reader;

/* Reads the next row that fits the header, and reports the others as bad lines. */
cg_status cg_table_next(cg_table_reader *in, bool *found);
/* The row's cell in the column that has this role; empty when there is none. */
cg_span cg_table_cell(cg_table_reader *in, cg_column_role role);
cg_status cg_table_bad_row(cg_table_reader *in, const char *problem);
/* Appends a quoted name to a list of examples for a notice, unless there are enough. */
void cg_table_add_example(cg_buffer *list, size_t *count, cg_span name);

cg_status cg_table_read_people(cg_table_reader *in);
cg_status cg_table_read_links(cg_table_reader *in);

#endif
