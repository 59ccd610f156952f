#include "crawler/people/columns.h"

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    ROWS_SEARCHED = 30,
    COLUMNS_EXPLAINED = 40,
    HEADING_SHOWN = 40
};

static bool has(const cg_table_layout *layout, cg_column_role role)
{
    return layout->first[role] != CG_NO_COLUMN;
}

static void assign(cg_table_layout *layout, size_t column, cg_column_role role)
{
    cg_column_role *old = &layout->columns[column].role;
    if (layout->first[*old] == column)
        layout->first[*old] = CG_NO_COLUMN;
    *old = role;
    if (!has(layout, role))
        layout->first[role] = column;
}

static void clear(cg_table_layout *layout, size_t width)
{
    layout->kind = CG_TABLE_UNKNOWN;
    layout->width = width;
    for (size_t role = 0; role < CG_COLUMN_ROLES; role++)
        layout->first[role] = CG_NO_COLUMN;
    for (size_t i = 0; i < width; i++)
        layout->columns[i] = (cg_table_column){.heading = {"", 0}, .role = CG_COLUMN_IGNORED};
}

/* Returns the number of headings that are known. */
static size_t read_headings(cg_vocabulary *vocabulary, const cg_row *row, cg_table_layout *layout)
{
    size_t known = 0;
    clear(layout, row->width);
    for (size_t i = 0; i < row->count; i++) {
        cg_table_column *column = &layout->columns[i];
        column->heading = row->cells[i].text;
        column->sense = cg_vocabulary_relation(vocabulary, column->heading);
        cg_column_role role = cg_vocabulary_column(vocabulary, column->heading);
        if (role == CG_COLUMN_NAME && cg_csv_label_of(row, i) < row->count)
            role = CG_COLUMN_ID;
        else if (cg_csv_label_of(row, i) < row->count)
            role = CG_COLUMN_IGNORED;
        assign(layout, i, !role && column->sense.relation ? CG_COLUMN_LINK : role);
        known += column->role != CG_COLUMN_UNKNOWN && column->role != CG_COLUMN_IGNORED;
    }
    return known;
}

/* The next column with a heading that counts, from `start` on; the width when there is none. */
static size_t next_headed(const cg_table_layout *layout, size_t start)
{
    while (start < layout->width && layout->columns[start].role == CG_COLUMN_IGNORED)
        start++;
    return start;
}

static bool may_be_an_end(const cg_table_layout *layout, size_t column, bool unknown_too)
{
    if (column >= layout->width)
        return false;
    const cg_table_column *end = &layout->columns[column];
    return end->role == CG_COLUMN_NAME || end->role == CG_COLUMN_FROM ||
           end->role == CG_COLUMN_TO ||
           (end->sense.relation && end->sense.relation->object == CG_IS_PERSON &&
            !end->sense.bare_noun) ||
           (unknown_too && end->role == CG_COLUMN_UNKNOWN);
}

/* Beside a column of relations: "Character, Relationship, Related to", or "A, B, Relation". */
static void infer_ends(cg_table_layout *layout, size_t relation)
{
    size_t ends[2];
    for (size_t i = 0, at = 0; i < 2; at = ends[i++] + 1)
        ends[i] = next_headed(layout, at) == relation ? next_headed(layout, relation + 1)
                                                      : next_headed(layout, at);
    const bool nameless = !has(layout, CG_COLUMN_NAME);
    if (may_be_an_end(layout, ends[0], nameless) && may_be_an_end(layout, ends[1], nameless)) {
        assign(layout, ends[0], CG_COLUMN_FROM);
        assign(layout, ends[1], CG_COLUMN_TO);
    }
}

static bool settle_links(cg_table_layout *layout)
{
    const size_t *first = layout->first;
    const size_t relation =
        first[has(layout, CG_COLUMN_RELATION) ? CG_COLUMN_RELATION : CG_COLUMN_PROPERTY];
    if (relation != CG_NO_COLUMN && !(has(layout, CG_COLUMN_FROM) && has(layout, CG_COLUMN_TO)))
        infer_ends(layout, relation);
    /* In "Name, From, To" the last two are dates. */
    if (!has(layout, CG_COLUMN_FROM) || !has(layout, CG_COLUMN_TO) ||
        (relation == CG_NO_COLUMN && first[CG_COLUMN_NAME] < first[CG_COLUMN_FROM]))
        return false;
    for (size_t i = 0; i < layout->width; i++) {
        const cg_column_role role = layout->columns[i].role;
        const bool relates = role == CG_COLUMN_LABEL || role == CG_COLUMN_KIND;
        if (first[role] != i ||
            !(relates ? relation == CG_NO_COLUMN
                      : i == relation || role == CG_COLUMN_FROM || role == CG_COLUMN_TO))
            assign(layout, i, CG_COLUMN_IGNORED);
    }
    return true;
}

