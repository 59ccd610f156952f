#include "crawler/rdf/turtle/splitter.h"

#include "base/text.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/escape.h"
#include "crawler/rdf/turtle/iri.h"

enum {
    MOST_TOKENS = 2000000, /* raptor2 holds a whole statement's triples in memory */
    OPENING_TOKENS = 3,
    NAME_SHOWN = 60,
    LONGEST_RUN = 16 /* of tokens with no punctuation: more cannot be one statement */
};

typedef struct {
    cg_statement_scanner *scanner;
    cg_rdf_place *place;
    cg_turtle_statement *statement;
    size_t start; /* in the copy */
    cg_token opening[OPENING_TOKENS];
    size_t tokens;
    size_t run;
    size_t depth;
} scan;

static size_t indent_of(cg_span line)
{
    size_t length = 0;
    while (length < line.length && (line.data[length] == ' ' || line.data[length] == '\t'))
        length++;
    return length;
}

/* The length of the text up to and including its last line end. */
static size_t whole_lines(cg_span text)
{
    while (text.length && !cg_rdf_is_line_end(text.data[text.length - 1]))
        text.length--;
    return text.length;
}

void cg_rdf_place_advance(cg_rdf_place *place, size_t length)
{
    const cg_span lines = {place->rest.data, whole_lines((cg_span){place->rest.data, length})};
    place->line += cg_rdf_count_lines(lines);
    if (lines.length || !place->mid_line)
        place->indent = indent_of(cg_span_from(place->rest, lines.length));
    place->mid_line = length ? lines.length < length : place->mid_line;
    place->rest = cg_span_from(place->rest, length);
}

void cg_rdf_place_settle(cg_rdf_place *place)
{
    cg_rdf_place_advance(place, whole_lines(cg_token_gap(place->rest)));
}

static void complain(const scan *at, const char *problem)
{
    if (problem && !at->statement->problem) {
        at->statement->problem = problem;
        at->statement->problem_line = at->place->line;
    }
}

static void copy_relative_iri(const scan *at, size_t start)
{
    cg_statement_scanner *scanner = at->scanner;
    cg_buffer *copy = &scanner->copy;
    const cg_span iri = {copy->data + start + 1, copy->length - start - 2};
    if (cg_rdf_has_scheme(iri))
        return;
    cg_buffer_truncate(&scanner->scratch, 0);
    cg_iri_resolve(&scanner->scratch, cg_buffer_view(&scanner->prefixes.base), iri);
    cg_buffer_truncate(copy, start + 1);
    cg_buffer_span(copy, cg_buffer_view(&scanner->scratch));
    cg_buffer_char(copy, '>');
    copy->failed |= scanner->scratch.failed;
    at->statement->weight += scanner->prefixes.base.length;
}

/* An annotation is left out, and a quoted triple becomes a node whose triples are dropped. */
static void copy_rdf_star(const scan *at, cg_token token)
{
    cg_buffer *copy = &at->scanner->copy;
    complain(at, token.open ? "a << or a {| is not closed" : NULL);
    at->scanner->reader->document.quoted_triples |= !token.open;
    cg_buffer_text(copy, token.kind == CG_TOKEN_QUOTED ? "<" CG_TURTLE_QUOTED ">" : " ");
    for (size_t lines = cg_rdf_count_lines(token.text); lines; lines--)
        cg_buffer_char(copy, '\n');
    at->statement->weight += token.text.length;
}

static bool opens_with(const scan *at, const char *keyword)
{
    if (!at->tokens)
        return false;
    const cg_span word = at->opening[0].text;
    return cg_rdf_is_word(cg_span_from(word, word.data[0] == '@'), keyword);
}

static void use_prefix(const scan *at, cg_span word)
{
    const size_t length = cg_prefixes_use(&at->scanner->prefixes, word);
    at->statement->weight += length;
    if (!length && !at->statement->problem && memchr(word.data, ':', word.length) &&
        !cg_is_blank_node(word) && !opens_with(at, "prefix"))
        complain(at, cg_arena_format(&at->scanner->reader->batch->arena,
                                     "the prefix of %.*s is not declared",
                                     CG_SPAN_ARGS(cg_text_cut(word, NAME_SHOWN))));
}

