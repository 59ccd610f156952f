/* The rows of a table of any size, decoded a few MiB at a time. */
#ifndef CG_CRAWLER_PEOPLE_ROWS_H
#define CG_CRAWLER_PEOPLE_ROWS_H

#include "crawler/lists/csv.h"
#include "crawler/rdf/reader.h"

/* Set the first three fields and leave the rest zero. */
typedef struct {
    cg_rdf_reader *reader;
    cg_stream *stream;
    bool unicode; /* the text is known not to be in a code page */

    cg_csv table; /* whole lines: at least the longest row's worth, or all that are left */
    cg_row row;
    cg_buffer text;
    cg_arena cells; /* the texts of the row */
    bool ended;
    bool code_page;
} cg_rows;

/* Decodes more if need be. Spans into the text that was there before are then invalid. */
cg_status cg_rows_fill(cg_rows *rows);
/* Reads the next row that is not blank into `row`. */
cg_status cg_rows_next(cg_rows *rows, bool *found);
/* A cell's text, with single quotes and spaces, until the next row. Empty past the row's end. Line
 * breaks are kept only if `lines` is set. */
cg_span cg_rows_cell(cg_rows *rows, size_t column, bool lines);
void cg_rows_free(cg_rows *rows);

/* It starts with #, or is the fence around a table in Markdown. */
bool cg_row_is_comment(const cg_row *row);

#endif
