/* A table in which each row links two names, or a matrix in which each cell does. */
#include "base/text.h"
#include "crawler/people/table.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

#define BETWEEN_RELATIONS ",&/;-"

enum {
    MOST_RELATIONS = 4 /* in a cell */
};

static cg_span relation_words(cg_table_reader *in)
{
    static const cg_column_role roles[] = {CG_COLUMN_RELATION, CG_COLUMN_PROPERTY, CG_COLUMN_LABEL,
                                           CG_COLUMN_KIND};
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    for (size_t i = 0; i < CG_COUNT(roles); i++) {
        const cg_span words = cg_table_cell(in, roles[i]);
        if (words.length && !cg_vocabulary_has(vocabulary, CG_WORDS_BLANK, words) &&
            !cg_vocabulary_has(vocabulary, CG_WORDS_DIRECTION, words))
            return words;
    }
    return cg_span_of("");
}

/* One has a single father and may have many children, so the end that repeats is the parent. */
static bool parents_come_second(cg_table_reader *in)
{
    const size_t *first = in->layout.first;
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    const size_t relation = first[cg_table_has(&in->layout, CG_COLUMN_RELATION) ? CG_COLUMN_RELATION
                                  : cg_table_has(&in->layout, CG_COLUMN_LABEL)  ? CG_COLUMN_LABEL
                                                                                : CG_COLUMN_KIND];
    cg_map ends[2] = {{0}};
    for (size_t row = 0; row < in->sample.rows; row++) {
        const cg_span words = cg_table_sample_cell(&in->sample, row, relation);
        if (!cg_rdf_is_word(words, "father") && !cg_rdf_is_word(words, "mother"))
            continue;
        for (size_t i = 0; i < 2; i++) {
            const cg_span name =
                cg_table_sample_cell(&in->sample, row, first[i ? CG_COLUMN_TO : CG_COLUMN_FROM]);
            in->people.arena.failed |=
                !cg_map_put(&ends[i], cg_vocabulary_key(vocabulary, words, name));
        }
    }
    const bool second = ends[1].count + 1 < ends[0].count;
    cg_map_free(&ends[0]);
    cg_map_free(&ends[1]);
    return second;
}

/* "Ann, owns, a pistol" and "Bo, haunts, the mill". */
static bool starts_with_article(cg_span name)
{
    const cg_span word = cg_rdf_take_part(&name, " ");
    return name.length && cg_text_has_word("a an the", word);
}

/* "Ann, born, 1850", "Ann, is a, poet" and "Ann, age, 50" link nobody. */
static bool read_fact(cg_table_reader *in, cg_span from, cg_span words, cg_span value)
{
    cg_people *people = &in->people;
    cg_vocabulary *vocabulary = &people->vocabulary;
    cg_column_role role =
        words.length ? cg_vocabulary_column(vocabulary, words) : CG_COLUMN_UNKNOWN;
    const bool number = cg_rdf_is_digit(value.data[0]) && !cg_has_digit(from);
    const cg_plain_relation *relation =
        number ? cg_vocabulary_relation(vocabulary, words).relation : NULL;
    cg_written_date date;
    if (relation && cg_date_read(value, in->dates, &date))
        role = !strcmp(relation->id, "birth_place")   ? CG_COLUMN_BIRTH_DATE
               : !strcmp(relation->id, "death_place") ? CG_COLUMN_DEATH_DATE
                                                      : role;
    if (role == CG_COLUMN_BIRTH_DATE || role == CG_COLUMN_DEATH_DATE || role == CG_COLUMN_GENDER ||
        role == CG_COLUMN_ALIAS)
        return cg_table_read_field(in, cg_people_mention(people, from, CG_IS_PROBABLE_PERSON), role,
                                   value);
    cg_node_kind kind = CG_IS_THING;
    if (cg_vocabulary_has(vocabulary, CG_WORDS_IS_A, words)) {
        const cg_link_form form =
            cg_link_form_of_sense(cg_vocabulary_sense(vocabulary, "occupation"));
        if (cg_vocabulary_kind(vocabulary, value, &kind))
            cg_people_note_kind(people, cg_people_mention(people, from, CG_IS_THING), kind);
        else
            cg_table_link_to_things(in, cg_people_mention(people, from, form.from), &form, value);
        return true;
    }
    if (!number || relation || !words.length || !cg_is_numeric(value))
        return false;
    const uint32_t node = cg_people_mention(people, from, CG_IS_PROBABLE_PERSON);
    cg_table_read_attribute(in, node, cg_people_predicate(people, CG_IRI_ATTRIBUTES, words), value,
                            false);
    return true;
}

