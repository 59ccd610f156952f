#include "crawler/people/references.h"

#include "base/text.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"
#include "language/english.h"

#define IN_LISTS ",&/"

enum {
    LONGEST_RELATION = 60 /* bytes */
};

uint64_t cg_references_id_key(cg_references *references, cg_span id)
{
    return cg_span_hash(cg_people_iri(&references->in->people, CG_IRI_NAMES, id, cg_span_of("")));
}

/* The node of the row that has this id or this name, or 0. */
static uint32_t row_called(cg_references *references, cg_span text)
{
    cg_people *people = &references->in->people;
    const uint32_t *by_id = cg_map_get(&references->by_id, cg_references_id_key(references, text));
    const uint32_t node = by_id ? *by_id : cg_people_find(people, cg_buffer_view(&people->iri));
    const cg_named_node *entry = &people->nodes.items[node];
    return entry->described &&
                   (by_id || entry->kind == CG_IS_PERSON || entry->kind == CG_IS_PROBABLE_PERSON)
               ? node
               : 0;
}

/* "(m. 1919)" and "(deceased)" are no part of a name; "(the Elder)" is. */
static cg_span without_remark(cg_people *people, cg_span text)
{
    cg_span name = text;
    const cg_span remark = cg_take_remark(&name);
    const bool aside =
        cg_has_digit(remark) || !cg_people_is_name(remark) ||
        cg_vocabulary_has(&people->vocabulary, CG_WORDS_DEAD, remark) ||
        (cg_starts_in_lower_case(remark) && !cg_span_starts(remark, cg_span_of("the ")));
    return aside ? name : text;
}

/* The same by any name. `full` is set when that was a short one. */
static uint32_t find_row(cg_references *references, cg_span text, const cg_full_name **full)
{
    uint32_t node = row_called(references, text);
    const cg_span name = node ? text : without_remark(&references->in->people, text);
    if (name.length < text.length)
        node = row_called(references, name);
    *full = node ? NULL : cg_short_names_find(&references->short_names, name);
    return *full ? (*full)->id : node;
}

static bool has_row(cg_references *references, cg_span text)
{
    const cg_full_name *full = NULL;
    return find_row(references, text, &full) != 0;
}

static void note_short_name(cg_references *references, cg_span text, const cg_full_name *full)
{
    cg_people *people = &references->in->people;
    uint32_t *shown = cg_map_put(&references->shown, cg_span_hash(text));
    people->arena.failed |= !shown;
    if (shown && !(*shown)++)
        cg_examples_add(&references->shortened,
                        cg_span_of(cg_arena_format(&people->arena, "%.*s = %s", CG_SPAN_ARGS(text),
                                                   full->name)));
}

/* "Yes", "2" and "a long story" would join all who have them. An id may be another file's. */
static bool names_nobody(cg_references *references, cg_span text)
{
    cg_table_reader *in = references->in;
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    if (cg_vocabulary_has(vocabulary, CG_WORDS_NOBODY, text))
        return true;
    if (cg_table_has(&in->layout, CG_COLUMN_ID) && cg_has_digit(text))
        return false;
    return cg_is_numeric(text) ||
           (text.length > 1 && cg_vocabulary_has(vocabulary, CG_WORDS_YES, text)) ||
           (references->capitalised && cg_starts_in_lower_case(text) && !cg_has_capital(text));
}

static void refer(cg_references *references, uint32_t node, const cg_link_form *form, cg_span name)
{
    cg_people *people = &references->in->people;
    /* A spreadsheet or pandas may have saved the id 12 as 12.0. */
    if (name.length > 2 && cg_is_numeric(name) && memcmp(name.data + name.length - 2, ".0", 2) == 0)
        name.length -= 2;
    const cg_full_name *full = NULL;
    uint32_t other = find_row(references, name, &full);
    if (full && other == node) /* John Lee's father "John" */
        other = 0;
    else if (full)
        note_short_name(references, name, full);
    if (!other) {
        name = without_remark(people, name);
        /* Databases write 0 or -1 for nobody. */
        if (cg_vocabulary_has(&people->vocabulary, CG_WORDS_BLANK, name) ||
            cg_vocabulary_has(&people->vocabulary, CG_WORDS_NO, name) || cg_rdf_is_word(name, "-1"))
            return;
        if (form->to != CG_IS_THING && names_nobody(references, name)) {
            cg_examples_add(&references->nameless, name);
            return;
        }
        const size_t before = people->nodes.count;
        other = cg_people_mention(people, name, form->to);
        if (people->nodes.count > before && form->to != CG_IS_THING)
            cg_examples_add(&references->rowless, name);
    }
    cg_link_form_add(people, form, node, other);
}

