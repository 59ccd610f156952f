/* Rows of cells, as people type them or spreadsheets save them. */
#ifndef CG_CRAWLER_LISTS_CSV_H
#define CG_CRAWLER_LISTS_CSV_H

#include "base/arena.h"
#include "base/buffer.h"

enum {
    CG_TABLE_COLUMNS = 1024
};

typedef struct {
    cg_span text; /* trimmed; a quoted cell's inner quotes are still doubled */
    bool quoted;
    bool after_prose_comma; /* it and the cell before are bare, with a comma and a space between */
} cg_csv_cell;

typedef struct {
    cg_csv_cell cells[CG_TABLE_COLUMNS];
    size_t count;  /* up to the last cell with text in it */
    size_t filled; /* cells with text in them */
    size_t line;
    bool open_quote;
    bool too_wide;
    size_t width; /* with the empty cells at its end */
} cg_row;

typedef struct {
    cg_span rest;
    size_t lines_read;
    char separator;
    bool verbatim; /* # starts no comment, and every separator outside quotes divides */
} cg_csv;

/* Appends a file's bytes as UTF-8 with plain spaces and newlines. `source` names it in messages. */
cg_status cg_csv_decode(cg_span bytes, const char *source, const cg_monitor *monitor,
                        cg_buffer *out, cg_error *error);
/* The two steps of that, for a part of a file. The second returns 0, or else the line of the first
 * thing that is not text, where it stops. */
bool cg_csv_is_code_page(cg_span text);
size_t cg_csv_tidy(cg_span text, bool code_page, cg_buffer *out);

/* Passes a first line such as "sep=;", in which Excel names its separator, and sets that. */
bool cg_csv_take_separator_line(cg_csv *table);
/* Reads the next row of decoded text that is neither blank nor a comment; false at the end. */
bool cg_csv_next(cg_csv *table, cg_row *row);
/* Puts "Diana" and "Princess of Wales" together again. */
void cg_csv_join_prose(cg_row *row);
/* A copy with single quotes for doubled ones, and single spaces. Line breaks are spaces too, unless
 * `lines` is set. "" when memory runs out. */
const char *cg_csv_cell_text(cg_csv_cell cell, bool lines, cg_arena *arena);
/* Wikidata's query page saves "item" and "itemLabel". Given a header and the first of such a pair,
 * the column of the second; otherwise the row's count. */
size_t cg_csv_label_of(const cg_row *row, size_t column);

#endif
