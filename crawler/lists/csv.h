/* Rows of cells, as people type them or spreadsheets save them. */
#ifndef CG_CRAWLER_LISTS_CSV_H
#define CG_CRAWLER_LISTS_CSV_H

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
} cg_row;

typedef struct {
    cg_span rest;
    size_t lines_read;
    char separator;
} cg_csv;

/* Appends a file's bytes as UTF-8 with plain spaces and newlines. `source` names it in messages. */
cg_status cg_csv_decode(cg_span bytes, const char *source, const cg_monitor *monitor,
                        cg_buffer *out, cg_error *error);
/* Reads the next row of decoded text that is neither blank nor a comment; false at the end. */
bool cg_csv_next(cg_csv *table, cg_row *row);

#endif
