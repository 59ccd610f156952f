#include "crawler/people/columns.h"

#include "base/text.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

enum {
    ROWS_SEARCHED = 30,
    COLUMNS_EXPLAINED = 40,
    LONGEST_HEADING = 100, /* bytes; a longer one is not taken apart */
    HEADING_SHOWN = 40
};

void cg_table_assign(cg_table_layout *layout, size_t column, cg_column_role role)
{
    cg_column_role *old = &layout->columns[column].role;
    if (layout->first[*old] == column)
        layout->first[*old] = CG_NO_COLUMN;
    *old = role;
    if (column < layout->first[role])
        layout->first[role] = column;
}

void cg_table_clear(cg_table_layout *layout, size_t width)
{
    layout->kind = CG_TABLE_UNKNOWN;
    layout->width = width;
    for (size_t role = 0; role < CG_COLUMN_ROLES; role++)
        layout->first[role] = CG_NO_COLUMN;
    for (size_t i = 0; i < width; i++)
        layout->columns[i] = (cg_table_column){.heading = {"", 0}, .role = CG_COLUMN_IGNORED};
}

static bool read_as(cg_vocabulary *vocabulary, cg_span words, cg_table_column *column)
{
    column->sense = cg_vocabulary_relation(vocabulary, words);
    column->role = cg_vocabulary_column(vocabulary, words);
    if (!column->role && column->sense.relation)
        column->role = CG_COLUMN_LINK;
    return column->role != CG_COLUMN_UNKNOWN;
}

static bool read_without_fillers(cg_vocabulary *vocabulary, cg_span words, cg_table_column *column)
{
    char kept[LONGEST_HEADING];
    size_t length = 0;
    while (words.length && length + words.length <= sizeof kept) {
        const cg_span word = cg_rdf_take_part(&words, " _");
        if (!cg_vocabulary_has(vocabulary, CG_WORDS_FILLER, word)) {
            memcpy(kept + length, word.data, word.length);
            length += word.length;
        }
    }
    return length && read_as(vocabulary, (cg_span){kept, length}, column);
}

/* Neo4j writes ":START_ID", "personId:ID", ":LABEL" and "born:int". */
static bool read_typed_field(cg_vocabulary *vocabulary, cg_span words, cg_table_column *column)
{
    const cg_span field = cg_rdf_take_part(&words, ":");
    if (!words.length || cg_starts_in_lower_case(words) || !read_as(vocabulary, words, column))
        return field.length && read_as(vocabulary, field, column);
    column->role = column->role == CG_COLUMN_LABEL ? CG_COLUMN_KIND : column->role;
    return true;
}

static bool read_tie_to(cg_vocabulary *vocabulary, cg_span words, cg_table_column *column)
{
    cg_span person = words;
    cg_rdf_take_part(&person, " _");
    cg_rdf_take_part(&person, " _");
    if (!person.length || !cg_vocabulary_has(vocabulary, CG_WORDS_TIE_TO,
                                             (cg_span){words.data, words.length - person.length}))
        return false;
    column->role = CG_COLUMN_TIE_TO;
    column->person = person;
    return true;
}

cg_table_column cg_table_heading(cg_vocabulary *vocabulary, cg_span heading)
{
    cg_table_column column = {.heading = heading};
    cg_span words = heading;
    const cg_span remark = cg_take_remark(&words);
    if (cg_has_mark(words, ":") ? read_typed_field(vocabulary, words, &column)
                                : read_as(vocabulary, heading, &column))
        return column;
    /* "Father (occupation)" is no father. */
    if (heading.length > LONGEST_HEADING || cg_vocabulary_relation(vocabulary, remark).relation ||
        read_tie_to(vocabulary, words, &column))
        return column;
    while (words.length &&
           !read_without_fillers(vocabulary, cg_rdf_take_part(&words, "/"), &column))
        ;
    return column;
}

size_t cg_table_read_headings(cg_vocabulary *vocabulary, const cg_row *row, cg_table_layout *layout)
{
    size_t known = 0;
    cg_table_clear(layout, row->width);
    for (size_t i = 0; i < row->count; i++) {
        cg_table_column *column = &layout->columns[i];
        *column = cg_table_heading(vocabulary, row->cells[i].text);
        cg_column_role role = column->role;
        if (cg_csv_label_of(row, i) < row->count)
            role = role == CG_COLUMN_NAME ? CG_COLUMN_ID : CG_COLUMN_IGNORED;
        cg_table_assign(layout, i, role);
        known += role != CG_COLUMN_UNKNOWN && role != CG_COLUMN_NOTE && role != CG_COLUMN_IGNORED;
    }
    return known;
}

