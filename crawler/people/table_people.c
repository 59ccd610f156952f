/* A table in which each row describes a person. A cell that names other people is put aside until
 * all rows are in, since it may name them by their ids, or by names that hold commas. */
#include "base/text.h"
#include "crawler/people/table.h"
#include "crawler/rdf/term.h"

#define BETWEEN_VALUES ";|\n"

enum {
    LONGEST_SHARED_VALUE = 60, /* bytes; a longer cell is prose, and no node */
    DATE_WARNINGS = 5,
    VALUE_SHOWN = 40
};

static const cg_span nothing = {"", 0};

typedef struct {
    const char *text;
    uint32_t node;
    uint32_t column;
} saved_cell;

typedef struct {
    cg_table_reader *in;
    cg_people *people;
    cg_date_rules dates;
    size_t date_warnings;
    bool order_warned;
    cg_map by_id; /* the hash of an id's IRI, to the node of its row */
    CG_ARRAY(saved_cell) ids;
    CG_ARRAY(saved_cell) references;
    cg_buffer name;
    cg_buffer rowless; /* examples of those who are named and have no row */
    size_t rowless_count;
} people_reader;

static bool is_blank(people_reader *table, cg_span text)
{
    return !text.length || cg_vocabulary_has(&table->people->vocabulary, CG_WORDS_BLANK, text);
}

/* From the rows that are decoded so far: one date such as 25/12/1850 settles it for all. */
static cg_date_order find_date_order(cg_table_reader *in)
{
    const size_t columns[] = {in->layout.first[CG_COLUMN_BIRTH_DATE],
                              in->layout.first[CG_COLUMN_DEATH_DATE]};
    cg_row *row = &in->rows.row;
    unsigned shown = 0;
    for (cg_csv table = in->rows.table; cg_csv_next(&table, row);)
        for (size_t i = 0; i < CG_COUNT(columns); i++) {
            cg_written_date date;
            if (columns[i] < row->count &&
                cg_date_read(row->cells[columns[i]].text, (cg_date_rules){0}, &date))
                shown |= date.shows;
        }
    return shown == CG_DAY_FIRST || shown == CG_MONTH_FIRST ? (cg_date_order)shown
                                                            : CG_ORDER_UNKNOWN;
}

static void warn_of_date(people_reader *table, cg_span text, const char *problem)
{
    cg_rdf_reader *reader = table->people->reader;
    cg_rdf_notice_add(
        reader, CG_NOTICE_WARNING,
        "%s, line %zu: \"%.*s\" %s; write a date as 1879-03-14, 14 March 1879, 1879 or 44 BC",
        reader->document.name, table->in->rows.row.line,
        CG_SPAN_ARGS(cg_text_cut(text, VALUE_SHOWN)), problem);
}

static bool is_day_number(cg_span text)
{
    return text.length == 5 && strspn(text.data, "0123456789") == 5;
}

static void read_date(people_reader *table, uint32_t node, cg_iri_id field, cg_span text)
{
    cg_written_date date;
    if (cg_date_read(text, table->dates, &date)) {
        cg_people_date(table->people, node, field, date);
        if (date.ambiguous && !table->order_warned)
            warn_of_date(
                table, text,
                "may have the day or the month first, so of such dates only the year is kept");
        table->order_warned |= date.ambiguous;
    } else if (!cg_vocabulary_has(&table->people->vocabulary, CG_WORDS_LIVING, text)) {
        cg_people_text(table->people, node, field, text);
        if (table->date_warnings++ < DATE_WARNINGS)
            warn_of_date(table, text,
                         is_day_number(text)
                             ? "may be a spreadsheet's number for a day, as may shorter ones that "
                               "pass for years, and is kept as text"
                             : "names no one year, and is kept as text");
    }
}

static void add_name_part(cg_buffer *name, cg_span part)
{
    cg_buffer_text(name, name->length && part.length ? " " : "");
    cg_buffer_span(name, part);
}

