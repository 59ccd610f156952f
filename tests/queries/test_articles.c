#include "queries/articles.h"
#include "tests/support/suite.h"

START_TEST(names_take_the_as_in_english)
{
    static const struct {
        const char *label;
        cg_kind kind;
        bool definite;
    } cases[] = {{"University of California, Berkeley", CG_KIND_BUILDING, true},
                 {"Yale University", CG_KIND_BUILDING, false},
                 {"Trinity College, Cambridge", CG_KIND_BUILDING, false},
                 {"King's College of Music", CG_KIND_BUILDING, false},
                 {"École Polytechnique", CG_KIND_BUILDING, true},
                 {"Conservative Party (UK)", CG_KIND_ORGANISATION, true},
                 {"The Salvation Army", CG_KIND_ORGANISATION, false},
                 {"United States", CG_KIND_COUNTRY, true},
                 {"People's Republic of Bulgaria", CG_KIND_COUNTRY, true},
                 {"France", CG_KIND_COUNTRY, false},
                 {"Copley Medal", CG_KIND_AWARD, true},
                 {"Knight Bachelor", CG_KIND_AWARD, false},
                 {"War of 1812", CG_KIND_EVENT, true},
                 {"World War II", CG_KIND_EVENT, false},
                 {"STS-61-B", CG_KIND_EVENT, false},
                 {"Photoelectric effect", CG_KIND_CONCEPT, true},
                 {"Stefan–Boltzmann law", CG_KIND_THING, true},
                 {"Canon law", CG_KIND_CONCEPT, false},
                 {"Prime Minister of France", CG_KIND_CONCEPT, false},
                 {"model", CG_KIND_THING, false},
                 {"Battle of Britain", CG_KIND_WORK, false},
                 {"", CG_KIND_EVENT, false},
                 {" (", CG_KIND_THING, false}};
    const cg_profile english = {0};
    const cg_profile french = {.languages = {(const char *[]){"fr"}, 1}};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        ck_assert_msg(cg_takes_article(&english, cases[i].kind, cases[i].label) ==
                          cases[i].definite,
                      "%s", cases[i].label);
        ck_assert(!cg_takes_article(&french, cases[i].kind, cases[i].label));
    }
}
END_TEST

TEST_MAIN("articles", names_take_the_as_in_english)
