/* Reads a plot's people, facts, evidence and claims. */
#include "documents/plot_fields.h"

#include "base/json_schema.h"

static bool equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static size_t find_suspect(const cg_plot *plot, const char *iri)
{
    for (size_t i = 0; i < plot->suspect_count; i++)
        if (equal(plot->suspects[i].iri, iri))
            return i;
    return CG_PLOT_NONE;
}

static cg_status read_suspect(cg_plot_reader *reader, const json_t *entry, cg_plot_key key,
                              size_t *out)
{
    *out = find_suspect(reader->plot, cg_json_text(entry, key.member));
    if (*out == CG_PLOT_NONE)
        return CG_INCONSISTENT(reader->error, "%s[%zu].%s is not among the suspects", key.array,
                               key.index, key.member);
    return CG_OK;
}

static cg_plot_person read_person(cg_plot_reader *reader, const char *iri)
{
    cg_plot_person person = {iri, cg_plot_read_name(reader, iri), "", "", 0, 0};
    const json_t *cast = json_object_get(reader->plot->root, "cast");
    for (size_t i = 0; i < json_array_size(cast); i++) {
        const json_t *member = json_array_get(cast, i);
        if (!equal(cg_json_text(member, "iri"), iri))
            continue;
        person.description = cg_plot_read_text(reader, member, "description", "");
        person.born = (int)json_number_value(json_object_get(member, "born"));
        person.died = (int)json_number_value(json_object_get(member, "died"));
    }
    return person;
}

static cg_status read_suspects(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    const json_t *iris = json_object_get(plot->root, "suspects");
    plot->suspects = CG_NEW(&plot->arena, cg_plot_person, json_array_size(iris));
    if (!plot->suspects)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < json_array_size(iris); i++) {
        const char *iri = json_string_value(json_array_get(iris, i));
        if (equal(iri, plot->focus.iri) || find_suspect(plot, iri) != CG_PLOT_NONE)
            return CG_INCONSISTENT(reader->error, "suspects[%zu] is the victim or a repeat", i);
        plot->suspects[plot->suspect_count++] = read_person(reader, iri);
    }
    for (size_t i = 0; i < plot->object_count; i++)
        if (plot->objects[i].type == CG_PLOT_PERSON)
            plot->objects[i].suspect = find_suspect(plot, plot->objects[i].iri);
    plot->culprit = find_suspect(plot, cg_json_text(plot->root, "culprit"));
    if (plot->culprit == CG_PLOT_NONE)
        return CG_INCONSISTENT(reader->error, "%s is not among the suspects", "culprit");
    return CG_OK;
}

static cg_status read_motives(cg_plot_reader *reader)
{
    const json_t *entries = json_object_get(reader->plot->root, "motives");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        size_t suspect = 0;
        cg_plot_list facts = {0};
        CG_TRY(read_suspect(reader, entry, (cg_plot_key){"motives", i, "suspect"}, &suspect));
        CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "facts"),
                                  (cg_plot_key){"motives", i, "facts"}, &facts));
        reader->plot->suspects[suspect].motive = cg_plot_read_text(reader, entry, "text", "");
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
    const char *phrase = cg_arena_format(&reader->plot->arena, "%s is %s", cg_buffer_string(&words),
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
    const bool overruled = !reversed && find_suspect(reader->plot, fact->subject) != CG_PLOT_NONE;
    fact->about = about && !overruled ? about : fact->subject;
    fact->other = reversed ? fact->subject : fact->object;
    fact->name = overruled ? NULL : cg_plot_read_text(reader, entry, "name", NULL);
    if (!fact->name)
        fact->name = cg_plot_read_name(reader, fact->about);
    fact->year = (int)json_number_value(json_object_get(entry, "year"));
    fact->correction = (size_t)json_integer_value(json_object_get(entry, "correction"));
    fact->topic = cg_plot_read_text(reader, entry, "topic", "");
    fact->value = cg_plot_read_text(reader, entry, "value", "");
    fact->text = cg_plot_read_text(reader, entry, "text", NULL);
    if (!fact->text)
        fact->text = cg_arena_format(&reader->plot->arena, "%s's %s.",
                                     cg_plot_read_name(reader, fact->subject),
                                     word_property(reader, fact->predicate, fact->object));
}