static void copy_token(const scan *at, cg_token token)
{
    if (token.kind == CG_TOKEN_QUOTED || token.kind == CG_TOKEN_ANNOTATION) {
        copy_rdf_star(at, token);
        return;
    }
    cg_statement_scanner *scanner = at->scanner;
    const size_t start = scanner->copy.length;
    const char *problem =
        cg_turtle_escape_token(&scanner->copy, token, !scanner->reader->options->strict);
    complain(at, problem);
    at->statement->weight += token.text.length;
    if (token.kind == CG_TOKEN_WORD)
        use_prefix(at, token.text);
    else if (token.kind == CG_TOKEN_IRI && !problem && !scanner->copy.failed)
        copy_relative_iri(at, start);
}

static void pass_gap(const scan *at, cg_span gap)
{
    /* raptor2 wants a space after the keyword, and no line end. */
    const bool after_keyword = at->tokens == 1 && opens_with(at, "prefix");
    if (!gap.length && !after_keyword)
        return;
    const uint64_t before = at->place->line;
    cg_rdf_place_advance(at->place, gap.length);
    cg_buffer_char(&at->scanner->copy, ' ');
    for (uint64_t line = before; line < at->place->line && !after_keyword; line++)
        cg_buffer_char(&at->scanner->copy, '\n');
}

static void leave_empty(const scan *at)
{
    cg_buffer *copy = &at->scanner->copy;
    for (size_t i = at->start; i < copy->length; i++)
        if (copy->data[i] != '\n')
            copy->data[i] = ' ';
    at->statement->kind = CG_STATEMENT_EMPTY;
}

/* Graphs are merged, so the name is only checked. */
static void open_graph(const scan *at)
{
    const size_t keyword = at->tokens > 1 && cg_rdf_is_word(at->opening[0].text, "graph");
    const cg_token *name = at->opening + keyword;
    const size_t length = at->tokens - keyword;
    if (!at->scanner->graphs || at->place->in_graph)
        complain(at, "a graph cannot start here");
    else if (length && !(length == 1 && cg_token_is_node(name[0])) &&
             !(length == 2 && cg_token_is(name[0], '[') && cg_token_is(name[1], ']')))
        complain(at, "a graph's name is malformed");
    at->place->in_graph = at->scanner->graphs;
    leave_empty(at);
}

/* RDF 1.2's VERSION "1.2", which changes nothing. */
static bool is_version(const scan *at)
{
    return at->tokens == 2 && opens_with(at, "version") && at->opening[1].kind == CG_TOKEN_STRING;
}

/* Ends the copy with a dot, where the text has something else. */
static void close_triples(const scan *at)
{
    const bool lone_quotation =
        at->tokens == 1 && at->opening[0].kind == CG_TOKEN_QUOTED && !at->scanner->subject.length;
    if (at->tokens && !lone_quotation && !is_version(at))
        cg_buffer_text(&at->scanner->copy, " . ");
    else
        leave_empty(at);
}

/* Whether a punctuation mark ends the statement, and then what becomes of that. */
static bool ends_at(scan *at, char mark, bool cut)
{
    const bool continued = at->scanner->subject.length > 0;
    if (mark == '{') {
        open_graph(at);
    } else if (mark == '}') {
        complain(at, at->place->in_graph ? NULL : "a } closes no graph");
        at->place->in_graph = false;
        close_triples(at);
    } else if (mark == '.') {
        complain(at, at->tokens || continued ? NULL : "a dot ends no statement");
        close_triples(at);
    } else if (mark == ';' && cut && !at->depth &&
               (continued || (at->tokens && cg_token_is_node(at->opening[0])))) {
        at->statement->cut = true;
        at->statement->subject = continued ? (cg_span){0} : at->opening[0].text;
        close_triples(at);
    } else {
        at->depth += mark == '[' || mark == '(';
        at->depth -= at->depth && (mark == ']' || mark == ')');
        return false;
    }
    return true;
}