/* The next column with a heading that counts, from `start` on; the width when there is none. */
static size_t next_headed(const cg_table_layout *layout, size_t start)
{
    while (start < layout->width && (layout->columns[start].role == CG_COLUMN_IGNORED ||
                                     layout->columns[start].role == CG_COLUMN_NOTE))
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
    const bool nameless = !cg_table_has(layout, CG_COLUMN_NAME);
    if (may_be_an_end(layout, ends[0], nameless) && may_be_an_end(layout, ends[1], nameless)) {
        cg_table_assign(layout, ends[0], CG_COLUMN_FROM);
        cg_table_assign(layout, ends[1], CG_COLUMN_TO);
    }
}

/* "Name, Born, Relation 1, Person 1, Relation 2, Person 2" would lose most of itself as links. */
static bool describes_people(const cg_table_layout *layout)
{
    size_t relations = 0;
    size_t facts = 0;
    for (size_t i = 0; i < layout->width; i++) {
        const cg_table_column *column = &layout->columns[i];
        relations += column->role == CG_COLUMN_RELATION;
        facts += column->role == CG_COLUMN_BIRTH_DATE || column->role == CG_COLUMN_GENDER ||
                 (column->role == CG_COLUMN_LINK && column->sense.relation->object != CG_IS_PERSON);
    }
    return layout->first[CG_COLUMN_NAME] < layout->first[CG_COLUMN_FROM] &&
           (relations > 1 || facts);
}

bool cg_table_settle_links(cg_table_layout *layout)
{
    const size_t *first = layout->first;
    if (describes_people(layout))
        return false;
    const size_t relation =
        first[cg_table_has(layout, CG_COLUMN_RELATION) ? CG_COLUMN_RELATION : CG_COLUMN_PROPERTY];
    if (relation != CG_NO_COLUMN &&
        !(cg_table_has(layout, CG_COLUMN_FROM) && cg_table_has(layout, CG_COLUMN_TO)))
        infer_ends(layout, relation);
    /* In "Name, From, To" the last two are dates. */
    if (!cg_table_has(layout, CG_COLUMN_FROM) || !cg_table_has(layout, CG_COLUMN_TO) ||
        (relation == CG_NO_COLUMN && first[CG_COLUMN_NAME] < first[CG_COLUMN_FROM]))
        return false;
    for (size_t i = 0; i < layout->width; i++) {
        const cg_column_role role = layout->columns[i].role;
        const bool relates = role == CG_COLUMN_LABEL || role == CG_COLUMN_KIND;
        if (first[role] != i ||
            !(relates ? relation == CG_NO_COLUMN
                      : i == relation || role == CG_COLUMN_FROM || role == CG_COLUMN_TO))
            cg_table_assign(layout, i, CG_COLUMN_IGNORED);
    }
    layout->kind = CG_TABLE_OF_LINKS;
    return true;
}

/* With no known heading for names, they are under one such as "char_name", or else in the first
 * column: "Witness, Born" or "Teacher, Pupil". */
static bool infer_name(cg_table_layout *layout, size_t known)
{
    for (size_t i = 0; i < layout->width; i++) {
        const cg_span heading = layout->columns[i].heading;
        if (i && cg_is_numeric(heading)) /* "Ann, born, 1850" is no header */
            return false;
        if (!layout->columns[i].role && heading.length > 4 &&
            cg_rdf_is_word(cg_span_from(heading, heading.length - 4), "name")) {
            cg_table_assign(layout, i, CG_COLUMN_NAME);
            return true;
        }
    }
    const size_t first = next_headed(layout, 0);
    const size_t name =
        first == layout->first[CG_COLUMN_ID] ? next_headed(layout, first + 1) : first;
    if (cg_table_has(layout, CG_COLUMN_ID) &&
        (known == 1 || name == layout->width || layout->columns[name].role))
        return true; /* the ids serve as names */
    if (name == layout->width || (known < 2 && !cg_table_has(layout, CG_COLUMN_BIRTH_DATE)))
        return false;
    const cg_table_column *column = &layout->columns[name];
    if (column->role &&
        !(column->sense.bare_noun && column->sense.relation->object == CG_IS_PERSON))
        return false;
    cg_table_assign(layout, name, CG_COLUMN_NAME);
    return true;
}

