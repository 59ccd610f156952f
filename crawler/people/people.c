#include "crawler/people/people.h"

#include <stdio.h>
#include <utf8proc.h>

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    EXAMPLES = 8,
    EXAMPLE_BYTES = 60,
    MOST_PLACE_PARTS = 8,
    LONGEST_SLUG = 200 /* bytes; a hash stands for the rest */
};

static const cg_span nothing = {"", 0};

cg_status cg_people_open(cg_people *people)
{
    if (!CG_PUSH(&people->nodes, (cg_named_node){.iri = nothing}))
        return CG_FAIL_MEMORY(people->reader->error);
    return cg_vocabulary_load(&people->vocabulary, people->reader);
}

cg_status cg_people_flush(cg_people *people)
{
    cg_rdf_reader *reader = people->reader;
    if (people->arena.failed || people->iri.failed || people->vocabulary.folded.failed ||
        reader->batch->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    return cg_rdf_batch_full(reader) ? cg_rdf_send(reader) : CG_OK;
}

void cg_people_close(cg_people *people)
{
    cg_vocabulary_free(&people->vocabulary);
    free(people->nodes.items);
    cg_map_free(&people->by_iri);
    cg_arena_free(&people->arena);
    cg_buffer_free(&people->iri);
}

/* Composed and in lower case, so that a letter is the same however it was typed. */
static void add_letter(cg_buffer *out, int32_t letter, cg_span *rest)
{
    while (rest->length && (unsigned char)rest->data[0] >= 0x80) {
        cg_span after = *rest;
        int32_t pair[] = {letter, cg_text_take(&after)};
        if (pair[1] < 0 || utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE) != 1)
            break;
        letter = pair[0];
        *rest = after;
    }
    cg_text_put(out, utf8proc_tolower(letter));
}

/* Words with hyphens between them. */
static void add_slug(cg_buffer *out, cg_span name)
{
    const size_t start = out->length;
    for (bool gap = false; name.length;) {
        int32_t character = cg_text_take(&name);
        if (character >= 0xFF01 && character <= 0xFF5E) /* the full-width forms of ASCII */
            character -= 0xFF01 - '!';
        if (character == '\'' || character == 0x2019 || character == '"' || character == 0x201C ||
            character == 0x201D)
            continue;
        if (character <= ' ' || utf8proc_category(character) == UTF8PROC_CATEGORY_PD ||
            (character < 0x80 && strchr("-_.,()", character))) {
            gap = out->length > start;
            continue;
        }
        if (gap)
            cg_buffer_char(out, '-');
        gap = false;
        if (character >= 0xA0 || (character < 0x80 && (cg_rdf_is_letter((char)character) ||
                                                       cg_rdf_is_digit((char)character))))
            add_letter(out, character, &name);
        else
            cg_buffer_format(out, "%%%02X", (unsigned)character);
    }
    const cg_span slug = cg_span_from(cg_buffer_view(out), start);
    if (slug.length <= LONGEST_SLUG)
        return;
    const uint64_t hash = cg_span_hash(slug);
    cg_buffer_truncate(out, start + cg_text_cut(slug, LONGEST_SLUG).length);
    cg_buffer_format(out, "%016" PRIx64, hash);
}

cg_span cg_people_iri(cg_people *people, cg_iri_id namespace, cg_span name, cg_span suffix)
{
    cg_buffer *iri = &people->iri;
    cg_buffer_truncate(iri, 0);
    cg_buffer_span(iri, people->vocabulary.iris[namespace]);
    add_slug(iri, name);
    if (suffix.length) {
        cg_buffer_char(iri, '_');
        add_slug(iri, suffix);
    }
    return cg_buffer_view(iri);
}

uint32_t cg_people_find(const cg_people *people, cg_span iri)
{
    const uint32_t *node = cg_map_get(&people->by_iri, cg_span_hash(iri));
    return node ? *node : 0;
}

uint32_t cg_people_node(cg_people *people, cg_span iri)
{
    uint32_t *node = cg_map_put(&people->by_iri, cg_span_hash(iri));
    if (node && !*node &&
        CG_PUSH(&people->nodes, (cg_named_node){.iri = cg_rdf_join(&people->arena, "", iri)}))
        *node = (uint32_t)people->nodes.count - 1;
    people->arena.failed |= !node || !*node;
    return node ? *node : 0;
}

void cg_people_note_kind(cg_people *people, uint32_t node, cg_node_kind kind)
{
    cg_named_node *entry = &people->nodes.items[node];
    if (!entry->settled && kind > entry->kind)
        entry->kind = kind;
}

uint32_t cg_people_named(cg_people *people, cg_span name, cg_node_kind kind)
{
    const cg_iri_id namespace =
        kind == CG_IS_CONCEPT || kind == CG_IS_OCCUPATION ? CG_IRI_VALUES : CG_IRI_NAMES;
    uint32_t node = cg_people_node(people, cg_people_iri(people, namespace, name, nothing));
    const cg_node_kind known = people->nodes.items[node].kind;
    if (known > CG_IS_PROBABLE_PERSON && kind > CG_IS_PROBABLE_PERSON &&
        (known == CG_IS_PERSON) != (kind == CG_IS_PERSON))
        node =
            cg_people_node(people, cg_people_iri(people, namespace, name, cg_span_of("namesake")));
    cg_people_note_kind(people, node, kind);
    return node;
}

bool cg_people_is_name(cg_span text)
{
    while (text.length) {
        const utf8proc_category_t category = utf8proc_category(cg_text_take(&text));
        if (category <= UTF8PROC_CATEGORY_NO || category == UTF8PROC_CATEGORY_SO)
            return true;
    }
    return false;
}

