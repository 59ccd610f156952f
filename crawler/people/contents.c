#include "crawler/people/contents.h"

#include "base/text.h"
#include "crawler/people/short_names.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

enum {
    BYTES_TESTED = 300, /* of a cell */
    COLUMNS_TRIED_AS_IDS = 4,
    MOST_WORDS_IN_A_VALUE = 4
};

/* Who has a row in the sample. A row is given by its number plus 1. */
typedef struct {
    cg_table_sample *sample;
    cg_table_layout *layout;
    cg_vocabulary *vocabulary;
    cg_map rows; /* by the key of a name or an id */
    cg_short_names short_names;
    cg_buffer name;
} row_index;

/* Beside a first name or a surname, a "name" of one word is the other of the two. */
cg_span cg_table_row_name(const cg_span cells[CG_COLUMN_FAMILY_NAME + 1], cg_buffer *out)
{
    const cg_span name = cells[cells[CG_COLUMN_NAME].length ? CG_COLUMN_NAME : CG_COLUMN_LABEL];
    if (cg_has_mark(name, " "))
        return name;
    const cg_span given = cells[CG_COLUMN_GIVEN_NAME];
    const cg_span family = cells[CG_COLUMN_FAMILY_NAME];
    const bool repeats = cg_span_equal(name, given) || cg_span_equal(name, family);
    const cg_span parts[] = {given.length || repeats ? given : name, cells[CG_COLUMN_MIDDLE_NAME],
                             family.length || repeats || !given.length ? family : name};
    cg_buffer_truncate(out, 0);
    for (size_t i = 0; i < CG_COUNT(parts); i++) {
        if (!cg_people_is_name(parts[i]))
            continue;
        cg_buffer_text(out, out->length ? " " : "");
        cg_buffer_span(out, parts[i]);
    }
    return out->length ? cg_buffer_view(out) : cells[CG_COLUMN_ID];
}

static cg_span name_of(row_index *index, size_t row)
{
    cg_span cells[CG_COLUMN_FAMILY_NAME + 1];
    for (size_t role = 0; role < CG_COUNT(cells); role++)
        cells[role] = cg_table_sample_cell(index->sample, row, index->layout->first[role]);
    return cg_table_row_name(cells, &index->name);
}

static void index_rows(row_index *index)
{
    cg_table_sample *sample = index->sample;
    const size_t *first = index->layout->first;
    cg_table_sample_index(sample, 0, first[CG_COLUMN_ID], &index->rows);
    for (size_t row = 0; row < sample->rows; row++) {
        const cg_span name = name_of(index, row);
        if (!name.length)
            continue;
        uint32_t *slot =
            cg_map_put(&index->rows, cg_vocabulary_key(index->vocabulary, name, cg_span_of("")));
        sample->people->arena.failed |= !slot;
        if (!slot || *slot)
            continue;
        *slot = (uint32_t)row + 1;
        cg_short_names_add(&index->short_names, name, *slot);
        cg_short_names_add_alias(&index->short_names,
                                 cg_table_sample_cell(sample, row, first[CG_COLUMN_ALIAS]));
    }
}

static uint32_t row_called(row_index *index, cg_span text)
{
    uint32_t row = cg_table_sample_find(index->sample, &index->rows, text);
    cg_take_remark(&text);
    row = row ? row : cg_table_sample_find(index->sample, &index->rows, text);
    const cg_full_name *full = row ? NULL : cg_short_names_find(&index->short_names, text);
    return full ? full->id : row;
}

typedef bool row_test(row_index *index, size_t row, cg_span cell);

static bool often(row_index *index, size_t column, row_test *test, size_t one_in)
{
    size_t filled = 0;
    size_t passed = 0;
    for (size_t row = 0; row < index->sample->rows; row++) {
        const cg_span cell = cg_table_sample_cell(index->sample, row, column);
        filled += cell.length > 0;
        passed += cell.length && test(index, row, cg_text_cut(cell, BYTES_TESTED));
    }
    return passed && passed * one_in >= filled;
}