static void add_links(cg_table_reader *in, cg_span from, cg_span words, cg_span names,
                      unsigned reading)
{
    const cg_link_form form = cg_link_form_of(&in->forms, words, reading);
    const uint32_t first = cg_people_mention(&in->people, from, form.from);
    if (form.two_ways)
        cg_link_forms_explain(&in->forms, from, words, names, reading, in->rows.row.line);
    while (names.length) {
        const cg_span to = cg_take_value(&names, ";");
        const cg_node_kind kind = !form.known && starts_with_article(to) ? CG_IS_THING : form.to;
        if (cg_people_is_name(to))
            cg_link_form_add(&in->people, &form, first, cg_people_mention(&in->people, to, kind));
    }
}

/* "Friend, colleague" is two relations. "Father and daughter" is one, seen from its first end. */
static size_t split_relations(cg_people *people, cg_span words, cg_span parts[MOST_RELATIONS])
{
    size_t count = 0;
    const cg_plain_relation *before = NULL;
    for (cg_span rest = words; rest.length;) {
        const cg_span part = cg_take_item(&people->vocabulary, &rest, BETWEEN_RELATIONS);
        if (part.length == words.length || cg_cell_is_relation(people, words) ||
            count == MOST_RELATIONS || !cg_cell_is_relation(people, part))
            return 0;
        const cg_plain_relation *relation =
            cg_vocabulary_relation(&people->vocabulary, part).relation;
        if (!count || relation != before)
            parts[count++] = part;
        before = relation;
    }
    return count;
}

static void read_link(cg_table_reader *in, cg_span from, cg_span words, cg_span to,
                      unsigned reading)
{
    cg_span parts[MOST_RELATIONS];
    const size_t count = split_relations(&in->people, words, parts);
    for (size_t i = 0; i < count; i++)
        add_links(in, from, parts[i], to, reading);
    if (!count)
        add_links(in, from, words, to, reading);
}

static cg_status read_row(cg_table_reader *in, unsigned reading)
{
    const cg_span from = cg_table_cell(in, CG_COLUMN_FROM);
    const cg_span to = cg_table_cell(in, CG_COLUMN_TO);
    if (!cg_people_is_name(from) || !cg_people_is_name(to))
        return cg_table_bad_row(in, "a link needs a name at each end");
    const cg_span words = relation_words(in);
    if (!read_fact(in, from, words, to))
        read_link(in, from, words, to, reading);
    return CG_OK;
}

/* A cell has the words of a relation, or a mark or a weight; 0 is no link. */
static cg_status read_matrix_row(cg_table_reader *in)
{
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    const cg_span from = cg_table_cell(in, CG_COLUMN_FROM);
    if (!cg_people_is_name(from))
        return cg_table_bad_row(in, "the row has no name");
    cg_people_mention(&in->people, from, CG_IS_PROBABLE_PERSON);
    for (size_t i = 0; i < in->rows.row.count; i++) {
        const cg_table_column *column = &in->layout.columns[i];
        cg_span words = cg_rows_cell(&in->rows, i, false);
        const bool weight = cg_is_numeric(words);
        if (column->role != CG_COLUMN_TO || cg_span_equal(from, column->heading) ||
            cg_vocabulary_has(vocabulary, CG_WORDS_BLANK, words) ||
            (weight ? !cg_has_mark(words, "123456789")
                    : cg_vocabulary_has(vocabulary, CG_WORDS_NO, words)))
            continue;
        if (weight || cg_vocabulary_has(vocabulary, CG_WORDS_YES, words))
            words.length = 0;
        read_link(in, from, words, column->heading, CG_A_IS);
    }
    return CG_OK;
}

cg_status cg_table_read_links(cg_table_reader *in)
{
    const bool matrix = in->layout.kind == CG_TABLE_MATRIX;
    const unsigned reading =
        cg_table_has(&in->layout, CG_COLUMN_PROPERTY) || parents_come_second(in) ? CG_A_HAS
                                                                                 : CG_A_IS;
    for (;;) {
        bool found = false;
        CG_TRY(cg_table_next(in, &found));
        if (!found)
            return CG_OK;
        CG_TRY(matrix ? read_matrix_row(in) : read_row(in, reading));
    }
}
