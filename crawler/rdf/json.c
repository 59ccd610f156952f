#include "crawler/rdf/json.h"

#include "crawler/rdf/term.h"

#define XSD "http://www.w3.org/2001/XMLSchema#"

enum {
    FIRST_LOOK = 256
};

typedef struct {
    cg_buffer text;
    bool given;
    bool bare;    /* it had no quotes */
    bool garbled; /* it had a bad escape */
} scalar;

enum {
    SUBJECT,
    PREDICATE,
    KEY,
    TYPE,
    VALUE,
    LANGUAGE,
    DATATYPE,
    OTHER,
    SCALARS
};

typedef struct {
    cg_rdf_reader *reader;
    cg_stream *stream;
    uint64_t line;
    scalar scalars[SCALARS];
    cg_arena scratch;
} json_reader;

/* Passes spaces, and shows the next byte; NUL at the end. */
static cg_status look(json_reader *in, char *next)
{
    for (;;) {
        cg_span ahead;
        CG_TRY(cg_stream_peek(in->stream, 2, &ahead, in->reader->error));
        *next = (char)(ahead.length ? ahead.data[0] : 0);
        if (!cg_rdf_is_space(*next))
            return CG_OK;
        in->line += cg_rdf_is_line_end(*next) && !cg_span_equal(ahead, cg_span_of("\r\n"));
        cg_stream_skip(in->stream, 1);
    }
}

static cg_status unexpected(const json_reader *in, char found, const char *expected)
{
    if (!found)
        return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line, "%s",
                           "the JSON is cut short; download or copy the file again");
    return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line,
                       "not valid RDF/JSON: expected %s but found '%c'; mend the file", expected,
                       found);
}

static cg_status expect(json_reader *in, char mark)
{
    char next = 0;
    CG_TRY(look(in, &next));
    if (next != mark)
        return unexpected(in, next, (char[]){'\'', mark, '\'', 0});
    cg_stream_skip(in->stream, 1);
    return CG_OK;
}

/* Up to the closing quote or the first byte past a bare value; all of `text` if there is none. */
static size_t scalar_length(cg_span text, bool bare)
{
    size_t at = !bare;
    while (at < text.length && !cg_rdf_is_line_end(text.data[at]) &&
           (bare ? !strchr(" \t\",:{}[]", text.data[at]) : text.data[at] != '"'))
        at += !bare && text.data[at] == '\\' && at + 1 < text.length ? 2 : 1;
    return at;
}

static cg_status take_scalar(json_reader *in, scalar *out)
{
    char next = 0;
    CG_TRY(look(in, &next));
    out->bare = next != '"';
    cg_span text;
    size_t length = 0;
    for (size_t wanted = FIRST_LOOK;; wanted *= 2) {
        CG_TRY(cg_stream_peek(in->stream, wanted, &text, in->reader->error));
        length = scalar_length(text, out->bare);
        if (length < wanted)
            break;
        if (length >= CG_RDF_LONGEST)
            return CG_RDF_TOO_LONG(in->reader, in->line, "a string", "shorten it");
    }
    if (!length || length == text.length)
        return unexpected(in, (char)(length ? 0 : next), "a string or a number");
    if (!out->bare && text.data[length] != '"')
        return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line, "%s; mend the file",
                           cg_rdf_open_literal);
    cg_stream_skip(in->stream, length + !out->bare);
    text = cg_span_from((cg_span){text.data, length}, !out->bare);
    out->given = !out->bare || !cg_rdf_is_word(text, "null");
    out->garbled = cg_rdf_unescape(&text, CG_RDF_LITERAL_ESCAPES "/", &in->scratch) != NULL;
    cg_buffer_truncate(&out->text, 0);
    cg_buffer_span(&out->text, text);
    out->text.failed |= in->scratch.failed;
    cg_arena_reset(&in->scratch);
    return cg_buffer_status(&out->text, in->reader->error);
}

/* Reads an array or an object, from its opening bracket on. */
static cg_status read_each(json_reader *in, const char brackets[2],
                           cg_status (*read)(json_reader *))
{
    char next = 0;
    CG_TRY(expect(in, brackets[0]));
    CG_TRY(look(in, &next));
    while (next != brackets[1]) {
        CG_TRY(read(in));
        CG_TRY(look(in, &next));
        if (next == brackets[1])
            break;
        CG_TRY(expect(in, ','));
        CG_TRY(look(in, &next));
    }
    return expect(in, brackets[1]);
}

