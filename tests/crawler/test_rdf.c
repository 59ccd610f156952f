/* What is kept, what is skipped and what is said, for small documents with faults. */
#include <pthread.h>

#include "crawler/rdf/turtle/iri.h"
#include "tests/support/rdf.h"
#include "tests/support/suite.h"

#define ONE "<x:a> <x:p> <x:1> .\n"
#define TWO "<x:a> <x:p> <x:2> .\n"
#define PREFIX "@prefix : <x:> .\n"
#define XML(body)                                                                                  \
    "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='x:'>\n" body "</r:RDF>"
#define JSON(object) "{\"x:a\": {\"x:p\": [" object "]}}"

/* `said` holds a part of each notice, with a | after it. */
static void expect(const char *name, const char *document, const char *triples, const char *said)
{
    const cg_span text = cg_span_of(document);
    rdf_reading got = rdf_read(name, &text, (cg_rdf_options){0});
    ck_assert_msg(got.status == CG_OK, "%s\ngave %s", document, got.error.message);
    ck_assert_str_eq(cg_buffer_string(&got.triples), triples);
    const char *notice = cg_buffer_string(&got.notices);
    for (; *said; said = strchr(said, '|') + 1, notice = strchr(notice, '\n') + 1)
        ck_assert_msg(memmem(notice, strcspn(notice, "\n"), said, strcspn(said, "|")),
                      "%s\ngave %s", document, cg_buffer_string(&got.notices));
    ck_assert_str_eq(notice, "");
    rdf_reading_free(&got);
}

static void expect_refusal(const char *document, cg_rdf_options options, const char *cause)
{
    const cg_span text = cg_span_of(document);
    rdf_reading got = rdf_read("d", &text, options);
    ck_assert_msg(got.status == CG_BAD_INPUT && strstr(got.error.message, cause), "%s\ngave %s",
                  document, got.error.message);
    rdf_reading_free(&got);
}

START_TEST(a_bad_line_costs_only_itself_under_any_name)
{
    static const char *const names[] = {"d.nt", "d.ttl", "d.nq", "d.rdf", "d"};
    for (size_t i = 0; i < CG_COUNT(names); i++) {
        expect(names[i], "# it's\n" ONE "# a \"\n" TWO, ONE TWO, "");
        expect(names[i], ONE "<x:a> <x:p> \"open .\n" TWO, ONE TWO, "line 2: a literal lacks|");
        expect(names[i], ONE "<x:a> <x:p> <x:\"> .\n" TWO, ONE TWO, "line 2: an IRI holds a quot|");
        expect(names[i], ONE "<x:a b> <x:p> <x:o> .\n" TWO, ONE TWO,
               "line 2: an IRI holds a space|");
        expect(names[i], ONE "<x:a> <x:p> <x:o>\n" TWO, ONE TWO,
               "line 2: the triple does not end|");
        expect(names[i], ONE "<x:a> <x:p> \"\xE9\" .\n" TWO, ONE TWO,
               "line 2: the text is not UTF|");
        expect(names[i], "junk\r\nit's\r\n" ONE "\r\r<x:a> <x:p>\n" TWO "<x:a> <x:", ONE TWO,
               "line 1:|line 2:|line 6:|line 8:|");
    }
}
END_TEST

START_TEST(relative_iris_are_faults_in_a_dump_but_not_in_turtle)
{
    expect("d.nt", ONE "<b> <x:p> <x:o> .\n", ONE, "line 2: an IRI is relative|");
    expect("d", ONE "<b> <x:p> <x:o> .\n", ONE, "line 2: an IRI is relative|");
    expect("d.ttl", ONE "</b> <x:p> <x:o> .\n", ONE "<file:///b> <x:p> <x:o> .\n", "");
}
END_TEST

