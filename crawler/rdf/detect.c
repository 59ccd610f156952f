#include "crawler/rdf/detect.h"

#include "base/text.h"
#include "crawler/json/jsonld.h"
#include "crawler/json/rdf_json.h"
#include "crawler/json/wikibase.h"
#include "crawler/people/gedcom.h"
#include "crawler/people/table.h"
#include "crawler/rdf/lines.h"
#include "crawler/rdf/ntriples.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/lexer.h"
#include "crawler/rdf/xml.h"

#define READABLE "RDF, JSON-LD, Wikidata's JSON, GEDCOM, or a table saved as CSV"

enum {
    LINES_SAMPLED = 1000,
    BYTES_SAMPLED = 4096,
    LONGEST_EXTENSION = 16
};

static const char web_page[] =
    "a web page (HTML), not RDF; the download may have saved an error page or a preview, so fetch "
    "the raw file";
static const char query_result[] =
    "a table of SPARQL results, not RDF; save the result of a CONSTRUCT query instead";

static const struct {
    const char *start;
    const char *refusal;
} foreign[] = {
    {"7z\xBC\xAF", "a 7z archive; unpack it first"},
    {"Rar!\x1A", "a RAR archive; unpack it first"},
    {"\x04\x22\x4D\x18", "packed with lz4; unpack it first"},
    {"\x1F\x9D", "packed with compress; unpack it first"},
    {"$HDT", "an HDT file; convert it to N-Triples with hdt2rdf"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook or a Word document; save the table as CSV"},
    {"%PDF", "a PDF document, not RDF; check that it is the right file"},
    {"version https://git-lfs", "a Git LFS pointer, not the data; fetch that with git lfs pull"}};

static bool starts(cg_span text, const char *prefix)
{
    return cg_span_starts(text, cg_span_of(prefix));
}

static bool holds(cg_span text, const char *part)
{
    return memmem(text.data, text.length, part, strlen(part)) != NULL;
}

static cg_span first_bytes(cg_span text)
{
    return (cg_span){text.data, text.length < BYTES_SAMPLED ? text.length : BYTES_SAMPLED};
}

bool cg_rdf_starts_with_directive(cg_span text)
{
    text = first_bytes(text);
    const cg_token word = cg_token_take(&text, true);
    const cg_token next = cg_token_take(&text, true);
    if (cg_rdf_is_word(word.text, "@version") || starts(word.text, "VERSION"))
        return next.kind == CG_TOKEN_STRING;
    if (cg_rdf_is_word(word.text, "@base") || cg_rdf_is_word(word.text, "base"))
        return next.kind == CG_TOKEN_IRI;
    return (cg_rdf_is_word(word.text, "@prefix") || cg_rdf_is_word(word.text, "prefix")) &&
           holds(next.text, ":");
}

/* The name of the first element, past declarations and comments. */
static cg_span root_of(cg_span text)
{
    while (text.length > 1 && (text.data[0] != '<' || !cg_rdf_is_letter(text.data[1]))) {
        const char *end = starts(text, "<!--") ? memmem(text.data, text.length, "-->", 3) : NULL;
        text = cg_span_from(text, end ? (size_t)(end - text.data) : 1);
    }
    cg_span name = cg_span_from(text, text.length > 0);
    size_t length = 0;
    while (length < name.length && name.data[length] != '>' && !cg_rdf_is_space(name.data[length]))
        length++;
    return (cg_span){name.data, length};
}

static bool is_web_page(cg_span start)
{
    static const char *const elements[] = {"html", "head", "body", "meta",   "title",
                                           "div",  "h1",   "link", "script", "br"};
    const cg_span root = root_of(start);
    if (start.length > 14 && cg_rdf_is_word((cg_span){start.data, 14}, "<!doctype html"))
        return true;
    for (size_t i = 0; i < CG_COUNT(elements); i++)
        if (cg_rdf_is_word(root, elements[i]))
            return i == 0 || holds(start, "</");
    return false;
}

/* An IRI holds no space, so a first tag that declares a namespace is not one. */
static bool is_xml(cg_span start)
{
    if (starts(start, "<?xml") || starts(start, "<!--") || starts(start, "<!DOCTYPE"))
        return true;
    const char *end = memchr(start.data, '>', start.length);
    const cg_span tag = {start.data, end ? (size_t)(end - start.data) : start.length};
    return root_of(tag).length + 1 < tag.length && holds(tag, "xmlns");
}

static bool is_rdf_xml(cg_span start, bool named)
{
    return start.data[0] == '<' && is_xml(start) && !cg_rdf_is_word(root_of(start), "sparql") &&
           holds(start, named ? "xmlns" : "22-rdf-syntax-ns");
}

static bool is_json(cg_span start)
{
    const cg_token first = cg_token_take(&start, true);
    const cg_token second = cg_token_take(&start, true);
    return (cg_token_is(first, '{') && second.kind == CG_TOKEN_STRING) ||
           (cg_token_is(first, '[') && cg_token_is(second, '{'));
}

static cg_span first_key(cg_span json)
{
    cg_span rest = cg_span_from(json, 1);
    return cg_token_take(&rest, true).text;
}

static bool is_rdf_json(cg_span start, bool named)
{
    (void)named;
    return start.data[0] == '{' && is_json(start) && holds(first_key(start), ":");
}

/* For XML or JSON that no syntax has recognised; NULL for other text. */
static const char *refuse_markup(cg_span start)
{
    if (start.data[0] == '<' && is_xml(start))
        return cg_rdf_is_word(root_of(start), "sparql")
                   ? query_result
                   : "XML, but not RDF/XML; it may be a server's error message, so look inside";
    if (!is_json(start))
        return NULL;
    if (starts(first_key(start), "\"head\"") || starts(first_key(start), "\"results\""))
        return query_result;
    return "JSON, but not RDF/JSON, JSON-LD or Wikidata's; give " READABLE;
}

/* JSON as it is copied from a page or a program, with something else on its first line. */
static const char *refuse_wrapped_json(cg_span start)
{
    const cg_span first = cg_rdf_take_part(&start, starts(start, "<script") ? ">" : "\n");
    if (!is_json(cg_text_trim(start)))
        return NULL;
    if (starts(first, "```"))
        return "JSON in a Markdown fence; take out the two lines with ```";
    if (starts(first, "//") || starts(first, "/*"))
        return "JSON after a comment, which JSON does not allow; take out the comment";
    return starts(first, "<script")
               ? "JSON in a script element; keep only what is between <script> and </script>"
               : NULL;
}

typedef struct {
    size_t triples;
    size_t quads;
    size_t relative; /* lines whose first fault is a relative IRI or a quoted triple */
    size_t turtle;   /* other lines that start like a statement */
    size_t others;
    size_t continued; /* of the last three kinds, those that end as only Turtle's lines do */
    bool out_of_memory;
} line_counts;

static line_counts count_lines(cg_span text)
{
    line_counts found = {0};
    cg_arena arena = {0};
    const cg_rdf_line_rules triples = {.lenient = true, .arena = &arena};
    const cg_rdf_line_rules quads = {.graphs = true, .lenient = true, .arena = &arena};
    for (size_t seen = 0; text.length && seen < LINES_SAMPLED;) {
        cg_triple triple;
        cg_span line = text;
        const char *problem = cg_rdf_take_line(&text, &triples, &triple);
        line.length -= text.length;
        cg_span again = line;
        seen += problem || triple.subject.length;
        const cg_span trimmed = cg_text_trim(line);
        found.continued +=
            problem && trimmed.length && strchr(";,[{", trimmed.data[trimmed.length - 1]);
        if (!problem)
            found.triples += triple.subject.length > 0;
        else if (!cg_rdf_take_line(&again, &quads, &triple))
            found.quads++;
        else if (problem == cg_rdf_relative_iri || problem == cg_rdf_quoted_triple)
            found.relative++;
        else if (cg_rdf_starts_with_directive(line) || cg_token_may_start_statement(line))
            found.turtle++;
        else
            found.others++;
    }
    found.out_of_memory = arena.failed;
    cg_arena_free(&arena);
    return found;
}

static void plan_lines(cg_span start, cg_syntax_id by_name, cg_rdf_plan *plan)
{
    const line_counts found = count_lines(start);
    const size_t good = found.triples + found.quads;
    const bool line_name = by_name == CG_SYNTAX_NTRIPLES || by_name == CG_SYNTAX_NQUADS;
    const bool turtle_name = by_name == CG_SYNTAX_TURTLE || by_name == CG_SYNTAX_TRIG;
    plan->out_of_memory = found.out_of_memory;
    plan->quads = found.quads > found.triples || (by_name != CG_SYNTAX_NTRIPLES && !turtle_name);
    if (turtle_name || (!line_name && !good))
        plan->turtle = CG_TURTLE_ALWAYS;
    else if (line_name && good + found.relative > found.continued)
        plan->turtle = CG_TURTLE_AFTER_DIRECTIVE;
    else
        plan->turtle = CG_TURTLE_UNLESS_RELATIVE;
    cg_span rest = start;
    const cg_token first = cg_token_take(&rest, true);
    plan->doubtful = good <= found.others && !cg_rdf_starts_with_directive(start) &&
                     !(first.kind == CG_TOKEN_IRI && holds(first.text, ":"));
    if (!good && plan->doubtful && memchr(start.data, 0, first_bytes(start).length) &&
        !holds(first_bytes(start), "://"))
        plan->refusal = "binary data, not RDF; give " READABLE;
    else if (found.others && !good && !found.relative && !found.turtle)
        plan->refusal = "not RDF, nor anything else that can be read; give " READABLE;
}

/* Text that is no RDF and has separators. Whether its header makes sense is for its reader to say.
 */
static bool is_table(cg_span start, bool named)
{
    const cg_span sample = first_bytes(start);
    if (cg_rdf_starts_with_directive(start) || memchr(sample.data, 0, sample.length) ||
        refuse_markup(start))
        return false;
    /* A title such as "Cast:," starts like a prefixed name, so the other lines have a say. */
    const bool statement = !named && cg_token_may_start_statement(start);
    if (statement && !cg_rdf_is_letter(start.data[0]))
        return false;
    const line_counts found = count_lines(sample);
    if (found.triples || found.quads || (statement && found.others <= 2 * found.turtle))
        return false;
    return named || (found.others && (holds(sample, ",") || holds(sample, "\t") ||
                                      holds(sample, ";") || holds(sample, "|")));
}

static const cg_syntax syntaxes[] = {
    {"turtle", "", NULL, cg_rdf_read_lines},
#define CG_SYNTAX(id, name, extensions, recognise, read) {name, extensions, recognise, read},
#include "crawler/syntaxes.def"
#undef CG_SYNTAX
};

const cg_syntax *cg_syntax_of(cg_syntax_id id)
{
    return &syntaxes[id];
}

cg_syntax_id cg_syntax_named(const char *name)
{
    for (size_t i = 1; i < CG_COUNT(syntaxes); i++)
        if (strcmp(name, syntaxes[i].name) == 0)
            return (cg_syntax_id)i;
    return CG_SYNTAX_UNKNOWN;
}

const char *cg_syntax_names(void)
{
    static const char names[] =
#define CG_SYNTAX(id, name, extensions, recognise, read) " " name
#include "crawler/syntaxes.def"
#undef CG_SYNTAX
        ;
    return names + 1;
}

/* From the last extension that says anything: x.nt.gz. */
static cg_syntax_id syntax_by_name(const char *name)
{
    const char *slash = strrchr(name, '/');
    cg_syntax_id found = CG_SYNTAX_UNKNOWN;
    for (const char *dot = strchr(slash ? slash : name, '.'); dot; dot = strchr(dot + 1, '.')) {
        char letters[LONGEST_EXTENSION];
        const cg_span extension = {letters, strcspn(dot + 1, ". ")};
        if (extension.length > sizeof letters)
            continue;
        for (size_t i = 0; i < extension.length; i++)
            letters[i] = (char)(dot[i + 1] | 0x20);
        for (size_t i = 1; i < CG_COUNT(syntaxes); i++)
            if (cg_text_has_word(syntaxes[i].extensions, extension))
                found = (cg_syntax_id)i;
    }
    return found;
}

static cg_rdf_plan plan_by_content(cg_span head, const char *name)
{
    const cg_syntax_id by_name = syntax_by_name(name);
    cg_rdf_plan plan = {.named = by_name != CG_SYNTAX_UNKNOWN};
    for (size_t i = 0; i < CG_COUNT(foreign); i++)
        if (starts(head, foreign[i].start))
            plan.refusal = foreign[i].refusal;
    while (head.length && cg_rdf_is_space(head.data[0]))
        head = cg_span_from(head, 1);
    if (starts(head, "<") && is_web_page(head))
        plan.refusal = web_page;
    const char *wrapped = refuse_wrapped_json(first_bytes(head));
    plan.refusal = wrapped ? wrapped : plan.refusal;
    if (plan.refusal || !head.length)
        return plan;
    for (size_t i = 1; i < CG_COUNT(syntaxes) && !plan.syntax; i++)
        if (syntaxes[i].recognise && syntaxes[i].recognise(head, i == by_name))
            plan.syntax = (cg_syntax_id)i;
    plan.doubtful = plan.syntax == CG_SYNTAX_TABLE && by_name != CG_SYNTAX_TABLE;
    if (!plan.syntax && !(plan.refusal = refuse_markup(head)))
        plan_lines(head, by_name, &plan);
    return plan;
}

cg_rdf_plan cg_rdf_plan_for(cg_span head, const char *name, const cg_rdf_options *options)
{
    cg_rdf_plan plan = plan_by_content(head, name);
    if (options->syntax) {
        plan.syntax = cg_syntax_named(options->syntax);
        plan.quads = plan.syntax == CG_SYNTAX_NQUADS;
        plan.turtle = plan.syntax >= CG_SYNTAX_TURTLE ? CG_TURTLE_ALWAYS : CG_TURTLE_NEVER;
        plan.doubtful |= plan.refusal != NULL;
        plan.refusal = plan.refusal == web_page ? web_page : NULL;
    } else if (options->base) {
        plan.turtle = CG_TURTLE_ALWAYS;
    }
    return plan;
}
