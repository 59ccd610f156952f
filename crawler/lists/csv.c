#include "crawler/lists/csv.h"

#include "base/encoding.h"
#include "base/monitor.h"
#include "base/text.h"

#define OPENING_QUOTE "\xE2\x80\x9C"
#define CLOSING_QUOTE "\xE2\x80\x9D"

static bool starts(cg_span text, const char *prefix)
{
    return cg_span_starts(text, cg_span_of(prefix));
}

/* Text in a code page is rarely valid UTF-8, and then only here and there. */
bool cg_csv_is_code_page(cg_span text)
{
    size_t valid = 0;
    size_t invalid = 0;
    while (text.length) {
        const int32_t character = cg_text_take(&text);
        valid += character >= 0x80;
        invalid += character < 0;
    }
    return invalid > valid * 8;
}

static bool is_invisible(int32_t character)
{
    return character == 0x1A || character == 0xAD || character == 0x200B || character == 0x200E ||
           character == 0x200F || character == 0x2060 || character == 0xFEFF;
}

static bool is_space(int32_t character)
{
    return character == '\v' || character == '\f' || character == 0xA0 || character == 0x202F ||
           character == 0x3000 || (character >= 0x2000 && character <= 0x200A);
}

size_t cg_csv_tidy(cg_span text, bool code_page, cg_buffer *out)
{
    for (size_t line = 1; text.length;) {
        int32_t character = cg_encoding_windows((unsigned char)text.data[0]);
        if (code_page)
            text = cg_span_from(text, 1);
        else
            character = cg_text_take(&text);
        if (is_invisible(character) || (character == '\r' && starts(text, "\n")))
            continue;
        if (character == '\r' || character == '\n') {
            cg_buffer_char(out, '\n');
            line++;
        } else if (is_space(character)) {
            cg_buffer_char(out, ' ');
        } else if (character >= ' ' || character == '\t') {
            cg_text_put(out, character);
        } else {
            return line;
        }
    }
    return 0;
}

cg_status cg_csv_decode(cg_span bytes, const char *source, const cg_monitor *monitor,
                        cg_buffer *out, cg_error *error)
{
    if (starts(bytes, "PK\3\4") || starts(bytes, "\xD0\xCF\x11\xE0"))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s is a workbook or an archive, not a list; save it as CSV", source);
    const cg_encoding encoding = cg_encoding_detect(bytes);
    cg_span text = cg_span_from(bytes, encoding.mark);
    cg_buffer narrow = {0};
    if (encoding.unit > 1) {
        cg_encoding_decode(&narrow, text, encoding, true);
        text = cg_buffer_view(&narrow);
    }
    const bool code_page = encoding.unit == 1 && !encoding.mark && cg_csv_is_code_page(text);
    const size_t bad_line = cg_csv_tidy(text, code_page, out);
    out->failed |= narrow.failed;
    cg_buffer_free(&narrow);
    CG_TRY(cg_buffer_status(out, error));
    if (bad_line)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s, line %zu: this is not text, or is in another encoding than the rest; "
                       "save the list as UTF-8",
                       source, bad_line);
    if (code_page)
        cg_notice(monitor, CG_NOTICE_INFO, "%s is not UTF-8; reading it as Windows-1252", source);
    return CG_OK;
}

static void advance(cg_csv *table, size_t length)
{
    for (size_t i = 0; i < length; i++)
        table->lines_read += table->rest.data[i] == '\n';
    table->rest = cg_span_from(table->rest, length);
}

static cg_span after_padding(cg_span text, char separator)
{
    while (text.length && (text.data[0] == ' ' || (text.data[0] == '\t' && separator != '\t')))
        text = cg_span_from(text, 1);
    return text;
}

/* A comma before an underscore belongs to a page's address: Diana,_Princess_of_Wales. */
static bool at_cell_end(cg_span text, const cg_csv *table)
{
    const char separator = table->separator;
    if (table->verbatim)
        return !text.length || text.data[0] == '\n' || text.data[0] == separator;
    return !text.length || text.data[0] == '\n' || starts(text, "# ") ||
           (text.data[0] == separator && !starts(text, ",_"));
}

/* The offset of the mark that ends the quotation at the start of `text`, or 0. */
static size_t closing_quote(cg_span text)
{
    if (text.data[0] == '"') {
        for (size_t i = 1; i < text.length; i++)
            if (text.data[i] == '"' && (++i == text.length || text.data[i] != '"'))
                return i - 1;
        return 0;
    }
    for (size_t i = 1; i < text.length && text.data[i] != '\n'; i++) {
        if (starts(cg_span_from(text, i), OPENING_QUOTE))
            break;
        if (starts(cg_span_from(text, i), CLOSING_QUOTE))
            return i;
    }
    return 0;
}

/* Quotes around a part of the cell are text: "Weird Al" Yankovic. */
static bool take_quoted(cg_csv *table, cg_row *row, cg_csv_cell *cell)
{
    const cg_span text = table->rest;
    const size_t mark = starts(text, "\"") ? 1 : starts(text, OPENING_QUOTE) ? 3 : 0;
    if (!mark)
        return false;
    const size_t close = closing_quote(text);
    const cg_span after = after_padding(cg_span_from(text, close + mark), table->separator);
    if (!close || !at_cell_end(after, table)) {
        row->open_quote |= !close || memchr(text.data, '\n', close);
        return false;
    }
    *cell = (cg_csv_cell){cg_text_trim((cg_span){text.data + mark, close - mark}), true, false};
    advance(table, text.length - after.length);
    return true;
}

