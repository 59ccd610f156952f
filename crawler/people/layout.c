#include "crawler/people/layout.h"

#include "crawler/people/contents.h"
#include "crawler/people/words.h"

#define SEPARATORS "\t;,|"

enum {
    ROWS_SEARCHED = 30,
    COLUMNS_COMPARED = 6,
    LONGEST_NAME = 80 /* bytes; a longer cell is prose */
};

/* The table from its first row with several cells, by the separator that divides the most rows.
 * Returns its width, or 0. */
static size_t find_body(cg_csv *table, const char *separators, cg_row *row)
{
    const cg_csv start = *table;
    size_t most = 0;
    size_t width = 0;
    for (; *separators; separators++) {
        cg_csv at = start;
        at.separator = *separators;
        cg_csv body = at;
        size_t divided = 0;
        size_t widest = 0;
        for (size_t i = 0; i < ROWS_SEARCHED && cg_csv_next(&at, row); i++) {
            divided += row->filled > 1 && !cg_row_is_comment(row);
            widest = row->count > widest ? row->count : widest;
            body = divided ? body : at;
        }
        if (divided > most) {
            most = divided;
            width = widest;
            *table = body;
        }
    }
    return width;
}

/* The first column with anything in it. */
static size_t first_column(cg_table_sample *sample)
{
    for (size_t column = 0; column < sample->width; column++)
        for (size_t row = 0; row < sample->rows; row++)
            if (cg_table_sample_cell(sample, row, column).length)
                return column;
    return 0;
}

static bool is_matrix(cg_table_sample *sample, size_t side)
{
    cg_map names = {0};
    cg_table_sample_index(sample, 1, side, &names);
    size_t filled = 0;
    size_t found = 0;
    for (size_t column = side + 1; column < sample->width; column++) {
        const cg_span heading = cg_table_sample_cell(sample, 0, column);
        filled += heading.length > 0;
        found += heading.length && cg_table_sample_find(sample, &names, heading);
    }
    const size_t rows = names.count;
    cg_map_free(&names);
    /* The sample of a wide matrix has few of its rows. */
    const size_t possible = sample->whole || filled < rows ? filled : rows;
    return found >= (cg_table_sample_cell(sample, 0, side).length ? 3U : 2U) &&
           found * 2 > possible;
}

static void read_matrix_header(cg_rows *rows, size_t side, cg_table_layout *layout)
{
    cg_csv_next(&rows->table, &rows->row);
    cg_table_clear(layout, rows->row.width);
    for (size_t i = side; i < rows->row.count; i++) {
        layout->columns[i].heading = rows->row.cells[i].text;
        if (i == side || cg_people_is_name(rows->row.cells[i].text))
            cg_table_assign(layout, i, i == side ? CG_COLUMN_FROM : CG_COLUMN_TO);
    }
    layout->kind = CG_TABLE_MATRIX;
}

/* Its headings run down the side. "Father" and "Teacher" alone could be the cast of a play. */
static bool is_sideways(cg_table_sample *sample, size_t side)
{
    cg_vocabulary *vocabulary = &sample->people->vocabulary;
    size_t known = 0;
    bool of_a_life = false;
    if (!sample->whole || sample->rows > CG_TABLE_COLUMNS)
        return false;
    for (size_t column = side + 1; column < sample->width; column++) {
        const cg_span text = cg_table_sample_cell(sample, 0, column);
        if (text.length && cg_table_heading(vocabulary, text).role)
            return false;
    }
    for (size_t row = 1; row < sample->rows; row++) {
        const cg_table_column side_heading =
            cg_table_heading(vocabulary, cg_table_sample_cell(sample, row, side));
        const cg_column_role role = side_heading.role;
        known += role && role != CG_COLUMN_IGNORED;
        of_a_life |= role == CG_COLUMN_BIRTH_DATE || role == CG_COLUMN_GENDER ||
                     (role == CG_COLUMN_LINK && side_heading.sense.relation->object > CG_IS_THING &&
                      side_heading.sense.relation->object != CG_IS_PERSON);
    }
    return of_a_life && known >= 2 && known * 4 >= sample->rows;
}

static void add_quoted(cg_buffer *out, cg_csv_cell cell)
{
    cg_buffer_char(out, '"');
    for (size_t i = 0; i < cell.text.length; i++) {
        if (cell.text.data[i] == '"' && !cell.quoted)
            cg_buffer_char(out, '"');
        cg_buffer_char(out, cell.text.data[i]);
    }
    cg_buffer_char(out, '"');
}

