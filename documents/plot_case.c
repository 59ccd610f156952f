/* Reads a story's people, facts, evidence and claims. */
#include "documents/plot_fields.h"

#include "base/json_schema.h"

static bool equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static size_t find_suspect(const cg_plot *story, const char *iri)
{
    for (size_t i = 0; i < story->suspect_count; i++)
        if (equal(story->suspects[i].iri, iri))
            return i;
    return CG_PLOT_NONE;
}

static cg_status read_suspect(cg_plot_reader *reader, const json_t *entry, cg_plot_key key,
                              size_t *out)
{
    *out = find_suspect(reader->story, cg_json_text(entry, key.member));
    if (*out == CG_PLOT_NONE)
        return CG_INCONSISTENT(reader->error, "%s[%zu].%s is not among the suspects", key.array,
                               key.index, key.member);
    return CG_OK;
}

static cg_plot_person read_person(cg_plot_reader *reader, const char *iri)
{
    cg_plot_person person = {iri, cg_plot_read_name(reader, iri), "", ""};
    const json_t *cast = json_object_get(reader->story->root, "cast");
    for (size_t i = 0; i < json_array_size(cast); i++) {
        const json_t *member = json_array_get(cast, i);
        if (equal(cg_json_text(member, "iri"), iri))
            person.description = cg_plot_read_text(reader, member, "description", "");
    }
    return person;
}

static cg_status read_suspects(cg_plot_reader *reader)
{
    cg_plot *story = reader->story;
    const json_t *iris = json_object_get(story->root, "suspects");
    story->suspects = CG_NEW(&story->arena, cg_plot_person, json_array_size(iris));
    if (!story->suspects)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < json_array_size(iris); i++) {
        const char *iri = json_string_value(json_array_get(iris, i));
        if (equal(iri, story->focus.iri) || find_suspect(story, iri) != CG_PLOT_NONE)
            return CG_INCONSISTENT(reader->error, "suspects[%zu] is the victim or a repeat", i);
        story->suspects[story->suspect_count++] = read_person(reader, iri);
    }
    for (size_t i = 0; i < story->object_count; i++)
        if (story->objects[i].type == CG_PLOT_PERSON)
            story->objects[i].suspect = find_suspect(story, story->objects[i].iri);
    story->culprit = find_suspect(story, cg_json_text(story->root, "culprit"));
    if (story->culprit == CG_PLOT_NONE)
        return CG_INCONSISTENT(reader->error, "%s is not among the suspects", "culprit");
    return CG_OK;
}

static cg_status read_motives(cg_plot_reader *reader)
{
    const json_t *entries = json_object_get(reader->story->root, "motives");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        size_t suspect = 0;
        cg_plot_list facts = {0};
        CG_TRY(read_suspect(reader, entry, (cg_plot_key){"motives", i, "suspect"}, &suspect));
        CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "facts"),
                                  (cg_plot_key){"motives", i, "facts"}, &facts));
        reader->story->suspects[suspect].motive = cg_plot_read_text(reader, entry, "text", "");
    }
    return CG_OK;
}

/* A predicate and an object as a plain phrase: birthPlace and Ulm give "birth place is Ulm". */
static const char *word_property(cg_plot_reader *reader, const char *predicate, const char *object)
{
    cg_buffer words = {0};
    for (const char *at = cg_plot_read_name(reader, predicate); *at; at++) {
        const bool starts_word = *at >= 'A' && *at <= 'Z' && at[1] >= 'a' && at[1] <= 'z';
        if (starts_word && words.length && at[-1] != ' ')
            cg_buffer_char(&words, ' ');
        cg_buffer_char(&words, (char)(starts_word ? *at - 'A' + 'a' : *at));
    }
    const char *phrase =
        cg_arena_format(&reader->story->arena, "%s is %s", cg_buffer_string(&words),
                        cg_plot_read_name(reader, object));
    reader->scratch.failed |= words.failed;
    cg_buffer_free(&words);
    return phrase;
}

/* "about" may differ from both ends because of a redirect, but a suspect is no redirect. */
static void read_fact(cg_plot_reader *reader, const json_t *entry, cg_plot_fact *fact)
{
    fact->subject = cg_json_text(entry, "subject");
    fact->predicate = cg_json_text(entry, "predicate");
    fact->object = cg_json_text(entry, "object");
    const char *about = cg_json_text(entry, "about");
    const bool reversed = about && equal(about, fact->object);
    const bool overruled = !reversed && find_suspect(reader->story, fact->subject) != CG_PLOT_NONE;
    fact->about = about && !overruled ? about : fact->subject;
    fact->other = reversed ? fact->subject : fact->object;
    fact->topic = cg_plot_read_text(reader, entry, "topic", "");
    fact->value = cg_plot_read_text(reader, entry, "value", "");
    fact->text = cg_plot_read_text(reader, entry, "text", NULL);
    if (!fact->text)
        fact->text = cg_arena_format(&reader->story->arena, "%s's %s.",
                                     cg_plot_read_name(reader, fact->subject),
                                     word_property(reader, fact->predicate, fact->object));
}