/* Family trees leave the unknown parts of a place empty: ", , Somerset, ". */
static cg_span without_empty_parts(cg_span place)
{
    while (place.length && (place.data[0] == ',' || place.data[0] == ' '))
        place = cg_span_from(place, 1);
    while (place.length &&
           (place.data[place.length - 1] == ',' || place.data[place.length - 1] == ' '))
        place.length--;
    return place;
}

static uint32_t mention_place(cg_people *people, cg_span name, size_t depth)
{
    name = without_empty_parts(name);
    const uint32_t node = name.length ? cg_people_named(people, name, CG_IS_PLACE) : 0;
    if (!node || people->nodes.items[node].named)
        return node;
    people->nodes.items[node].named = true;
    cg_span wider = name;
    cg_people_text(people, node, CG_IRI_MENTION, cg_rdf_take_part(&wider, ","));
    if (wider.length && depth < MOST_PLACE_PARTS) {
        cg_people_text(people, node, CG_IRI_ALIAS, name);
        cg_people_relate(people, node, cg_vocabulary_sense(&people->vocabulary, "within"),
                         mention_place(people, wider, depth + 1));
    }
    return node;
}

uint32_t cg_people_mention(cg_people *people, cg_span name, cg_node_kind kind)
{
    if (kind == CG_IS_PLACE)
        return mention_place(people, name, 1);
    const uint32_t node = cg_people_named(people, name, kind);
    if (!people->nodes.items[node].named)
        cg_people_text(people, node, CG_IRI_MENTION, name);
    people->nodes.items[node].named = true;
    return node;
}

void cg_people_describe(cg_people *people, uint32_t node, cg_span name)
{
    cg_named_node *entry = &people->nodes.items[node];
    if (!entry->described)
        cg_people_text(people, node, CG_IRI_LABEL, name);
    entry->named = entry->described = true;
}

/* The terms are valid, so the only problem that can arise is a lack of memory, which is noted. */
static void add(cg_people *people, cg_triple triple)
{
    if (triple.subject.length && triple.object.length)
        cg_rdf_add_copy(people->reader, triple);
}

void cg_people_link(cg_people *people, uint32_t from, cg_span predicate, uint32_t to)
{
    if (!from || !to || from == to)
        return;
    people->links++;
    add(people, (cg_triple){people->nodes.items[from].iri, predicate, people->nodes.items[to].iri,
                            nothing, false});
}

void cg_people_relate(cg_people *people, uint32_t from, cg_relation_sense sense, uint32_t to)
{
    cg_people_link(people, sense.inverse ? to : from, sense.relation->predicate,
                   sense.inverse ? from : to);
}

void cg_people_literal(cg_people *people, uint32_t node, cg_span predicate, cg_span text)
{
    add(people, (cg_triple){people->nodes.items[node].iri, predicate, text, nothing, true});
}

void cg_people_text(cg_people *people, uint32_t node, cg_iri_id field, cg_span text)
{
    cg_people_literal(people, node, people->vocabulary.iris[field], text);
}

void cg_people_date(cg_people *people, uint32_t node, cg_iri_id field, cg_written_date date)
{
    char text[48];
    const int length = snprintf(text, sizeof text, "%s%04d-%02d-%02d", date.year < 0 ? "-" : "",
                                abs(date.year), date.month, date.day);
    const unsigned unknown_parts = date.day ? 0 : date.month ? 1 : 2;
    const cg_span *iris = people->vocabulary.iris;
    add(people, (cg_triple){people->nodes.items[node].iri,
                            iris[field],
                            {text, (size_t)length - 3 * (size_t)unknown_parts},
                            iris[CG_IRI_DAY + unknown_parts],
                            true});
}

void cg_people_mark_dead(cg_people *people, uint32_t node)
{
    cg_people_text(people, node, CG_IRI_DEATH_DATE, cg_span_of("unknown"));
}

cg_span cg_people_predicate(cg_people *people, cg_iri_id namespace, cg_span words)
{
    const uint32_t node = cg_people_node(people, cg_people_iri(people, namespace, words, nothing));
    cg_people_describe(people, node, words);
    return people->nodes.items[node].iri;
}

cg_status cg_people_finish(cg_people *people)
{
    const cg_vocabulary *vocabulary = &people->vocabulary;
    uint64_t persons = 0;
    for (size_t i = 1; i < people->nodes.count; i++) {
        const cg_named_node *node = &people->nodes.items[i];
        persons += node->kind == CG_IS_PERSON || node->kind == CG_IS_PROBABLE_PERSON;
        add(people, (cg_triple){node->iri, vocabulary->iris[CG_IRI_TYPE],
                                vocabulary->types[node->kind], nothing, false});
        CG_TRY(cg_people_flush(people));
    }
    people->reader->people += persons;
    people->reader->links += people->links;
    return cg_people_flush(people);
}

void cg_examples_add(cg_examples *examples, cg_span text)
{
    if (++examples->count > EXAMPLES)
        return;
    cg_buffer_text(&examples->text, examples->count > 1 ? ", \"" : "\"");
    cg_text_clean(&examples->text, cg_text_cut(text, EXAMPLE_BYTES));
    cg_buffer_char(&examples->text, '"');
}

void cg_examples_show(cg_people *people, const cg_examples *examples, const char *about)
{
    char more[40] = "";
    if (examples->count > EXAMPLES)
        snprintf(more, sizeof more, " and %zu more", examples->count - EXAMPLES);
    people->arena.failed |= examples->text.failed;
    if (examples->count)
        cg_rdf_notice_add(people->reader, CG_NOTICE_INFO, "%s: %s: %s%s",
                          people->reader->document.name, about, cg_buffer_string(&examples->text),
                          more);
}
