#include "crawler/rdf/ntriples.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/text.h"
#include "crawler/rdf/term.h"

typedef struct {
    const char *at;
    const char *end;
    const cg_rdf_line_rules *rules;
} cursor;

/* The end of the text reads as the end of a line. */
static char peek(const cursor *line)
{
    return (char)(line->at < line->end ? *line->at : '\n');
}

static bool at_line_end(const cursor *line)
{
    return peek(line) == '\n' || peek(line) == '\r';
}

static void skip_spaces(cursor *line)
{
    while (peek(line) == ' ' || peek(line) == '\t')
        line->at++;
}

/* Sixteen bytes at a time, to the first that is not plainly part of an IRI, or near the end. */
static const char *skip_plain_iri(const char *at, const char *end)
{
#ifdef __SSE2__
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)at);
        const __m128i paired = _mm_or_si128(bytes, _mm_set1_epi8(2)); /* < as >, and \ as ^ */
        const __m128i stops =
            _mm_cmplt_epi8(bytes, _mm_set1_epi8('#')) | /* signed: non-ASCII */
            _mm_cmpgt_epi8(bytes, _mm_set1_epi8('z')) | _mm_cmpeq_epi8(paired, _mm_set1_epi8('>')) |
            _mm_cmpeq_epi8(paired, _mm_set1_epi8('^')) | _mm_cmpeq_epi8(bytes, _mm_set1_epi8('`'));
        const unsigned mask = (unsigned)_mm_movemask_epi8(stops);
        if (mask)
            return at + __builtin_ctz(mask);
    }
#else
    (void)end;
#endif
    return at;
}

/* The same for a literal. */
static const char *skip_plain_text(const char *at, const char *end)
{
#ifdef __SSE2__
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)at);
        const __m128i stops = _mm_cmplt_epi8(bytes, _mm_set1_epi8(' ')) |
                              _mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')) |
                              _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\'));
        const unsigned mask = (unsigned)_mm_movemask_epi8(stops);
        if (mask)
            return at + __builtin_ctz(mask);
    }
#else
    (void)end;
#endif
    return at;
}

/* Moves past one character; -1 when it is not UTF-8. */
static int32_t take_character(cursor *line)
{
    if ((unsigned char)*line->at < 0x80)
        return (unsigned char)*line->at++;
    cg_span rest = {line->at, (size_t)(line->end - line->at)};
    const int32_t character = cg_text_take(&rest);
    line->at = rest.data;
    return character;
}

static const char *take_iri(cursor *line, cg_span *iri)
{
    const char *start = ++line->at;
    bool escaped = false;
    while (line->at = skip_plain_iri(line->at, line->end), peek(line) != '>') {
        if (at_line_end(line))
            return cg_rdf_open_iri;
        const int32_t character = take_character(line);
        const char *problem = cg_rdf_check_iri_character(character, line->rules->lenient);
        if (problem)
            return problem;
        escaped |= character == '\\';
    }
    *iri = (cg_span){start, (size_t)(line->at++ - start)};
    if (!escaped)
        return cg_rdf_has_scheme(*iri) ? NULL : cg_rdf_relative_iri;
    const char *problem = cg_rdf_unescape(iri, "", line->rules->arena);
    return problem ? problem : cg_rdf_check_iri(*iri);
}

static bool in_label(char byte)
{
    return cg_rdf_is_letter(byte) || cg_rdf_is_digit(byte) || byte == '_' || byte == '-' ||
           byte == '.' || (unsigned char)byte >= 0x80;
}

static const char *take_blank_node(cursor *line, cg_span *node)
{
    static const char malformed[] = "a blank node's label is malformed";
    const char *start = line->at++;
    if (peek(line) != ':')
        return malformed;
    for (line->at++; in_label(peek(line));)
        if (take_character(line) < 0)
            return cg_rdf_not_utf8;
    while (line->at[-1] == '.')
        line->at--;
    *node = (cg_span){start, (size_t)(line->at - start)};
    return node->length == 2 || start[2] == '-' || start[2] == '.' ? malformed : NULL;
}

