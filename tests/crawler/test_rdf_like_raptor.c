/* Random documents give the same triples as when raptor2 reads them whole. */
#include "base/ntriples.h"
#include "base/random.h"
#include "crawler/rdf/ntriples.h"
#include "tests/support/rdf.h"
#include "tests/support/suite.h"

#define BASE "http://example.org/a/b"

typedef struct {
    cg_buffer text;
    cg_random random;
    bool one_line;
} writer;

#define PUT_ONE(to, ...)                                                                           \
    put_one(to, (const char *const[]){__VA_ARGS__}, CG_COUNT(((const char *const[]){__VA_ARGS__})))

static void put(writer *to, const char *text)
{
    cg_buffer_text(&to->text, text);
}

static size_t below(writer *to, size_t bound)
{
    return cg_random_below(&to->random, bound);
}

static void put_one(writer *to, const char *const *choices, size_t count)
{
    put(to, choices[below(to, count)]);
}

/* The lengths cross the sixteen bytes that the line reader takes at a time. */
static void put_iri(writer *to)
{
    PUT_ONE(to, "<http://example.org/", "<urn:x:", "<a+b-c.d:", "<\\u0068ttp://e/");
    for (size_t parts = below(to, 12); parts; parts--)
        PUT_ONE(to, "a", "Kurt_G", "ö", "\\u00F6", "\\U0001F600", "😀", "東", "%20", "(x)", ",", "!",
                "~", "#", "?q=1&r", ";", "[", "]", "=", "@", "_:", "x.", "$*+");
    put(to, ">");
}

static void put_literal(writer *to)
{
    put(to, "\"");
    for (size_t parts = below(to, 14); parts; parts--)
        PUT_ONE(to, "a", "some words ", "\\\"", "\\\\", "\\n", "\\t", "\\r", "\\b", "\\f", "'", "é",
                "\\u00e9", "\\U0001F600", "😀", " . ", "#", "<x>", "@en", "^^", "\t", ";", "{[(");
    put(to, "\"");
    if (below(to, 4)) {
        PUT_ONE(to, "", "", "@en", "@de-ch-1996");
    } else {
        put(to, "^^");
        put_iri(to);
    }
}

static void put_node(writer *to)
{
    if (below(to, 5))
        put_iri(to);
    else
        PUT_ONE(to, "_:a", "_:b1", "_:1", "_:a.b", "_:x_y-z");
}

static void put_line(writer *to, bool quads)
{
    PUT_ONE(to, "", "", " ", "\t", "\n", "# note\n");
    put_node(to);
    PUT_ONE(to, " ", "\t", "   ");
    put_iri(to);
    PUT_ONE(to, " ", "\t");
    (below(to, 2) ? put_literal : put_node)(to);
    if (quads && below(to, 2)) {
        put(to, " ");
        put_node(to);
    }
    PUT_ONE(to, " .", "\t. ", " . # note");
    PUT_ONE(to, "\n", "\n", "\r\n", "\r");
}

static void put_gap(writer *to)
{
    if (to->one_line || below(to, 3))
        put(to, " ");
    else
        PUT_ONE(to, "\n", "\r\n\t", " # it's \"a. <note> ;\n  ");
}

static void put_predicates(writer *to, int depth);

static void put_object(writer *to, int depth)
{
    put_gap(to);
    const size_t kind = below(to, depth < 3 ? 12 : 10);
    if (kind < 2) {
        (kind ? put_literal : put_node)(to);
    } else if (kind < 10) {
        PUT_ONE(to, ":o", "e:a.b", "e:", "f:x\\.y\\,z", "f:1", "e:ö", "e:a:b", "<rel>", "<../up#x>",
                "1", "-2.5", ".5", "1.e3", "true", "'a. \"b\"'", "\"1\"^^f:t", "[]", "()",
                to->one_line ? "'''a'''" : "\"\"\"a\" .\n<x:s> <x:p> <x:o> .\n#\"\"\"@en");
    } else if (kind == 10) {
        put(to, "[");
        put_predicates(to, depth + 1);
        put(to, " ]");
    } else {
        put(to, "(");
        for (size_t items = below(to, 4); items; items--)
            put_object(to, depth + 1);
        put(to, " )");
    }
}

static void put_predicates(writer *to, int depth)
{
    for (size_t predicates = 1 + below(to, 3); predicates; predicates--) {
        put_gap(to);
        PUT_ONE(to, "a", ":p", "e:q", "<x:p>");
        for (size_t objects = 1 + below(to, 2); objects; objects--) {
            put_object(to, depth);
            put(to, objects > 1 ? "," : "");
        }
        put(to, predicates > 1 ? ";" : below(to, 8) ? "" : " ; ;");
    }
}