static bool is_another(row_index *index, size_t row, cg_span text)
{
    const uint32_t other = text.length && !cg_is_numeric(text) ? row_called(index, text) : 0;
    return other && other != row_called(index, name_of(index, row));
}

static bool lists_another(row_index *index, size_t row, cg_span cell)
{
    if (is_another(index, row, cell))
        return true;
    while (cell.length)
        if (is_another(index, row, cg_take_item(index->vocabulary, &cell, ",&/" CG_BETWEEN_VALUES)))
            return true;
    return false;
}

static bool is_an_id(row_index *index, size_t row, cg_span cell)
{
    const uint32_t other = row_called(index, cell);
    return other && other != row + 1;
}

/* It has the name of another anywhere in it, or a relation and a name. */
static bool tells_of_another(row_index *index, size_t row, cg_span cell)
{
    if (lists_another(index, row, cell))
        return true;
    bool relation = false;
    bool name = false;
    for (cg_span rest = cell; rest.length;) {
        if (is_another(index, row, rest))
            return true;
        const cg_span word = cg_rdf_take_part(&rest, " ,:()'" CG_BETWEEN_VALUES);
        const bool relates = cg_cell_is_relation(index->sample->people, word);
        relation |= relates;
        name |= word.length && !relates && !cg_starts_in_lower_case(word);
        if (is_another(index, row, word) ||
            (relation && cg_short_names_has(&index->short_names, word)))
            return true;
    }
    return relation && name;
}

static bool is_life(cg_people *people, cg_span text)
{
    (void)people;
    cg_written_date life[2];
    return cg_life_read(text, (cg_date_rules){0}, life);
}

static bool has_digit(cg_people *people, cg_span text)
{
    (void)people;
    return cg_has_digit(text);
}

static bool is_capitalised(cg_people *people, cg_span text)
{
    (void)people;
    return !cg_starts_in_lower_case(text);
}

static bool is_built_in_relation(cg_people *people, cg_span text)
{
    return cg_vocabulary_relation(&people->vocabulary, text).relation != NULL;
}

static bool is_note(cg_people *people, cg_span text)
{
    if (cg_vocabulary_has(&people->vocabulary, CG_WORDS_PART, text))
        return true;
    cg_span value = cg_take_value(&text, "," CG_BETWEEN_VALUES);
    for (size_t i = 0; i < MOST_WORDS_IN_A_VALUE; i++)
        cg_rdf_take_part(&value, " ");
    return value.length > 0;
}

static bool says_dead_or_alive(cg_people *people, cg_span text)
{
    static const cg_word_list lists[] = {CG_WORDS_LIVING, CG_WORDS_DEAD, CG_WORDS_YES, CG_WORDS_NO};
    const cg_span word = cg_rdf_take_part(&text, " ,");
    for (size_t i = 0; i < CG_COUNT(lists); i++)
        if (cg_vocabulary_has(&people->vocabulary, lists[i], word))
            return true;
    return false;
}

/* "Born" may be over places, "Years" over ages, and "Status" over anything. */
static void check_heading(cg_table_sample *sample, cg_table_layout *layout, size_t column)
{
    const cg_column_role role = layout->columns[column].role;
    if (role == CG_COLUMN_BIRTH_DATE &&
        !cg_table_sample_often(sample, 0, column, has_digit, sample->rows) &&
        cg_table_sample_often(sample, 0, column, is_capitalised, 1)) {
        layout->columns[column].sense =
            cg_vocabulary_sense(&sample->people->vocabulary, "birth_place");
        cg_table_assign(layout, column, CG_COLUMN_LINK);
    } else if ((role == CG_COLUMN_LIFE && !cg_table_sample_often(sample, 0, column, is_life, 2)) ||
               ((role == CG_COLUMN_ALIVE || role == CG_COLUMN_DEAD) &&
                !cg_table_sample_often(sample, 0, column, says_dead_or_alive, 2))) {
        cg_table_assign(layout, column, CG_COLUMN_UNKNOWN);
    } else if (role == CG_COLUMN_UNKNOWN && !cg_table_has(layout, CG_COLUMN_BIRTH_DATE) &&
               cg_table_heading(&sample->people->vocabulary, layout->columns[column].heading)
                       .role == CG_COLUMN_BIRTH_DATE) {
        cg_table_assign(layout, column, CG_COLUMN_BIRTH_DATE);
    }
}

