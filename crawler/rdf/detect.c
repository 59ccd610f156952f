#include "crawler/rdf/detect.h"

#include "base/text.h"
#include "crawler/rdf/ntriples.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/lexer.h"

#define READABLE "N-Triples, N-Quads, Turtle, TriG, RDF/XML or RDF/JSON"

enum {
    LINES_SAMPLED = 1000,
    BYTES_SAMPLED = 4096
};

static const struct {
    const char *name;
    const char *extensions[2];
} syntaxes[] = {[CG_RDF_NTRIPLES] = {"ntriples", {".nt", ".ntriples"}},
                [CG_RDF_NQUADS] = {"nquads", {".nq", ".nquads"}},
                [CG_RDF_TURTLE] = {"turtle", {".ttl", ".n3"}},
                [CG_RDF_TRIG] = {"trig", {".trig"}},
                [CG_RDF_XML] = {"rdfxml", {".rdf", ".owl"}},
                [CG_RDF_JSON] = {"rdfjson", {".rj"}}};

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
    {"%PDF", "a PDF document, not RDF; check that it is the right file"},
    {"version https://git-lfs", "a Git LFS pointer, not the data; fetch that with git lfs pull"}};

cg_rdf_syntax cg_rdf_syntax_named(const char *name)
{
    for (cg_rdf_syntax syntax = CG_RDF_NTRIPLES; syntax <= CG_RDF_JSON; syntax++)
        if (strcmp(name, syntaxes[syntax].name) == 0)
            return syntax;
    return CG_RDF_UNKNOWN;
}

static bool has_extension(const char *dot, const char *extension)
{
    return extension && cg_rdf_is_word((cg_span){dot, 1 + strcspn(dot + 1, ".")}, extension);
}

/* From the last extension that says anything: x.nt.gz. */
static cg_rdf_syntax syntax_by_name(const char *name)
{
    const char *slash = strrchr(name, '/');
    cg_rdf_syntax found = CG_RDF_UNKNOWN;
    for (const char *dot = strchr(slash ? slash : name, '.'); dot; dot = strchr(dot + 1, '.'))
        for (cg_rdf_syntax syntax = CG_RDF_NTRIPLES; syntax <= CG_RDF_JSON; syntax++)
            if (has_extension(dot, syntaxes[syntax].extensions[0]) ||
                has_extension(dot, syntaxes[syntax].extensions[1]))
                found = syntax;
    return found;
}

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

static void plan_xml(cg_span start, cg_rdf_plan *plan)
{
    plan->syntax = CG_RDF_XML;
    if (cg_rdf_is_word(root_of(start), "sparql"))
        plan->refusal = query_result;
    else if (!holds(start, plan->named ? "xmlns" : "22-rdf-syntax-ns"))
        plan->refusal = "XML, but not RDF/XML; it may be a server's error message, so look inside";
}

static void plan_json(cg_span start, cg_rdf_plan *plan)
{
    plan->syntax = CG_RDF_JSON;
    cg_span rest = cg_span_from(start, 1);
    const cg_token key = cg_token_take(&rest, true);
    if (starts(key.text, "\"head\"") || starts(key.text, "\"results\""))
        plan->refusal = query_result;
    else if (start.data[0] == '{' && holds(key.text, ":"))
        return;
    else if (holds(start, "\"@context\"") || holds(start, "\"@id\""))
        plan->refusal = "JSON-LD, which cannot be read; download or convert it as " READABLE;
    else
        plan->refusal = "JSON, but not RDF/JSON; give " READABLE;
}

static bool is_json(cg_span start)
{
    const cg_token first = cg_token_take(&start, true);
    const cg_token second = cg_token_take(&start, true);
    return (cg_token_is(first, '{') && second.kind == CG_TOKEN_STRING) ||
           (cg_token_is(first, '[') && cg_token_is(second, '{'));
}

typedef struct {
    size_t triples;
    size_t quads;
    size_t relative; /* lines whose first fault is a relative IRI */
    size_t turtle;   /* other lines that start like a statement */
    size_t others;
    size_t continued; /* of the last three kinds, those that end as only Turtle's lines do */
} census;

static census count_lines(cg_span text)
{
    census found = {0};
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
        else if (problem == cg_rdf_relative_iri)
            found.relative++;
        else if (cg_rdf_starts_with_directive(line) || cg_token_may_start_statement(line))
            found.turtle++;
        else
            found.others++;
    }
    cg_arena_free(&arena);
    return found;
}

static void plan_lines(cg_span start, cg_rdf_syntax by_name, cg_rdf_plan *plan)
{
    const census found = count_lines(start);
    const size_t good = found.triples + found.quads;
    const bool line_name = by_name == CG_RDF_NTRIPLES || by_name == CG_RDF_NQUADS;
    const bool turtle_name = by_name == CG_RDF_TURTLE || by_name == CG_RDF_TRIG;
    plan->quads = found.quads > found.triples || (by_name != CG_RDF_NTRIPLES && !turtle_name);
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
        plan->refusal = "not RDF; give " READABLE;
}

static cg_rdf_plan plan_by_content(cg_span head, const char *name)
{
    const cg_rdf_syntax by_name = syntax_by_name(name);
    cg_rdf_plan plan = {.named = by_name != CG_RDF_UNKNOWN};
    for (size_t i = 0; i < CG_COUNT(foreign); i++)
        if (starts(head, foreign[i].start))
            plan.refusal = foreign[i].refusal;
    while (head.length && cg_rdf_is_space(head.data[0]))
        head = cg_span_from(head, 1);
    if (plan.refusal || !head.length)
        return plan;
    if (head.data[0] == '<' && is_web_page(head))
        plan.refusal = web_page;
    else if (head.data[0] == '<' && is_xml(head))
        plan_xml(head, &plan);
    else if (is_json(head))
        plan_json(head, &plan);
    else
        plan_lines(head, by_name, &plan);
    return plan;
}

cg_rdf_plan cg_rdf_plan_for(cg_span head, const char *name, const cg_rdf_options *options)
{
    cg_rdf_plan plan = plan_by_content(head, name);
    if (options->syntax) {
        plan.syntax = cg_rdf_syntax_named(options->syntax);
        plan.quads = plan.syntax == CG_RDF_NQUADS;
        plan.turtle = plan.syntax >= CG_RDF_TURTLE ? CG_TURTLE_ALWAYS : CG_TURTLE_NEVER;
        plan.doubtful |= plan.refusal != NULL;
        plan.refusal = plan.refusal == web_page ? web_page : NULL;
    } else if (options->base) {
        plan.turtle = CG_TURTLE_ALWAYS;
    }
    return plan;
}