/* Beside a first name or a surname, a "name" of one word is the other of the two. */
static cg_span name_of_row(people_reader *table)
{
    cg_table_reader *in = table->in;
    cg_span name = cg_table_cell(in, CG_COLUMN_NAME);
    name = name.length ? name : cg_table_cell(in, CG_COLUMN_LABEL);
    if (memchr(name.data, ' ', name.length))
        return name;
    const cg_span given = cg_table_cell(in, CG_COLUMN_GIVEN_NAME);
    const cg_span family = cg_table_cell(in, CG_COLUMN_FAMILY_NAME);
    const bool repeats = cg_span_equal(name, given) || cg_span_equal(name, family);
    const cg_span parts[] = {given.length || repeats ? given : name,
                             cg_table_cell(in, CG_COLUMN_MIDDLE_NAME),
                             family.length || repeats || !given.length ? family : name};
    cg_buffer_truncate(&table->name, 0);
    for (size_t i = 0; i < CG_COUNT(parts); i++)
        if (cg_people_is_name(parts[i]))
            add_name_part(&table->name, parts[i]);
    table->people->arena.failed |= table->name.failed;
    return cg_buffer_view(&table->name);
}

static uint64_t id_key(people_reader *table, cg_span id)
{
    return cg_span_hash(cg_people_iri(table->people, CG_IRI_NAMES, id, nothing));
}

/* Rows with one name are one person, unless their ids differ. */
static uint32_t node_of_row(people_reader *table, cg_span name, cg_span id, cg_node_kind kind)
{
    cg_people *people = table->people;
    if (!cg_people_is_name(id))
        return cg_people_named(people, name, kind);
    uint32_t *node = cg_map_put(&table->by_id, id_key(table, id));
    people->arena.failed |= !node;
    if (!node || *node)
        return node ? *node : 0;
    *node = cg_people_named(people, name, kind);
    if (people->nodes.items[*node].described)
        *node = cg_people_node(people, cg_people_iri(people, CG_IRI_NAMES, name, id));
    cg_people_note_kind(people, *node, kind);
    people->arena.failed |=
        !CG_PUSH(&table->ids, (saved_cell){cg_arena_copy(&people->arena, id), *node, 0});
    return *node;
}

static cg_node_kind far_kind(cg_relation_sense sense)
{
    return sense.inverse ? sense.relation->subject : sense.relation->object;
}

static void read_links(people_reader *table, uint32_t node, size_t column, cg_span text)
{
    cg_people *people = table->people;
    const cg_relation_sense sense = table->in->layout.columns[column].sense;
    const cg_node_kind kind = far_kind(sense);
    if (kind == CG_IS_PERSON || kind <= CG_IS_PROBABLE_PERSON) {
        const saved_cell cell = {cg_arena_copy(&people->arena, text), node, (uint32_t)column};
        people->arena.failed |= !CG_PUSH(&table->references, cell);
        return;
    }
    const bool commas = kind == CG_IS_OCCUPATION || kind == CG_IS_CONCEPT || kind == CG_IS_COUNTRY;
    while (text.length) {
        const cg_span name = cg_rdf_take_part(&text, commas ? "," BETWEEN_VALUES : BETWEEN_VALUES);
        if (!is_blank(table, name))
            cg_people_relate(people, node, sense, cg_people_mention(people, name, kind));
    }
}

/* A short value is a node, which people can have in common. */
static void read_attribute(people_reader *table, uint32_t node, size_t column, cg_span text)
{
    cg_people *people = table->people;
    cg_table_column *own = &table->in->layout.columns[column];
    if (!own->predicate.length)
        own->predicate = cg_people_predicate(people, CG_IRI_ATTRIBUTES, own->heading);
    if (text.length > LONGEST_SHARED_VALUE ||
        strspn(text.data, "0123456789+-.,:/% ") >= text.length ||
        memmem(text.data, text.length, "://", 3)) {
        cg_people_literal(people, node, own->predicate, text);
        return;
    }
    while (text.length) {
        const cg_span value = cg_rdf_take_part(&text, BETWEEN_VALUES);
        if (!is_blank(table, value))
            cg_people_link(people, node, own->predicate,
                           cg_people_mention(people, value, CG_IS_CONCEPT));
    }
}

