/* The sections of a profile that views infer from: "other_terms" and "twins". */
#include "base/random.h"
#include "graph/profile/reader.h"

/* Raise it when the same profile would give other inferences, so that they are made anew. */
enum {
    INFERENCES_VERSION = 2
};

static void fingerprint(cg_profile *profile, cg_span text, uint64_t use)
{
    profile->inferences_fingerprint += cg_scramble(cg_span_hash(text) ^ cg_scramble(use));
}

static bool says_nothing(cg_meaning meaning)
{
    return meaning.relation < 0 && !meaning.fields && !meaning.traits && !meaning.ignored;
}

/* Lets a listed term stand for its local name in any namespace, unless an earlier one does. */
static void add_wildcard(cg_profile_reader *reader, cg_profile_term listed)
{
    char room[CG_WILDCARD_ROOM];
    const cg_span name = cg_wildcard_of(cg_profile_local_name(reader->profile, listed.iri), room);
    cg_profile_term *term =
        cg_reader_term(reader, cg_arena_copy(&reader->profile->index->arena, name));
    if (term && says_nothing(term->as_predicate))
        term->as_predicate = listed.as_predicate;
    if (term && !term->as_type)
        term->as_type = listed.as_type;
}

static void ignore_predicates(cg_profile_setting setting)
{
    const cg_strings iris = cg_setting_iris(setting);
    for (size_t i = 0; i < iris.count; i++) {
        cg_profile_term *term = cg_reader_term(setting.reader, iris.items[i]);
        if (term)
            term->as_predicate.ignored = true;
    }
}

/* Every other section has been read. */
void cg_read_other_terms(cg_profile_setting setting)
{
    static const char *const keys[] = {"ignored_predicates", "ignored", "phrases", "attributes",
                                       NULL};
    if (!cg_setting_object(setting, keys))
        return;
    cg_profile *profile = setting.reader->profile;
    profile->all_links = false;
    profile->other_terms = (cg_other_terms){.read = true};
    profile->other_terms.ignored = cg_setting_iris(cg_setting_at(&setting, "ignored"));
    profile->other_terms.phrases = cg_setting_iris(cg_setting_at(&setting, "phrases"));
    profile->other_terms.attributes = cg_setting_iris(cg_setting_at(&setting, "attributes"));
    ignore_predicates(cg_setting_at(&setting, "ignored_predicates"));
    const size_t count = profile->index->terms.count;
    for (size_t i = 0; i < count; i++) {
        const cg_profile_term term = profile->index->terms.items[i];
        const cg_meaning meaning = term.as_predicate;
        fingerprint(profile, term.iri, (uint64_t)meaning.relation << 32 | meaning.fields);
        if (!cg_is_wildcard(term.iri.data) &&
            !cg_in_namespaces(profile->other_terms.ignored, term.iri))
            add_wildcard(setting.reader, term);
    }
    for (size_t i = 0; i < profile->other_terms.ignored.count; i++)
        fingerprint(profile, cg_span_of(profile->other_terms.ignored.items[i]), 0);
    profile->traits_fingerprint += cg_scramble(profile->inferences_fingerprint);
    profile->inferences_fingerprint += profile->traits_fingerprint;
}

static void read_listed_twins(cg_profile_setting listed)
{
    if (!cg_setting_object(listed, NULL))
        return;
    cg_profile *profile = listed.reader->profile;
    cg_twin *twins = cg_reader_new(listed.reader, json_object_size(listed.json), sizeof *twins);
    profile->twins = twins;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (listed.json, key, value) {
        const cg_profile_setting main = cg_setting_at(&listed, key);
        const cg_twin twin = {cg_setting_key_iri(main), cg_setting_iri(main)};
        if (!twins || !twin.variant || !twin.main)
            continue;
        twins[profile->twin_count++] = twin;
        fingerprint(profile, cg_span_of(twin.variant), cg_span_hash(cg_span_of(twin.main)));
    }
}

void cg_read_twins(cg_profile_setting setting)
{
    static const char *const keys[] = {"find", "listed", NULL};
    if (!cg_setting_object(setting, keys))
        return;
    cg_profile *profile = setting.reader->profile;
    profile->finds_twins = cg_setting_flag(cg_setting_at(&setting, "find"), false);
    read_listed_twins(cg_setting_at(&setting, "listed"));
    for (size_t i = 0; i < profile->relation_count; i++) /* refuted links hold their numbers */
        for (size_t j = 0;
             profile->relations[i].one_place && j < profile->relations[i].predicates.count; j++)
            fingerprint(profile, cg_span_of(profile->relations[i].predicates.items[j]), i);
    fingerprint(profile, cg_span_of(profile->naming.titles),
                2 * INFERENCES_VERSION + profile->finds_twins);
}
