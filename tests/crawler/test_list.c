#include "base/buffer.h"
#include "cluegraph/lists.h"
#include "tests/support/suite.h"

#define DIANA "Diana, Princess of Wales"

/* `expected` is the entries, as "line:name|name;", or a part of the error's message after "!". */
static void expect_bytes(cg_list_kind kind, cg_span text, const char *expected)
{
    cg_list *list = NULL;
    cg_error error = {0};
    cg_buffer found = {0};
    if (cg_list_parse(text.data, text.length, kind, NULL, &list, &error) != CG_OK) {
        ck_assert_msg(expected[0] == '!' && strstr(error.message, expected + 1), "%.200s\ngave %s",
                      text.data, error.message);
        return;
    }
    for (size_t i = 0; i < cg_list_count(list); i++) {
        const char *const *names = cg_list_names(list) + i * (size_t)kind;
        cg_buffer_format(&found, "%zu:%s", cg_list_line(list, i), names[0]);
        if (kind == CG_LIST_PAIRS)
            cg_buffer_format(&found, "|%s", names[1]);
        cg_buffer_char(&found, ';');
    }
    ck_assert_str_eq(cg_buffer_string(&found), expected);
    cg_buffer_free(&found);
    cg_list_free(list);
}

static void names(const char *text, const char *expected)
{
    expect_bytes(CG_LIST_NAMES, cg_span_of(text), expected);
}

static void pairs(const char *text, const char *expected)
{
    expect_bytes(CG_LIST_PAIRS, cg_span_of(text), expected);
}

START_TEST(separators_and_padding)
{
    pairs("Ada\tBo\nCy\tDi", "1:Ada|Bo;2:Cy|Di;");
    pairs("Ada ; Bo;;\r\n;;;\r\nCy;Di;;\r\n", "1:Ada|Bo;3:Cy|Di;");
    pairs(" Ada  King ,\tBo\xC2\xA0\rCy,Di\r", "1:Ada King|Bo;2:Cy|Di;");
    pairs("\t\tAda\t\t\tBo\t\n", "1:Ada|Bo;");
    pairs("sep=|\nAda, Jr.|Bo\n", "2:Ada, Jr.|Bo;");
    pairs("A,B\n", "1:A|B;");
    names("Ada;;\n" DIANA ";;\n", "1:Ada;2:" DIANA ";");
    names("Ada,\n" DIANA ",\n", "1:Ada;2:" DIANA ";");
    names("\tAda\t\n\n  Bo", "1:Ada;3:Bo;");
}
END_TEST

START_TEST(lists_that_programs_save)
{
    names("name,born,iri\nAda,1815,http://e/Q1\nBo,1816,\n", "2:http://e/Q1;3:Bo;");
    const char *people = "{\"format\": \"cluegraph-people\", \"people\": [{\"iri\": \"x:a\"}]}";
    names(people, "1:x:a;");
    pairs(people, "!lists no pairs");
    names("{\"format\": \"cluegraph-plot\"}", "!lists no people");
    names("item,itemLabel\nhttp://e/Q1,Ada\n", "2:http://e/Q1;");
    names("personLabel\tperson\tborn\nAda\thttp://e/Q1\t1815\n", "2:http://e/Q1;");
    names("itemLabel\nAda\n", "2:Ada;");
}
END_TEST

START_TEST(comments)
{
    names("```csv\nAda\n```\n", "2:Ada;");
    names("# it's \"mine\nAda # first\n  #Bo\nC# (language)\n", "2:Ada;4:C# (language);");
    pairs("\"# one, two\",\nAda,\"Bo\" # why, not\nhttp://x/#a,Bo\n", "2:Ada|Bo;3:http://x/#a|Bo;");
}
END_TEST

