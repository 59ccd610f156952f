#include <stdio.h>

#include "base/dates.h"
#include "base/random.h"
#include "tests/support/suite.h"

static void assert_reads(const char *text, cg_day expected)
{
    cg_day day = {0};
    ck_assert_msg(cg_day_parse(cg_span_of(text), &day), "%s was refused", text);
    ck_assert_msg(memcmp(&day, &expected, sizeof day) == 0, "%s gave %d, %d, %d", text, day.year,
                  day.month, day.day);
}

START_TEST(dates_as_data_has_them)
{
    static const struct {
        const char *text;
        cg_day day;
    } cases[] = {{"1879-03-14", {1879, 3, 14}},
                 {"1850-0-0", {1850, 0, 0}},
                 {"1850-2-3", {1850, 2, 3}},
                 {"-0070", {-70, 0, 0}},
                 {"-287-0-0", {-287, 0, 0}},
                 {"0070", {70, 0, 0}},
                 {"37-12-15", {37, 12, 15}},
                 {"1879-03", {1879, 3, 0}},
                 {"1879-05:00", {1879, 0, 0}},
                 {"1879-03-14+02:00", {1879, 3, 14}},
                 {" 1879Z\n", {1879, 0, 0}},
                 {"+1952-03-11T00:00:00Z", {1952, 3, 11}},
                 {"1879-13-14", {1879, 0, 0}},
                 {"1879-02-30", {1879, 2, 0}},
                 {"1879-0-14", {1879, 0, 0}},
                 {"14 March 1879", {1879, 3, 14}},
                 {"Mar. 14th, 1879", {1879, 3, 14}},
                 {"c. 470 BC", {-470, 0, 0}},
                 {"AD 14", {14, 0, 0}},
                 {"June 1912", {1912, 6, 0}}};
    for (size_t i = 0; i < CG_COUNT(cases); i++)
        assert_reads(cases[i].text, cases[i].day);
}
END_TEST

START_TEST(text_that_names_no_one_year)
{
    static const char *const cases[] = {
        "",        "--05-06",   "14",          "0000",      "0-0-0",        "March 14",
        "unknown", "1850-1851", "before 1850", "1850 or 1", "5th century",  "123456",
        "1.85e3",  "1850s",     "1850-02-03x", "-",         "99999999999-1"};
    cg_day day;
    for (size_t i = 0; i < CG_COUNT(cases); i++)
        ck_assert_msg(!cg_day_parse(cg_span_of(cases[i]), &day), "%s was read", cases[i]);
}
END_TEST

START_TEST(padding_changes_nothing)
{
    cg_random random = cg_random_start(1, "dates");
    for (int round = 0; round < 2000; round++) {
        const int year = (int)cg_random_below(&random, 2100) + 1;
        const cg_day day = {round % 2 ? year : -year, (int)cg_random_below(&random, 12) + 1,
                            (int)cg_random_below(&random, 28) + 1};
        char text[64];
        snprintf(text, sizeof text, "%d-%d-%d", day.year, day.month, day.day);
        assert_reads(text, day);
        snprintf(text, sizeof text, "%.4d-%02d-%02dT12:00:00Z", day.year, day.month, day.day);
        assert_reads(text, day);
    }
}
END_TEST

TEST_MAIN("dates", dates_as_data_has_them, text_that_names_no_one_year, padding_changes_nothing)
