/* The first rows of a table, by column, from which what its headings leave open is inferred. */
#ifndef CG_CRAWLER_PEOPLE_SAMPLE_H
#define CG_CRAWLER_PEOPLE_SAMPLE_H

#include "crawler/lists/csv.h"
#include "crawler/people/people.h"

/* Set `people`, where a lack of memory is noted, and leave the rest zero. */
typedef struct {
    cg_people *people;
    CG_ARRAY(cg_csv_cell) cells; /* row by row; they point into the table's text */
    size_t width;
    size_t rows;
    bool whole; /* it has every row of that text */
} cg_table_sample;

/* Replaces the sample with the rows that `table` is about to give. `row` is scratch space. */
void cg_table_sample_take(cg_table_sample *sample, cg_csv table, cg_row *row, size_t width);
/* Empty outside the sample, and for "n/a" and its like. */
cg_span cg_table_sample_cell(cg_table_sample *sample, size_t row, size_t column);

typedef bool cg_cell_test(cg_people *people, cg_span text);
/* Whether the test holds for at least one in `one_in` of a column's filled cells, from a row on. */
bool cg_table_sample_often(cg_table_sample *sample, size_t from, size_t column, cg_cell_test *test,
                           size_t one_in);
/* Enters a column's cells, from a row on, in `index`: each key leads to its last row plus 1.
 * Returns the number of filled cells. */
size_t cg_table_sample_index(cg_table_sample *sample, size_t from, size_t column, cg_map *index);
/* The row, plus 1, that an index has for a text; or 0. */
uint32_t cg_table_sample_find(cg_table_sample *sample, const cg_map *index, cg_span text);

/* Two tests of a cell. */
bool cg_cell_is_number(cg_people *people, cg_span text);
bool cg_cell_is_relation(cg_people *people, cg_span text);

#endif