/* Markdown's **bold** and a wiki's [[link]], around a whole cell. */
static cg_span without_markup(cg_span text)
{
    if (text.length <= 4 || (!starts(text, "**") && !starts(text, "[[")))
        return text;
    const cg_span inner = {text.data + 2, text.length - 4};
    const char closing = text.data[0] == '*' ? '*' : ']';
    const bool closed =
        inner.data[inner.length] == closing && inner.data[inner.length + 1] == closing;
    return closed && !memchr(inner.data, closing, inner.length) ? cg_text_trim(inner) : text;
}

static cg_csv_cell take_cell(cg_csv *table, cg_row *row)
{
    cg_csv_cell cell = {0};
    table->rest = after_padding(table->rest, table->separator);
    if (take_quoted(table, row, &cell))
        return cell;
    const cg_span text = table->rest;
    size_t length = 0;
    while (
        !at_cell_end(cg_span_from(text, length), table) ||
        (length && length < text.length && text.data[length] == '#' && text.data[length - 1] > ' '))
        length++;
    cell.text = cg_text_trim((cg_span){text.data, length});
    advance(table, length);
    return cell;
}

static void skip_line(cg_csv *table)
{
    const char *end = memchr(table->rest.data, '\n', table->rest.length);
    advance(table, end ? (size_t)(end - table->rest.data) + 1 : table->rest.length);
}

static void take_row(cg_csv *table, cg_row *row)
{
    row->line = table->lines_read + 1;
    row->count = row->filled = row->width = 0;
    row->open_quote = row->too_wide = false;
    bool prose = false;
    for (size_t column = 0;
         table->verbatim || row->filled || !starts(after_padding(table->rest, 0), "#"); column++) {
        cg_csv_cell cell = take_cell(table, row);
        cell.text = table->verbatim ? without_markup(cell.text) : cell.text;
        cell.after_prose_comma = prose && !cell.quoted;
        if (!table->verbatim && !row->filled &&
            (starts(cell.text, "# ") || starts(cell.text, "```")))
            break; /* a comment that a spreadsheet put in quotes, or a Markdown fence */
        if (column < CG_TABLE_COLUMNS) {
            row->cells[column] = cell;
            row->width++;
            row->filled += cell.text.length > 0;
            row->count = cell.text.length ? column + 1 : row->count;
        } else {
            row->too_wide |= cell.text.length > 0;
        }
        if (!table->rest.length || table->rest.data[0] != table->separator)
            break;
        prose = cell.text.length && !cell.quoted && starts(table->rest, ", ");
        advance(table, 1);
    }
    skip_line(table);
}

bool cg_csv_next(cg_csv *table, cg_row *row)
{
    while (table->rest.length) {
        take_row(table, row);
        if (row->filled || row->too_wide)
            return true;
    }
    return false;
}

bool cg_csv_take_separator_line(cg_csv *table)
{
    const size_t quote = table->rest.data[0] == '"';
    const char *text = table->rest.data + quote;
    if (strncasecmp(text, "sep=", 4) != 0 || !text[4] || !strchr(",;\t|", text[4]))
        return false;
    table->separator = text[4];
    table->rest = cg_span_from(table->rest, strcspn(table->rest.data, "\n"));
    return true;
}

void cg_csv_join_prose(cg_row *row)
{
    size_t kept = 0;
    for (size_t i = 0; i < row->count; i++) {
        const cg_span text = row->cells[i].text;
        cg_span *before = kept ? &row->cells[kept - 1].text : NULL;
        if (before && text.length && row->cells[i].after_prose_comma) {
            before->length = (size_t)(text.data - before->data) + text.length;
            row->filled--;
        } else {
            row->cells[kept++] = row->cells[i];
        }
    }
    row->width -= row->count - kept;
    row->count = kept;
}

const char *cg_csv_cell_text(cg_csv_cell cell, bool lines, cg_arena *arena)
{
    char *text = CG_RAW(arena, char, cell.text.length + 1);
    if (!text)
        return "";
    size_t length = 0;
    for (size_t i = 0; i < cell.text.length; i++) {
        const char byte = cell.text.data[i];
        if ((unsigned char)byte > ' ' || (lines && byte == '\n'))
            text[length++] = byte;
        else if (length && text[length - 1] != ' ')
            text[length++] = ' ';
        i += cell.quoted && starts(cg_span_from(cell.text, i), "\"\"");
    }
    text[length] = '\0';
    return text;
}

size_t cg_csv_label_of(const cg_row *row, size_t column)
{
    const cg_span heading = row->cells[column].text;
    for (size_t i = 0; i < row->count && heading.length; i++) {
        const cg_span other = row->cells[i].text;
        if (other.length == heading.length + strlen("Label") && cg_span_starts(other, heading) &&
            strncasecmp(other.data + heading.length, "Label", strlen("Label")) == 0)
            return i;
    }
    return row->count;
}
