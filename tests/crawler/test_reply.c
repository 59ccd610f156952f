#include <glob.h>
#include <stdio.h>

#include "crawler/sparql/query.h"
#include "crawler/sparql/results.h"
#include "tests/support/suite.h"

#define REPLIES CG_SOURCE_DIR "/../shared/data/replies/"
#define ROWS(text) "{\"results\": {\"bindings\": [" text "]}}"
#define ROW(object)                                                                                \
    ROWS("{\"x\": {\"type\": \"uri\", \"value\": \"urn:x\"},"                                      \
         " \"p\": {\"type\": \"uri\", \"value\": \"urn:p\"}, \"y\": {" object "}}")
#define XML_ROW(object)                                                                            \
    "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head/><results><result>"              \
    "<binding name='x'><uri>urn:x</uri></binding><binding name='p'><uri>urn:p</uri></binding>"     \
    "<binding name='y'>" object "</binding></result></results></sparql>"

static const char *const variables[] = {"x", "p", "y"};

static void assert_span(cg_span found, const char *expected)
{
    ck_assert_msg(cg_span_equal(found, cg_span_of(expected)), "'%.*s' is not '%s'",
                  CG_SPAN_ARGS(found), expected);
}

START_TEST(each_fault_gets_its_remedy)
{
    static const struct {
        long status;
        const char *body;
        cg_verdict verdict;
    } cases[] = {{200, "\n" ROWS(""), CG_REPLY_ROWS},
                 {200, "\xEF\xBB\xBF" ROWS(""), CG_REPLY_ROWS},
                 {200, "<sparql><results/></sparql>", CG_REPLY_ROWS},
                 {200, "<sparql><results><result/>", CG_REPLY_TRY_AGAIN},
                 {200, "<sparql><boolean>true</boolean></sparql>", CG_REPLY_TRY_AGAIN},
                 {200, "<!DOCTYPE sparql><sparql><results/></sparql>", CG_REPLY_TRY_AGAIN},
                 {200, XML_ROW("<uri>urn:&other;</uri>"), CG_REPLY_TRY_AGAIN},
                 {206, ROWS(""), CG_REPLY_TOO_HEAVY},
                 {200, "", CG_REPLY_TRY_AGAIN},
                 {200, "{\"results\": {\"bindings\": [{}", CG_REPLY_TRY_AGAIN},
                 {200, "{\"boolean\": true}", CG_REPLY_TRY_AGAIN},
                 {200, "<html>Back soon</html>", CG_REPLY_TRY_AGAIN},
                 {200, ROWS("") "java.util.concurrent.TimeoutException", CG_REPLY_TOO_HEAVY},
                 {500, "Virtuoso S1T00 Error SR171", CG_REPLY_TOO_HEAVY},
                 {429, "{\"exception\": \"timed out\"}", CG_REPLY_TOO_HEAVY},
                 {429, "Slow down", CG_REPLY_TRY_AGAIN},
                 {502, "", CG_REPLY_TRY_AGAIN},
                 {400, "Syntax error", CG_REPLY_REFUSED},
                 {404, "<html>", CG_REPLY_REFUSED}};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_reply reply = cg_reply_read(cases[i].status, false, cg_span_of(cases[i].body));
        ck_assert_msg(reply.verdict == cases[i].verdict, "%ld %s", cases[i].status, cases[i].body);
        cg_reply_free(&reply);
    }
    ck_assert_int_eq(cg_reply_read(200, true, cg_span_of(ROWS(""))).verdict, CG_REPLY_TOO_HEAVY);
}
END_TEST

START_TEST(a_notice_is_kept_as_one_clean_line)
{
    const cg_reply syntax =
        cg_reply_read(400, false, cg_span_of("Bad \x1B[2J query\n\nSPARQL query:\nSELECT"));
    ck_assert_str_eq(syntax.fault, "HTTP 400");
    ck_assert_str_eq(syntax.words, "Bad [2J query");
    ck_assert_str_eq(cg_reply_read(200, false, cg_span_of("Closed\r\n today.\n")).words,
                     "Closed today.");
    ck_assert_str_eq(cg_reply_read(503, false, cg_span_of("<p>Closed</p>")).words, "");
    ck_assert_str_eq(cg_reply_read(200, false, cg_span_of("{\"head\": {\"va")).words, "");
}
END_TEST

START_TEST(prefixes_shorten_iris_and_leave_strings_alone)
{
    cg_buffer query = {0};
    cg_buffer expected = {0};
    cg_buffer_text(&expected, "PREFIX b: <urn:x/>\n");
    for (int i = 0; i < 16; i++) {
        cg_buffer_format(&query, "<urn:x/A_%d> ", i);
        cg_buffer_format(&expected, "b:A_%d ", i);
    }
    static const char kept[] =
        "\"\\\" <urn:x/B>\" <urn:x/B.> <urn:x/1> <urn:x/ö> <urn:x/> <urn:y/C>";
    cg_buffer_text(&query, kept);
    cg_buffer_text(&expected, kept);
    cg_sparql_abbreviate(&query);
    ck_assert_str_eq(query.data, expected.data);
    cg_buffer_free(&query);
    cg_buffer_free(&expected);
}
END_TEST

