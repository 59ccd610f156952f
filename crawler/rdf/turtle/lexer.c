#include "crawler/rdf/turtle/lexer.h"

#include "crawler/rdf/term.h"

static const bool ends_word[256] = {
    [' '] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true, ['<'] = true, ['>'] = true,
    ['"'] = true, ['\''] = true, ['#'] = true,  [';'] = true,  [','] = true, ['('] = true,
    [')'] = true, ['['] = true,  [']'] = true,  ['{'] = true,  ['}'] = true, ['^'] = true,
    ['@'] = true, ['|'] = true,  ['~'] = true};

static char byte_at(cg_span text, size_t offset)
{
    return (char)(offset < text.length ? text.data[offset] : '\n');
}

static size_t line_end(cg_span text, size_t at)
{
    while (!cg_rdf_is_line_end(byte_at(text, at)))
        at++;
    return at;
}

cg_span cg_token_gap(cg_span text)
{
    size_t at = 0;
    while (at < text.length) {
        if (cg_rdf_is_space(text.data[at]))
            at++;
        else if (text.data[at] == '#')
            at = line_end(text, at);
        else if (cg_span_starts(cg_span_from(text, at), cg_span_of("\xEF\xBB\xBF")))
            at += 3;
        else
            break;
    }
    return (cg_span){text.data, at};
}

static size_t digits_end(cg_span text, size_t at)
{
    while (cg_rdf_is_digit(byte_at(text, at)))
        at++;
    return at;
}

static size_t exponent_end(cg_span text, size_t at)
{
    const size_t digits = at + 1 + (byte_at(text, at + 1) == '+' || byte_at(text, at + 1) == '-');
    const bool found = (byte_at(text, at) | 0x20) == 'e' && cg_rdf_is_digit(byte_at(text, digits));
    return found ? digits_end(text, digits) : at;
}

static size_t number_length(cg_span text)
{
    const size_t whole = digits_end(text, text.data[0] == '+' || text.data[0] == '-');
    if (byte_at(text, whole) != '.')
        return exponent_end(text, whole);
    const size_t end = exponent_end(text, digits_end(text, whole + 1));
    return end > whole + 1 ? end : whole;
}

static size_t language_length(cg_span text)
{
    size_t at = 1;
    while (cg_rdf_is_letter(byte_at(text, at)) || cg_rdf_is_digit(byte_at(text, at)) ||
           byte_at(text, at) == '-')
        at++;
    return at;
}

/* A name may hold dots, but not end in one. */
static size_t name_length(cg_span text)
{
    const bool blank = text.data[0] == '_';
    size_t length = 0;
    for (size_t at = 0; !ends_word[(unsigned char)byte_at(text, at)]; at++) {
        if (blank && at > 1 && text.data[at] == ':')
            break;
        const bool escape = text.data[at] == '\\' && !cg_rdf_is_space(byte_at(text, at + 1));
        at += escape;
        if (escape || text.data[at] != '.')
            length = at + 1;
    }
    return length;
}

/* 0 when the text starts with punctuation. */
static size_t word_length(cg_span text)
{
    const char first = text.data[0];
    if (first == '@')
        return language_length(text);
    if (first == '.')
        return cg_rdf_is_digit(byte_at(text, 1)) ? number_length(text) : 0;
    return cg_rdf_is_digit(first) || first == '+' || first == '-' ? number_length(text)
                                                                  : name_length(text);
}

static bool is_long_quote(cg_span text, size_t at, char quote)
{
    return byte_at(text, at) == quote && byte_at(text, at + 1) == quote &&
           byte_at(text, at + 2) == quote;
}

/* These give 0 when the closing mark is missing. */
static size_t long_string_length(cg_span text)
{
    for (size_t at = 3; at < text.length; at += text.data[at] == '\\' ? 2 : 1)
        if (is_long_quote(text, at, text.data[0]))
            return at + 3;
    return 0;
}

static size_t enclosed_length(cg_span text, char closing)
{
    for (size_t at = 1; !cg_rdf_is_line_end(byte_at(text, at)); at++) {
        if (text.data[at] == closing)
            return at + 1;
        if (closing == '>' && (text.data[at] == ' ' || text.data[at] == '<'))
            break;
        at += closing != '>' && text.data[at] == '\\' && !cg_rdf_is_line_end(byte_at(text, at + 1));
    }
    return 0;
}

/* What is left open takes the rest of its line, less the punctuation at the end. */
static size_t open_length(cg_span text)
{
    size_t length = line_end(text, 0);
    while (cg_rdf_is_space(text.data[length - 1]))
        length--;
    const char final = text.data[length - 1];
    return length - (final == '.' || final == ';' || final == ',');
}

