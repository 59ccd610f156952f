#include "crawler/people/vocabulary.h"

#include "base/data.h"
#include "base/json.h"
#include "base/text.h"

#define SOURCE "import/people.json"

enum {
    LONGEST_KNOWN = 48 /* bytes; longer words are in no list */
};

/* The lists of words, after those of cg_word_list. */
enum {
    COLUMNS = CG_WORD_LISTS,
    KINDS,
    RELATIONS
};

/* A relation's words mean its index times SENSES, plus these. */
enum {
    INVERSE = 1,
    NOUN = 2,
    SENSES = 4
};

static const char *const iri_keys[CG_IRIS] = {
    "type",   "label",       "mention", "alias",    "redirect",  "birth_date", "death_date",
    "gender", "description", "picture", "latitude", "longitude", "day",        "month",
    "year",   "names",       "values",  "tree",     "relations", "attributes"};
static const char *const kind_keys[CG_NODE_KINDS] = {
    "thing", "probable_person", "concept",  "occupation", "event",   "work",  "award",
    "place", "organisation",    "building", "school",     "country", "person"};
static const char *const column_keys[CG_COLUMN_LINK] = {
    "",           "id",     "name",        "label",    "given_name", "middle_name", "family_name",
    "alias",      "from",   "to",          "relation", "property",   "kind",        "birth_date",
    "death_date", "gender", "description", "picture",  "latitude",   "longitude",   "ignored"};
static const char *const list_keys[CG_WORD_LISTS] = {"blanks", "living", "directions", "totals"};

static cg_span fold(cg_vocabulary *vocabulary, cg_span text)
{
    cg_buffer_truncate(&vocabulary->folded, 0);
    cg_text_fold(&vocabulary->folded, text);
    return cg_buffer_view(&vocabulary->folded);
}

static const uint32_t *look_up(const cg_vocabulary *vocabulary, unsigned list, cg_span folded)
{
    return cg_map_get(&vocabulary->words, cg_span_hash(folded) + list);
}

static void add_words(cg_vocabulary *vocabulary, unsigned list, const char *words, size_t meaning)
{
    for (const char *at = words; at && *at; at += *at == ',') {
        const cg_span word = {at, strcspn(at, ",")};
        uint32_t *slot =
            cg_map_put(&vocabulary->words, cg_span_hash(fold(vocabulary, word)) + list);
        vocabulary->arena.failed |= !slot;
        if (slot)
            *slot = (uint32_t)meaning;
        at += word.length;
    }
}

static cg_span expand(cg_vocabulary *vocabulary, const json_t *root, const char *name)
{
    if (!name)
        return cg_span_of("");
    const size_t colon = strcspn(name, ":");
    const json_t *namespace = json_object_getn(json_object_get(root, "prefixes"), name, colon);
    return cg_span_of(cg_arena_format(&vocabulary->arena, "%s%s", json_string_value(namespace),
                                      name + colon + 1));
}

static cg_node_kind kind_of_end(const json_t *relation, const char *end)
{
    for (cg_node_kind kind = CG_IS_THING; kind < CG_IS_PERSON; kind++)
        if (cg_json_text_is(relation, end, kind_keys[kind]))
            return kind;
    return CG_IS_PERSON;
}

static void add_relation(cg_vocabulary *vocabulary, const json_t *root, const char *id,
                         const json_t *entry)
{
    static const char *const keys[SENSES] = {"phrases", "inverse_phrases", "nouns",
                                             "inverse_nouns"};
    for (size_t sense = 0; sense < SENSES; sense++)
        add_words(vocabulary, RELATIONS, cg_json_text(entry, keys[sense]),
                  vocabulary->relations.count * SENSES + sense);
    const char *phrases = cg_json_text(entry, "phrases");
    const cg_plain_relation relation = {
        cg_arena_copy(&vocabulary->arena, cg_span_of(id)),
        expand(vocabulary, root, cg_json_text(entry, "predicate")),
        cg_span_of(cg_arena_copy(&vocabulary->arena, (cg_span){phrases, strcspn(phrases, ",")})),
        kind_of_end(entry, "subject"),
        kind_of_end(entry, "object"),
        json_is_true(json_object_get(entry, "symmetric"))};
    vocabulary->arena.failed |= !CG_PUSH(&vocabulary->relations, relation);
}

cg_status cg_vocabulary_load(cg_vocabulary *vocabulary, cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_json_parse(cg_data(SOURCE), SOURCE, &root, error));
    for (size_t i = 0; i < CG_IRIS; i++)
        vocabulary->iris[i] =
            expand(vocabulary, root, cg_json_text(json_object_get(root, "terms"), iri_keys[i]));
    for (size_t i = 0; i < CG_NODE_KINDS; i++) {
        const json_t *kind = json_object_get(json_object_get(root, "kinds"), kind_keys[i]);
        vocabulary->types[i] = expand(vocabulary, root, cg_json_text(kind, "type"));
        add_words(vocabulary, KINDS, cg_json_text(kind, "words"), i);
    }
    for (size_t i = 0; i < CG_COUNT(column_keys); i++)
        add_words(vocabulary, COLUMNS,
                  cg_json_text(json_object_get(root, "columns"), column_keys[i]), i);
    for (unsigned i = 0; i < CG_WORD_LISTS; i++)
        add_words(vocabulary, i, cg_json_text(root, list_keys[i]), 0);
    const char *id = NULL;
    json_t *entry = NULL;
    json_object_foreach (json_object_get(root, "relations"), id, entry)
        add_relation(vocabulary, root, id, entry);
    json_decref(root);
    return vocabulary->arena.failed || vocabulary->folded.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}