/* Replaces the text with one in which the columns are rows. */
static void turn(cg_rows *rows, cg_table_sample *sample, size_t side)
{
    cg_buffer text = {0};
    cg_csv_cell *corner = &sample->cells.items[side];
    if (cg_table_heading(&sample->people->vocabulary, corner->text).role == CG_COLUMN_UNKNOWN ||
        !corner->text.length)
        *corner = (cg_csv_cell){.text = cg_span_of("Name")};
    for (size_t column = side; column < sample->width; column++)
        for (size_t row = 0; row < sample->rows; row++) {
            add_quoted(&text, sample->cells.items[row * sample->width + column]);
            cg_buffer_char(&text, row + 1 < sample->rows ? ',' : '\n');
        }
    sample->people->arena.failed |= text.failed;
    sample->rows = 0;
    cg_buffer_free(&rows->text);
    rows->text = text;
    rows->table = (cg_csv){cg_buffer_view(&text), .separator = ',', .verbatim = true};
    cg_rdf_notice_add(rows->reader, CG_NOTICE_INFO,
                      "%s has a column for each person, so its columns are counted as lines",
                      rows->reader->document.name);
}

static bool is_prose(cg_people *people, cg_span text)
{
    (void)people;
    return text.length > LONGEST_NAME;
}

/* Both are nearly full, and many names in the second are in the first as well. */
static bool are_ends(cg_table_sample *sample, size_t from, size_t to)
{
    cg_map names = {0};
    const size_t filled = cg_table_sample_index(sample, 0, from, &names);
    size_t others = 0;
    size_t shared = 0;
    for (size_t row = 0; row < sample->rows; row++) {
        const cg_span name = cg_table_sample_cell(sample, row, to);
        const uint32_t found = name.length ? cg_table_sample_find(sample, &names, name) : 0;
        others += name.length > 0;
        shared += found && found != row + 1;
    }
    cg_map_free(&names);
    return shared && shared * 5 >= sample->rows - 1 && filled * 10 >= sample->rows * 9 &&
           others * 10 >= sample->rows * 9 && !cg_table_sample_often(sample, 0, from, is_prose, 4);
}

static bool find_ends(cg_table_sample *sample, size_t side, size_t ends[2])
{
    if (sample->width == side + 3 &&
        cg_table_sample_often(sample, 0, side + 1, cg_cell_is_relation, ROWS_SEARCHED)) {
        ends[0] = side;
        ends[1] = side + 2;
        if (!are_ends(sample, side, side + 1))
            return true;
    }
    const size_t last =
        side + COLUMNS_COMPARED < sample->width ? side + COLUMNS_COMPARED : sample->width;
    for (ends[0] = side; ends[0] <= side + 1; ends[0]++)
        for (ends[1] = ends[0] + 1; ends[1] < last; ends[1]++)
            if (are_ends(sample, ends[0], ends[1]))
                return true;
    return false;
}

static bool recurs(cg_table_sample *sample, size_t column, size_t in_column)
{
    cg_map below = {0};
    cg_table_sample_index(sample, 1, in_column, &below);
    const bool found =
        cg_table_sample_find(sample, &below, cg_table_sample_cell(sample, 0, column));
    cg_map_free(&below);
    return found;
}

static bool has_several_words(cg_people *people, cg_span text)
{
    (void)people;
    return cg_has_mark(text, " ");
}

/* The first row is unlike the others: a word over numbers, or one word over full names. */
static bool stands_out(cg_table_sample *sample, size_t side)
{
    bool found = !cg_has_mark(cg_table_sample_cell(sample, 0, side), " ") &&
                 cg_table_sample_often(sample, 1, side, has_several_words, 2);
    for (size_t column = side; column < sample->width; column++) {
        const cg_span text = cg_table_sample_cell(sample, 0, column);
        if (cg_is_numeric(text))
            return false;
        found |= text.length && cg_table_sample_often(sample, 1, column, cg_cell_is_number, 2);
    }
    return found;
}

/* "Actor1, Actor2". */
static bool are_numbered(cg_span first, cg_span second)
{
    return first.length > 1 && first.length == second.length && !cg_is_numeric(first) &&
           memcmp(first.data, second.data, first.length - 1) == 0;
}