static size_t count_references(row_index *index, const cg_map *rows)
{
    size_t found = 0;
    for (size_t column = 0; column < index->layout->width; column++) {
        const cg_table_column *link = &index->layout->columns[column];
        if (link->role != CG_COLUMN_LINK || link->sense.relation->object != CG_IS_PERSON)
            continue;
        for (size_t row = 0; row < index->sample->rows; row++) {
            cg_span cell = cg_table_sample_cell(index->sample, row, column);
            found +=
                cell.length && cg_table_sample_find(index->sample, rows,
                                                    cg_take_value(&cell, "," CG_BETWEEN_VALUES));
        }
    }
    return found;
}

/* The ids are in the column whose cells the links name, whatever its heading. */
static void infer_ids(row_index *index)
{
    cg_table_layout *layout = index->layout;
    const size_t by_name = count_references(index, &index->rows);
    for (size_t column = 0; column < layout->width && column < COLUMNS_TRIED_AS_IDS; column++) {
        const cg_span heading = layout->columns[column].heading;
        if (layout->columns[column].role != CG_COLUMN_UNKNOWN &&
            !(layout->columns[column].role == CG_COLUMN_IGNORED && heading.length))
            continue;
        cg_map rows = {0};
        const size_t filled = cg_table_sample_index(index->sample, 0, column, &rows);
        const bool fits = filled * 10 >= index->sample->rows * 9 && rows.count * 10 >= filled * 9 &&
                          count_references(index, &rows) > 2 * by_name;
        cg_map_free(&rows);
        if (!fits)
            continue;
        if (cg_table_has(layout, CG_COLUMN_ID))
            cg_table_assign(layout, layout->first[CG_COLUMN_ID], CG_COLUMN_UNKNOWN);
        cg_table_assign(layout, column, CG_COLUMN_ID);
        cg_table_sample_index(index->sample, 0, column, &index->rows);
        return;
    }
}

/* The one row that is called "victim" in any of its cells. */
static uint32_t row_marked(row_index *index, cg_span word)
{
    const uint64_t key = cg_vocabulary_key(index->vocabulary, word, cg_span_of(""));
    uint32_t found = 0;
    for (size_t i = 0; i < index->sample->cells.count; i++) {
        const uint32_t row = (uint32_t)(i / index->sample->width) + 1;
        if (cg_vocabulary_key(index->vocabulary, index->sample->cells.items[i].text,
                              cg_span_of("")) != key)
            continue;
        if (found && found != row)
            return 0;
        found = row;
    }
    return found;
}

static void find_person(row_index *index, size_t column)
{
    cg_span *person = &index->layout->columns[column].person;
    cg_span role = *person;
    if (!cg_rdf_is_word(cg_rdf_take_part(&role, " "), "the"))
        role = *person;
    uint32_t row = row_called(index, *person);
    row = row ? row : row_marked(index, role);
    if (row)
        *person = cg_rdf_join(&index->sample->people->arena, "", name_of(index, row - 1));
    else if (cg_starts_in_lower_case(*person) || !cg_has_mark(role, " "))
        cg_table_assign(index->layout, column, CG_COLUMN_UNKNOWN);
}

static bool ends_in_id(cg_span heading)
{
    return heading.length > 2 && cg_rdf_is_word(cg_span_from(heading, heading.length - 2), "id");
}

/* "Related to", "Person 2", or any column of names with a heading of its own. */
static bool may_be_paired(row_index *index, size_t column)
{
    if (column >= index->layout->width)
        return false;
    const cg_table_column *names = &index->layout->columns[column];
    if (names->role == CG_COLUMN_LINK) {
        const char *id = names->sense.relation->id;
        return !strcmp(id, "relative") || !strcmp(id, "linked") || !strcmp(id, "knows");
    }
    const cg_column_role role = cg_table_heading(index->vocabulary, names->heading).role;
    return names->role == CG_COLUMN_OTHERS ||
           (names->role == CG_COLUMN_UNKNOWN &&
            (role == CG_COLUMN_NAME || role == CG_COLUMN_FROM || role == CG_COLUMN_TO));
}

