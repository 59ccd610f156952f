#include "crawler/rdf/turtle/escape.h"

#include "base/text.h"
#include "crawler/rdf/term.h"

/* U+FDD0. Two letters follow, each for four bits of a byte. */
#define MARKER "\xEF\xB7\x90"

enum {
    MARKER_CHARACTER = 0xFDD0,
    MARKER_LENGTH = sizeof MARKER - 1
};

static void encode_byte(cg_buffer *out, unsigned char byte)
{
    cg_buffer_format(out, MARKER "%c%c", 'a' + (byte >> 4), 'a' + (byte & 15));
}

static void put(cg_buffer *out, int32_t character, bool encoded)
{
    if (character == MARKER_CHARACTER) {
        for (size_t i = 0; i < MARKER_LENGTH; i++)
            encode_byte(out, (unsigned char)MARKER[i]);
    } else if (encoded && character < 0x80) {
        encode_byte(out, (unsigned char)character);
    } else {
        cg_text_put(out, character);
    }
}

static const char *put_iri_character(cg_buffer *out, cg_span *text, bool lenient)
{
    const bool escaped = text->data[0] == '\\';
    const int32_t character = escaped ? cg_rdf_take_escape(text, "") : cg_text_take(text);
    if (escaped && character < 0)
        return cg_rdf_bad_escape;
    const char *problem = cg_rdf_check_iri_character(character, lenient);
    if (problem && (!escaped || character < ' '))
        return problem;
    put(out, character,
        character == '>' || character == '\\' || cg_rdf_check_iri_character(character, false));
    return NULL;
}

static const char *put_string_character(cg_buffer *out, cg_span *text)
{
    const bool escaped = text->data[0] == '\\';
    const int32_t character =
        escaped ? cg_rdf_take_escape(text, CG_RDF_LITERAL_ESCAPES) : cg_text_take(text);
    if (character < 0)
        return escaped ? cg_rdf_bad_escape : cg_rdf_not_utf8;
    put(out, character, escaped || character == 0);
    return NULL;
}

static size_t plain_length(cg_span text, bool iri)
{
    size_t length = 0;
    for (; length < text.length; length++) {
        const unsigned char byte = (unsigned char)text.data[length];
        if (byte < ' ' || byte > 'z' || byte == '\\' ||
            (iri && (byte == '"' || byte == '^' || byte == '`')))
            break;
    }
    return length;
}

static const char *put_bare(cg_buffer *out, cg_span text)
{
    cg_buffer_span(out, text);
    while (text.length) {
        const int32_t character = cg_text_take(&text);
        if (character < 0)
            return cg_rdf_not_utf8;
        if (character < ' ' || character == MARKER_CHARACTER)
            return "a name holds a control character";
    }
    return NULL;
}

const char *cg_turtle_escape_token(cg_buffer *out, cg_token token, bool lenient)
{
    const bool iri = token.kind == CG_TOKEN_IRI;
    if (token.open)
        return iri ? cg_rdf_check_iri_character(' ', lenient) : cg_rdf_open_literal;
    if (!iri && token.kind != CG_TOKEN_STRING)
        return put_bare(out, token.text.data[0] == '@' ? cg_rdf_without_direction(token.text)
                                                       : token.text);
    const char *problem = NULL;
    for (cg_span text = token.text; text.length && !problem;) {
        const size_t plain = plain_length(text, iri);
        cg_buffer_add(out, text.data, plain);
        text = cg_span_from(text, plain);
        if (text.length)
            problem =
                iri ? put_iri_character(out, &text, lenient) : put_string_character(out, &text);
    }
    return problem;
}

cg_span cg_turtle_unescape(cg_span term, cg_arena *arena)
{
    if (!memchr(term.data, MARKER[0], term.length))
        return term;
    char *copy = CG_RAW(arena, char, term.length);
    size_t length = 0;
    while (copy && term.length) {
        const bool encoded =
            term.length >= MARKER_LENGTH + 2 && cg_span_starts(term, cg_span_of(MARKER));
        const char *letters = term.data + (encoded ? MARKER_LENGTH : 0);
        copy[length++] = (char)(encoded ? (letters[0] - 'a') * 16 + letters[1] - 'a' : *letters);
        term = cg_span_from(term, encoded ? MARKER_LENGTH + 2 : 1);
    }
    return (cg_span){copy ? copy : "", length};
}