/* Notes a directive once its IRI has come. True for SPARQL's form, which has no dot. */
static bool note_directive(const scan *at)
{
    const cg_span word = at->opening[0].text;
    const bool dotted = word.data[0] == '@';
    if (is_version(at) && !dotted) {
        leave_empty(at);
        return true;
    }
    if (at->tokens < 2 || at->tokens > OPENING_TOKENS ||
        at->opening[at->tokens - 1].kind != CG_TOKEN_IRI ||
        !cg_rdf_is_word(cg_span_from(word, dotted), at->tokens == 2 ? "base" : "prefix"))
        return false;
    at->statement->kind = CG_STATEMENT_DIRECTIVE;
    at->statement->prefix = at->tokens == 2 ? cg_span_of("") : at->opening[1].text;
    complain(at, at->place->in_graph ? "a directive stands inside a graph" : NULL);
    return !dotted;
}

static cg_status check_limits(const scan *at, uint64_t first_line)
{
    static const char advice[] = "break it up, or convert the file to N-Triples";
    cg_rdf_reader *reader = at->scanner->reader;
    if (at->depth > CG_RDF_DEEPEST)
        return CG_RDF_FAIL(reader, CG_LIMIT, at->place->line,
                           "brackets are nested past the limit of %d; give the inner nodes labels",
                           CG_RDF_DEEPEST);
    if (at->tokens > MOST_TOKENS)
        return CG_RDF_FAIL(reader, CG_LIMIT, first_line,
                           "a Turtle statement has more than the limit of %d terms and marks; %s",
                           MOST_TOKENS, advice);
    if (at->statement->weight > CG_RDF_LONGEST)
        return CG_RDF_TOO_LONG(reader, first_line, "a Turtle statement, written in full,", advice);
    return CG_OK;
}

static void end_text(const scan *at)
{
    if (!at->place->last)
        at->statement->kind = CG_STATEMENT_UNFINISHED;
    else if (at->tokens || at->scanner->subject.length)
        complain(at, cg_rdf_no_dot);
    else
        leave_empty(at);
}

cg_status cg_statement_take(cg_statement_scanner *scanner, cg_rdf_place *place, bool cut,
                            cg_turtle_statement *out)
{
    *out = (cg_turtle_statement){.kind = CG_STATEMENT_TRIPLES};
    scan at = {scanner, place, out, .start = scanner->copy.length};
    const uint64_t first_line = place->line;
    cg_span subject = cg_buffer_view(&scanner->subject);
    if (subject.length) {
        copy_token(&at, cg_token_take(&subject, true));
        cg_buffer_char(&scanner->copy, ' ');
    }
    for (bool ended = false; !ended;) {
        cg_span rest = place->rest;
        const cg_token token = cg_token_take(&rest, place->last);
        if (token.kind == CG_TOKEN_END) {
            end_text(&at);
            cg_rdf_place_advance(place, token.gap.length);
            break;
        }
        at.run = token.kind == CG_TOKEN_MARK || token.kind == CG_TOKEN_ANNOTATION || at.depth
                     ? 0
                     : at.run + 1;
        if (at.run > LONGEST_RUN && whole_lines(token.gap)) {
            complain(&at, cg_rdf_no_dot);
            break;
        }
        pass_gap(&at, token.gap);
        ended = token.kind == CG_TOKEN_MARK && ends_at(&at, token.text.data[0], cut);
        if (!ended) {
            copy_token(&at, token);
            if (at.tokens++ < OPENING_TOKENS)
                at.opening[at.tokens - 1] = token;
            ended = note_directive(&at);
        }
        cg_rdf_place_advance(place, token.text.length);
        CG_TRY(check_limits(&at, first_line));
    }
    return cg_buffer_status(&scanner->copy, scanner->reader->error);
}
