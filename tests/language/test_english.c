#include "language/english.h"
#include "tests/support/suite.h"

START_TEST(names_take_the_as_in_english)
{
    static const struct {
        const char *label;
        cg_kind kind;
        const char *article;
    } cases[] = {{"University of California, Berkeley", CG_KIND_BUILDING, "the"},
                 {"Yale University", CG_KIND_BUILDING, NULL},
                 {"Trinity College, Cambridge", CG_KIND_BUILDING, NULL},
                 {"King's College of Music", CG_KIND_BUILDING, NULL},
                 {"École Polytechnique", CG_KIND_BUILDING, "the"},
                 {"Conservative Party (UK)", CG_KIND_ORGANISATION, "the"},
                 {"The Salvation Army", CG_KIND_ORGANISATION, NULL},
                 {"United States", CG_KIND_COUNTRY, "the"},
                 {"People's Republic of Bulgaria", CG_KIND_COUNTRY, "the"},
                 {"City of Westminster", CG_KIND_CITY, "the"},
                 {"Mexico City", CG_KIND_CITY, NULL},
                 {"France", CG_KIND_COUNTRY, NULL},
                 {"Copley Medal", CG_KIND_AWARD, "the"},
                 {"Knight Bachelor", CG_KIND_AWARD, "the title"},
                 {"War of 1812", CG_KIND_EVENT, "the"},
                 {"World War II", CG_KIND_EVENT, NULL},
                 {"STS-61-B", CG_KIND_EVENT, NULL},
                 {"Photoelectric effect", CG_KIND_CONCEPT, "the"},
                 {"Stefan–Boltzmann law", CG_KIND_THING, "the"},
                 {"Canon law", CG_KIND_CONCEPT, NULL},
                 {"Prime Minister of France", CG_KIND_CONCEPT, NULL},
                 {"model", CG_KIND_THING, NULL},
                 {"Battle of Britain", CG_KIND_WORK, NULL},
                 {"", CG_KIND_EVENT, NULL},
                 {" (", CG_KIND_THING, NULL}};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        const char *article = cg_article("en", cases[i].kind, cases[i].label);
        ck_assert_msg(cg_span_equal(cg_span_of(article), cg_span_of(cases[i].article)), "%s",
                      cases[i].label);
        ck_assert_ptr_null(cg_article("fr", cases[i].kind, cases[i].label));
    }
}
END_TEST

START_TEST(a_phrase_bends_to_the_first_person)
{
    static const char *const cases[][2] = {{"secretly hates Bo", "secretly hate Bo"},
                                           {"always envies Bo", "always envy Bo"},
                                           {"is in debt to Bo", "am in debt to Bo"},
                                           {"has a key", "have a key"},
                                           {"lies to Bo", "lie to Bo"},
                                           {"watches Bo", "watch Bo"},
                                           {"was born in Ulm", "was born in Ulm"},
                                           {"studied at Yale", "studied at Yale"},
                                           {"miss Bo", "miss Bo"},
                                           {"", ""}};
    cg_arena arena = {0};
    for (size_t i = 0; i < CG_COUNT(cases); i++)
        ck_assert_str_eq(cg_in_first_person(cases[i][0], &arena), cases[i][1]);
    cg_arena_free(&arena);
}
END_TEST

TEST_MAIN("english", names_take_the_as_in_english, a_phrase_bends_to_the_first_person)