/* RDF-star's << >>, closed on the same line. */
static bool at_quoted_triple(const cursor *line)
{
    if (line->end - line->at < 2 || line->at[1] != '<')
        return false;
    cursor rest = *line;
    while (!at_line_end(&rest))
        rest.at++;
    return memmem(line->at, (size_t)(rest.at - line->at), ">>", 2) != NULL;
}

static const char *take_node(cursor *line, cg_span *node, const char *missing)
{
    if (peek(line) == '<')
        return at_quoted_triple(line) ? cg_rdf_quoted_triple : take_iri(line, node);
    return peek(line) == '_' ? take_blank_node(line, node) : missing;
}

static const char *take_tag(cursor *line, cg_span *tag)
{
    skip_spaces(line);
    const char *start = line->at;
    if (peek(line) == '@') {
        do
            line->at++;
        while (peek(line) != '.' && in_label(peek(line)) && peek(line) != '_');
        *tag = cg_rdf_without_direction((cg_span){start, (size_t)(line->at - start)});
        return cg_rdf_language(tag, line->rules->arena);
    }
    if (line->end - start < 2 || start[0] != '^' || start[1] != '^')
        return NULL;
    line->at += 2;
    skip_spaces(line);
    return peek(line) == '<' ? take_iri(line, tag) : "a datatype is not an IRI in < >";
}

static const char *take_literal(cursor *line, cg_triple *triple)
{
    const char *start = ++line->at;
    bool escaped = false;
    while (line->at = skip_plain_text(line->at, line->end), peek(line) != '"') {
        if (at_line_end(line))
            return cg_rdf_open_literal;
        const int32_t character = take_character(line);
        if (character < 0)
            return cg_rdf_not_utf8;
        escaped |= character == '\\';
        line->at += character == '\\' && (peek(line) == '"' || peek(line) == '\\');
    }
    triple->literal = true;
    triple->object = (cg_span){start, (size_t)(line->at++ - start)};
    const char *problem =
        escaped ? cg_rdf_unescape(&triple->object, CG_RDF_LITERAL_ESCAPES, line->rules->arena)
                : NULL;
    return problem ? problem : take_tag(line, &triple->tag);
}

static const char *take_ending(cursor *line)
{
    skip_spaces(line);
    if (peek(line) != '.' && line->rules->graphs) {
        cg_span graph;
        const char *problem = take_node(line, &graph, cg_rdf_no_dot);
        if (problem)
            return problem;
        skip_spaces(line);
    }
    if (peek(line) != '.')
        return cg_rdf_no_dot;
    line->at++;
    skip_spaces(line);
    return at_line_end(line) || peek(line) == '#' ? NULL : "text follows the final dot";
}

static const char *take_triple(cursor *line, cg_triple *triple)
{
    const char *problem = take_node(line, &triple->subject, "the line does not start with a node");
    if (problem)
        return problem;
    skip_spaces(line);
    problem = peek(line) == '<' ? take_iri(line, &triple->predicate)
                                : "the predicate is missing, or not an IRI in < >";
    if (problem)
        return problem;
    skip_spaces(line);
    problem = peek(line) == '"'
                  ? take_literal(line, triple)
                  : take_node(line, &triple->object, "the object is missing or malformed");
    return problem ? problem : take_ending(line);
}

const char *cg_rdf_take_line(cg_span *text, const cg_rdf_line_rules *rules, cg_triple *triple)
{
    cursor line = {text->data, text->data + text->length, rules};
    *triple = (cg_triple){.tag = {"", 0}};
    /* Files that were joined end to end have byte-order marks inside. */
    if (text->length >= 3 && memcmp(line.at, "\xEF\xBB\xBF", 3) == 0)
        line.at += 3;
    skip_spaces(&line);
    const char *problem =
        at_line_end(&line) || peek(&line) == '#' ? NULL : take_triple(&line, triple);
    while (!at_line_end(&line))
        line.at++;
    line.at += peek(&line) == '\r';
    line.at += line.at < line.end && *line.at == '\n';
    *text = (cg_span){line.at, (size_t)(line.end - line.at)};
    return problem;
}