static cg_status read_evidence(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    cg_plot *story = reader->story;
    cg_plot_evidence *piece = &story->evidence[index];
    CG_TRY(
        read_suspect(reader, entry, (cg_plot_key){"evidence", index, "clears"}, &piece->suspect));
    CG_TRY(cg_plot_read_fact(reader, json_object_get(entry, "fact"),
                             (cg_plot_key){"evidence", index, "fact"}, &piece->fact));
    CG_TRY(cg_plot_read_id(reader, json_object_get(entry, "found_in"),
                           (cg_plot_key){"evidence", index, "found_in"}, &piece->source));
    piece->text = cg_plot_read_text(reader, entry, "text",
                                    cg_arena_format(&story->arena,
                                                    "The killer is unlike %s in one known respect.",
                                                    story->suspects[piece->suspect].name));
    return cg_plot_read_facts(reader, json_object_get(entry, "contrast"),
                              (cg_plot_key){"evidence", index, "contrast"}, &piece->contrast);
}

bool cg_plot_claim_agrees(const cg_plot_claim *claim, const cg_plot_fact *fact)
{
    return equal(claim->object, fact->other) || equal(claim->object, fact->object) ||
           (*fact->value && equal(claim->object, fact->value));
}

/* Of the suspect's facts with the claim's predicate, one that agrees with it, or else the first. */
static size_t find_truth(const cg_plot *story, const cg_plot_claim *claim)
{
    size_t found = CG_PLOT_NONE;
    for (size_t i = 0; i < story->fact_count; i++) {
        const cg_plot_fact *fact = &story->facts[i];
        if (equal(fact->about, story->suspects[claim->suspect].iri) &&
            equal(fact->predicate, claim->predicate) &&
            (found == CG_PLOT_NONE || cg_plot_claim_agrees(claim, fact)))
            found = i;
    }
    return found;
}

static cg_status read_claim(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    cg_plot *story = reader->story;
    cg_plot_claim *claim = &story->claims[index];
    CG_TRY(read_suspect(reader, entry, (cg_plot_key){"claims", index, "suspect"}, &claim->suspect));
    claim->predicate = cg_json_text(entry, "predicate");
    claim->object = cg_json_text(entry, "object");
    claim->is_true = json_is_true(json_object_get(entry, "true"));
    claim->text =
        cg_plot_read_text(reader, entry, "text",
                          cg_arena_format(&story->arena, "My %s.",
                                          word_property(reader, claim->predicate, claim->object)));
    const json_t *fact = json_object_get(entry, "fact");
    if (fact)
        return cg_plot_read_fact(reader, fact, (cg_plot_key){"claims", index, "fact"},
                                 &claim->fact);
    claim->fact = find_truth(story, claim);
    return CG_OK;
}

cg_status cg_plot_read_case(cg_plot_reader *reader)
{
    cg_plot *story = reader->story;
    const bool is_adventure = story->kind == CG_PLOT_ADVENTURE;
    const json_t *facts = json_object_get(story->root, "facts");
    const json_t *evidence = json_object_get(story->root, "evidence");
    const json_t *claims = json_object_get(story->root, "claims");
    story->focus = read_person(reader, cg_json_text(story->root, is_adventure ? "to" : "victim"));
    story->evidence_count = story->kind == CG_PLOT_MYSTERY ? json_array_size(evidence) : 0;
    story->claim_count = story->kind == CG_PLOT_AGENT ? json_array_size(claims) : 0;
    story->facts = CG_NEW(&story->arena, cg_plot_fact, story->fact_count);
    story->evidence = CG_NEW(&story->arena, cg_plot_evidence, story->evidence_count);
    story->claims = CG_NEW(&story->arena, cg_plot_claim, story->claim_count);
    if (story->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    if (!is_adventure) {
        CG_TRY(read_suspects(reader));
        CG_TRY(read_motives(reader));
    }
    for (size_t i = 0; i < story->fact_count; i++)
        read_fact(reader, json_array_get(facts, i), &story->facts[i]);
    for (size_t i = 0; i < story->evidence_count; i++)
        CG_TRY(read_evidence(reader, json_array_get(evidence, i), i));
    for (size_t i = 0; i < story->claim_count; i++)
        CG_TRY(read_claim(reader, json_array_get(claims, i), i));
    return CG_OK;
}
