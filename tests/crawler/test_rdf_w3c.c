/* The W3C suites, in one process. scripts/measure/w3c.py runs them through the command. */
#include <stdio.h>
#include <unistd.h>

#include "base/arena.h"
#include "tests/support/rdf.h"
#include "tests/support/suite.h"

#define SUITES CG_SOURCE_DIR "/../shared/data/w3c/rdf/rdf11"
#define BASE "https://w3c.github.io/rdf-tests/rdf/rdf11"

typedef struct {
    const char *folder;
    const char *syntax;
    const char *manifest; /* as N-Triples */
    cg_arena arena;
} suite;

/* The IRI that a test has for a property, less the manifest's base; NULL for none. */
static const char *property(suite *tests, cg_span test, const char *name)
{
    const char *start = cg_arena_format(&tests->arena, "%.*s <%s> <", CG_SPAN_ARGS(test), name);
    const char *found = strstr(tests->manifest, start);
    if (!found)
        return NULL;
    found += strlen(start);
    found += strncmp(found, "x:/", 3) == 0 ? 3 : 0;
    return cg_arena_copy(&tests->arena, (cg_span){found, strcspn(found, ">")});
}

static rdf_reading read_case(suite *tests, const char *file, const char *syntax, bool with_base)
{
    const char *base = cg_arena_format(&tests->arena, BASE "/%s/%s", tests->folder, file);
    return rdf_read(cg_arena_format(&tests->arena, SUITES "/%s/%s", tests->folder, file), NULL,
                    (cg_rdf_options){true, syntax, .base = with_base ? base : NULL});
}

static bool passes(suite *tests, const char *action, const char *result, bool negative)
{
    rdf_reading got = read_case(tests, action, negative ? tests->syntax : NULL, result != NULL);
    bool passed = got.status == (negative ? CG_BAD_INPUT : CG_OK);
    if (result) {
        rdf_reading expected = read_case(tests, result, "nquads", false);
        passed &=
            expected.status == CG_OK && rdf_fingerprint(cg_buffer_view(&got.triples)) ==
                                            rdf_fingerprint(cg_buffer_view(&expected.triples));
        rdf_reading_free(&expected);
    }
    rdf_reading_free(&got);
    return passed;
}

/* docs/input.md gives the cause of each exception. */
static void run(const char *folder, const char *syntax, size_t count, const char *const *exceptions)
{
#define MF "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
    suite tests = {folder, .syntax = syntax};
    rdf_reading manifest =
        rdf_read(cg_arena_format(&tests.arena, SUITES "/%s/manifest.ttl", folder), NULL,
                 (cg_rdf_options){true, .base = "x:/"});
    tests.manifest = cg_buffer_string(&manifest.triples);
    size_t seen = 0;
    for (const char *line = tests.manifest; *line; line = strchr(line, '\n') + 1) {
        const cg_span test = {line, strcspn(line, " ")};
        if (strncmp(line + test.length, " <" MF "action>", strlen(" <" MF "action>")) != 0)
            continue;
        const char *action = property(&tests, test, MF "action");
        const char *type =
            property(&tests, test, "http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
        bool excepted = false;
        for (const char *const *name = exceptions; *name; name++)
            excepted |= strstr(action, *name) != NULL;
        ck_assert_msg(passes(&tests, action, property(&tests, test, MF "result"),
                             strstr(type, "Negative") != NULL) != excepted,
                      "%s %s", action, excepted ? "is no longer an exception" : "fails");
        seen++;
    }
    ck_assert_uint_eq(seen, count);
    rdf_reading_free(&manifest);
    cg_arena_free(&tests.arena);
}

static const char *const none[] = {NULL};
static const char *const escaped_in_iris[] = {"bad-uri-escape-01", "bad-uri-escape-02",
                                              "bad-uri-escape-03", NULL};

START_TEST(lines)
{
    run("rdf-n-triples", "ntriples", 70, none);
    run("rdf-n-quads", "nquads", 87, none);
}
END_TEST

START_TEST(turtle_and_trig)
{
    run("rdf-turtle", "turtle", 313, escaped_in_iris);
    run("rdf-trig", "trig", 356, escaped_in_iris);
}
END_TEST

START_TEST(xml)
{
    run("rdf-xml", "rdfxml", 166, (const char *const[]){"rdfms-xmllang/test006", NULL});
}
END_TEST

TEST_MAIN("rdf_w3c", needs_shared(lines), needs_shared(turtle_and_trig), needs_shared(xml))