bool cg_table_settle_people(cg_table_layout *layout, size_t known)
{
    if (!cg_table_has(layout, CG_COLUMN_NAME) && !cg_table_has(layout, CG_COLUMN_LABEL) &&
        !cg_table_has(layout, CG_COLUMN_GIVEN_NAME) &&
        !cg_table_has(layout, CG_COLUMN_FAMILY_NAME) && !infer_name(layout, known))
        return false;
    for (size_t i = 0; i < layout->width; i++) {
        const cg_table_column *column = &layout->columns[i];
        const cg_column_role role = column->role;
        const bool of_links =
            role == CG_COLUMN_FROM || role == CG_COLUMN_TO || role == CG_COLUMN_PROPERTY;
        const bool repeated = layout->first[role] != i && role != CG_COLUMN_ALIAS &&
                              role != CG_COLUMN_RELATION && role < CG_COLUMN_TIES;
        if (role == CG_COLUMN_LABEL && cg_table_has(layout, CG_COLUMN_NAME))
            cg_table_assign(layout, i, CG_COLUMN_ALIAS);
        else if (of_links || repeated)
            cg_table_assign(layout, i, column->sense.relation ? CG_COLUMN_LINK : CG_COLUMN_UNKNOWN);
    }
    layout->kind = CG_TABLE_OF_PEOPLE;
    return true;
}

/* How good a header the row is; 0 when it is none. */
static size_t try_header(cg_vocabulary *vocabulary, const cg_row *row, cg_table_layout *layout)
{
    const size_t known = cg_table_read_headings(vocabulary, row, layout);
    const bool settled = cg_table_settle_links(layout) || cg_table_settle_people(layout, known);
    return settled ? known * CG_TABLE_COLUMNS + row->filled : 0;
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

bool cg_table_find_header(cg_vocabulary *vocabulary, cg_csv *table, const char *separators,
                          cg_row *row, cg_table_layout *layout)
{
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
    return best && cg_csv_next(table, row) && (row->filled > 1 || divided < 2) &&
           try_header(vocabulary, row, layout);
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
                                                          "the dates of birth and death",
                                                          "whether alive",
                                                          "whether dead",
                                                          "links to other people, in words",
                                                          "a note, kept as text",
                                                          "left out",
                                                          "",
                                                          "a link to the people named",
                                                          "the other person"};
    cg_buffer_text(out, "\n  ");
    cg_text_clean(out, cg_text_cut(column->heading, HEADING_SHOWN));
    if (column->role == CG_COLUMN_LINK)
        cg_buffer_format(
            out, column->sense.inverse ? ": a link (... %.*s this person)" : ": a link (%.*s ...)",
            CG_SPAN_ARGS(column->sense.relation->phrase));
    else if (column->role == CG_COLUMN_TIE_TO)
        cg_buffer_format(out, ": what this person is to %.*s",
                         CG_SPAN_ARGS(cg_text_cut(column->person, HEADING_SHOWN)));
    else if (layout->kind == CG_TABLE_OF_LINKS &&
             (column->role == CG_COLUMN_KIND || column->role == CG_COLUMN_LABEL))
        cg_buffer_text(out, ": the relation, where it names one");
    else
        cg_buffer_format(out, ": %s", meanings[column->role]);
}

void cg_table_layout_explain(const cg_table_layout *layout, cg_buffer *out)
{
    if (layout->kind == CG_TABLE_MATRIX) {
        cg_buffer_text(out, "a matrix: a cell links the name of its row to the name of its column");
        return;
    }
    if (!layout->headed) {
        cg_buffer_text(out, "a table of links with no header");
        for (size_t i = 0, shown = 0; i < layout->width; i++) {
            const cg_column_role role = layout->columns[i].role;
            if (role != CG_COLUMN_IGNORED)
                cg_buffer_format(out, "%s %s", shown++ ? "," : ":",
                                 role == CG_COLUMN_FROM ? "from"
                                 : role == CG_COLUMN_TO ? "to"
                                                        : "relation");
        }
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