/* "Did what", before "To whom"; or a column of known relations, beside one of names. */
static bool relates_to_neighbour(row_index *index, size_t column)
{
    const cg_table_layout *layout = index->layout;
    if (may_be_paired(index, column + 1) &&
        cg_table_heading(index->vocabulary, layout->columns[column + 1].heading).role ==
            CG_COLUMN_TO &&
        !cg_table_sample_often(index->sample, 0, column, is_capitalised, 2))
        return true;
    return (may_be_paired(index, column - 1) || may_be_paired(index, column + 1)) &&
           cg_table_sample_often(index->sample, 0, column, is_built_in_relation, 2);
}

static void infer_relation(row_index *index, size_t column)
{
    cg_table_layout *layout = index->layout;
    if (layout->columns[column].role == CG_COLUMN_UNKNOWN && relates_to_neighbour(index, column))
        cg_table_assign(layout, column, CG_COLUMN_RELATION);
    const cg_column_role role = layout->columns[column].role;
    /* "Person 1, Relation 1, Person 2, Relation 2": an unpaired column before goes first. */
    const size_t names = may_be_paired(index, column - 1) ? column - 1 : column + 1;
    if (role == CG_COLUMN_RELATION && may_be_paired(index, names)) {
        layout->columns[names].relation = column;
        cg_table_assign(layout, names, CG_COLUMN_PAIRED);
    } else if (role == CG_COLUMN_RELATION || role == CG_COLUMN_TIES) {
        cg_table_assign(layout, column,
                        often(index, column, tells_of_another, 3) ? CG_COLUMN_TIES
                                                                  : CG_COLUMN_UNKNOWN);
    }
}

static void infer_for_people(row_index *index)
{
    cg_table_layout *layout = index->layout;
    for (size_t column = 0; column < layout->width; column++)
        check_heading(index->sample, layout, column);
    index_rows(index);
    infer_ids(index);
    for (size_t column = 0; column < layout->width; column++) {
        const cg_table_column *own = &layout->columns[column];
        if (own->role == CG_COLUMN_TIE_TO)
            find_person(index, column);
        else if (own->role == CG_COLUMN_UNKNOWN &&
                 often(index, column, ends_in_id(own->heading) ? is_an_id : lists_another, 2))
            cg_table_assign(layout, column, CG_COLUMN_OTHERS);
    }
    for (size_t column = 0; column < layout->width; column++)
        infer_relation(index, column);
    for (size_t column = 0; column < layout->width; column++)
        if (layout->columns[column].role == CG_COLUMN_UNKNOWN &&
            cg_table_sample_often(index->sample, 0, column, is_note, 2))
            cg_table_assign(layout, column, CG_COLUMN_NOTE);
}

/* The relations are in whichever other column has known ones. */
static void infer_for_links(cg_table_sample *sample, cg_table_layout *layout)
{
    if (cg_table_has(layout, CG_COLUMN_RELATION) || cg_table_has(layout, CG_COLUMN_PROPERTY))
        return;
    for (size_t column = 0; column < layout->width; column++) {
        const cg_column_role role = layout->columns[column].role;
        if (role == CG_COLUMN_FROM || role == CG_COLUMN_TO ||
            !cg_table_sample_often(sample, 0, column, cg_cell_is_relation, 4))
            continue;
        if (role == CG_COLUMN_IGNORED)
            cg_table_assign(layout, column, CG_COLUMN_RELATION);
        return;
    }
}

void cg_table_infer_roles(cg_table_sample *sample, cg_table_layout *layout)
{
    if (layout->kind == CG_TABLE_OF_LINKS) {
        infer_for_links(sample, layout);
        return;
    }
    row_index index = {sample, layout, &sample->people->vocabulary,
                       .short_names = {.people = sample->people}};
    infer_for_people(&index);
    sample->people->arena.failed |= index.name.failed;
    cg_map_free(&index.rows);
    cg_short_names_free(&index.short_names);
    cg_buffer_free(&index.name);
}