static void put_statement(writer *to)
{
    const size_t kind = below(to, 40);
    if (kind == 0) {
        cg_buffer_format(&to->text, "@prefix e: <http://e/%zu#> .", below(to, 9));
    } else if (kind == 1) {
        PUT_ONE(to, "PREFIX f: <f/>", "@base <http://b/c/d> .", "BASE <http://x/y/>");
    } else if (kind < 8 && !to->one_line) {
        put_line(to, false);
    } else {
        cg_buffer_format(&to->text, kind % 2 ? ":s%zu" : "<x:%zu>", below(to, 1000));
        put_predicates(to, 0);
        put(to, " .");
    }
    put_gap(to);
}

START_TEST(the_line_reader_agrees_line_by_line)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        const bool quads = seed % 2;
        writer to = {.random = cg_random_start(seed, "lines")};
        for (int i = 0; i < 250; i++)
            put_line(&to, quads);
        cg_buffer ours = {0};
        cg_buffer theirs = {0};
        cg_arena arena = {0};
        for (cg_span rest = cg_buffer_view(&to.text); rest.length;) {
            cg_triple triple;
            const char *problem =
                cg_rdf_take_line(&rest, &(cg_rdf_line_rules){quads, false, &arena}, &triple);
            if (problem)
                ck_abort_msg("seed %d: %s", (int)seed, problem);
            if (triple.subject.length)
                cg_ntriples_write(&ours, &triple);
        }
        rdf_read_with_raptor(cg_buffer_view(&to.text), quads ? "nquads" : "ntriples", BASE,
                             &theirs);
        ck_assert_msg(ours.length && cg_span_equal(cg_buffer_view(&ours), cg_buffer_view(&theirs)),
                      "seed %d", (int)seed);
        cg_arena_free(&arena);
        cg_buffer_free(&ours);
        cg_buffer_free(&theirs);
        cg_buffer_free(&to.text);
    }
}
END_TEST

/* With `faults`, our copy also has bad statements, which must cost nothing but themselves. */
static void compare_turtle(uint64_t seed, size_t size, bool one_line, bool faults)
{
    writer to = {.random = cg_random_start(seed, "turtle"), .one_line = one_line};
    cg_buffer spoiled = {0};
    uint64_t bad_lines = 0;
    put(&to, "@prefix : <http://d/> . @prefix e: <http://e/> . @prefix f: <http://f/> . ");
    for (size_t copied = 0; copied < size; copied = to.text.length) {
        put_statement(&to);
        cg_buffer_span(&spoiled, cg_span_from(cg_buffer_view(&to.text), copied));
        static const char *const bad[] = {":s :p \"open .", ":s :p <x:a b> .", ":s nope:p :o .",
                                          ":s :p .",        ":s :p [ :q ( .",  ":s :p \"\\x\" ."};
        if (faults && !below(&to, 30) && ++bad_lines)
            cg_buffer_format(&spoiled, "\n%s\n", bad[below(&to, CG_COUNT(bad))]);
    }
    const cg_span text = cg_buffer_view(&spoiled);
    rdf_reading ours = rdf_read("t", &text, (cg_rdf_options){.base = BASE});
    cg_buffer theirs = {0};
    rdf_read_with_raptor(cg_buffer_view(&to.text), "turtle", BASE, &theirs);
    ck_assert_msg(ours.status == CG_OK && ours.counts.bad_lines == bad_lines, "seed %d: %s%.900s",
                  (int)seed, ours.error.message, cg_buffer_string(&ours.notices));
    ck_assert_msg(rdf_fingerprint(cg_buffer_view(&ours.triples)) ==
                      rdf_fingerprint(cg_buffer_view(&theirs)),
                  "seed %d", (int)seed);
    rdf_reading_free(&ours);
    cg_buffer_free(&theirs);
    cg_buffer_free(&spoiled);
    cg_buffer_free(&to.text);
}

START_TEST(turtle_in_pieces_is_turtle_whole)
{
    for (uint64_t seed = 0; seed < 30; seed++)
        compare_turtle(seed, 3000, false, false);
    compare_turtle(30, 600000, false, false);
    compare_turtle(31, 600000, true, false);
}
END_TEST

START_TEST(bad_turtle_costs_only_itself)
{
    for (uint64_t seed = 0; seed < 20; seed++)
        compare_turtle(seed, 10000, false, true);
    compare_turtle(20, 300000, false, true);
}
END_TEST

TEST_MAIN("rdf_like_raptor", the_line_reader_agrees_line_by_line, turtle_in_pieces_is_turtle_whole,
          bad_turtle_costs_only_itself)
