#include "cluegraph/lists.h"

#include "base/arena.h"
#include "base/array.h"
#include "base/file.h"
#include "base/json.h"
#include "base/monitor.h"
#include "base/text.h"
#include "crawler/lists/header.h"

#define LARGEST_LIST ((size_t)64 << 20)

enum {
    LONGEST_NAME = 16 << 10,
    MOST_ENTRIES = 2000000,
    MOST_TITLE_ROWS = 3,
    ROWS_SAMPLED = 1000,
    SHOWN = 60 /* bytes of a cell, in a message */
};

struct cg_list {
    CG_ARRAY(const char *) names;
    CG_ARRAY(size_t) lines;
    cg_arena text;
};

typedef struct {
    const char *source;
    size_t wanted; /* names in an entry */
    const cg_monitor *monitor;
    cg_error *error;
    cg_csv table;
    cg_row row;
    size_t header_width; /* 0 without a header */
    size_t columns[2];   /* where the header puts the names */
    cg_list *list;
} reader;

typedef struct {
    char text[SHOWN + 1];
} excerpt;

static excerpt shown(const cg_row *row)
{
    size_t first = 0;
    while (!row->cells[first].text.length)
        first++;
    const cg_span last = row->cells[row->count - 1].text;
    const char *start = row->cells[first].text.data;
    const cg_span text =
        cg_text_cut((cg_span){start, (size_t)(last.data - start) + last.length}, SHOWN);
    excerpt out = {""};
    for (size_t i = 0; i < text.length; i++)
        out.text[i] = (char)((unsigned char)text.data[i] < ' ' ? ' ' : text.data[i]);
    return out;
}

static cg_status refuse(const reader *in, const char *problem)
{
    return CG_FAIL(in->error, CG_BAD_INPUT, "%s, line %zu (%s): %s", in->source, in->row.line,
                   shown(&in->row).text, problem);
}

/* How many of the first rows a separator divides, or pads with empty cells. */
static size_t rows_divided(reader *in, char separator)
{
    cg_csv table = {in->table.rest, .separator = separator};
    size_t divided = 0;
    for (size_t i = 0; i < ROWS_SAMPLED && cg_csv_next(&table, &in->row); i++) {
        const bool padded = table.rest.data - in->table.rest.data >= 2 &&
                            table.rest.data[-1 - (table.rest.data[-1] == '\n')] == separator;
        divided += in->row.filled > 1 || (separator == ';' && (padded || in->row.count > 1));
    }
    return divided;
}

/* Commas come last, because names hold them too. */
static char find_separator(reader *in)
{
    const size_t tabs = rows_divided(in, '\t');
    const size_t semicolons = rows_divided(in, ';');
    const size_t commas = rows_divided(in, ',');
    if (tabs * 2 > semicolons && tabs * 2 > commas)
        return '\t';
    return semicolons * 2 > commas ? ';' : ',';
}

static void leave_out(const reader *in, const char *what)
{
    cg_notice(in->monitor, CG_NOTICE_INFO, "%s, line %zu (%s): left out as %s", in->source,
              in->row.line, shown(&in->row).text, what);
}

/* The number of rows up to and including the header; 0 when there is none. */
static size_t find_header(reader *in)
{
    cg_csv table = in->table;
    for (size_t rows = 1; rows <= MOST_TITLE_ROWS + 1 && cg_csv_next(&table, &in->row); rows++) {
        if (cg_list_header(&in->row, in->wanted, in->columns)) {
            in->header_width = in->row.count;
            return rows;
        }
        cg_csv_join_prose(&in->row);
        if (in->row.filled > 1)
            break;
    }
    return 0;
}

/* With no header after it, a title is a first row that cannot be an entry. */
static bool starts_with_title(reader *in)
{
    cg_csv table = in->table;
    if (!cg_csv_next(&table, &in->row) || in->row.filled != 1 || in->row.open_quote)
        return false;
    const cg_span text = in->row.cells[in->row.count - 1].text;
    const bool divided = memchr(text.data, '\t', text.length) ||
                         memchr(text.data, ';', text.length) ||
                         (table.separator != ',' && memchr(text.data, ',', text.length) &&
                          !in->row.cells[in->row.count - 1].quoted);
    const bool title = text.data[text.length - 1] == ':' || (in->wanted == 2 && !divided);
    return title && cg_csv_next(&table, &in->row);
}