static void read_coordinate(people_reader *table, uint32_t node, cg_iri_id field, cg_span text)
{
    char *copy = (char *)cg_arena_copy(&table->in->rows.cells, text);
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    cg_people_text(table->people, node, field, cg_span_of(copy));
}

static void read_cell(people_reader *table, uint32_t node, size_t column)
{
    cg_people *people = table->people;
    const cg_column_role role = table->in->layout.columns[column].role;
    if (role == CG_COLUMN_IGNORED || (role >= CG_COLUMN_ID && role <= CG_COLUMN_FAMILY_NAME))
        return;
    cg_span text = cg_rows_cell(&table->in->rows, column, role != CG_COLUMN_DESCRIPTION);
    cg_node_kind kind = CG_IS_THING;
    if (is_blank(table, text))
        return;
    /* The roles from the date of birth on are in the order of their fields. */
    const cg_iri_id field = CG_IRI_BIRTH_DATE + (role - CG_COLUMN_BIRTH_DATE);
    if (role == CG_COLUMN_LINK)
        read_links(table, node, column, text);
    else if (role == CG_COLUMN_BIRTH_DATE || role == CG_COLUMN_DEATH_DATE)
        read_date(table, node, field, text);
    else if (role == CG_COLUMN_LATITUDE || role == CG_COLUMN_LONGITUDE)
        read_coordinate(table, node, field, text);
    else if (role > CG_COLUMN_DEATH_DATE)
        cg_people_text(people, node, field, text);
    else if (role == CG_COLUMN_ALIAS)
        while (text.length)
            cg_people_text(people, node, CG_IRI_ALIAS, cg_rdf_take_part(&text, BETWEEN_VALUES));
    else if (role != CG_COLUMN_KIND || !cg_vocabulary_kind(&people->vocabulary, text, &kind))
        read_attribute(table, node, column, text);
}

/* Gephi's "Id, Label" lists nodes of any kind. */
static cg_node_kind usual_kind(const cg_table_layout *layout)
{
    static const cg_column_role signs[] = {CG_COLUMN_NAME,        CG_COLUMN_GIVEN_NAME,
                                           CG_COLUMN_FAMILY_NAME, CG_COLUMN_BIRTH_DATE,
                                           CG_COLUMN_GENDER,      CG_COLUMN_LINK};
    for (size_t i = 0; i < CG_COUNT(signs); i++)
        if (layout->first[signs[i]] != CG_NO_COLUMN)
            return CG_IS_PERSON;
    return CG_IS_PROBABLE_PERSON;
}

static cg_status read_row(people_reader *table)
{
    cg_table_reader *in = table->in;
    const cg_span id = cg_table_cell(in, CG_COLUMN_ID);
    cg_span name = name_of_row(table);
    name = cg_people_is_name(name) ? name : id;
    if (!cg_people_is_name(name))
        return cg_table_bad_row(in, "the row has no name");
    cg_node_kind kind = usual_kind(&in->layout);
    const bool stated =
        cg_vocabulary_kind(&in->people.vocabulary, cg_table_cell(in, CG_COLUMN_KIND), &kind);
    const uint32_t node = node_of_row(table, name, id, kind);
    cg_people_describe(&in->people, node, name);
    if (stated) {
        in->people.nodes.items[node].kind = kind;
        in->people.nodes.items[node].settled = true;
    }
    for (size_t column = 0; column < in->rows.row.count; column++)
        read_cell(table, node, column);
    return CG_OK;
}

/* The node of the row that has this id or this name, or 0. */
static uint32_t row_called(people_reader *table, cg_span text)
{
    const uint32_t *by_id = cg_map_get(&table->by_id, id_key(table, text));
    const uint32_t node =
        by_id ? *by_id : cg_people_find(table->people, cg_buffer_view(&table->people->iri));
    const cg_named_node *entry = &table->people->nodes.items[node];
    return entry->described &&
                   (by_id || entry->kind == CG_IS_PERSON || entry->kind == CG_IS_PROBABLE_PERSON)
               ? node
               : 0;
}