START_TEST(terms_read_as_in_a_file)
{
    static const struct {
        const char *body;
        const char *object; /* NULL when the row is left out */
        const char *tag;
    } cases[] = {
        {ROW("\"type\": \"typed-literal\", \"value\": \"1\", \"datatype\": \"urn:t\""), "1",
         "urn:t"},
        {ROW("\"type\": \"literal\", \"value\": \"a\", \"xml:lang\": \"en-GB\""), "a", "@en-gb"},
        {ROW("\"type\": \"literal\", \"value\": \"a\","
             " \"datatype\": \"http://www.w3.org/2001/XMLSchema#string\""),
         "a", ""},
        {ROW("\"type\": \"uri\", \"value\": \"urn:\\uD842\\uDFB7\""), "urn:𠮷", ""},
        {ROW("\"type\": \"uri\", \"value\": \"urn:\\U00020BB7\""), "urn:𠮷", ""},
        {ROW("\"type\": \"literal\", \"value\": \"\\uD842 \xFF\t\\\"\\\\\""), "\uFFFD \uFFFD\t\"\\",
         ""},
        {XML_ROW("\n <uri>urn:G&#246;del&amp;𠮷</uri> "), "urn:Gödel&𠮷", ""},
        {XML_ROW("<literal xml:lang='en-GB'> a </literal>"), " a ", "@en-gb"},
        {XML_ROW("<literal datatype='urn:t'/>"), "", "urn:t"},
        {XML_ROW("<uri>urn:a&gt;</uri>"), NULL, NULL},
        {XML_ROW("<bnode>b:1</bnode>"), NULL, NULL},
        {ROW("\"type\": \"uri\", \"value\": \"urn:a b\""), NULL, NULL},
        {ROW("\"type\": \"uri\", \"value\": \"urn:a>\""), NULL, NULL},
        {ROW("\"type\": \"uri\", \"value\": \"urn:a\\u0000\""), NULL, NULL},
        {ROW("\"type\": \"bnode\", \"value\": \"b:1\""), NULL, NULL},
        {ROW("\"type\": \"literal\", \"value\": \"a\", \"xml:lang\": \"e n\""), NULL, NULL},
        {ROW("\"type\": \"literal\", \"value\": 5"), NULL, NULL}};
    cg_arena arena = {0};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_reply reply = cg_reply_read(200, false, cg_span_of(cases[i].body));
        cg_triple triple;
        ck_assert_msg(cg_reply_count(&reply) == 1, "%s", cases[i].body);
        const bool read = cg_reply_triple(&reply, 0, variables, &arena, &triple);
        ck_assert_msg(read == (cases[i].object != NULL), "%s", cases[i].body);
        if (read) {
            assert_span(triple.object, cases[i].object);
            assert_span(triple.tag, cases[i].tag);
        }
        cg_reply_free(&reply);
    }
    cg_arena_free(&arena);
}
END_TEST

START_TEST(a_name_stays_inside_its_string)
{
    cg_scope *scope = cg_scope_new(true);
    cg_buffer query = {0};
    cg_sparql_lookup(&query, scope, cg_span_of("A\" } \\u0022\n#"), CG_LOOKUP_EXACT);
    ck_assert_ptr_nonnull(strstr(query.data, "{ \"A\\\" }  u0022 #\" "));
    cg_buffer_free(&query);
    json_decref(scope);
}
END_TEST

static void assert_rows_are_whole(const cg_reply *reply, const char *thing, const char *label)
{
    const char *const roles[] = {thing, thing, label};
    cg_arena arena = {0};
    ck_assert_uint_eq(cg_reply_count(reply), 3);
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        cg_triple triple;
        ck_assert(cg_reply_triple(reply, row, roles, &arena, &triple));
        ck_assert(cg_span_starts(triple.subject, cg_span_of("http://")));
        assert_span(triple.tag, "@en");
    }
    cg_arena_free(&arena);
}

/* The crawler asks for SELECT results in JSON or XML, and takes nothing else for rows. */
static bool check_recording(const char *path)
{
    json_t *exchanges = json_load_file(path, 0, NULL);
    const json_t *response = json_object_get(json_array_get(exchanges, 0), "response");
    const cg_span body = cg_span_of(cg_json_text(response, "body"));
    cg_reply reply =
        cg_reply_read(json_integer_value(json_object_get(response, "status_code")), false, body);
    const bool is_ours = strstr(path, "select_as_json") || strstr(path, "select_as_xml") ||
                         strstr(path, "select_via_defaults");
    ck_assert_msg((reply.verdict == CG_REPLY_ROWS) == is_ours, "%s: %s", path, reply.fault);
    if (is_ours && strstr(path, "/dbpedia_"))
        assert_rows_are_whole(&reply, "person", "name");
    else if (is_ours)
        assert_rows_are_whole(&reply, "item", "label");
    cg_reply_free(&reply);
    json_decref(exchanges);
    return is_ours;
}

START_TEST(recorded_replies_of_dbpedia_and_wikidata)
{
    glob_t files;
    ck_assert_int_eq(glob(REPLIES "*.json", 0, NULL, &files), 0);
    size_t ours = 0;
    for (size_t i = 0; i < files.gl_pathc; i++)
        ours += check_recording(files.gl_pathv[i]);
    globfree(&files);
    ck_assert_uint_eq(ours, 10);
}
END_TEST

TEST_MAIN("reply", each_fault_gets_its_remedy, a_notice_is_kept_as_one_clean_line,
          prefixes_shorten_iris_and_leave_strings_alone, terms_read_as_in_a_file,
          a_name_stays_inside_its_string, needs_shared(recorded_replies_of_dbpedia_and_wikidata))