START_TEST(the_content_overrules_the_name)
{
    expect("d.nt", PREFIX ":a :p :1, :2 .", ONE TWO, "");
    expect("d.nt", "<x:a> <x:p> <x:1> ;\n <x:p> <x:2> .", ONE TWO, "");
    expect("d.nt", ONE ONE ONE PREFIX ":a :p :2 .", ONE ONE ONE TWO, "");
    expect("d.nt", "<x:a> <x:p> <x:1> <x:g> .\n", ONE, "");
    expect("d.ttl", PREFIX ":g { :a :p :1 } { :a :p :2 . }", ONE TWO, "");
    expect("d.nt", XML("<r:Description r:about='x:a'><p r:resource='x:1'/></r:Description>"), ONE,
           "");
    expect("d.nt", JSON("{\"type\": \"uri\", \"value\": \"x:1\"}"), ONE, "");
    expect("d.nt", "a\nb\n" ONE "<x:a> <x:p> 5 .", ONE, "line 1|line 2|line 4|");
    expect("d.nt", "# Empty NT\n", "", "holds no triples|");
}
END_TEST

START_TEST(escapes_read_the_same_in_lines_and_in_turtle)
{
#define TERMS "<x:G\\u00F6\\u0020\\u003E^> \"a\\u0000b\\uD83D\\uDE00\\uFDD0aa\\\"\"@EN-gb .\n"
#define READ                                                                                       \
    "<x:a> <x:Gö\\u0020\\u003E\\u005E> \"a\\u0000b😀\xEF\xB7\x90"                               \
    "aa\\\"\"@en-gb .\n"
    expect("d", "<x:a> " TERMS, READ, "");
    expect("d", PREFIX ":a " TERMS, READ, "");
    expect_refusal("<x:a> " TERMS, (cg_rdf_options){.strict = true}, "line 1: an IRI holds one of");
}
END_TEST

START_TEST(a_bad_clause_of_turtle_costs_only_itself)
{
    expect("d", PREFIX ":a :p :1 ;\n  :p \"open ;\n  :p :2 .", ONE TWO, "line 3: a literal lacks|");
    expect("d", PREFIX ":a :p no:o ;\n  :p :1 ;\n  :p :2 .", ONE TWO,
           "line 2: the prefix of no:o|");
    expect("d", PREFIX ":a :p :1 ;\n  :p [\n  :q ] ;\n  :p :2 .", ONE TWO,
           "out of place (lines 3 to 4 are skipped)|");
    expect("d", PREFIX ":b :p :o\n:a :p :1 ;\n  :p :2 .", ONE TWO, "line 2: the triple does not|");
    expect("d", PREFIX ":a :p :1 ;\n:b :p :o ;\n  :q :r .",
           ONE "<x:b> <x:p> <x:o> .\n<x:b> <x:q> <x:r> .\n", "line 3: the statement before|");
    expect("d", PREFIX ":b :p \"\"\"open .\n:a :p :1 .", ONE, "line 2: a literal lacks|");
    expect("d", PREFIX "{ :a :p :1 .\n  :a :p .\n  :a :p :2 }", ONE TWO, "line 3:|");
    expect("d", PREFIX ":a :p :1 ;\n", ONE, "line 2: the text ends inside|");
    expect("d", PREFIX ":a :p :1 ; ", ONE, "line 2: the triple does not end|");
    expect("d", PREFIX "{ :a :p :1 .", ONE, "line 2: the text ends inside|");
}
END_TEST

START_TEST(no_triple_goes_to_the_wrong_subject)
{
    expect("d", PREFIX ":a :p :1 ;\n:q :b :c :d ;\n:r :s .\n:a :p :2 .", ONE TWO, "line 3|line 4|");
    expect("d", PREFIX ":a :p :1 ; :p :o :b :q :r ; :s :t .\n:a :p :2 .", ONE TWO, "line 2|");
}
END_TEST

#define STAR "statements about statements|"