void cg_vocabulary_free(cg_vocabulary *vocabulary)
{
    free(vocabulary->relations.items);
    cg_map_free(&vocabulary->words);
    cg_buffer_free(&vocabulary->folded);
    cg_arena_free(&vocabulary->arena);
}

static cg_column_role listed_role(const cg_vocabulary *vocabulary, cg_span folded)
{
    const uint32_t *role = look_up(vocabulary, COLUMNS, folded);
    return role ? (cg_column_role)*role : CG_COLUMN_UNKNOWN;
}

/* Of one listed heading, or of two in a row: "character name", "person id", "source label". */
static cg_column_role compound_role(const cg_vocabulary *vocabulary, cg_span folded)
{
    cg_column_role role = listed_role(vocabulary, folded);
    for (size_t cut = 1; !role && cut < folded.length; cut++) {
        const cg_column_role first = listed_role(vocabulary, (cg_span){folded.data, cut});
        const cg_column_role second = listed_role(vocabulary, cg_span_from(folded, cut));
        const bool names = second >= CG_COLUMN_ID && second <= CG_COLUMN_LABEL;
        if (first == CG_COLUMN_NAME && second != CG_COLUMN_IGNORED)
            role = second == CG_COLUMN_LABEL ? CG_COLUMN_NAME : second;
        else if ((first == CG_COLUMN_FROM || first == CG_COLUMN_TO) && names)
            role = first;
    }
    return role;
}

cg_column_role cg_vocabulary_column(cg_vocabulary *vocabulary, cg_span heading)
{
    const cg_span folded = fold(vocabulary, heading);
    if (!folded.length || folded.length > LONGEST_KNOWN)
        return folded.length ? CG_COLUMN_UNKNOWN : CG_COLUMN_IGNORED;
    const cg_column_role role = compound_role(vocabulary, folded);
    const char last = folded.data[folded.length - 1];
    if (role || !strchr("1a2b", last))
        return role;
    /* "Person 1" and "Person B" are the ends of a link. */
    const cg_column_role stem =
        compound_role(vocabulary, (cg_span){folded.data, folded.length - 1});
    if (stem != CG_COLUMN_NAME && stem != CG_COLUMN_ID)
        return CG_COLUMN_UNKNOWN;
    return last == '1' || last == 'a' ? CG_COLUMN_FROM : CG_COLUMN_TO;
}

static bool take_front(cg_span *text, const char *word)
{
    if (!cg_span_starts(*text, cg_span_of(word)))
        return false;
    *text = cg_span_from(*text, strlen(word));
    return true;
}

static bool take_back(cg_span *text, const char *word)
{
    const cg_span end = cg_span_of(word);
    if (text->length < end.length ||
        !cg_span_equal(cg_span_from(*text, text->length - end.length), end))
        return false;
    text->length -= end.length;
    return true;
}

/* A noun may have an ending. A preposition turns it round: A is the "father of" B. */
static cg_relation_sense sense_of(const cg_vocabulary *vocabulary, cg_span folded)
{
    static const char *const endings[] = {"",    "s",     "name", "names", "sname", "id",
                                          "ids", "label", "of",   "to",    "with"};
    for (size_t i = 0; i < CG_COUNT(endings); i++) {
        cg_span stem = folded;
        const uint32_t *found =
            take_back(&stem, endings[i]) ? look_up(vocabulary, RELATIONS, stem) : NULL;
        const bool preposition = cg_text_has_word("of to with", cg_span_of(endings[i]));
        if (found && (*found & NOUN || !preposition))
            return (cg_relation_sense){&vocabulary->relations.items[*found / SENSES],
                                       (*found & INVERSE) != preposition,
                                       *found & NOUN && !preposition};
    }
    return (cg_relation_sense){0};
}

cg_relation_sense cg_vocabulary_relation(cg_vocabulary *vocabulary, cg_span words)
{
    static const char *const verbs[] = {"", "is", "was", "are", "were", "has", "had"};
    static const char *const articles[] = {"", "a", "an", "the"};
    cg_span folded = fold(vocabulary, words);
    while (folded.length && strchr("0123456789", folded.data[folded.length - 1]))
        folded.length--;
    for (size_t i = 0; folded.length <= LONGEST_KNOWN && i < CG_COUNT(verbs) * CG_COUNT(articles);
         i++) {
        const char *verb = verbs[i / CG_COUNT(articles)];
        cg_span rest = folded;
        if (!take_front(&rest, verb) || !take_front(&rest, articles[i % CG_COUNT(articles)]))
            continue;
        cg_relation_sense sense = sense_of(vocabulary, rest);
        sense.bare_noun &= verb[0] != 'h';
        if (sense.relation)
            return sense;
    }
    return (cg_relation_sense){0};
}

bool cg_vocabulary_kind(cg_vocabulary *vocabulary, cg_span word, cg_node_kind *kind)
{
    const uint32_t *found = look_up(vocabulary, KINDS, fold(vocabulary, word));
    if (found)
        *kind = (cg_node_kind)*found;
    return found != NULL;
}

bool cg_vocabulary_has(cg_vocabulary *vocabulary, cg_word_list list, cg_span word)
{
    const cg_span folded = fold(vocabulary, word);
    return folded.length ? look_up(vocabulary, list, folded) != NULL : list == CG_WORDS_BLANK;
}

cg_relation_sense cg_vocabulary_sense(const cg_vocabulary *vocabulary, const char *id)
{
    const cg_plain_relation *relation = vocabulary->relations.items;
    while (strcmp(relation->id, id) != 0)
        relation++;
    return (cg_relation_sense){.relation = relation};
}