START_TEST(names_with_commas_and_quotes)
{
    names(DIANA "\n\"" DIANA "\"\n", "1:" DIANA ";2:" DIANA ";");
    names("\"Weird Al\" Yankovic\n\"\"\"Weird Al\"\" Y\"",
          "1:\"Weird Al\" Yankovic;2:\"Weird Al\" Y;");
    pairs(DIANA "\tAda\n", "1:" DIANA "|Ada;");
    pairs(DIANA ";Ada\n", "1:" DIANA "|Ada;");
    pairs(DIANA ",Ada\nAda," DIANA, "1:" DIANA "|Ada;2:Ada|" DIANA ";");
    pairs("Ada, \"" DIANA "\"\nAda, “" DIANA "”", "1:Ada|" DIANA ";2:Ada|" DIANA ";");
    pairs("dbr:Diana,_Princess,dbr:Ada", "1:dbr:Diana,_Princess|dbr:Ada;");
    pairs("\"Ada\nKing\",Bo\nCy,Di", "1:Ada King|Bo;3:Cy|Di;");
}
END_TEST

START_TEST(headers_and_titles)
{
    names("Name\nAda\n", "2:Ada;");
    names("My cast\n\nid,Full name,note\n1,Ada,\"a, b\"\n2," DIANA ",x\n", "4:Ada;5:" DIANA ";");
    names("To fetch:\nAda\n", "2:Ada;");
    names("Ada\n\nBo\nCy\n", "1:Ada;3:Bo;4:Cy;");
    pairs("Person A;Person B\nAda;Bo\n", "2:Ada|Bo;");
    pairs("Cases, 2024\nnote,To,From\nx,Bo,Ada\n", "3:Ada|Bo;");
    pairs("Famous pairs,,\nAda,Bo,\n", "2:Ada|Bo;");
    pairs("#,first person,second person\n1,Ada,Bo\n2,Cy,Di\n", "2:Ada|Bo;3:Cy|Di;");
}
END_TEST

START_TEST(ambiguity_is_refused_with_its_line)
{
    pairs("Ada, Bo\n" DIANA ", Ada\n", "!line 2 (" DIANA ", Ada): there are more than two");
    pairs("Ada\tBo\tCy\n", "!line 1");
    pairs("Ada,Bo\n\nCy\n", "!line 3 (Cy): a pair needs two names");
    pairs("Ada Bo\n", "!line 1");
    pairs("Ada;Bo\nCy,Di\nEd,Flo\nGus,Hal\n", "!line 1");
    pairs("from,to\nAda,\n", "!line 2");
    pairs("from,to\nAda,Bo,Cy\n", "!do not match the header");
    pairs("Ada,Bo\n\"Cy,Di\nEd,\"Flo\"\n", "!line 2 (\"Cy,Di): a quotation mark is not closed");
    names("first name,last name\nAda,King\n", "!more than one column");
    names("name\n# nobody\n", "!holds no names");
    names("", "!holds no names");
}
END_TEST

START_TEST(encodings)
{
    names("\xEF\xBB\xBFGödel\n", "1:Gödel;");
    names("G\xF6"
          "del \x8A\n",
          "1:Gödel Š;");
    expect_bytes(CG_LIST_NAMES, (cg_span){"\xFF\xFEG\0\xF6\0=\xD8\0\xDE", 10}, "1:Gö😀;");
    expect_bytes(CG_LIST_PAIRS, (cg_span){"\0G\0\t\0\xF6\0\n", 8}, "1:G|ö;");
    names("Gödel\nSchr\xF6\n", "!line 2: this is not text, or is in another encoding");
    names("PK\3\4", "!save it as CSV");
}
END_TEST

static void expect_limit(const char *piece, size_t times, const char *expected)
{
    cg_buffer text = {0};
    for (size_t i = 0; i < times; i++)
        cg_buffer_text(&text, piece);
    names(cg_buffer_string(&text), expected);
    cg_buffer_free(&text);
}

START_TEST(limits)
{
    expect_limit("x", 16385, "!limit of 16384 bytes");
    expect_limit("x,", 1025, "!limit of 1024 columns");
    expect_limit("x\n", 2000001, "!limit of 2000000 entries");
}
END_TEST

TEST_MAIN("list", separators_and_padding, lists_that_programs_save, comments,
          names_with_commas_and_quotes, headers_and_titles, ambiguity_is_refused_with_its_line,
          encodings, limits)
