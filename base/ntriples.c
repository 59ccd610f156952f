#include "base/ntriples.h"

enum {
    IN_IRI = 1,
    IN_LITERAL = 2,
    C1_LEAD = 0xC2 /* the first byte of U+0080 to U+00BF */
};

static const unsigned char escaped_in[256] = {['"'] = IN_IRI | IN_LITERAL,
                                              ['\\'] = IN_IRI | IN_LITERAL,
                                              [0x7F] = IN_IRI | IN_LITERAL,
                                              [' '] = IN_IRI,
                                              ['<'] = IN_IRI,
                                              ['>'] = IN_IRI,
                                              ['^'] = IN_IRI,
                                              ['`'] = IN_IRI,
                                              ['{'] = IN_IRI,
                                              ['|'] = IN_IRI,
                                              ['}'] = IN_IRI};

static void add_escape(cg_buffer *out, unsigned char character, int place)
{
    static const char raw[] = "\"\\\n\r\t";
    const char *known = place == IN_LITERAL ? memchr(raw, character, sizeof raw - 1) : NULL;
    if (known)
        cg_buffer_format(out, "\\%c", "\"\\nrt"[known - raw]);
    else
        cg_buffer_format(out, "\\u%04X", character);
}

static void add_escaped(cg_buffer *out, cg_span text, int place)
{
    const unsigned char *bytes = (const unsigned char *)text.data;
    size_t written = 0;
    for (size_t i = 0; i < text.length; i++) {
        const bool c1_control = bytes[i] == C1_LEAD && i + 1 < text.length && bytes[i + 1] < 0xA0;
        if (bytes[i] >= ' ' && !(escaped_in[bytes[i]] & place) && !c1_control)
            continue;
        cg_buffer_add(out, text.data + written, i - written);
        i += c1_control;
        add_escape(out, bytes[i], place);
        written = i + 1;
    }
    if (written < text.length)
        cg_buffer_span(out, cg_span_from(text, written));
}

void cg_ntriples_node(cg_buffer *out, cg_span node)
{
    if (cg_is_blank_node(node)) {
        cg_buffer_span(out, node);
        return;
    }
    cg_buffer_char(out, '<');
    add_escaped(out, node, IN_IRI);
    cg_buffer_char(out, '>');
}

void cg_ntriples_literal(cg_buffer *out, cg_span text, cg_span tag)
{
    cg_buffer_char(out, '"');
    add_escaped(out, text, IN_LITERAL);
    cg_buffer_char(out, '"');
    if (tag.length && tag.data[0] == '@') {
        cg_buffer_span(out, tag);
    } else if (tag.length) {
        cg_buffer_text(out, "^^");
        cg_ntriples_node(out, tag);
    }
}

void cg_ntriples_write(cg_buffer *out, const cg_triple *triple)
{
    cg_ntriples_node(out, triple->subject);
    cg_buffer_char(out, ' ');
    cg_ntriples_node(out, triple->predicate);
    cg_buffer_char(out, ' ');
    if (triple->literal)
        cg_ntriples_literal(out, triple->object, triple->tag);
    else
        cg_ntriples_node(out, triple->object);
    cg_buffer_text(out, " .\n");
}
