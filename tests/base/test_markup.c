#include "base/markup.h"
#include "tests/support/suite.h"

START_TEST(text_stays_text)
{
    cg_buffer out = {0};
    cg_markup(&out, "<b title=\"%s\">%s</b>", "\"a\" & 'b'", "</b>\x01Gödel %s");
    ck_assert_str_eq(out.data,
                     "<b title=\"&quot;a&quot; &amp; &#39;b&#39;\">&lt;/b&gt; Gödel %s</b>");
    cg_buffer_free(&out);
}
END_TEST

START_TEST(numbers_are_short)
{
    cg_buffer out = {0};
    cg_markup(&out, "%g %g %g %g %d %zu #%x 5%%", 2.0, -0.054, 1.5, -0.001, -3, (size_t)7, 0xabcU);
    ck_assert_str_eq(out.data, "2 -0.05 1.5 0 -3 7 #000abc 5%");
    cg_buffer_free(&out);
}
END_TEST

TEST_MAIN("markup", text_stays_text, numbers_are_short)
