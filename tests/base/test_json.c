/* Our JSON parser beside jansson's, on seeded edits of a text that uses all of the grammar. */
#include "base/json.h"
#include "base/random.h"
#include "tests/support/suite.h"

enum {
    TRIALS = 20000,
    MOST_EDITS = 3
};

static const char whole[] =
    "{\"a\": [0, -1, 2.5e-3, 1E+2, 9223372036854775807, true, false, null, {}, []],\n"
    " \"b\": \"\\\" \\\\ \\/ \\b\\f\\n\\r\\t \\u00e9 \\uD83D\\uDE00 é😀\", \"\": {\"c\": \"\"}}";

START_TEST(it_takes_and_refuses_what_jansson_does)
{
    static const char marks[] = "{}[]\",:\\u0189abDe.-+ \n\t\x01\xC3\xFF";
    size_t taken = 0;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        cg_random random = {seed};
        char text[sizeof whole];
        size_t length = sizeof whole - 1;
        memcpy(text, whole, sizeof whole);
        for (size_t edits = seed % (MOST_EDITS + 1); edits; edits--) {
            const size_t at = cg_random_below(&random, length);
            if (cg_random_below(&random, 3))
                text[at] = marks[cg_random_below(&random, sizeof marks - 1)];
            else
                memmove(text + at, text + at + 1, length-- - at);
        }
        json_t *ours = NULL;
        json_t *theirs = json_loadb(text, length, JSON_REJECT_DUPLICATES, NULL);
        const cg_status status =
            cg_json_load((cg_span){text, length}, JSON_REJECT_DUPLICATES, "text", &ours, NULL);
        if (theirs ? !json_equal(ours, theirs) : status != CG_BAD_INPUT)
            ck_abort_msg("the parsers differ on %s", text);
        taken += status == CG_OK;
        json_decref(ours);
        json_decref(theirs);
    }
    ck_assert(taken > TRIALS / 4 && taken < TRIALS * 3 / 4);
}
END_TEST

TEST_MAIN("json", it_takes_and_refuses_what_jansson_does)