/* A first row is taken for a link unless something says otherwise, so that none is lost. */
static bool heads_links(cg_table_sample *sample, size_t side, const size_t ends[2])
{
    const cg_span from = cg_table_sample_cell(sample, 0, ends[0]);
    const cg_span to = cg_table_sample_cell(sample, 0, ends[1]);
    for (size_t i = 0; i < 4; i++)
        if (recurs(sample, ends[i / 2], ends[i % 2]))
            return false;
    bool known = false;
    for (size_t column = side; column < sample->width; column++) {
        const cg_span text = cg_table_sample_cell(sample, 0, column);
        const bool heading = text.length && cg_vocabulary_column(&sample->people->vocabulary, text);
        if (!heading && column != ends[0] && column != ends[1] &&
            cg_cell_is_relation(sample->people, text))
            return false;
        known |= heading;
    }
    return sample->rows > 1 && (known || stands_out(sample, side) || are_numbered(from, to));
}

static bool infer_links(cg_rows *rows, cg_table_sample *sample, size_t side,
                        cg_table_layout *layout)
{
    size_t ends[2];
    if (!find_ends(sample, side, ends))
        return false;
    layout->headed = heads_links(sample, side, ends);
    cg_table_clear(layout, sample->width);
    if (layout->headed && cg_csv_next(&rows->table, &rows->row))
        for (size_t i = 0; i < rows->row.count && i < layout->width; i++)
            layout->columns[i].heading = rows->row.cells[i].text;
    cg_table_assign(layout, ends[0], CG_COLUMN_FROM);
    cg_table_assign(layout, ends[1], CG_COLUMN_TO);
    /* The column between the ends, or else the only other one, unless it is a weight. */
    const bool between = ends[1] == ends[0] + 2;
    const size_t third = between ? ends[0] + 1 : 3 * side + 3 - ends[0] - ends[1];
    if ((between || sample->width == side + 3) &&
        !cg_table_sample_often(sample, 1, third, cg_cell_is_number, 2))
        cg_table_assign(layout, third, CG_COLUMN_RELATION);
    layout->kind = CG_TABLE_OF_LINKS;
    return true;
}

/* "Wizard, Wand, Age": a header, over names that differ or that have links. */
static bool infer_people(cg_rows *rows, cg_table_sample *sample, size_t side,
                         cg_table_layout *layout)
{
    cg_map names = {0};
    const size_t filled = cg_table_sample_index(sample, 1, side, &names);
    bool fits = names.count * 5 >= filled * 4;
    cg_map_free(&names);
    for (size_t column = side + 1; column < sample->width; column++)
        fits |=
            cg_table_heading(&sample->people->vocabulary, cg_table_sample_cell(sample, 0, column))
                .role == CG_COLUMN_LINK;
    if (filled < 2 || !fits || cg_table_sample_often(sample, 0, side, cg_cell_is_number, 4) ||
        cg_table_sample_often(sample, 0, side, is_prose, 4) || !stands_out(sample, side) ||
        !cg_csv_next(&rows->table, &rows->row) || side >= rows->row.width)
        return false;
    cg_table_read_headings(&sample->people->vocabulary, &rows->row, layout);
    cg_table_assign(layout, side, CG_COLUMN_NAME);
    return cg_table_settle_people(layout, 0);
}

void cg_table_find_layout(cg_rows *rows, cg_table_sample *sample, bool doubtful,
                          cg_table_layout *layout)
{
    cg_vocabulary *vocabulary = &sample->people->vocabulary;
    char separators[sizeof SEPARATORS] = SEPARATORS;
    if (cg_csv_take_separator_line(&rows->table))
        memcpy(separators, (const char[]){rows->table.separator, 0}, 2);
    cg_csv body = rows->table;
    const size_t width = find_body(&body, separators, &rows->row);
    cg_table_sample_take(sample, body, &rows->row, width);
    sample->whole &= rows->ended;
    const size_t side = first_column(sample);
    layout->headed = true;
    if (is_matrix(sample, side)) {
        rows->table = body;
        read_matrix_header(rows, side, layout);
        return;
    }
    const bool turned = is_sideways(sample, side);
    if (turned)
        turn(rows, sample, side);
    if (!cg_table_find_header(vocabulary, &rows->table, turned ? "," : separators, &rows->row,
                              layout)) {
        layout->kind = CG_TABLE_UNKNOWN;
        rows->table = turned ? rows->table : body;
        if (!sample->rows || (!infer_links(rows, sample, side, layout) &&
                              (doubtful || !infer_people(rows, sample, side, layout))))
            return;
    }
    cg_table_sample_take(sample, rows->table, &rows->row, layout->width);
    cg_table_infer_roles(sample, layout);
}