/* "Ann Lee, Bo Ray" is a list; "Lee, Ann" and "Bo Ray, Jr." are not. */
static bool is_list(people_reader *table, cg_span text)
{
    bool full_names = true;
    if (row_called(table, text))
        return false;
    while (text.length) {
        const cg_span part = cg_rdf_take_part(&text, ",&");
        if (row_called(table, part))
            return true;
        full_names = full_names && memchr(part.data, ' ', part.length);
    }
    return full_names;
}

static void refer(people_reader *table, const saved_cell *cell, cg_span name)
{
    cg_people *people = table->people;
    const cg_relation_sense sense = table->in->layout.columns[cell->column].sense;
    /* A spreadsheet or pandas may have saved the id 12 as 12.0. */
    if (name.length > 2 && strspn(name.data, "0123456789") == name.length - 2 &&
        memcmp(name.data + name.length - 2, ".0", 2) == 0)
        name.length -= 2;
    uint32_t other = row_called(table, name);
    if (!other && is_blank(table, name))
        return;
    if (!other) {
        const size_t before = people->nodes.count;
        other = cg_people_mention(people, name, far_kind(sense));
        if (people->nodes.count > before && far_kind(sense) == CG_IS_PERSON)
            cg_table_add_example(&table->rowless, &table->rowless_count, name);
    }
    cg_people_relate(people, cell->node, sense, other);
}

static cg_status resolve_references(people_reader *table)
{
    cg_rdf_reader *reader = table->people->reader;
    for (size_t i = 0; i < table->references.count; i++) {
        const saved_cell *cell = &table->references.items[i];
        const bool people = far_kind(table->in->layout.columns[cell->column].sense) != CG_IS_THING;
        for (cg_span text = cg_span_of(cell->text); text.length;) {
            cg_span value = cg_rdf_take_part(&text, BETWEEN_VALUES);
            const bool divided =
                memchr(value.data, ',', value.length) || memchr(value.data, '&', value.length);
            const char *marks = people && divided && is_list(table, value) ? ",&" : "";
            while (value.length)
                refer(table, cell, cg_rdf_take_part(&value, marks));
        }
        CG_TRY(cg_people_flush(table->people));
    }
    if (table->rowless_count)
        cg_rdf_notice_add(reader, CG_NOTICE_INFO, "%s: named, but with no row of their own: %s",
                          reader->document.name, cg_buffer_string(&table->rowless));
    return cg_buffer_status(&table->rowless, reader->error);
}

/* So that a table of links, in another file, can name these people by their ids. */
static cg_status redirect_ids(people_reader *table)
{
    cg_people *people = table->people;
    for (size_t i = 0; i < table->ids.count; i++) {
        const saved_cell *id = &table->ids.items[i];
        const cg_span iri = cg_people_iri(people, CG_IRI_NAMES, cg_span_of(id->text), nothing);
        if (!cg_people_find(people, iri))
            cg_rdf_add_copy(people->reader,
                            (cg_triple){iri, people->vocabulary.iris[CG_IRI_REDIRECT],
                                        people->nodes.items[id->node].iri, nothing, false});
        CG_TRY(cg_people_flush(people));
    }
    return CG_OK;
}

static cg_status read_rows(people_reader *table)
{
    for (;;) {
        bool found = false;
        CG_TRY(cg_table_next(table->in, &found));
        if (!found)
            break;
        CG_TRY(read_row(table));
    }
    CG_TRY(resolve_references(table));
    return redirect_ids(table);
}

cg_status cg_table_read_people(cg_table_reader *in)
{
    people_reader table = {in, &in->people, .dates = {.order = find_date_order(in)}};
    const cg_status status = read_rows(&table);
    cg_map_free(&table.by_id);
    free(table.ids.items);
    free(table.references.items);
    cg_buffer_free(&table.name);
    cg_buffer_free(&table.rowless);
    return status;
}