static void measure_enclosed(cg_span text, bool last, cg_token *token)
{
    const bool iri = text.data[0] == '<';
    const bool long_string = !iri && is_long_quote(text, 0, text.data[0]);
    token->kind = iri ? CG_TOKEN_IRI : CG_TOKEN_STRING;
    token->text.length = long_string ? long_string_length(text)
                                     : enclosed_length(text, (char)(iri ? '>' : text.data[0]));
    if (token->text.length)
        return;
    if (!last && (long_string || line_end(text, 0) == text.length)) {
        token->kind = CG_TOKEN_END;
    } else {
        token->open = true;
        token->text.length = open_length(text);
    }
}

static bool starts_pair(cg_span text, const char pair[2])
{
    return text.length >= 2 && text.data[0] == pair[0] && text.data[1] == pair[1];
}

/* The double marks of RDF-star are tokens of their own here. */
static cg_token take_simple(cg_span *text, bool last)
{
    const cg_span gap = cg_token_gap(*text);
    const cg_span rest = cg_span_from(*text, gap.length);
    cg_token token = {CG_TOKEN_END, gap, {rest.data, 0}, false};
    const char first = byte_at(rest, 0);
    if (starts_pair(rest, "<<") || starts_pair(rest, ">>") || starts_pair(rest, "{|") ||
        starts_pair(rest, "|}")) {
        token.kind = CG_TOKEN_MARK;
        token.text.length = 2;
    } else if (first == '<' || first == '"' || first == '\'') {
        measure_enclosed(rest, last, &token);
    } else if (rest.length) {
        const size_t length = word_length(rest);
        token.kind = length ? CG_TOKEN_WORD : CG_TOKEN_MARK;
        token.text.length = length ? length : 1;
    }
    *text = cg_span_from(rest, token.text.length);
    return token;
}

static bool is_pair(cg_token token, char first, char or_first)
{
    return token.text.length == 2 && (cg_token_is(token, first) || cg_token_is(token, or_first));
}

/* The length up to the matching double mark. Without one, it is open up to the statement's dot. */
static size_t bracketed_length(cg_span text, bool last, cg_token *whole)
{
    cg_span rest = text;
    size_t depth = 0;
    do {
        const cg_span before = rest;
        const cg_token token = take_simple(&rest, last);
        if (token.kind == CG_TOKEN_END && !last) {
            whole->kind = CG_TOKEN_END;
            return 0;
        }
        if (token.kind == CG_TOKEN_END || cg_token_is(token, '.')) {
            whole->open = true;
            return text.length - before.length;
        }
        depth += is_pair(token, '<', '{');
        depth -= is_pair(token, '>', '|');
    } while (depth);
    return text.length - rest.length;
}

/* The length of ~ and of the node after it, if there is one. */
static size_t reifier_length(cg_span text, bool last, cg_token *whole)
{
    cg_span rest = cg_span_from(text, 1);
    cg_token token = take_simple(&rest, last);
    const bool anonymous = cg_token_is(token, '[');
    if (anonymous)
        token = take_simple(&rest, last);
    if (token.kind == CG_TOKEN_END && !last) {
        whole->kind = CG_TOKEN_END;
        return 0;
    }
    const bool named = anonymous ? cg_token_is(token, ']') : cg_token_is_node(token) && !token.open;
    return named ? text.length - rest.length : 1;
}

cg_token cg_token_take(cg_span *text, bool last)
{
    cg_token token = take_simple(text, last);
    const bool reifier = cg_token_is(token, '~');
    if (!reifier && !is_pair(token, '<', '{'))
        return token;
    const cg_span rest = {token.text.data, token.text.length + text->length};
    token.kind = rest.data[0] == '<' ? CG_TOKEN_QUOTED : CG_TOKEN_ANNOTATION;
    token.text.length = (reifier ? reifier_length : bracketed_length)(rest, last, &token);
    *text = cg_span_from(rest, token.text.length);
    return token;
}

bool cg_token_may_start_statement(cg_span text)
{
    const cg_token first = cg_token_take(&text, true);
    const cg_token second = cg_token_take(&text, true);
    if (first.kind == CG_TOKEN_WORD)
        return cg_rdf_is_word(first.text, "graph") || first.text.data[0] == '@' ||
               (cg_token_is_node(first) &&
                (second.kind == CG_TOKEN_MARK || cg_token_is_node(second) ||
                 cg_rdf_is_word(second.text, "a"))) ||
               cg_span_starts(first.text, cg_span_of("_:"));
    return cg_token_is_node(first) || cg_token_is(first, '[') || cg_token_is(first, '(') ||
           cg_token_is(first, '{');
}
