#include "crawler/people/vocabulary.h"

#include "base/text.h"
#include "crawler/json/scanner.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_KNOWN = 48, /* bytes; longer words are in no list */
    LONGEST_MODIFIER = 10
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
    "year",   "names",       "values",  "tree",     "relations", "links",      "attributes"};
static const char *const kind_keys[CG_NODE_KINDS] = {
    "thing", "probable_person", "concept",  "occupation", "event",   "work",  "award",
    "place", "organisation",    "building", "school",     "country", "person"};
static const char *const column_keys[CG_COLUMN_LINK] = {
    "",           "id",     "name",        "label",    "given_name", "middle_name", "family_name",
    "alias",      "from",   "to",          "relation", "property",   "kind",        "birth_date",
    "death_date", "gender", "description", "picture",  "latitude",   "longitude",   "life",
    "alive",      "dead",   "ties",        "note",     "ignored"};
static const char *const list_keys[CG_WORD_LISTS] = {
    "blanks", "living", "directions", "totals",    "dead",  "yes",   "no",     "nobody",
    "and",    "titles", "fillers",    "modifiers", "roles", "parts", "tie_to", "is_a"};

static cg_span fold(cg_vocabulary *vocabulary, cg_span text)
{
    cg_buffer_truncate(&vocabulary->folded, 0);
    cg_text_fold(&vocabulary->folded, text);
    return cg_buffer_view(&vocabulary->folded);
}

uint64_t cg_vocabulary_key(cg_vocabulary *vocabulary, cg_span first, cg_span second)
{
    fold(vocabulary, first);
    cg_text_fold(&vocabulary->folded, second);
    return cg_span_hash(cg_buffer_view(&vocabulary->folded));
}

static const uint32_t *look_up(const cg_vocabulary *vocabulary, unsigned list, cg_span folded)
{
    return cg_map_get(&vocabulary->words, cg_span_hash(folded) + list);
}

static void add_words(cg_vocabulary *vocabulary, unsigned list, cg_span words, size_t meaning)
{
    while (words.length) {
        const cg_span word = fold(vocabulary, cg_rdf_take_part(&words, ","));
        uint32_t *slot = cg_map_put(&vocabulary->words, cg_span_hash(word) + list);
        vocabulary->arena.failed |= !slot;
        if (slot)
            *slot = (uint32_t)meaning;
    }
}

static cg_span expand(cg_vocabulary *vocabulary, const cg_json_node *root, cg_span name)
{
    const char *prefix = cg_arena_copy(&vocabulary->arena, cg_rdf_take_part(&name, ":"));
    return cg_rdf_join(&vocabulary->arena,
                       cg_json_member_text(cg_json_member(root, "prefixes"), prefix).data, name);
}

static cg_node_kind kind_of_end(const cg_json_node *relation, const char *end)
{
    for (cg_node_kind kind = CG_IS_THING; kind < CG_IS_PERSON; kind++)
        if (cg_json_spells(cg_json_member_text(relation, end), kind_keys[kind]))
            return kind;
    return CG_IS_PERSON;
}

static void add_relation(cg_vocabulary *vocabulary, const cg_json_node *root,
                         const cg_json_node *entry)
{
    static const char *const keys[SENSES] = {"phrases", "inverse_phrases", "nouns",
                                             "inverse_nouns"};
    for (size_t sense = 0; sense < SENSES; sense++)
        add_words(vocabulary, RELATIONS, cg_json_member_text(entry, keys[sense]),
                  vocabulary->relations.count * SENSES + sense);
    cg_span phrases = cg_json_member_text(entry, "phrases");
    const cg_plain_relation relation = {
        entry->key.data,
        expand(vocabulary, root, cg_json_member_text(entry, "predicate")),
        cg_rdf_take_part(&phrases, ","),
        kind_of_end(entry, "subject"),
        kind_of_end(entry, "object"),
        cg_json_spells(cg_json_member_text(entry, "symmetric"), "true")};
    vocabulary->arena.failed |= !CG_PUSH(&vocabulary->relations, relation);
}

cg_status cg_vocabulary_load(cg_vocabulary *vocabulary, cg_rdf_reader *reader)
{
    cg_json_node *root = NULL;
    CG_TRY(cg_json_load_data(reader, "import/people.json", &vocabulary->arena, &root));
    for (size_t i = 0; i < CG_IRIS; i++)
        vocabulary->iris[i] = expand(
            vocabulary, root, cg_json_member_text(cg_json_member(root, "terms"), iri_keys[i]));
    for (size_t i = 0; i < CG_NODE_KINDS; i++) {
        const cg_json_node *kind = cg_json_member(cg_json_member(root, "kinds"), kind_keys[i]);
        vocabulary->types[i] = expand(vocabulary, root, cg_json_member_text(kind, "type"));
        add_words(vocabulary, KINDS, cg_json_member_text(kind, "words"), i);
    }
    for (size_t i = 0; i < CG_COUNT(column_keys); i++)
        add_words(vocabulary, COLUMNS,
                  cg_json_member_text(cg_json_member(root, "columns"), column_keys[i]), i);
    for (unsigned i = 0; i < CG_WORD_LISTS; i++)
        add_words(vocabulary, i, cg_json_member_text(root, list_keys[i]), 0);
    const cg_json_node *relations = cg_json_member(root, "relations");
    CG_JSON_EACH (entry, relations)
        add_relation(vocabulary, root, entry);
    return vocabulary->arena.failed || vocabulary->folded.failed ? CG_FAIL_MEMORY(reader->error)
                                                                 : CG_OK;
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

/* Of one listed heading, or of two in a row: "character name", "person id", "id source". */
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
        else if (first == CG_COLUMN_ID && (second == CG_COLUMN_FROM || second == CG_COLUMN_TO))
            role = second;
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
    const bool lettered = heading.length > 2 && strchr("ab", last) &&
                          (heading.data[heading.length - 1] != last ||
                           strchr(" _", heading.data[heading.length - 2]));
    if ((role && !(lettered && role == CG_COLUMN_NAME)) || !strchr("ab123456789", last))
        return role;
    const cg_column_role stem =
        compound_role(vocabulary, (cg_span){folded.data, folded.length - 1});
    if (stem == CG_COLUMN_RELATION)
        return stem;
    /* "Person 1" and "Person B" are the ends of a link. */
    if (stem != CG_COLUMN_NAME && stem != CG_COLUMN_ID)
        return role;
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

/* "Elder sister", "ex-husband of". */
static cg_relation_sense modified_sense(const cg_vocabulary *vocabulary, cg_span folded)
{
    cg_relation_sense sense = sense_of(vocabulary, folded);
    for (size_t cut = 2; !sense.relation && cut < folded.length && cut <= LONGEST_MODIFIER; cut++)
        if (look_up(vocabulary, CG_WORDS_MODIFIER, (cg_span){folded.data, cut}))
            sense = sense_of(vocabulary, cg_span_from(folded, cut));
    return sense;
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
        cg_relation_sense sense = modified_sense(vocabulary, rest);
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
