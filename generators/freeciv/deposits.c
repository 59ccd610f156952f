#include "generators/freeciv/deposits.h"

#include <strings.h>

#include "base/data.h"
#include "base/monitor.h"
#include "base/text.h"
#include "crawler/lists/csv.h"
#include "generators/earth/earth.h"
#include "generators/freeciv/rules.h"
#include "generators/freeciv/table_file.h"

#define HEADER_ROWS 40 /* how far down the header is looked for */
#define NO_COLUMN CG_TABLE_COLUMNS
#define BARRELS_PER_CUBIC_METRE_OF_GAS 0.0059 /* of the same energy */
#define LEAST_OIL_SHARE 0.1                   /* of a field's output, or it is a gas field */
#define ALL_MINERALS (((1U << CG_MINERALS) - 1) << 1)
#define RESOURCE_WORDS "coal, oil, gold, iron or gems"

enum {
    LATITUDE,
    LONGITUDE,
    COORDINATES,
    COMMODITY,
    KIND,
    ASSET,
    OIL,
    GAS,
    ROLES
};

static const char *const role_names[ROLES] = {"latitude", "longitude", "coordinates", "commodity",
                                              "kind",     "asset",     "oil",         "gas"};

typedef struct {
    json_t *vocabulary;
    const cg_monitor *monitor;
    cg_deposits *deposits;
    unsigned found; /* a bit for each resource that a table has supplied */
    cg_buffer word; /* folded, for comparing */
    cg_row row;
    /* Of the present table: */
    const char *name;
    unsigned wanted;
    uint8_t resource; /* of every row, when no column says */
    size_t columns[ROLES];
    size_t width;
    json_t *credit;
} reader;

static cg_span folded(reader *in, cg_span text)
{
    cg_buffer_truncate(&in->word, 0);
    cg_text_fold(&in->word, text);
    return cg_buffer_view(&in->word);
}

static bool mentions(reader *in, cg_span text, const char *words)
{
    for (size_t start = 0, end = 0; start < text.length; start = ++end) {
        while (end < text.length && !strchr(" ,;/|+&()_-.\n", text.data[end]))
            end++;
        if (end > start &&
            cg_text_has_word(words, folded(in, (cg_span){text.data + start, end - start})))
            return true;
    }
    return false;
}

/* The first resource that a text names, or 0. */
static uint8_t resource_in(reader *in, cg_span text)
{
    const json_t *resources = json_object_get(in->vocabulary, "resources");
    for (uint8_t i = 1; i <= (uint8_t)CG_MINERALS; i++)
        if (mentions(in, text, cg_json_text(resources, cg_freeciv_extras[i - 1].name)))
            return i;
    return 0;
}

/* The column of the row that has the earliest of these headings. */
static size_t column_among(reader *in, const char *headings)
{
    for (size_t length = 0; *headings; headings += length + (headings[length] == ' ')) {
        length = strcspn(headings, " ");
        for (size_t i = 0; i < in->row.count; i++)
            if (cg_span_equal(folded(in, in->row.cells[i].text), (cg_span){headings, length}))
                return i;
    }
    return NO_COLUMN;
}

static bool is_header(reader *in)
{
    for (size_t role = 0; role < ROLES; role++)
        in->columns[role] = column_among(
            in, cg_json_text(json_object_get(in->vocabulary, "columns"), role_names[role]));
    in->width = in->row.width;
    return (in->columns[LATITUDE] != NO_COLUMN && in->columns[LONGITUDE] != NO_COLUMN) ||
           (in->columns[COORDINATES] != NO_COLUMN && in->row.filled > 1);
}

/* The separator is the one under which a row has the headings of a position. */
static bool find_header(reader *in, cg_span text, cg_csv *table)
{
    for (const char *separator = ",;\t|"; *separator; separator++) {
        *table = (cg_csv){.rest = text, .separator = *separator, .verbatim = true};
        for (size_t rows = 0; rows < HEADER_ROWS && cg_csv_next(table, &in->row); rows++)
            if (is_header(in))
                return true;
    }
    return false;
}

static void recognise_publisher(reader *in)
{
    const json_t *publishers = json_object_get(in->vocabulary, "publishers");
    for (size_t i = 0; i < json_array_size(publishers); i++) {
        const json_t *publisher = json_array_get(publishers, i);
        if (column_among(in, cg_json_text(publisher, "headings")) == NO_COLUMN)
            continue;
        in->credit = json_object_get(publisher, "credit");
        if (!in->resource)
            in->resource = resource_in(in, cg_span_of(cg_json_text(publisher, "resource")));
    }
}