START_TEST(rdf_star_keeps_what_it_asserts)
{
    expect("d", PREFIX ":a :p :1 {| :since \"|}\" ;\n :by :b {| :q :r |}|}, :2 ~ :name {|:q :r|} .",
           ONE TWO, STAR);
    expect("d",
           PREFIX "<< :a :p <<:b :q \">>\">> >> :q :r ; :s :t .\n:a :p :1, <<( :a :p :3 )>>, :2 .",
           ONE TWO, STAR);
    expect("d", "VERSION \"1.2\"\n" PREFIX "<< :a :p :3 ~ :r >> .\n:a :p :1 ~ ; :p :2 ~ [] .",
           ONE TWO, STAR);
    expect("d.nq", "<x:a> <x:p> <<( <x:a> <x:p> <x:3> )>> <x:g> .\n<x:a> <x:p> \"a\"@ar--rtl .",
           "<x:a> <x:p> \"a\"@ar .\n", STAR);
    expect("d", PREFIX ":a :p 'a'@ar--rtl .", "<x:a> <x:p> \"a\"@ar .\n", "");
    expect("d.nt", ONE "<< <x:a> <x:p> <x:3> >> <x:q> <x:r> .\n" TWO, ONE TWO, STAR);
    expect("d", PREFIX "<< :a\n:p :3 >> :q :r .\n:a :p :1 .\n:a :p .\n:a :p :2 .", ONE TWO,
           "line 5:|" STAR);
    expect("d", PREFIX ":a :p :3 {| :q :r .\n:a :p :1 .", ONE, "line 2: a << or a {|");
}
END_TEST

START_TEST(elements_that_raptor_would_drop_are_bad_lines)
{
    expect(
        "d",
        XML("<r:Description r:aboutEach='x:b'><p/></r:Description>\n"
            "<r:Description r:about='x:a'><p r:resource='x:1'/>\n<p><a/><b/></p></r:Description>"),
        ONE, "line 2: rdf:aboutEach|line 4:|");
}
END_TEST

START_TEST(a_bad_element_of_xml_costs_only_itself)
{
    expect("d",
           XML("<r:Description r:about='x:a'>\n<p r:resource='x:1'/>\n<p r:nodeID='1 2'/>\n"
               "<no:p/></r:Description>\n<r:Description r:ID='1'><p/></r:Description>\n"
               "<r:Description r:about='x:a'><p r:resource='x:2'/></r:Description>"),
           ONE TWO, "line 4: Illegal rdf:nodeID|line 5: The namespace|line 6:|");
    expect("d",
           "\n<?xml version='1.0' encoding='windows-1252'?><!DOCTYPE r [<!ENTITY e 'x:'>]>" XML(
               "<r:Description r:about='&e;a'><p>\x8A&#13;<![CDATA[<&]]></p></r:Description>"),
           "<x:a> <x:p> \"Š\\r<&\" .\n", "");
}
END_TEST

START_TEST(json_as_virtuoso_writes_it)
{
    expect("d",
           "{\"x:a\": {\"x:p\": [{\"type\": \"uri\", \"value\": \"x:1\"}], \"x:p\": []},\n"
           "\"x:a\": {\"x:p\": [{\"value\": \"x:2\", \"type\": \"uri\"},\n{\"type\": \"uri\"}]}}",
           ONE TWO, "line 3: an object has no \"value\"|");
    expect("d", JSON("{\"type\": \"literal\", \"value\": 48.40, \"datatype\": \"x:f\"}"),
           "<x:a> <x:p> \"48.40\"^^<x:f> .\n", "");
    expect("d", JSON("{\"type\": \"literal\", \"value\": \"\\U0001F600\\/\", \"lang\": \"EN\"}"),
           "<x:a> <x:p> \"😀/\"@en .\n", "");
}
END_TEST