/* With no known heading for names, they are under one such as "char_name", or else in the first
 * column: "Witness, Born" or "Teacher, Pupil". */
static bool infer_name(cg_table_layout *layout, size_t known)
{
    for (size_t i = 0; i < layout->width; i++) {
        const cg_span heading = layout->columns[i].heading;
        if (!layout->columns[i].role && heading.length > 4 &&
            cg_rdf_is_word(cg_span_from(heading, heading.length - 4), "name")) {
            assign(layout, i, CG_COLUMN_NAME);
            return true;
        }
    }
    const size_t first = next_headed(layout, 0);
    const size_t name =
        first == layout->first[CG_COLUMN_ID] ? next_headed(layout, first + 1) : first;
    if (has(layout, CG_COLUMN_ID) &&
        (known == 1 || name == layout->width || layout->columns[name].role))
        return true; /* the ids serve as names */
    if (name == layout->width || (known < 2 && !has(layout, CG_COLUMN_BIRTH_DATE)))
        return false;
    const cg_table_column *column = &layout->columns[name];
    if (column->role &&
        !(column->sense.bare_noun && column->sense.relation->object == CG_IS_PERSON))
        return false;
    assign(layout, name, CG_COLUMN_NAME);
    return true;
}

static bool settle_people(cg_table_layout *layout, size_t known)
{
    if (!has(layout, CG_COLUMN_NAME) && !has(layout, CG_COLUMN_LABEL) &&
        !has(layout, CG_COLUMN_GIVEN_NAME) && !has(layout, CG_COLUMN_FAMILY_NAME) &&
        !infer_name(layout, known))
        return false;
    for (size_t i = 0; i < layout->width; i++) {
        const cg_table_column *column = &layout->columns[i];
        const cg_column_role role = column->role;
        const bool of_links = role >= CG_COLUMN_FROM && role <= CG_COLUMN_PROPERTY;
        const bool repeated =
            layout->first[role] != i && role != CG_COLUMN_ALIAS && role < CG_COLUMN_IGNORED;
        if (role == CG_COLUMN_LABEL && has(layout, CG_COLUMN_NAME))
            assign(layout, i, CG_COLUMN_ALIAS);
        else if (of_links || repeated)
            assign(layout, i, column->sense.relation ? CG_COLUMN_LINK : CG_COLUMN_UNKNOWN);
    }
    return true;
}

/* How good a header the row is; 0 when it is none. */
static size_t try_header(cg_vocabulary *vocabulary, const cg_row *row, cg_table_layout *layout)
{
    const size_t known = read_headings(vocabulary, row, layout);
    if (settle_links(layout))
        layout->kind = CG_TABLE_OF_LINKS;
    else if (settle_people(layout, known))
        layout->kind = CG_TABLE_OF_PEOPLE;
    return layout->kind ? known * CG_TABLE_COLUMNS + row->filled : 0;
}

static bool is_comment(const cg_row *row)
{
    return row->cells[0].text.length > 1 && row->cells[0].text.data[0] == '#';
}

/* Moves `table` to its header, and returns how good that is. A title may pass for a header, so the
 * first gives way to a later one that is both wider and better. `divided` counts the rows that have
 * several cells. */
static size_t seek_header(cg_vocabulary *vocabulary, cg_csv *table, cg_row *row,
                          cg_table_layout *layout, size_t *divided)
{
    size_t best = 0;
    size_t width = 0;
    cg_csv at = *table;
    for (size_t i = 0; i < ROWS_SEARCHED; i++) {
        const cg_csv before = at;
        if (!cg_csv_next(&at, row))
            break;
        const size_t score =
            is_comment(row) || row->filled <= width ? 0 : try_header(vocabulary, row, layout);
        if (score > best) {
            *table = before;
            best = score;
            width = row->filled;
        }
        cg_csv_join_prose(row);
        *divided += row->filled > 1;
    }
    return best;
}