static cg_span cell(const reader *in, int role)
{
    return in->columns[role] < in->row.count ? in->row.cells[in->columns[role]].text
                                             : cg_span_of("");
}

/* With a decimal point or comma, and any kind of minus. */
static bool read_number(cg_span text, double *value)
{
    char plain[64];
    size_t length = 0;
    for (text = cg_text_trim(text); text.length && length < sizeof plain;) {
        const int32_t character = cg_text_take(&text);
        if (character == 0x2212 || character == 0x2013)
            plain[length++] = '-';
        else if (length || character != '\'')
            plain[length++] = (char)(character == ','                   ? '.'
                                     : character > 0 && character < 128 ? character
                                                                        : '?');
    }
    return !text.length && cg_text_number((cg_span){plain, length}, value);
}

/* As "-33.5", "33.5 S" or "33°30'00\"S". `letters` are the positive side's and the negative's. */
static bool read_degrees(cg_span text, const char *letters, double limit, double *degrees)
{
    if (read_number(text, degrees))
        return fabs(*degrees) <= limit;
    double unit = 1;
    double sign = 1;
    *degrees = 0;
    while (text.length) {
        size_t length = 0;
        while (length < text.length && strchr("0123456789.,", text.data[length]))
            length++;
        double part = 0;
        if (length &&
            (!read_number((cg_span){text.data, length}, &part) || (unit < 1 && part >= 60)))
            return false;
        *degrees += unit * part;
        unit /= length ? 60 : 1;
        text = cg_span_from(text, length);
        const int32_t mark = text.length ? cg_text_take(&text) : ' ';
        if ((mark | 32) == letters[1] || (unit == 1 && (mark == '-' || mark == 0x2212)))
            sign = -1;
        else if ((mark | 32) != letters[0] && mark < 128 && !strchr(" '\"", mark))
            return false;
    }
    *degrees *= sign;
    return unit < 1 && fabs(*degrees) <= limit;
}

/* 0, 0 is what some tables give for an unknown position. */
static bool read_position(const reader *in, cg_position *at)
{
    cg_span north = cell(in, LATITUDE);
    cg_span east = cell(in, LONGITUDE);
    const cg_span both = cell(in, COORDINATES);
    const char *comma = memchr(both.data, ',', both.length);
    if (!north.length && comma) {
        north = (cg_span){both.data, (size_t)(comma - both.data)};
        east = cg_span_from(both, north.length + 1);
    }
    return in->row.count <= in->width && read_degrees(north, "ns", 90, &at->latitude) &&
           read_degrees(east, "ew", 360, &at->longitude) &&
           (at->latitude != 0 || at->longitude != 0);
}

/* 0 for what is no deposit of ours: a smelter, a gas field or another mineral. */
static uint8_t resource_of_row(reader *in)
{
    if (cell(in, ASSET).length &&
        !mentions(in, cell(in, ASSET), cg_json_text(in->vocabulary, "mines")))
        return 0;
    if (in->columns[COMMODITY] != NO_COLUMN)
        return resource_in(in, cell(in, COMMODITY));
    double oil = 0;
    double gas = 0;
    if (in->columns[OIL] != NO_COLUMN) {
        const bool has_gas = read_number(cell(in, GAS), &gas);
        const double other = has_gas ? gas * BARRELS_PER_CUBIC_METRE_OF_GAS : 0;
        if (!read_number(cell(in, OIL), &oil) || oil <= LEAST_OIL_SHARE * (oil + other))
            return 0;
    }
    return in->resource;
}

static cg_status read_rows(reader *in, cg_csv *table, cg_error *error)
{
    size_t taken = 0;
    size_t unplaced = 0;
    size_t first_unplaced = 0;
    while (cg_csv_next(table, &in->row)) {
        cg_deposit it = {.resource = resource_of_row(in)};
        if (!(in->wanted >> it.resource & 1) || in->row.filled < 2)
            continue;
        if (!read_position(in, &it.position)) {
            first_unplaced = unplaced++ ? first_unplaced : in->row.line;
            continue;
        }
        if (!CG_PUSH(&in->deposits->list, it))
            return CG_FAIL_MEMORY(error);
        in->found |= 1U << it.resource;
        taken++;
    }
    if (!taken && unplaced)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s, line %zu: neither this row nor any other has a position; give degrees, "
                       "such as -26.2 and 28.05, and check that the columns are not swapped",
                       in->name, first_unplaced);
    if (!taken)
        return CG_FAIL(error, CG_BAD_INPUT, "%s has no row of %s; check that it is the right table",
                       in->name, in->wanted == ALL_MINERALS ? RESOURCE_WORDS : "that resource");
    if (unplaced)
        cg_notice(in->monitor, CG_NOTICE_WARNING,
                  "%s, line %zu: a row without a usable position is left out (%zu in all)",
                  in->name, first_unplaced, unplaced);
    return CG_OK;
}

