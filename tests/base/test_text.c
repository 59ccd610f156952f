#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "base/text.h"
#include "tests/support/suite.h"

static void assert_gives(void (*convert)(cg_buffer *, cg_span), const char *text, const char *want)
{
    cg_buffer out = {0};
    convert(&out, cg_span_of(text));
    ck_assert_str_eq(cg_buffer_string(&out), want);
    cg_buffer_free(&out);
}

START_TEST(folding_ignores_case_accents_and_punctuation)
{
    assert_gives(cg_text_fold, "Kurt  Gödel", "kurtgodel");
    assert_gives(cg_text_fold, "John F. Kennedy", "johnfkennedy");
    assert_gives(cg_text_fold, "Lech Wałęsa", "lechwalesa");
    assert_gives(cg_text_fold, "GAUẞ, Ørsted – 2", "gaussorsted2");
    assert_gives(cg_text_fold, "毛泽东", "毛泽东");
}
END_TEST

START_TEST(clean_text_has_no_controls_or_bad_bytes)
{
    assert_gives(cg_text_clean, "a\x1b[2J\nb\xC2\x9B\xFF", "a [2J b \xEF\xBF\xBD");
}
END_TEST

START_TEST(percent_escapes_decode_and_stray_signs_stay)
{
    assert_gives(cg_text_unpercent, "G%C3%b6del+100%_%4", "Gödel+100%_%4");
}
END_TEST

START_TEST(distance_counts_a_swap_as_one_edit)
{
    ck_assert_uint_eq(cg_text_distance(cg_span_of("einstien"), cg_span_of("einstein"), 3), 1);
    ck_assert_uint_eq(cg_text_distance(cg_span_of("kitten"), cg_span_of("sitting"), 3), 3);
    ck_assert_uint_eq(cg_text_distance(cg_span_of("kitten"), cg_span_of("sitting"), 1), 2);
}
END_TEST

START_TEST(numbers_print_short_and_read_back)
{
    cg_buffer out = {0};
    cg_buffer_real(&out, 48.4);
    cg_buffer_char(&out, ' ');
    cg_buffer_count(&out, 1930376);
    ck_assert_str_eq(out.data, "48.4 1,930,376");
    cg_buffer_truncate(&out, 0);
    cg_buffer_real(&out, 47.0 / 240);
    double back = 0;
    ck_assert(cg_text_number(cg_buffer_view(&out), &back) && back == 47.0 / 240);
    ck_assert(!cg_text_number(cg_span_of("nan"), &back));
    cg_buffer_free(&out);
}
END_TEST

static void assert_prints_as_printf(double value)
{
    char want[40];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(want, sizeof want, "%.*g", digits, value);
        if (strtod(want, NULL) == value)
            break;
    }
    cg_buffer out = {0};
    cg_buffer_real(&out, value);
    if (strcmp(cg_buffer_string(&out), want) != 0)
        ck_abort_msg("%a printed as %s, not %s", value, out.data, want);
    cg_buffer_free(&out);
}

static void assert_neighbourhood_prints_as_printf(double value)
{
    assert_prints_as_printf(nextafter(value, 0));
    assert_prints_as_printf(-value);
    assert_prints_as_printf(nextafter(value, INFINITY));
}

START_TEST(reals_print_as_printf_prints_them)
{
    cg_random random = cg_random_start(1, "reals");
    for (int power = -60; power <= 60; power++) {
        assert_neighbourhood_prints_as_printf(ldexp(1, power));
        assert_neighbourhood_prints_as_printf(pow(10, power));
    }
    for (int round = 0; round < 20000; round++) {
        const int power = (int)cg_random_below(&random, 30) - 12;
        const double whole = (double)(cg_random_next(&random) >> (11 + round % 53));
        assert_prints_as_printf(cg_random_unit(&random) * pow(10, power));
        assert_prints_as_printf(ldexp(whole, -round % 31));
        assert_neighbourhood_prints_as_printf(whole / pow(10, power));
    }
}
END_TEST

TEST_MAIN("text", folding_ignores_case_accents_and_punctuation,
          clean_text_has_no_controls_or_bad_bytes, percent_escapes_decode_and_stray_signs_stay,
          distance_counts_a_swap_as_one_edit, numbers_print_short_and_read_back,
          reals_print_as_printf_prints_them)
