#include <stdio.h>

#include "graph/profile/profile.h"
#include "tests/support/suite.h"

static cg_profile *parsed(const char *json)
{
    cg_profile *profile = NULL;
    cg_error error;
    ASSERT_OK(cg_profile_parse(cg_span_of(json), "mine.json", &profile, &error));
    return profile;
}

static cg_profile *loaded(const char *name)
{
    cg_profile *profile = NULL;
    cg_error error;
    ASSERT_OK(cg_profile_load(name, &profile, &error));
    return profile;
}

static const cg_relation *relation_named(const cg_profile *profile, const char *id)
{
    for (size_t i = 0; i < profile->relation_count; i++)
        if (strcmp(profile->relations[i].id, id) == 0)
            return &profile->relations[i];
    return NULL;
}

START_TEST(a_fault_names_its_line_or_key)
{
    static const char *const cases[][2] = {
        {"{\n\"name\": \"x\",\n}", "line 3"},
        {"[]", "expected an object"},
        {"{\"relatons\": {}}", "key relatons: unknown key"},
        {"{\"extends\": \"other.json\"}", "key extends"},
        {"{\"languages\": [7]}", "key languages"},
        {"{\"fields\": {\"label\": \"my:label\"}}", "key fields.label: \"my:label\" is no full"},
        {"{\"resources\": \"http://a/> }\"}", "no IRI may have"},
        {"{\"kinds\": {\"town\": {}}}", "key kinds.town"},
        {"{\"junk\": {\"names\": [\"*x\"]}}", "key junk.names"},
        {"{\"extends\": \"dbpedia\", \"relations\": {\"spouse\": {\"link\": \"city\"}}}",
         "key relations.spouse.link: the relation is symmetric"},
        {"{\"source\": {\"max_requests\": 0}}", "key source.max_requests"},
        {"{\"relations\": {\"knows\": {\"forward\": \"knew\"}}}", "key relations.knows: give it"},
        {"{\"relations\": {\"a\": {\"forward\": \"\\u001b\"}}}", "control character"},
        {"{\"extends\": \"dbpedia\", \"relations\": {\"award\": {\"object\": \"prize\"}}}",
         "key relations.award.object: \"prize\" is no kind"},
        {"{\"extends\": \"dbpedia\", \"relations\": {\"award\": {\"inverses\": \"dbo:spouse\"}}}",
         "already in the relation"}};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_profile *profile = NULL;
        cg_error error;
        ck_assert_int_eq(cg_profile_parse(cg_span_of(cases[i][0]), "mine.json", &profile, &error),
                         CG_BAD_INPUT);
        ck_assert_msg(strstr(error.message, "mine.json") && strstr(error.message, cases[i][1]),
                      "%s gave: %s", cases[i][0], error.message);
    }
}
END_TEST

START_TEST(extending_adds_changes_and_removes)
{
    cg_profile *base = loaded("dbpedia");
    cg_profile *profile =
        parsed("\xEF\xBB\xBF{\"extends\": \"dbpedia\", \"relations\": {\"party\": null,"
               "\"genre\": {\"link\": true, \"predicates\": \"dbp:style\"}}}");
    const cg_relation *genre = relation_named(profile, "genre");
    ck_assert_ptr_null(relation_named(profile, "party"));
    ck_assert_uint_eq(profile->relation_count, base->relation_count - 1);
    ck_assert(genre && genre->link);
    ck_assert_str_eq(genre->predicates.items[0], "http://dbpedia.org/property/style");
    ck_assert_str_eq(genre->predicates.items[1], "http://dbpedia.org/ontology/genre");
    ck_assert_uint_eq(profile->traits_fingerprint, base->traits_fingerprint);
    cg_profile_free(profile);
    profile = parsed("{\"extends\": \"dbpedia\", \"junk\": {\"nodes\": \"dbr:Ulm\"}}");
    ck_assert_uint_ne(profile->traits_fingerprint, base->traits_fingerprint);
    cg_profile_free(profile);
    cg_profile_free(base);
}
END_TEST

START_TEST(patterns_match_whole_words)
{
    static const struct {
        const char *name;
        bool junk;
    } cases[] = {{"List_of_kings", true}, {"A_list_of_kings", false}, {"List_office", false},
                 {"Time_Zone", true},     {"Zone_one", false},        {"Ozone", false},
                 {"Old_Methodism", true}, {"Method", false},          {"1879", true},
                 {"18790", false},        {"Big_red_dog", true},      {"Big_dogma", false},
                 {"Bach_family", true},   {"Modern_Family", false}};
    cg_profile *profile = parsed("{\"junk\": {\"names\": [\"^list of\", \"zone$\", \"methodis*\","
                                 "\"^####$\", \"big*dog\", \"=family$\"]}}");
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        char iri[64];
        snprintf(iri, sizeof iri, "http://example.org/%s", cases[i].name);
        const bool junk = cg_profile_iri_traits(profile, cg_span_of(iri)) & CG_TRAIT_JUNK;
        ck_assert_msg(junk == cases[i].junk, "%s", cases[i].name);
    }
    cg_profile_free(profile);
}
END_TEST

/* Plots word their stories by relation id, so an id means the same in both. */
START_TEST(built_in_profiles_agree)
{
    cg_profile *dbpedia = loaded("dbpedia");
    cg_profile *wikidata = loaded("wikidata");
    for (size_t i = 0; i < dbpedia->relation_count; i++) {
        const cg_relation *ours = &dbpedia->relations[i];
        const cg_relation *theirs = relation_named(wikidata, ours->id);
        ck_assert_msg(theirs || !(ours->role || ours->sensitive), "%s is missing", ours->id);
        if (!theirs)
            continue;
        ck_assert_str_eq(ours->forward, theirs->forward);
        ck_assert_str_eq(ours->backward, theirs->backward);
        ck_assert_pstr_eq(ours->role, theirs->role);
        ck_assert(ours->sensitive == theirs->sensitive);
    }
    cg_profile_free(dbpedia);
    cg_profile_free(wikidata);
}
END_TEST

TEST_MAIN("profile", a_fault_names_its_line_or_key, extending_adds_changes_and_removes,
          patterns_match_whole_words, built_in_profiles_agree)