static const char *base_name(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

/* What the rows are is said by a column, else by the user, the publisher or the file's name. */
static cg_status read_text(reader *in, cg_span text, cg_error *error)
{
    cg_csv table;
    if (!find_header(in, text, &table))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s has no columns of position; it needs a header with lat and lng, or "
                       "latitude and longitude",
                       in->name);
    recognise_publisher(in);
    if (!in->resource && in->columns[COMMODITY] == NO_COLUMN)
        in->columns[COMMODITY] = in->columns[KIND];
    if (!in->resource)
        in->resource = resource_in(in, cg_span_of(base_name(in->name)));
    if (!in->resource && in->columns[COMMODITY] == NO_COLUMN)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s does not say what is mined; add a column 'commodity' of " RESOURCE_WORDS
                       ", or give the table as gold=FILE and so on",
                       in->name);
    return read_rows(in, &table, error);
}

static cg_status read_table(reader *in, cg_span bytes, cg_error *error)
{
    cg_buffer text = {0};
    cg_status status = cg_csv_decode(bytes, in->name, in->monitor, &text, error);
    if (status == CG_OK)
        status = read_text(in, cg_buffer_view(&text), error);
    cg_buffer_free(&text);
    return in->word.failed ? CG_FAIL_MEMORY(error) : status;
}

static void credit_table(reader *in)
{
    cg_buffer name = {0};
    cg_buffer_text(&name, "deposits from ");
    cg_text_clean(&name, cg_span_of(base_name(in->name)));
    cg_json_push(&in->deposits->credits, in->credit    ? json_incref(in->credit)
                                         : name.failed ? NULL
                                                       : json_pack("{ss}", "name", name.data));
    cg_buffer_free(&name);
}

static cg_status read_file(reader *in, const char *file, cg_error *error)
{
    in->resource = 0;
    in->credit = NULL;
    const size_t length = strcspn(file, "=");
    for (uint8_t i = 1; i <= CG_MINERALS && file[length]; i++)
        if (length == strlen(cg_freeciv_extras[i - 1].name) &&
            strncasecmp(file, cg_freeciv_extras[i - 1].name, length) == 0)
            in->resource = i;
    in->name = in->resource ? file + length + 1 : file;
    in->wanted = in->resource ? 1U << in->resource : ALL_MINERALS;
    cg_buffer bytes = {0};
    cg_status status = cg_table_file_read(in->name, &bytes, error);
    if (status == CG_OK)
        status = read_table(in, cg_buffer_view(&bytes), error);
    cg_buffer_free(&bytes);
    credit_table(in);
    return status;
}

static cg_status read_all(reader *in, const char *const *files, size_t count, cg_error *error)
{
    for (size_t i = 0; i < count; i++)
        CG_TRY(read_file(in, files[i], error));
    in->wanted = ALL_MINERALS & ~in->found;
    if (!in->wanted)
        return CG_OK;
    in->name = "districts.csv";
    in->resource = 0;
    cg_buffer lacking = {0};
    for (size_t i = 1; i <= CG_MINERALS; i++)
        if (in->wanted >> i & 1)
            cg_buffer_format(&lacking, "%s%s", lacking.length ? ", " : "",
                             cg_freeciv_extras[i - 1].name);
    cg_notice(in->monitor, CG_NOTICE_INFO,
              "placed from a model-written table of well-known districts: %s",
              cg_buffer_string(&lacking));
    cg_buffer_free(&lacking);
    cg_earth_credit(&in->deposits->credits, "districts");
    return read_table(in, cg_data("freeciv/districts.csv"), error);
}

cg_status cg_deposits_read(const char *const *files, size_t count, const cg_monitor *monitor,
                           cg_deposits *deposits, cg_error *error)
{
    reader *in = calloc(1, sizeof *in);
    if (!in)
        return CG_FAIL_MEMORY(error);
    in->deposits = deposits;
    in->monitor = monitor;
    deposits->credits = json_array();
    cg_status status =
        cg_json_parse(cg_data("freeciv/tables.json"), "tables.json", &in->vocabulary, error);
    if (status == CG_OK)
        status = read_all(in, files, count, error);
    json_decref(in->vocabulary);
    cg_buffer_free(&in->word);
    free(in);
    return status == CG_OK && !deposits->credits ? CG_FAIL_MEMORY(error) : status;
}

void cg_deposits_free(cg_deposits *deposits)
{
    free(deposits->list.items);
    json_decref(deposits->credits);
}
