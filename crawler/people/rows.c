#include "crawler/people/rows.h"

#include "crawler/rdf/term.h"

enum {
    LONGEST_ROW = 1 << 20
};

static size_t next_line(const cg_rows *rows)
{
    return rows->table.lines_read + cg_rdf_count_lines(cg_buffer_view(&rows->text)) + 1;
}

static cg_status decode_lines(cg_rows *rows)
{
    cg_rdf_reader *reader = rows->reader;
    cg_span bytes;
    CG_TRY(cg_stream_peek(rows->stream, LONGEST_ROW + 2, &bytes, reader->error));
    rows->ended = bytes.length < LONGEST_ROW + 2;
    if (!rows->ended) {
        bytes.length -= bytes.data[bytes.length - 1] == '\r'; /* an LF may follow */
        while (bytes.length && !cg_rdf_is_line_end(bytes.data[bytes.length - 1]))
            bytes.length--;
        if (!bytes.length)
            return CG_RDF_FAIL(
                reader, CG_LIMIT, next_line(rows),
                "a row is longer than the limit of %d MiB; check that the file is a table",
                LONGEST_ROW >> 20);
    }
    const bool code_page = !rows->unicode && cg_csv_is_code_page(bytes);
    if (code_page && !rows->code_page)
        cg_rdf_notice_add(reader, CG_NOTICE_INFO, "%s is not UTF-8; reading it as Windows-1252",
                          reader->document.name);
    rows->code_page |= code_page;
    const bool text = cg_csv_tidy(bytes, code_page, &rows->text) == 0;
    CG_TRY(cg_buffer_status(&rows->text, reader->error));
    if (!text)
        return CG_RDF_FAIL(reader, CG_BAD_INPUT, next_line(rows), "%s",
                           "this is not text, or is in another encoding than the rest; save the "
                           "table as CSV in UTF-8");
    cg_stream_skip(rows->stream, bytes.length);
    return CG_OK;
}

cg_status cg_rows_fill(cg_rows *rows)
{
    const cg_span left = rows->table.rest;
    if (rows->ended || left.length > LONGEST_ROW)
        return CG_OK;
    if (left.length)
        memmove(rows->text.data, left.data, left.length);
    cg_buffer_truncate(&rows->text, left.length);
    while (!rows->ended && rows->text.length < 2 * (size_t)LONGEST_ROW)
        CG_TRY(decode_lines(rows));
    rows->table.rest = cg_buffer_view(&rows->text);
    return CG_OK;
}

cg_status cg_rows_next(cg_rows *rows, bool *found)
{
    if (rows->cells.failed)
        return CG_FAIL_MEMORY(rows->reader->error);
    cg_arena_reset(&rows->cells);
    do {
        CG_TRY(cg_rows_fill(rows));
        *found = cg_csv_next(&rows->table, &rows->row);
    } while (!*found && !rows->ended);
    if (*found && rows->row.too_wide)
        return CG_RDF_FAIL(rows->reader, CG_LIMIT, rows->row.line,
                           "a row has more than the limit of %d columns; leave some out",
                           CG_TABLE_COLUMNS);
    return CG_OK;
}

cg_span cg_rows_cell(cg_rows *rows, size_t column, bool lines)
{
    if (column >= rows->row.count)
        return cg_span_of("");
    const cg_span text = cg_span_of(cg_csv_cell_text(rows->row.cells[column], lines, &rows->cells));
    rows->reader->batch->arena.failed |= rows->cells.failed;
    return text;
}

void cg_rows_free(cg_rows *rows)
{
    cg_buffer_free(&rows->text);
    cg_arena_free(&rows->cells);
}

bool cg_row_is_comment(const cg_row *row)
{
    const cg_span first = row->cells[0].text;
    return cg_span_starts(first, cg_span_of("# ")) ||
           (row->filled == 1 &&
            (cg_span_starts(first, cg_span_of("#")) || cg_span_starts(first, cg_span_of("```"))));
}