START_TEST(what_is_not_rdf_is_named)
{
    static const char *const cases[][2] = {
        {"\n<!DOCTYPE html>\n<html>", "web page"},
        {"<html><head><title>404</title>\n" ONE, "web page"},
        {"<?xml version='1.0'?><!-- <a> --><html xmlns='x:'/>", "web page"},
        {"<?xml version='1.0'?><Error/>", "XML, but not RDF/XML"},
        {"<sparql xmlns='x:'/>", "SPARQL results"},
        {"{\"head\": {}}", "SPARQL results"},
        {"{\"error\": 1}", "JSON, but not RDF/JSON"},
        {"{\"x:a\": {\"x:p\": [{\"ty", "line 1: the JSON is cut short"},
        {"{\"x:a\":\n{\"x:p\": 1}}", "line 2: not valid RDF/JSON"},
        {XML("<a></b>"), "line 2: not valid XML: mismatched tag"},
        {"<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>", "the XML is cut short"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
        {"dbr:a dbo:p dbr:b .", "no line of d holds a triple"},
        {"404: Not Found", "is not RDF"},
        {"red,green\n1,2\n", "is not RDF, and as a table it has no header"},
        {"<x:a> <x:p>\n", "no line of d holds a triple"}};
    for (size_t i = 0; i < CG_COUNT(cases); i++)
        expect_refusal(cases[i][0], (cg_rdf_options){0}, cases[i][1]);
}
END_TEST

START_TEST(options)
{
    expect_refusal(ONE "bad\nworse\n" TWO ONE, (cg_rdf_options){.strict = true}, "d, line 2:");
    expect_refusal(PREFIX ":a :p :1 ;\n :p .", (cg_rdf_options){.strict = true}, "d, line 3:");
    expect_refusal(PREFIX ONE, (cg_rdf_options){true, .syntax = "ntriples"}, "d, line 1:");
    expect_refusal(ONE, (cg_rdf_options){.syntax = "n4"}, "'n4' is not a syntax");
    expect_refusal(ONE, (cg_rdf_options){.base = "here"}, "not a full IRI");
}
END_TEST

START_TEST(relative_iris)
{
    static const char *const cases[][3] = {{"http://a", "b", "http://a/b"},
                                           {"http://a/b/c?q#f", "", "http://a/b/c?q"},
                                           {"http://a/b/c?q", "?r", "http://a/b/c?r"},
                                           {"http://a/b/c", "../../../d/./e/..", "http://a/d/"},
                                           {"http://a/b/c", "//d/../e#/..", "http://d/e#/.."},
                                           {"http://a/b/c/..", "d", "http://a/b/c/d"},
                                           {"urn:a", "#b", "urn:a#b"}};
    for (size_t i = 0; i < CG_COUNT(cases); i++) {
        cg_buffer iri = {0};
        cg_iri_resolve(&iri, cg_span_of(cases[i][0]), cg_span_of(cases[i][1]));
        ck_assert_str_eq(iri.data, cases[i][2]);
        cg_buffer_free(&iri);
    }
}
END_TEST

static void *read_often(void *document)
{
    const cg_span text = cg_span_of(document);
    uint64_t triples = 0;
    for (int i = 0; i < 40; i++) {
        rdf_reading got = rdf_read("d", &text, (cg_rdf_options){0});
        triples += got.counts.triples;
        rdf_reading_free(&got);
    }
    return triples == 40 ? document : NULL;
}

START_TEST(threads_read_at_once)
{
    pthread_t thread;
    void *result = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, read_often, PREFIX ":a :p :1 ."), 0);
    ck_assert_ptr_nonnull(read_often(XML("<a/>")));
    pthread_join(thread, &result);
    ck_assert_ptr_nonnull(result);
}
END_TEST

static cg_status refuse_triples(void *user, const cg_triple *triples, size_t count, cg_error *error)
{
    (void)triples, (void)count;
    ++*(int *)user;
    return CG_FAIL(error, CG_CACHE_FAILED, "full");
}

START_TEST(a_failing_sink_stops_the_reading)
{
    cg_buffer text = {0};
    for (int i = 0; i < 200000; i++)
        cg_buffer_text(&text, ONE);
    int calls = 0;
    cg_rdf_counts counts;
    cg_error error;
    ck_assert_int_eq(cg_rdf_read_text(cg_buffer_view(&text), "d", &(cg_rdf_options){0},
                                      (cg_sink){refuse_triples, &calls}, &counts, &error),
                     CG_CACHE_FAILED);
    ck_assert_int_eq(calls, 1);
    ck_assert_str_eq(error.message, "full");
    cg_buffer_free(&text);
}
END_TEST

TEST_MAIN("rdf", a_bad_line_costs_only_itself_under_any_name,
          relative_iris_are_faults_in_a_dump_but_not_in_turtle, the_content_overrules_the_name,
          escapes_read_the_same_in_lines_and_in_turtle, a_bad_clause_of_turtle_costs_only_itself,
          no_triple_goes_to_the_wrong_subject, rdf_star_keeps_what_it_asserts,
          elements_that_raptor_would_drop_are_bad_lines, a_bad_element_of_xml_costs_only_itself,
          json_as_virtuoso_writes_it, what_is_not_rdf_is_named, options, relative_iris,
          threads_read_at_once, a_failing_sink_stops_the_reading)
