#include "crawler/sparql/results.h"

#include <stdio.h>

#include "base/text.h"
#include "crawler/sparql/results_xml.h"
#include "crawler/sparql/terms.h"

enum {
    REPLACEMENT = 0xFFFD
};

cg_reply cg_reply_fault(cg_verdict verdict, const char *format, ...)
{
    cg_reply reply = {.verdict = verdict};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reply.fault, sizeof reply.fault, format, arguments);
    va_end(arguments);
    cg_text_disarm(reply.fault);
    return reply;
}

static bool mentions(cg_span body, const char *text)
{
    return body.length && memmem(body.data, body.length, text, strlen(text));
}

static bool is_markup(cg_span body)
{
    return cg_span_starts(cg_text_trim(body), cg_span_of("<"));
}

static cg_verdict verdict_of(long status, cg_span body)
{
    /* QLever reports a query that ran out of time as 429, with this field. */
    if (status == 429)
        return mentions(body, "\"exception\"") ? CG_REPLY_TOO_HEAVY : CG_REPLY_TRY_AGAIN;
    if (status == 413 || status == 414 || status == 500 || status == 504)
        return CG_REPLY_TOO_HEAVY;
    return status == 408 || (status > 501 && status != 505) ? CG_REPLY_TRY_AGAIN : CG_REPLY_REFUSED;
}

/* The start of a plain notice, on one line. Virtuoso goes on to echo the whole query. */
static void quote(cg_span body, char words[CG_QUOTED_BYTES])
{
    body = is_markup(body) ? cg_span_of("") : cg_text_trim(body);
    const char *echo = body.length ? memmem(body.data, body.length, "\nSPARQL", 7) : NULL;
    cg_span text = {body.data, echo ? (size_t)(echo - body.data) : body.length};
    text = cg_text_trim(cg_text_cut(text, CG_QUOTED_BYTES - 1));
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        const bool is_space = (unsigned char)text.data[i] <= ' ';
        if (!is_space || (length && words[length - 1] != ' '))
            words[length++] = (char)(is_space ? ' ' : text.data[i]);
    }
    words[length < 2 ? 0 : length] = '\0';
    cg_text_disarm(words);
}

static cg_reply read_failure(long status, cg_span body)
{
    cg_reply reply = cg_reply_fault(verdict_of(status, body), "HTTP %ld", status);
    quote(body, reply.words);
    return reply;
}

/* Takes an escape such as \u00F6 off the front of `text`, or gives -1. */
static int32_t take_escape(cg_span *text, char letter, size_t digits)
{
    if (text->length < 2 + digits || text->data[0] != '\\' || text->data[1] != letter)
        return -1;
    char hex[9] = "";
    memcpy(hex, text->data + 2, digits);
    if (strspn(hex, "0123456789abcdefABCDEF") != digits)
        return -1;
    *text = cg_span_from(*text, 2 + digits);
    const unsigned long value = strtoul(hex, NULL, 16);
    return value <= 0x10FFFF ? (int32_t)value : REPLACEMENT;
}