static void skip_headings(reader *in)
{
    size_t rows = find_header(in);
    for (rows = rows ? rows : starts_with_title(in); rows; rows--)
        if (cg_csv_next(&in->table, &in->row) && in->row.filled)
            leave_out(in, rows == 1 && in->header_width ? "the header" : "a title");
}

static bool is_number(cg_span text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!strchr("0123456789.,-", text.data[i]))
            return false;
    return true;
}

/* Stores the first two, and returns how many there are. */
static size_t find_names(const cg_row *row, bool numbers, cg_csv_cell names[2])
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].text.length && (numbers || !is_number(row->cells[i].text)) && count++ < 2)
            names[count - 1] = row->cells[i];
    return count;
}

static const char *const too_few =
    "a pair needs two names, with the same tab, comma or semicolon between them on every line";

static const char *pick_unheaded(reader *in, cg_csv_cell names[2])
{
    if (in->row.filled < in->wanted)
        return too_few;
    for (int attempt = 0; attempt < 2; attempt++) {
        if (find_names(&in->row, true, names) == in->wanted ||
            find_names(&in->row, false, names) == in->wanted)
            return NULL;
        cg_csv_join_prose(&in->row);
    }
    return in->wanted == 1 ? "there is more than one column; put one name on each line, in quotes "
                             "if it holds a comma, or head the column of names with \"name\""
                           : "there are more than two columns; put quotes around a name that holds "
                             "a comma, or head the two columns with \"from\" and \"to\"";
}

static const char *pick_headed(reader *in, cg_csv_cell names[2])
{
    if (in->row.count > in->header_width)
        cg_csv_join_prose(&in->row);
    const bool unclear = in->table.separator == ',' && in->row.count > in->header_width;
    if (in->wanted == 1 && !unclear && in->columns[1] < in->row.count &&
        in->row.cells[in->columns[1]].text.length) {
        names[0] = in->row.cells[in->columns[1]]; /* an IRI is never ambiguous */
        return NULL;
    }
    for (size_t i = 0; i < in->wanted && !unclear; i++) {
        if (in->columns[i] >= in->row.count || !in->row.cells[in->columns[i]].text.length)
            return in->wanted == 1 ? "the column of names is empty here" : too_few;
        names[i] = in->row.cells[in->columns[i]];
    }
    return unclear ? "the columns do not match the header; put quotes around a name that holds a "
                     "comma"
                   : NULL;
}

static cg_status past_limit(const reader *in, int limit, const char *what)
{
    return CG_FAIL(in->error, CG_LIMIT, "%s, line %zu: past the limit of %d %s", in->source,
                   in->row.line, limit, what);
}

static cg_status add_entry(reader *in)
{
    if (in->row.too_wide)
        return past_limit(in, CG_TABLE_COLUMNS, "columns");
    if (in->list->lines.count == MOST_ENTRIES)
        return past_limit(in, MOST_ENTRIES, "entries; split the list");
    if (in->row.open_quote)
        return refuse(in, "a quotation mark is not closed");
    cg_csv_cell names[2] = {0};
    const char *problem = in->header_width ? pick_headed(in, names) : pick_unheaded(in, names);
    if (problem)
        return refuse(in, problem);
    for (size_t i = 0; i < in->wanted; i++) {
        if (names[i].text.length > LONGEST_NAME)
            return past_limit(in, LONGEST_NAME, "bytes in a name");
        const char *name = cg_csv_cell_text(names[i], false, &in->list->text);
        if (in->list->text.failed || !CG_PUSH(&in->list->names, name))
            return CG_FAIL_MEMORY(in->error);
    }
    return CG_PUSH(&in->list->lines, in->row.line) ? CG_OK : CG_FAIL_MEMORY(in->error);
}

static cg_status read_rows(reader *in, cg_span text)
{
    in->table.rest = text;
    if (!cg_csv_take_separator_line(&in->table))
        in->table.separator = find_separator(in);
    skip_headings(in);
    while (cg_csv_next(&in->table, &in->row))
        CG_TRY(add_entry(in));
    if (!in->list->lines.count)
        return CG_FAIL(in->error, CG_BAD_INPUT, "%s holds no names; put %s on each line",
                       in->source, in->wanted == 1 ? "one" : "two");
    return CG_OK;
}

