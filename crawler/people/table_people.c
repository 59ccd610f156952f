/* A table in which each row describes a person. */
#include "crawler/people/contents.h"
#include "crawler/people/references.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

static const cg_span nothing = {"", 0};

typedef struct {
    const char *text;
    uint32_t node;
} row_id;

typedef struct {
    cg_table_reader *in;
    cg_people *people;
    cg_references references;
    CG_ARRAY(row_id) ids;
    cg_buffer name;
    cg_examples sections; /* rows that head a group of others */
    bool said_dead;       /* of the present row */
    bool death_dated;
} people_reader;

static bool is_among(people_reader *table, cg_word_list list, cg_span text)
{
    return cg_vocabulary_has(&table->people->vocabulary, list, text);
}

static cg_span name_of_row(people_reader *table)
{
    cg_span cells[CG_COLUMN_FAMILY_NAME + 1] = {nothing};
    for (cg_column_role role = CG_COLUMN_ID; role < CG_COUNT(cells); role++)
        cells[role] = cg_table_cell(table->in, role);
    const cg_span name = cg_table_row_name(cells, &table->name);
    table->people->arena.failed |= table->name.failed;
    return name;
}

/* Rows with one name are one person, unless their ids differ. */
static uint32_t node_of_row(people_reader *table, cg_span name, cg_span id, cg_node_kind kind)
{
    cg_people *people = table->people;
    if (!cg_people_is_name(id))
        return cg_people_named(people, name, kind);
    uint32_t *node =
        cg_map_put(&table->references.by_id, cg_references_id_key(&table->references, id));
    people->arena.failed |= !node;
    if (!node || *node)
        return node ? *node : 0;
    *node = cg_people_named(people, name, kind);
    if (people->nodes.items[*node].described)
        *node = cg_people_node(people, cg_people_iri(people, CG_IRI_NAMES, name, id));
    cg_people_note_kind(people, *node, kind);
    people->arena.failed |=
        !CG_PUSH(&table->ids, (row_id){cg_arena_copy(&people->arena, id), *node});
    return *node;
}

static void keep_reference(people_reader *table, uint32_t node, size_t column, cg_span names,
                           cg_span relation)
{
    cg_arena *arena = &table->people->arena;
    const cg_reference cell = {cg_arena_copy(arena, names),
                               relation.length ? cg_arena_copy(arena, relation) : NULL, node,
                               (uint32_t)column};
    arena->failed |= !CG_PUSH(&table->references.cells, cell);
}

static void read_link(people_reader *table, uint32_t node, size_t column, cg_span text)
{
    const cg_link_form form = cg_link_form_of_sense(table->in->layout.columns[column].sense);
    if (form.to == CG_IS_PERSON || form.to <= CG_IS_PROBABLE_PERSON)
        keep_reference(table, node, column, text, nothing);
    else
        cg_table_link_to_things(table->in, node, &form, text);
}

static void read_pair(people_reader *table, uint32_t node, size_t column, cg_span names)
{
    cg_table_reader *in = table->in;
    const cg_span relation = cg_rows_cell(&in->rows, in->layout.columns[column].relation, false);
    keep_reference(table, node, column, names, relation);
    cg_link_forms_explain(&in->forms, name_of_row(table), relation, names, CG_A_IS,
                          in->rows.row.line);
}

static void read_attribute(people_reader *table, uint32_t node, cg_table_column *column,
                           cg_span text)
{
    if (!column->predicate.length)
        column->predicate =
            cg_people_predicate(table->people, CG_IRI_ATTRIBUTES,
                                cg_without_question(&table->people->vocabulary, column->heading));
    /* Under a plural such as "Tags", commas divide values too. */
    const bool plural =
        column->heading.length && column->heading.data[column->heading.length - 1] == 's';
    if (column->role == CG_COLUMN_NOTE)
        cg_people_literal(table->people, node, column->predicate, text);
    else
        cg_table_read_attribute(table->in, node, column->predicate, text, plural);
}

static void read_cell(people_reader *table, uint32_t node, size_t index)
{
    cg_table_reader *in = table->in;
    cg_table_column *column = &in->layout.columns[index];
    const cg_column_role role = column->role;
    if (role == CG_COLUMN_IGNORED || role == CG_COLUMN_RELATION ||
        (role >= CG_COLUMN_ID && role <= CG_COLUMN_FAMILY_NAME))
        return;
    cg_span text = cg_rows_cell(&in->rows, index, role != CG_COLUMN_DESCRIPTION);
    cg_node_kind kind = CG_IS_THING;
    if (is_among(table, CG_WORDS_BLANK, text))
        return;
    switch (role) {
    case CG_COLUMN_LINK:
        read_link(table, node, index, text);
        break;
    case CG_COLUMN_OTHERS:
    case CG_COLUMN_TIES:
        keep_reference(table, node, index, text, nothing);
        break;
    case CG_COLUMN_PAIRED:
        read_pair(table, node, index, text);
        break;
    case CG_COLUMN_TIE_TO:
        text.length = cg_span_equal(name_of_row(table), column->person) ? 0 : text.length;
        while (text.length)
            keep_reference(table, node, index, column->person,
                           cg_take_item(&in->people.vocabulary, &text, ",/" CG_BETWEEN_VALUES));
        break;
    case CG_COLUMN_LIFE:
        table->death_dated |= cg_table_read_life(in, node, text);
        break;
    case CG_COLUMN_ALIVE:
    case CG_COLUMN_DEAD:
        text = cg_rdf_take_part(&text, " ,");
        table->said_dead |=
            is_among(table, CG_WORDS_DEAD, text) ||
            is_among(table, role == CG_COLUMN_DEAD ? CG_WORDS_YES : CG_WORDS_NO, text);
        break;
    default:
        table->death_dated |= role == CG_COLUMN_DEATH_DATE;
        if (!cg_table_read_field(in, node, role, text) &&
            (role != CG_COLUMN_KIND || !cg_vocabulary_kind(&in->people.vocabulary, text, &kind)))
            read_attribute(table, node, column, text);
    }
}

