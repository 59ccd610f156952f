/* Tables of people and tables of links, as spreadsheets save them. Rows are streamed; what stays in
 * memory is each distinct name, and the cells in which one person names another. */
#ifndef CG_CRAWLER_PEOPLE_TABLE_H
#define CG_CRAWLER_PEOPLE_TABLE_H

#include "crawler/people/layout.h"
#include "crawler/people/link_forms.h"
#include "crawler/rdf/detect.h"

cg_status cg_table_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

/* The rest is shared by the readers of the two kinds of table. */
typedef struct {
    cg_people people;
    cg_rows rows;
    cg_table_layout layout;
    cg_table_sample sample; /* valid until the first row is read */
    cg_link_forms forms;
    cg_date_rules dates;
    size_t date_warnings;
    bool order_warned;
} cg_table_reader;

/* Reads the next row that fits the header, and reports the others as bad lines. */
cg_status cg_table_next(cg_table_reader *in, bool *found);
/* The row's cell in the column that has this role; empty when there is none. */
cg_span cg_table_cell(cg_table_reader *in, cg_column_role role);
cg_status cg_table_bad_row(cg_table_reader *in, const char *problem);

/* From the heading, or from the rows that are decoded so far: one 25/12/1850 settles it for all. */
void cg_table_find_date_order(cg_table_reader *in);
/* A date, a gender, another name and the like. False for a role that is none of those. */
bool cg_table_read_field(cg_table_reader *in, uint32_t node, cg_column_role role, cg_span text);
/* "1879-1955". Returns whether that gave a date of death. */
bool cg_table_read_life(cg_table_reader *in, uint32_t node, cg_span text);
/* A short value becomes a node, which people can have in common. */
void cg_table_read_attribute(cg_table_reader *in, uint32_t node, cg_span predicate, cg_span text,
                             bool commas);
/* To each of the places, callings or other things that a cell lists. */
void cg_table_link_to_things(cg_table_reader *in, uint32_t node, const cg_link_form *form,
                             cg_span text);

cg_status cg_table_read_people(cg_table_reader *in);
cg_status cg_table_read_links(cg_table_reader *in);

#endif
