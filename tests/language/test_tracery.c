#include <stdio.h>

#include "language/tracery.h"
#include "tests/support/suite.h"

static cg_error error;

/* The grammar is JSON with ' for ". */
static cg_status load(const char *text, cg_grammar **grammar)
{
    char json[1000];
    snprintf(json, sizeof json, "%s", text);
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    json_t *symbols = json_loads(json, 0, NULL);
    ck_assert_msg(symbols, "not JSON: %s", json);
    const cg_status status = cg_grammar_new(symbols, "test", grammar, &error);
    json_decref(symbols);
    return status;
}

static cg_status expand(const char *text, cg_buffer *out)
{
    cg_grammar *grammar = NULL;
    cg_random random = cg_random_start(1, "test");
    CG_TRY(load(text, &grammar));
    cg_grammar_bind(grammar, "slot", "#a# [b:c] \\");
    const cg_status status = cg_grammar_expand(grammar, "origin", &random, out, &error);
    cg_grammar_free(grammar);
    return status;
}

START_TEST(rules_expand_as_in_tracery)
{
    static const char *const cases[][2] = {
        {"{'origin': '#a# and #b#', 'a': ['x'], 'b': '#a#y'}", "x and xy"},
        {"{'origin': '#a.a#, #b.a.capitalize#, #c.a#', 'a': 'owl', 'b': 'cat', 'c': 'hour'}",
         "an owl, A cat, an hour"},
        {"{'origin': '#a.s# #b.s# #a.ed# #c.capitalizeAll#', 'a': 'spy', 'b': 'box', 'c': 'él a'}",
         "spies boxes spied Él A"},
        {"{'origin': '[a:new]#a# [a:POP]#a#', 'a': 'old'}", "new old"},
        {"{'origin': '#[hero:Ann]story# #hero#', 'story': '#hero#!', 'hero': 'Bob'}", "Ann! Bob"},
        {"{'origin': '[#set#]#x#', 'set': '[x:1]'}", "1"},
        {"{'origin': '\\\\#1 \\\\[a\\\\]'}", "#1 [a]"},
        {"{'origin': '<#slot#>', 'slot': 'unbound'}", "<#a# [b:c] \\>"},
    };
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_buffer out = {0};
        ASSERT_OK(expand(cases[i][0], &out));
        ck_assert_str_eq(cg_buffer_string(&out), cases[i][1]);
        cg_buffer_free(&out);
    }
}
END_TEST

START_TEST(a_symbol_uses_every_rule_before_it_repeats_one)
{
    cg_buffer out = {0};
    ASSERT_OK(expand("{'origin': '#b##b##b##b#', 'b': '#a##a##a#', 'a': ['1', '2', '4']}", &out));
    for (size_t i = 0; i < out.length; i += 3) {
        ck_assert_int_eq(out.data[i] + out.data[i + 1] + out.data[i + 2], '1' + '2' + '4');
        ck_assert(i == 0 || out.data[i] != out.data[i - 1]);
    }
    cg_buffer_free(&out);
}
END_TEST

START_TEST(a_bad_grammar_is_refused_with_its_cause)
{
    static const struct {
        const char *grammar;
        cg_status status;
        const char *message;
    } cases[] = {
        {"{'origin': 'x', 'a': '#missing#'}", CG_BAD_INPUT, "no rule for: missing"},
        {"{'origin': '#a', 'a': 'x'}", CG_BAD_INPUT, "not closed"},
        {"{'origin': '[a:b'}", CG_BAD_INPUT, "not closed"},
        {"{'origin': '#a.shout#', 'a': 'x'}", CG_BAD_INPUT, "shout"},
        {"{'origin': ['x', 3]}", CG_BAD_INPUT, "list of strings"},
        {"{'origin': '#origin#'}", CG_LIMIT, "refers to itself"},
        {"{'origin': '#a##a##a##a#', 'a': '#b##b##b##b##b##b##b##b#', 'b': '#c##c##c##c##c##c##c#',"
         " 'c': '#d##d##d##d##d##d##d##d#', 'd': 'a long enough word'}",
         CG_LIMIT, "bytes"},
    };
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_buffer out = {0};
        ck_assert_int_eq(expand(cases[i].grammar, &out), cases[i].status);
        ck_assert_msg(strstr(error.message, cases[i].message), "%s", error.message);
        cg_buffer_free(&out);
    }
}
END_TEST

TEST_MAIN("tracery", rules_expand_as_in_tracery, a_symbol_uses_every_rule_before_it_repeats_one,
          a_bad_grammar_is_refused_with_its_cause)