/* "Ann Lee, Bo Ray" and "Ann and Bo" are lists; "Lee, Ann" and "Bo Ray, Jr." are not. */
static bool is_list(cg_references *references, cg_span text)
{
    cg_vocabulary *vocabulary = &references->in->people.vocabulary;
    if (!cg_has_mark(text, " " IN_LISTS) || row_called(references, text) ||
        cg_vocabulary_has(vocabulary, CG_WORDS_BLANK, text))
        return false;
    const bool commas = cg_has_mark(text, ",");
    bool full_names = true;
    bool rows = false;
    size_t count = 0;
    for (; text.length; count++) {
        const cg_span item = cg_take_item(vocabulary, &text, IN_LISTS);
        if (cg_vocabulary_has(vocabulary, CG_WORDS_TITLE, item))
            return false;
        rows = rows || (count + text.length > 0 && row_called(references, item));
        full_names = full_names && (cg_has_mark(item, " ") || cg_is_numeric(item));
    }
    return count > 1 && (rows || full_names || !commas || count > 2);
}

static bool are_short_names(cg_references *references, cg_span text)
{
    const cg_full_name *first =
        cg_short_names_find(&references->short_names, cg_take_value(&text, ","));
    const cg_full_name *second =
        first ? cg_short_names_find(&references->short_names, cg_text_trim(text)) : NULL;
    return second != NULL;
}

static void refer_to_all(cg_references *references, uint32_t node, const cg_link_form *form,
                         cg_span text)
{
    while (text.length) {
        cg_span value = cg_take_value(&text, CG_BETWEEN_VALUES);
        if (form->to == CG_IS_THING ||
            !(is_list(references, value) || are_short_names(references, value))) {
            refer(references, node, form, value);
            continue;
        }
        while (value.length)
            refer(references, node, form,
                  cg_take_item(&references->in->people.vocabulary, &value, IN_LISTS));
    }
}

/* One item of a cell such as "wife of Bo, Cy (son), Boss: Di, Ed's friend". */
typedef struct {
    cg_span name;
    cg_span words; /* empty for a name alone */
    unsigned reading;
    bool lasts; /* the words hold for the names that follow */
} tie;

static bool split_at_possessive(cg_span item, tie *out)
{
    static const char *const marks[] = {"'s ", "’s "};
    for (size_t i = 0; i < CG_COUNT(marks); i++) {
        const char *mark = memmem(item.data, item.length, marks[i], strlen(marks[i]));
        if (!mark || cg_starts_in_lower_case(item))
            continue;
        const size_t length = (size_t)(mark - item.data);
        *out = (tie){{item.data, length},
                     cg_span_from(item, length + strlen(marks[i])),
                     CG_A_IS | CG_OR_NOUN,
                     false};
        return true;
    }
    return false;
}

/* The name starts at a capital, after words that cannot be part of it. */
static bool split_before_name(cg_references *references, cg_span item, tie *out)
{
    cg_people *people = &references->in->people;
    cg_span rest = item;
    cg_span last = cg_rdf_take_part(&rest, " ");
    const cg_span first = last;
    for (; rest.length && item.length - rest.length <= LONGEST_RELATION;
         last = cg_rdf_take_part(&rest, " ")) {
        const cg_span words = cg_text_trim((cg_span){item.data, item.length - rest.length});
        const bool known = cg_cell_is_relation(people, words);
        const bool found = has_row(references, rest);
        if (cg_starts_in_lower_case(rest) && !found)
            continue;
        cg_vocabulary_key(&people->vocabulary, first, cg_span_of(""));
        const bool verb = cg_english_lists("verbs", cg_buffer_view(&people->vocabulary.folded));
        if (known || verb || cg_starts_in_lower_case(first) ||
            (found && cg_starts_in_lower_case(last))) {
            *out = (tie){rest, words, CG_A_HAS | (verb ? 0 : CG_OR_NOUN), true};
            return true;
        }
    }
    return false;
}

