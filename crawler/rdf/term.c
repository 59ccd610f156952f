#include "crawler/rdf/term.h"

#include <utf8proc.h>

#include "base/text.h"
#include "base/triple.h"

const char cg_rdf_not_utf8[] = "the text is not UTF-8 (save the file as UTF-8)";
const char cg_rdf_relative_iri[] = "an IRI is relative: it lacks a scheme such as http:";
const char cg_rdf_open_iri[] = "an IRI lacks its closing >";
const char cg_rdf_open_literal[] = "a literal lacks its closing quotation mark";
const char cg_rdf_no_dot[] = "the triple does not end with a dot";
const char cg_rdf_bad_escape[] = "a backslash starts no valid escape";
const char cg_rdf_quoted_triple[] = "a quoted triple is malformed or out of place";

size_t cg_rdf_count_lines(cg_span text)
{
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.data[i] == '\r' || (text.data[i] == '\n' && (!i || text.data[i - 1] != '\r'));
    return count;
}

/* Takes \uXXXX or \UXXXXXXXX off the front; -1 when it is malformed. */
static int64_t take_code(cg_span *text)
{
    if (text->length < 2 || text->data[0] != '\\' || (text->data[1] | 0x20) != 'u')
        return -1;
    const size_t length = text->data[1] == 'u' ? 6 : 10;
    if (text->length < length)
        return -1;
    int64_t code = 0;
    for (size_t i = 2; i < length; i++) {
        const int lower = text->data[i] | 0x20;
        if (cg_rdf_is_digit(text->data[i]))
            code = code * 16 + lower - '0';
        else if (lower >= 'a' && lower <= 'f')
            code = code * 16 + lower - 'a' + 10;
        else
            return -1;
    }
    *text = cg_span_from(*text, length);
    return code;
}

int32_t cg_rdf_take_escape(cg_span *text, const char *letters)
{
    if (text->length >= 2 && text->data[1] && strchr(letters, text->data[1])) {
        static const char named[] = "tbnrf";
        const unsigned char letter = (unsigned char)text->data[1];
        const char *known = strchr(named, letter);
        *text = cg_span_from(*text, 2);
        return known ? (unsigned char)"\t\b\n\r\f"[known - named] : letter;
    }
    const int64_t code = take_code(text);
    if (code < 0xD800 || code > 0xDFFF)
        return code <= 0x10FFFF ? (int32_t)code : -1;
    const int64_t low = take_code(text);
    if (code > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return -1;
    return (int32_t)(0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00));
}

const char *cg_rdf_unescape(cg_span *text, const char *letters, cg_arena *arena)
{
    char *copy = CG_RAW(arena, char, text->length + 1);
    size_t length = 0;
    for (cg_span rest = *text; copy && rest.length;) {
        if (rest.data[0] != '\\') {
            copy[length++] = rest.data[0];
            rest = cg_span_from(rest, 1);
            continue;
        }
        const int32_t character = cg_rdf_take_escape(&rest, letters);
        if (character < 0)
            return cg_rdf_bad_escape;
        length += (size_t)utf8proc_encode_char(character, (uint8_t *)copy + length);
    }
    if (copy)
        copy[length] = '\0';
    *text = (cg_span){copy ? copy : "", length};
    return NULL;
}

cg_span cg_rdf_join(cg_arena *arena, const char *prefix, cg_span text)
{
    const size_t start = strlen(prefix);
    char *copy = CG_RAW(arena, char, start + text.length + 1);
    if (!copy)
        return cg_span_of("");
    memcpy(stpcpy(copy, prefix), text.data, text.length);
    copy[start + text.length] = '\0';
    return (cg_span){copy, start + text.length};
}

void cg_rdf_percent_encode(cg_buffer *out, cg_span path)
{
    for (const char *at = path.data; at < path.data + path.length; at++) {
        if (cg_rdf_is_letter(*at) || cg_rdf_is_digit(*at) || (*at && strchr("/-._~", *at)))
            cg_buffer_char(out, *at);
        else
            cg_buffer_format(out, "%%%02X", (unsigned char)*at);
    }
}

bool cg_rdf_is_node(cg_span text)
{
    return cg_rdf_has_scheme(text) || cg_is_blank_node(text);
}

bool cg_rdf_has_scheme(cg_span iri)
{
    if (iri.length >= 5 && memcmp(iri.data, "http:", 5) == 0)
        return true;
    for (size_t i = 0; i < iri.length; i++) {
        const char byte = iri.data[i];
        if (cg_rdf_is_letter(byte))
            continue;
        if (i == 0 || !(cg_rdf_is_digit(byte) || byte == '+' || byte == '-' || byte == '.'))
            return i > 0 && byte == ':';
    }
    return false;
}

const char *cg_rdf_check_iri_character(int32_t character, bool lenient)
{
    switch (character) {
    case -1:
        return cg_rdf_not_utf8;
    case ' ':
    case '\t':
    case '<':
        return "an IRI holds a space or lacks its closing >";
    case '"':
        return "an IRI holds a quotation mark";
    case '^':
    case '`':
    case '{':
    case '|':
    case '}':
        return lenient ? NULL : "an IRI holds one of ^ ` { | }";
    default:
        return character < ' ' ? "an IRI holds a control character" : NULL;
    }
}

const char *cg_rdf_check_iri(cg_span iri)
{
    unsigned bits = 0;
    for (size_t i = 0; i < iri.length; i++) {
        if ((unsigned char)iri.data[i] < ' ')
            return "an IRI holds a control character";
        bits |= (unsigned char)iri.data[i];
    }
    if (bits >= 0x80 && !cg_text_valid(iri))
        return cg_rdf_not_utf8;
    return cg_rdf_has_scheme(iri) ? NULL : cg_rdf_relative_iri;
}

cg_span cg_rdf_without_direction(cg_span tag)
{
    const size_t length = strlen("--ltr");
    if (tag.length > length &&
        cg_text_has_word("--ltr --rtl", cg_span_from(tag, tag.length - length)))
        tag.length -= length;
    return tag;
}

const char *cg_rdf_language(cg_span *tag, cg_arena *arena)
{
    static const char malformed[] = "a language tag is malformed";
    bool upper = false;
    bool first_part = true;
    size_t part = 0;
    for (size_t i = 1; i < tag->length; i++) {
        const char byte = tag->data[i];
        if (byte == '-' && part > 0) {
            first_part = false;
            part = 0;
        } else if (cg_rdf_is_letter(byte) || (!first_part && cg_rdf_is_digit(byte))) {
            upper |= byte >= 'A' && byte <= 'Z';
            part++;
        } else {
            return malformed;
        }
    }
    char *lower = upper ? CG_RAW(arena, char, tag->length) : NULL;
    if (lower) {
        for (size_t i = 0; i < tag->length; i++)
            lower[i] = (char)(i ? tag->data[i] | 0x20 : '@');
        tag->data = lower;
    }
    return part ? NULL : malformed;
}

cg_span cg_rdf_take_part(cg_span *text, const char *marks)
{
    size_t length = 0;
    while (length < text->length && !(text->data[length] && strchr(marks, text->data[length])))
        length++;
    const cg_span part = {text->data, length};
    *text = cg_span_from(*text, length + (length < text->length));
    return cg_text_trim(part);
}

bool cg_rdf_is_word(cg_span text, const char *word)
{
    for (size_t i = 0; i < text.length; i++)
        if (!word[i] ||
            (cg_rdf_is_letter(text.data[i]) ? text.data[i] | 0x20 : text.data[i]) != word[i])
            return false;
    return !word[text.length];
}