static cg_span text_of(const json_reader *in, size_t which)
{
    return in->scalars[which].given ? cg_buffer_view(&in->scalars[which].text) : cg_span_of("");
}

static cg_status read_field(json_reader *in)
{
    static const char *const keys[] = {
        [TYPE] = "type", [VALUE] = "value", [LANGUAGE] = "lang", [DATATYPE] = "datatype"};
    CG_TRY(take_scalar(in, &in->scalars[KEY]));
    CG_TRY(expect(in, ':'));
    size_t field = TYPE;
    while (field < OTHER && !cg_rdf_is_word(text_of(in, KEY), keys[field]))
        field++;
    if (cg_rdf_is_word(text_of(in, KEY), "xml:lang"))
        field = LANGUAGE;
    return take_scalar(in, &in->scalars[field]);
}

static cg_span tag_of(json_reader *in)
{
    const cg_span value = text_of(in, VALUE);
    if (text_of(in, LANGUAGE).length)
        return cg_rdf_join(&in->scratch, "@", text_of(in, LANGUAGE));
    if (text_of(in, DATATYPE).length || !in->scalars[VALUE].bare)
        return text_of(in, DATATYPE);
    if (cg_rdf_is_word(value, "true") || cg_rdf_is_word(value, "false"))
        return cg_span_of(XSD "boolean");
    return cg_span_of(strspn(value.data, "-0123456789") == value.length ? XSD "integer"
                                                                        : XSD "double");
}

static const char *add_triple(json_reader *in)
{
    for (size_t i = 0; i < OTHER; i++)
        if (in->scalars[i].given && in->scalars[i].garbled)
            return cg_rdf_bad_escape;
    if (!in->scalars[VALUE].given)
        return "an object has no \"value\"";
    const cg_span type = text_of(in, TYPE);
    cg_triple triple = {text_of(in, SUBJECT),
                        text_of(in, PREDICATE),
                        text_of(in, VALUE),
                        {"", 0},
                        cg_rdf_is_word(type, "literal") || cg_rdf_is_word(type, "typed-literal")};
    if (triple.literal)
        triple.tag = tag_of(in);
    else if (!cg_rdf_is_word(type, "uri") && !cg_rdf_is_word(type, "bnode"))
        return "an object's \"type\" is not uri, literal or bnode";
    else if (cg_rdf_is_word(type, "bnode") && !cg_is_blank_node(triple.object) &&
             !cg_rdf_has_scheme(triple.object))
        triple.object = cg_rdf_join(&in->scratch, "_:", triple.object);
    return cg_rdf_add_copy(in->reader, triple);
}

static cg_status read_object(json_reader *in)
{
    const uint64_t line = in->line;
    for (size_t i = KEY; i < SCALARS; i++)
        in->scalars[i].given = false;
    CG_TRY(read_each(in, "{}", read_field));
    const char *problem = add_triple(in);
    if (in->scratch.failed)
        return CG_FAIL_MEMORY(in->reader->error);
    if (problem)
        CG_TRY(cg_rdf_bad_line(in->reader, line, problem));
    return cg_rdf_batch_full(in->reader) ? cg_rdf_send(in->reader) : CG_OK;
}

static cg_status read_predicate(json_reader *in)
{
    CG_TRY(take_scalar(in, &in->scalars[PREDICATE]));
    CG_TRY(expect(in, ':'));
    return read_each(in, "[]", read_object);
}

static cg_status read_subject(json_reader *in)
{
    CG_TRY(take_scalar(in, &in->scalars[SUBJECT]));
    CG_TRY(expect(in, ':'));
    return read_each(in, "{}", read_predicate);
}

/* Documents that were joined end to end are read as one. */
static cg_status read_documents(json_reader *in)
{
    cg_span rest;
    do {
        char next = 0;
        CG_TRY(read_each(in, "{}", read_subject));
        CG_TRY(look(in, &next));
        CG_TRY(cg_stream_peek(in->stream, 1, &rest, in->reader->error));
    } while (rest.length);
    return CG_OK;
}

cg_status cg_rdf_read_json(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    (void)plan;
    json_reader in = {reader, text, .line = 1};
    const cg_status status = read_documents(&in);
    for (size_t i = 0; i < SCALARS; i++)
        cg_buffer_free(&in.scalars[i].text);
    cg_arena_free(&in.scratch);
    return status;
}
