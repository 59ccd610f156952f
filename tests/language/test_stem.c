#include "language/stem.h"
#include "tests/support/suite.h"

static bool have_one_stem(const char *a, const char *b)
{
    cg_buffer first = {0};
    cg_buffer second = {0};
    cg_stem_words(&first, cg_span_of(a));
    cg_stem_words(&second, cg_span_of(b));
    const bool same = cg_span_equal(cg_buffer_view(&first), cg_buffer_view(&second));
    cg_buffer_free(&first);
    cg_buffer_free(&second);
    return same;
}

START_TEST(a_field_matches_those_who_work_in_it)
{
    static const char *const same[][2] = {
        {"physics", "Physicists"},      {"chemistry", "chemist"},
        {"philosophy", "philosophers"}, {"mathematics", "mathematician"},
        {"history", "historian"},       {"astronomy", "astronomers"},
        {"actress", "actors"},          {"SoccerPlayer", "soccer players"}};
    static const char *const different[][2] = {
        {"physics", "physician"}, {"art", "army"}, {"chess", "chest"}};
    for (size_t i = 0; i < sizeof same / sizeof *same; i++)
        ck_assert_msg(have_one_stem(same[i][0], same[i][1]), "%s", same[i][0]);
    for (size_t i = 0; i < sizeof different / sizeof *different; i++)
        ck_assert_msg(!have_one_stem(different[i][0], different[i][1]), "%s", different[i][0]);
}
END_TEST

TEST_MAIN("stem", a_field_matches_those_who_work_in_it)