/* The character of a \u or \U escape, or of a pair of surrogates; -1 when there is none. */
static int32_t take_escaped(cg_span *text)
{
    int32_t character = take_escape(text, 'u', 4);
    if (character < 0)
        character = take_escape(text, 'U', 8);
    if (character < 0xD800 || character > 0xDFFF)
        return character;
    cg_span rest = *text;
    const int32_t low = take_escape(&rest, 'u', 4);
    if (character > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return REPLACEMENT;
    *text = rest;
    return 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
}

/* Servers pass on what they were loaded with: bad UTF-8, half a surrogate pair, raw control
 * characters. One such string must not make its node unfetchable for ever. */
static void mend_strings(cg_span text, cg_buffer *out)
{
    for (bool in_string = false; text.length;) {
        int32_t character = take_escaped(&text);
        const bool escaped = character >= 0;
        if (!escaped)
            character = cg_text_take(&text);
        const bool special = character == '"' || character == '\\';
        if (in_string && character >= 0 && (character < ' ' || (escaped && special))) {
            cg_buffer_format(out, "\\u%04x", (unsigned)character);
            continue;
        }
        cg_text_put(out, character < 0 ? REPLACEMENT : character);
        in_string ^= character == '"';
        if (character == '\\' && text.length) {
            cg_buffer_char(out, text.data[0]);
            text = cg_span_from(text, 1);
        }
    }
}

static cg_status parse_json(cg_span body, json_t **root)
{
    cg_status status = cg_json_load(body, JSON_ALLOW_NUL, "the reply", root, NULL);
    if (status != CG_BAD_INPUT)
        return status;
    cg_buffer mended = {0};
    mend_strings(body, &mended);
    status = mended.failed
                 ? CG_NO_MEMORY
                 : cg_json_load(cg_buffer_view(&mended), JSON_ALLOW_NUL, "the reply", root, NULL);
    cg_buffer_free(&mended);
    return status;
}

static cg_status read_rows(cg_span body, json_t **rows)
{
    if (cg_span_starts(body, cg_span_of("\xEF\xBB\xBF")))
        body = cg_span_from(body, 3);
    if (is_markup(body)) {
        *rows = cg_reply_xml_rows(cg_text_trim(body));
        return CG_OK;
    }
    json_t *root = NULL;
    CG_TRY(parse_json(body, &root));
    *rows = json_incref(json_object_get(json_object_get(root, "results"), "bindings"));
    json_decref(root);
    return CG_OK;
}

static cg_reply read_nonsense(cg_span body)
{
    if (mentions(body, "TimeoutException"))
        return cg_reply_fault(CG_REPLY_TOO_HEAVY, "the query ran out of time in mid-reply");
    cg_reply reply =
        cg_reply_fault(CG_REPLY_TRY_AGAIN, "it sent %s in place of SPARQL results",
                       is_markup(body) ? "a web page or broken XML" : "something else");
    if (!mentions(body, "\"head\"") && !mentions(body, "\"bindings\"")) /* or it is cut results */
        quote(body, reply.words);
    return reply;
}

cg_reply cg_reply_read(long http_status, bool partial, cg_span body)
{
    if (http_status / 100 != 2)
        return read_failure(http_status, body);
    if (http_status == 206 || partial)
        return cg_reply_fault(CG_REPLY_TOO_HEAVY, "the query ran out of time, and gave a part");
    json_t *rows = NULL;
    const cg_status status = read_rows(body, &rows);
    if (json_is_array(rows))
        return (cg_reply){.verdict = CG_REPLY_ROWS, .rows = rows};
    json_decref(rows);
    if (status == CG_NO_MEMORY)
        return cg_reply_fault(CG_REPLY_NO_MEMORY, "out of memory");
    if (status == CG_LIMIT)
        return cg_reply_fault(CG_REPLY_TOO_HEAVY, "a reply is too large to read");
    return read_nonsense(body);
}

void cg_reply_free(cg_reply *reply)
{
    json_decref(reply->rows);
    reply->rows = NULL;
}

size_t cg_reply_count(const cg_reply *reply)
{
    return json_array_size(reply->rows);
}

static const json_t *term_at(const cg_reply *reply, size_t row, const char *variable)
{
    return json_object_get(json_array_get(reply->rows, row), variable);
}

static cg_span member(const json_t *term, const char *key)
{
    const json_t *text = json_object_get(term, key);
    return (cg_span){json_string_value(text), json_string_length(text)};
}

cg_span cg_reply_text(const cg_reply *reply, size_t row, const char *variable)
{
    return member(term_at(reply, row, variable), "value");
}

static bool has_type(const json_t *term, const char *type)
{
    return cg_span_equal(member(term, "type"), cg_span_of(type)) && member(term, "value").data;
}

static cg_span copy(cg_arena *arena, cg_span text)
{
    const char *data = cg_arena_copy(arena, text);
    return (cg_span){data, arena->failed ? 0 : text.length};
}

static bool read_iri(const json_t *term, cg_arena *arena, cg_span *iri)
{
    if (!has_type(term, "uri") || !cg_sparql_is_iri(member(term, "value")))
        return false;
    *iri = copy(arena, member(term, "value"));
    return true;
}

static bool read_language(cg_span language, cg_arena *arena, cg_span *tag)
{
    char *text = CG_NEW(arena, char, language.length + 2);
    if (!text || !cg_sparql_is_language(language))
        return false;
    text[0] = '@';
    for (size_t i = 0; i < language.length; i++)
        text[i + 1] = (char)(language.data[i] | 0x20); /* digits and '-' have this bit already */
    *tag = cg_span_of(text);
    return true;
}

static bool read_tag(const json_t *term, cg_arena *arena, cg_span *tag)
{
    const cg_span language = member(term, "xml:lang");
    const cg_span datatype = member(term, "datatype");
    if (language.length)
        return read_language(language, arena, tag);
    *tag = cg_span_of("");
    if (!datatype.length ||
        cg_span_equal(datatype, cg_span_of("http://www.w3.org/2001/XMLSchema#string")))
        return true;
    *tag = copy(arena, datatype);
    return cg_sparql_is_iri(datatype);
}

bool cg_reply_is_blank(const cg_reply *reply, size_t row, const char *variable)
{
    return has_type(term_at(reply, row, variable), "bnode");
}

bool cg_reply_iri(const cg_reply *reply, size_t row, const char *variable, cg_arena *arena,
                  cg_span *iri)
{
    return read_iri(term_at(reply, row, variable), arena, iri);
}

bool cg_reply_triple(const cg_reply *reply, size_t row, const char *const variables[3],
                     cg_arena *arena, cg_triple *triple)
{
    const json_t *object = term_at(reply, row, variables[2]);
    *triple =
        (cg_triple){.tag = cg_span_of(""),
                    .literal = has_type(object, "literal") || has_type(object, "typed-literal")};
    if (!read_iri(term_at(reply, row, variables[0]), arena, &triple->subject) ||
        !read_iri(term_at(reply, row, variables[1]), arena, &triple->predicate))
        return false;
    if (!triple->literal)
        return read_iri(object, arena, &triple->object);
    triple->object = copy(arena, member(object, "value"));
    return read_tag(object, arena, &triple->tag);
}