static cg_status read_evidence(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    cg_plot *plot = reader->plot;
    cg_plot_evidence *piece = &plot->evidence[index];
    CG_TRY(
        read_suspect(reader, entry, (cg_plot_key){"evidence", index, "clears"}, &piece->suspect));
    CG_TRY(cg_plot_read_fact(reader, json_object_get(entry, "fact"),
                             (cg_plot_key){"evidence", index, "fact"}, &piece->fact));
    CG_TRY(cg_plot_read_id(reader, json_object_get(entry, "found_in"),
                           (cg_plot_key){"evidence", index, "found_in"}, &piece->source));
    piece->text = cg_plot_read_text(reader, entry, "text",
                                    cg_arena_format(&plot->arena,
                                                    "The killer is unlike %s in one known respect.",
                                                    plot->suspects[piece->suspect].name));
    CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "needs"),
                              (cg_plot_key){"evidence", index, "needs"}, &piece->needs));
    CG_TRY(cg_plot_read_clue(reader, json_object_get(entry, "clue"),
                             (cg_plot_key){"evidence", index, "clue"}, &piece->clue));
    return cg_plot_read_facts(reader, json_object_get(entry, "contrast"),
                              (cg_plot_key){"evidence", index, "contrast"}, &piece->contrast);
}

bool cg_plot_claim_agrees(const cg_plot_claim *claim, const cg_plot_fact *fact)
{
    return equal(claim->object, fact->other) || equal(claim->object, fact->object) ||
           (*fact->value && equal(claim->object, fact->value));
}

/* Of the suspect's facts with the claim's predicate, one that agrees with it, or else the first. */
static size_t find_truth(const cg_plot *plot, const cg_plot_claim *claim)
{
    size_t found = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->fact_count; i++) {
        const cg_plot_fact *fact = &plot->facts[i];
        if (equal(fact->about, plot->suspects[claim->suspect].iri) &&
            equal(fact->predicate, claim->predicate) &&
            (found == CG_PLOT_NONE || cg_plot_claim_agrees(claim, fact)))
            found = i;
    }
    return found;
}

static cg_status read_claim(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    cg_plot *plot = reader->plot;
    cg_plot_claim *claim = &plot->claims[index];
    CG_TRY(read_suspect(reader, entry, (cg_plot_key){"claims", index, "suspect"}, &claim->suspect));
    claim->predicate = cg_json_text(entry, "predicate");
    claim->object = cg_json_text(entry, "object");
    claim->is_true = json_is_true(json_object_get(entry, "true"));
    claim->text =
        cg_plot_read_text(reader, entry, "text",
                          cg_arena_format(&plot->arena, "My %s.",
                                          word_property(reader, claim->predicate, claim->object)));
    CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "needs"),
                              (cg_plot_key){"claims", index, "needs"}, &claim->needs));
    CG_TRY(cg_plot_read_clue(reader, json_object_get(entry, "clue"),
                             (cg_plot_key){"claims", index, "clue"}, &claim->clue));
    const json_t *fact = json_object_get(entry, "fact");
    if (fact)
        return cg_plot_read_fact(reader, fact, (cg_plot_key){"claims", index, "fact"},
                                 &claim->fact);
    claim->fact = find_truth(plot, claim);
    return CG_OK;
}

cg_status cg_plot_read_case(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    const bool is_adventure = plot->kind == CG_PLOT_ADVENTURE;
    const json_t *facts = json_object_get(plot->root, "facts");
    const json_t *evidence = json_object_get(plot->root, "evidence");
    const json_t *claims = json_object_get(plot->root, "claims");
    plot->focus = read_person(reader, cg_json_text(plot->root, is_adventure ? "to" : "victim"));
    plot->evidence_count = plot->kind == CG_PLOT_MYSTERY ? json_array_size(evidence) : 0;
    plot->claim_count = plot->kind == CG_PLOT_AGENT ? json_array_size(claims) : 0;
    plot->facts = CG_NEW(&plot->arena, cg_plot_fact, plot->fact_count);
    plot->evidence = CG_NEW(&plot->arena, cg_plot_evidence, plot->evidence_count);
    plot->claims = CG_NEW(&plot->arena, cg_plot_claim, plot->claim_count);
    if (plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    if (!is_adventure) {
        CG_TRY(read_suspects(reader));
        CG_TRY(read_motives(reader));
    }
    for (size_t i = 0; i < plot->fact_count; i++)
        read_fact(reader, json_array_get(facts, i), &plot->facts[i]);
    for (size_t i = 0; i < plot->evidence_count; i++)
        CG_TRY(read_evidence(reader, json_array_get(evidence, i), i));
    for (size_t i = 0; i < plot->claim_count; i++)
        CG_TRY(read_claim(reader, json_array_get(claims, i), i));
    return CG_OK;
}