static tie read_tie(cg_references *references, cg_span item)
{
    tie found = {item, cg_span_of(""), CG_A_HAS | CG_OR_NOUN, false};
    if (row_called(references, item))
        return found;
    if (cg_has_mark(item, ":")) {
        found.words = cg_rdf_take_part(&item, ":");
        found.name = cg_text_trim(item);
        found.lasts = true;
        return found;
    }
    cg_span name = item;
    const cg_span remark = cg_take_remark(&name);
    const bool relates = cg_cell_is_relation(&references->in->people, remark);
    if ((relates || has_row(references, name) ||
         !(split_at_possessive(name, &found) || split_before_name(references, name, &found))) &&
        remark.length && !cg_has_digit(remark) &&
        !cg_vocabulary_has(&references->in->people.vocabulary, CG_WORDS_DEAD, remark)) {
        found.name = name;
        found.words = remark;
    }
    return found;
}

static void refer_in_words(cg_references *references, uint32_t node, cg_span text)
{
    cg_table_reader *in = references->in;
    while (text.length) {
        cg_span clause = cg_take_value(&text, CG_BETWEEN_VALUES);
        tie before = {.words = cg_span_of("")};
        while (clause.length) {
            const cg_span item = cg_take_item(&in->people.vocabulary, &clause, ",&");
            tie next = read_tie(references, item);
            if (!next.words.length)
                next = (tie){next.name, before.words, before.reading, true};
            before = next.lasts ? next : before;
            if (cg_vocabulary_has(&in->people.vocabulary, CG_WORDS_BLANK, next.name))
                continue;
            if (!has_row(references, next.name) && (cg_starts_in_lower_case(next.name) ||
                                                    cg_cell_is_relation(&in->people, next.name))) {
                cg_examples_add(&references->nameless, item);
                continue;
            }
            const cg_link_form form = cg_link_form_of(&in->forms, next.words, next.reading);
            refer(references, node, &form, next.name);
        }
    }
}

static void resolve(cg_references *references, const cg_reference *cell)
{
    cg_table_reader *in = references->in;
    const cg_table_column *column = &in->layout.columns[cell->column];
    const cg_span text = cg_span_of(cell->text);
    cg_span heading = column->heading;
    cg_link_form form;
    if (column->role == CG_COLUMN_TIES) {
        refer_in_words(references, cell->node, text);
        return;
    }
    if (column->role == CG_COLUMN_LINK) {
        form = cg_link_form_of_sense(column->sense);
    } else if (column->role == CG_COLUMN_OTHERS) {
        cg_take_remark(&heading);
        form = cg_link_form_of(&in->forms, cg_without_question(&in->people.vocabulary, heading),
                               CG_A_HAS | CG_OR_NOUN);
    } else {
        form = cg_link_form_of(&in->forms, cg_span_of(cell->relation),
                               column->role == CG_COLUMN_TIE_TO ? CG_A_IS | CG_OR_NOUN : CG_A_IS);
    }
    refer_to_all(references, cell->node, &form, text);
}

cg_status cg_references_resolve(cg_references *references)
{
    cg_people *people = &references->in->people;
    for (size_t i = 0; i < references->cells.count; i++) {
        resolve(references, &references->cells.items[i]);
        CG_TRY(cg_people_flush(people));
    }
    cg_examples_show(people, &references->shortened, "short names were taken for full ones");
    cg_examples_show(people, &references->rowless, "named, but with no row of their own");
    cg_examples_show(people, &references->nameless, "left out, since they name nobody");
    return cg_people_flush(people);
}

void cg_references_free(cg_references *references)
{
    cg_map_free(&references->by_id);
    cg_map_free(&references->shown);
    cg_short_names_free(&references->short_names);
    free(references->cells.items);
    cg_buffer_free(&references->rowless.text);
    cg_buffer_free(&references->shortened.text);
    cg_buffer_free(&references->nameless.text);
}