/* With no header, rows of three cells of which some have a known relation in the middle. */
static bool try_bare_links(cg_vocabulary *vocabulary, cg_csv *table, cg_row *row,
                           cg_table_layout *layout)
{
    size_t known = 0;
    size_t triples = 0;
    size_t rows = 0;
    size_t end = 0;
    for (cg_csv at = *table; rows < ROWS_SEARCHED && cg_csv_next(&at, row); rows++) {
        if (!triples && row->filled == 1)
            *table = at; /* a title */
        if (row->filled != 3)
            continue;
        triples++;
        end = row->count;
        known += cg_vocabulary_relation(vocabulary, row->cells[end - 2].text).relation != NULL;
    }
    if (!known || triples * 2 < rows)
        return false;
    clear(layout, end);
    assign(layout, end - 3, CG_COLUMN_FROM);
    assign(layout, end - 2, CG_COLUMN_RELATION);
    assign(layout, end - 1, CG_COLUMN_TO);
    layout->kind = CG_TABLE_OF_LINKS;
    return true;
}

void cg_table_layout_find(cg_vocabulary *vocabulary, cg_csv *table, cg_row *row,
                          cg_table_layout *layout)
{
    const char *separators =
        cg_csv_take_separator_line(table) ? (const char[]){table->separator, 0} : "\t;,|";
    const cg_csv start = *table;
    size_t divided = 0;
    size_t best = 0;
    for (const char *separator = separators; *separator; separator++) {
        cg_csv at = start;
        at.separator = *separator;
        const size_t score = seek_header(vocabulary, &at, row, layout, &divided);
        *table = score > best ? at : *table;
        best = score > best ? score : best;
    }
    layout->headed = best && cg_csv_next(table, row) && (row->filled > 1 || divided < 2) &&
                     try_header(vocabulary, row, layout);
    for (const char *separator = separators; *separator && !layout->headed; separator++) {
        *table = start;
        table->separator = *separator;
        layout->kind = CG_TABLE_UNKNOWN;
        if (try_bare_links(vocabulary, table, row, layout))
            return;
    }
}

static void explain_column(const cg_table_layout *layout, const cg_table_column *column,
                           cg_buffer *out)
{
    static const char *const meanings[CG_COLUMN_ROLES] = {"a fact of its own",
                                                          "the id",
                                                          "the name",
                                                          "the name",
                                                          "the first name",
                                                          "the middle name",
                                                          "the surname",
                                                          "other names",
                                                          "from",
                                                          "to",
                                                          "the relation",
                                                          "the relation",
                                                          "the kind of thing",
                                                          "the date of birth",
                                                          "the date of death",
                                                          "the gender",
                                                          "the description",
                                                          "a picture's address",
                                                          "the latitude",
                                                          "the longitude",
                                                          "left out"};
    cg_buffer_text(out, "\n  ");
    cg_text_clean(out, cg_text_cut(column->heading, HEADING_SHOWN));
    if (column->role == CG_COLUMN_LINK)
        cg_buffer_format(
            out, column->sense.inverse ? ": a link (... %.*s this person)" : ": a link (%.*s ...)",
            CG_SPAN_ARGS(column->sense.relation->phrase));
    else if (layout->kind == CG_TABLE_OF_LINKS &&
             (column->role == CG_COLUMN_KIND || column->role == CG_COLUMN_LABEL))
        cg_buffer_text(out, ": the relation, where it names one");
    else
        cg_buffer_format(out, ": %s", meanings[column->role]);
}

void cg_table_layout_explain(const cg_table_layout *layout, cg_buffer *out)
{
    if (!layout->headed) {
        cg_buffer_text(out, "a table of links with no header: from, relation, to");
        return;
    }
    cg_buffer_format(out, "a table of %s, with these columns:",
                     layout->kind == CG_TABLE_OF_LINKS ? "links" : "people");
    size_t shown = 0;
    for (size_t i = 0; i < layout->width; i++)
        if (layout->columns[i].heading.length && shown++ < COLUMNS_EXPLAINED)
            explain_column(layout, &layout->columns[i], out);
    if (shown > COLUMNS_EXPLAINED)
        cg_buffer_format(out, "\n  and %zu more", shown - COLUMNS_EXPLAINED);
}