/* What `people` saves as JSON. Its entries are counted as lines. */
static cg_status read_document(reader *in, cg_span text)
{
    json_t *root = NULL;
    CG_TRY(cg_json_parse(text, in->source, &root, in->error));
    const json_t *people = in->wanted == 1 && cg_json_text_is(root, "format", "cluegraph-people")
                               ? json_object_get(root, "people")
                               : NULL;
    cg_list *list = in->list;
    for (size_t i = 0; i < json_array_size(people); i++) {
        const char *iri =
            cg_clean_line(&list->text, cg_json_text(json_array_get(people, i), "iri"));
        const cg_span name = cg_text_trim(cg_span_of(iri));
        if (name.length)
            list->text.failed |= !CG_PUSH(&list->names, cg_arena_copy(&list->text, name)) ||
                                 !CG_PUSH(&list->lines, i + 1);
    }
    json_decref(root);
    if (list->text.failed)
        return CG_FAIL_MEMORY(in->error);
    if (!list->lines.count)
        return CG_FAIL(in->error, CG_BAD_INPUT,
                       "%s is JSON that lists no %s; save the list as text or CSV", in->source,
                       in->wanted == 1 ? "people" : "pairs");
    return CG_OK;
}

static bool is_document(cg_span text)
{
    text = cg_text_trim(text);
    return cg_span_starts(text, cg_span_of("{")) &&
           cg_span_starts(cg_text_trim(cg_span_from(text, 1)), cg_span_of("\""));
}

static cg_status parse(cg_span bytes, const char *source, cg_list_kind kind,
                       const cg_monitor *monitor, cg_list **out, cg_error *error)
{
    if (kind != CG_LIST_NAMES && kind != CG_LIST_PAIRS)
        return CG_FAIL(error, CG_BAD_INPUT, "a list is of CG_LIST_NAMES or of CG_LIST_PAIRS");
    if (bytes.length > LARGEST_LIST)
        return CG_FAIL(error, CG_LIMIT, "%s is larger than the limit of %zu MiB; split it", source,
                       LARGEST_LIST >> 20);
    reader in = {source, (size_t)kind, monitor, error, .list = calloc(1, sizeof(cg_list))};
    if (!in.list)
        return CG_FAIL_MEMORY(error);
    cg_buffer text = {0};
    cg_status status = cg_csv_decode(bytes, source, monitor, &text, error);
    if (status == CG_OK)
        status = (is_document(cg_buffer_view(&text)) ? read_document
                                                     : read_rows)(&in, cg_buffer_view(&text));
    cg_buffer_free(&text);
    if (status == CG_OK)
        *out = in.list;
    else
        cg_list_free(in.list);
    return status;
}

cg_status cg_list_parse(const char *text, size_t length, cg_list_kind kind,
                        const cg_monitor *monitor, cg_list **out, cg_error *error)
{
    *out = NULL;
    return parse((cg_span){length ? text : "", length}, "the list", kind, monitor, out, error);
}

cg_status cg_list_read(const char *path, cg_list_kind kind, const cg_monitor *monitor,
                       cg_list **out, cg_error *error)
{
    *out = NULL;
    cg_buffer bytes = {0};
    const char *source = strcmp(path, "-") == 0 ? "standard input" : path;
    cg_status status = cg_file_read(path, LARGEST_LIST, &bytes, error);
    if (status == CG_OK)
        status = parse(cg_buffer_view(&bytes), source, kind, monitor, out, error);
    cg_buffer_free(&bytes);
    return status;
}

size_t cg_list_count(const cg_list *list)
{
    return list->lines.count;
}

const char *const *cg_list_names(const cg_list *list)
{
    return list->names.items;
}

size_t cg_list_line(const cg_list *list, size_t entry)
{
    return entry < list->lines.count ? list->lines.items[entry] : 0;
}

void cg_list_free(cg_list *list)
{
    if (!list)
        return;
    free((void *)list->names.items);
    free(list->lines.items);
    cg_arena_free(&list->text);
    free(list);
}