/* Gephi's "Id, Label" lists nodes of any kind. */
static cg_node_kind usual_kind(const cg_table_layout *layout)
{
    static const cg_column_role signs[] = {CG_COLUMN_NAME,        CG_COLUMN_GIVEN_NAME,
                                           CG_COLUMN_FAMILY_NAME, CG_COLUMN_BIRTH_DATE,
                                           CG_COLUMN_GENDER,      CG_COLUMN_LINK};
    for (size_t i = 0; i < CG_COUNT(signs); i++)
        if (cg_table_has(layout, signs[i]))
            return CG_IS_PERSON;
    return CG_IS_PROBABLE_PERSON;
}

/* "THE SERVANTS" or "Suspects:", alone in a wide table. */
static bool heads_a_section(people_reader *table, cg_span name)
{
    const bool capitals = cg_has_capital(name) && !cg_has_mark(name, "abcdefghijklmnopqrstuvwxyz");
    return table->in->rows.row.filled == 1 && table->in->layout.width > 3 &&
           (capitals || name.data[name.length - 1] == ':');
}

/* The dates in "Henry VIII (1491-1547)" stay in the IRI, where they tell namesakes apart. */
static void describe(people_reader *table, uint32_t node, cg_span name)
{
    cg_people *people = table->people;
    cg_span plain = name;
    const cg_span remark = cg_take_remark(&plain);
    cg_written_date life[2];
    if (cg_life_read(remark, table->in->dates, life)) {
        cg_people_text(people, node, CG_IRI_ALIAS, name);
        table->death_dated = cg_table_read_life(table->in, node, remark);
        name = plain;
    }
    if (!people->nodes.items[node].described) {
        cg_short_names *short_names = &table->references.short_names;
        table->references.capitalised |= cg_has_capital(name);
        cg_short_names_add(short_names, name, node);
        for (cg_span aliases = cg_table_cell(table->in, CG_COLUMN_ALIAS); aliases.length;)
            cg_short_names_add_alias(short_names, cg_take_value(&aliases, "," CG_BETWEEN_VALUES));
    }
    cg_people_describe(people, node, name);
}

static cg_status read_row(people_reader *table)
{
    cg_table_reader *in = table->in;
    const cg_span name = name_of_row(table);
    if (!cg_people_is_name(name))
        return cg_table_bad_row(in, "the row has no name");
    if (heads_a_section(table, name)) {
        cg_examples_add(&table->sections, name);
        return CG_OK;
    }
    cg_node_kind kind = usual_kind(&in->layout);
    const bool stated =
        cg_vocabulary_kind(&in->people.vocabulary, cg_table_cell(in, CG_COLUMN_KIND), &kind);
    const uint32_t node = node_of_row(table, name, cg_table_cell(in, CG_COLUMN_ID), kind);
    table->said_dead = table->death_dated = false;
    describe(table, node, name);
    if (stated) {
        in->people.nodes.items[node].kind = kind;
        in->people.nodes.items[node].settled = true;
    }
    for (size_t column = 0; column < in->rows.row.count; column++)
        read_cell(table, node, column);
    if (table->said_dead && !table->death_dated)
        cg_people_mark_dead(&in->people, node);
    return CG_OK;
}

/* So that a table of links, in another file, can name these people by their ids. */
static cg_status redirect_ids(people_reader *table)
{
    cg_people *people = table->people;
    for (size_t i = 0; i < table->ids.count; i++) {
        const row_id *id = &table->ids.items[i];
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
    cg_examples_show(table->people, &table->sections, "taken for headings, and not for people");
    CG_TRY(cg_references_resolve(&table->references));
    return redirect_ids(table);
}

cg_status cg_table_read_people(cg_table_reader *in)
{
    people_reader table = {in, &in->people,
                           .references = {in, .short_names = {.people = &in->people}}};
    const cg_status status = read_rows(&table);
    cg_references_free(&table.references);
    free(table.ids.items);
    cg_buffer_free(&table.name);
    cg_buffer_free(&table.sections.text);
    return status;
}
