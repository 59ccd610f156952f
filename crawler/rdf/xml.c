#include "crawler/rdf/xml.h"

#include <expat.h>

#include "base/encoding.h"
#include "crawler/rdf/raptor.h"
#include "crawler/rdf/term.h"

enum {
    MOST_ENTITIES = 4096
};

/* A node element at the top, or one of its properties. */
typedef struct {
    size_t start;
    size_t content; /* past its start tag */
    size_t end;
    uint64_t line;
    size_t properties;   /* of a node: they follow it in the array */
    bool divisible;      /* of a node: each property means the same without the others */
    const char *problem; /* that showed without raptor2; or NULL */
} xml_element;

/* Some top-level elements, known to be well formed, for raptor2. A piece that fails is read again
 * node by node, and a node property by property. */
typedef struct {
    cg_raptor raptor;
    cg_buffer opening; /* the tags of rdf:RDF; empty when the document has none */
    cg_buffer closing;
    cg_buffer text;
    CG_ARRAY(xml_element) elements;
} xml_piece;

typedef struct {
    cg_rdf_reader *reader;
    XML_Parser expat;
    xml_piece piece;
    size_t depth; /* open elements, not counting rdf:RDF */
    size_t node;  /* the open one, among the piece's elements */
    size_t entities;
    uint64_t lines_skipped;
    cg_status status;
} xml_reader;

static cg_span part(const xml_piece *piece, size_t start, size_t end)
{
    return (cg_span){cg_buffer_string(&piece->text) + start, end - start};
}

static cg_span end_tag(const xml_piece *piece, const xml_element *element)
{
    const cg_span text = part(piece, element->start, element->end);
    const char *tag = memrchr(text.data, '<', text.length);
    return cg_span_from(text, (size_t)(tag - text.data));
}

/* `node`, unless it is NULL, lends its tags to the element. */
static cg_status parse(xml_piece *piece, const xml_element *element, const xml_element *node)
{
    cg_raptor *raptor = &piece->raptor;
    if (cg_rdf_batch_full(raptor->reader))
        CG_TRY(cg_rdf_send(raptor->reader));
    if (element->problem) {
        raptor->problem[0] = '\0';
        cg_raptor_complain(raptor, element->line, element->problem);
        return CG_OK;
    }
    const cg_span texts[] = {cg_buffer_view(&piece->opening),
                             node ? part(piece, node->start, node->content) : cg_span_of(""),
                             part(piece, element->start, element->end),
                             node ? end_tag(piece, node) : cg_span_of(""),
                             cg_buffer_view(&piece->closing)};
    return cg_raptor_parse(raptor, texts, CG_COUNT(texts), element->line);
}

static cg_status report(const xml_piece *piece, uint64_t line)
{
    const cg_raptor *raptor = &piece->raptor;
    return raptor->problem[0] ? cg_rdf_bad_line(raptor->reader, line, raptor->problem) : CG_OK;
}

static cg_status read_node(xml_piece *piece, const xml_element *node)
{
    CG_TRY(parse(piece, node, NULL));
    if (!piece->raptor.problem[0] || !node->divisible)
        return report(piece, node->line);
    CG_TRY(parse(piece, &(xml_element){.line = node->line}, node));
    if (piece->raptor.problem[0])
        return report(piece, node->line);
    for (const xml_element *property = node + 1; property <= node + node->properties; property++) {
        CG_TRY(parse(piece, property, node));
        CG_TRY(report(piece, property->line));
    }
    return CG_OK;
}

/* Adds the piece's triples, reports its bad elements, and empties it. */
static cg_status read_piece(xml_piece *piece, uint64_t line)
{
    const xml_element *elements = piece->elements.items;
    const uint64_t bad_lines = piece->raptor.reader->bad_lines;
    xml_element whole = {.end = piece->text.length, .line = line};
    for (size_t i = 0; i < piece->elements.count && !whole.problem; i++)
        whole.problem = elements[i].problem;
    CG_TRY(parse(piece, &whole, NULL));
    if (piece->raptor.problem[0]) {
        for (size_t i = 0; i < piece->elements.count; i += elements[i].properties + 1)
            CG_TRY(read_node(piece, &elements[i]));
        if (piece->raptor.reader->bad_lines == bad_lines)
            CG_TRY(cg_rdf_bad_line(piece->raptor.reader, line,
                                   "there is stray text, or a repeated rdf:ID, up to this line"));
    }
    cg_buffer_truncate(&piece->text, 0);
    piece->elements.count = 0;
    return CG_OK;
}

static void free_piece(xml_piece *piece)
{
    cg_raptor_close(&piece->raptor);
    cg_buffer_free(&piece->opening);
    cg_buffer_free(&piece->closing);
    cg_buffer_free(&piece->text);
    free(piece->elements.items);
}

static uint64_t line_now(const xml_reader *in)
{
    return in->lines_skipped + XML_GetCurrentLineNumber(in->expat);
}

static void stop_unless_ok(xml_reader *in, cg_status status)
{
    if (status == CG_OK)
        return;
    in->status = status;
    XML_StopParser(in->expat, XML_FALSE);
}

static cg_status too_long(const xml_reader *in)
{
    return CG_RDF_TOO_LONG(in->reader, line_now(in), "an XML element", "break it up");
}

static cg_status check_size(const xml_reader *in)
{
    const xml_piece *piece = &in->piece;
    if (piece->text.failed || piece->opening.failed || piece->closing.failed)
        return CG_FAIL_MEMORY(in->reader->error);
    return piece->text.length > CG_RDF_LONGEST ? too_long(in) : CG_OK;
}

static void add_escaped(cg_buffer *out, cg_span text, bool attribute)
{
    size_t written = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.data[i];
        if (byte != '&' && byte != '<' && byte != '>' && byte != '\r' &&
            !(attribute && (byte == '"' || byte == '\t' || byte == '\n')))
            continue;
        cg_buffer_add(out, text.data + written, i - written);
        cg_buffer_format(out, "&#%d;", byte);
        written = i + 1;
    }
    cg_buffer_span(out, cg_span_from(text, written));
}

static void add_start_tag(cg_buffer *out, const char *name, const char **attributes)
{
    cg_buffer_char(out, '<');
    cg_buffer_text(out, name);
    for (; *attributes; attributes += 2) {
        cg_buffer_char(out, ' ');
        cg_buffer_text(out, attributes[0]);
        cg_buffer_text(out, "=\"");
        add_escaped(out, cg_span_of(attributes[1]), true);
        cg_buffer_char(out, '"');
    }
    cg_buffer_char(out, '>');
}

static void add_end_tag(cg_buffer *out, const char *name)
{
    cg_buffer_text(out, "</");
    cg_buffer_text(out, name);
    cg_buffer_char(out, '>');
}

static bool is_called(const char *name, const char *local)
{
    const char *colon = strchr(name, ':');
    return strcmp(colon ? colon + 1 : name, local) == 0;
}

static bool names_a_node(const char **attributes)
{
    for (; *attributes; attributes += 2)
        if (is_called(*attributes, "about") || is_called(*attributes, "ID") ||
            is_called(*attributes, "nodeID"))
            return true;
    return false;
}

/* Marks the open node element, and its open property, as unreadable. */
static void mark_unreadable(xml_reader *in, const char *problem)
{
    in->piece.elements.items[in->node].problem = problem;
    in->piece.elements.items[in->piece.elements.count - 1].problem = problem;
}

static cg_status open_element(xml_reader *in, const char *name, const char **attributes)
{
    xml_piece *piece = &in->piece;
    if (!in->depth && !piece->opening.length && is_called(name, "RDF")) {
        add_start_tag(&piece->opening, name, attributes);
        add_end_tag(&piece->closing, name);
        return check_size(in);
    }
    if (++in->depth > CG_RDF_DEEPEST)
        return CG_RDF_FAIL(in->reader, CG_LIMIT, line_now(in),
                           "elements are nested past the limit of %d; give the inner nodes names",
                           CG_RDF_DEEPEST);
    const size_t start = piece->text.length;
    add_start_tag(&piece->text, name, attributes);
    if (in->depth > 2)
        return check_size(in);
    if (!CG_PUSH(&piece->elements, (xml_element){start, piece->text.length, .line = line_now(in)}))
        return CG_FAIL_MEMORY(in->reader->error);
    in->node = in->depth == 1 ? piece->elements.count - 1 : in->node;
    xml_element *node = &piece->elements.items[in->node];
    node->properties = piece->elements.count - 1 - in->node;
    node->divisible =
        in->depth == 1 ? names_a_node(attributes) : node->divisible && !is_called(name, "li");
    return check_size(in);
}

static cg_status close_element(xml_reader *in, const char *name)
{
    xml_piece *piece = &in->piece;
    if (!in->depth)
        return read_piece(piece, line_now(in));
    add_end_tag(&piece->text, name);
    CG_TRY(check_size(in));
    if (--in->depth < 2)
        piece->elements.items[in->depth ? piece->elements.count - 1 : in->node].end =
            piece->text.length;
    const bool full = piece->text.length > CG_RAPTOR_PIECE + piece->opening.length;
    return !in->depth && (full || !piece->opening.length) ? read_piece(piece, line_now(in)) : CG_OK;
}

static void on_start(void *user, const char *name, const char **attributes)
{
    xml_reader *in = user;
    if (in->status == CG_OK)
        stop_unless_ok(in, open_element(in, name, attributes));
    /* raptor2 drops such an element with a mere warning. */
    for (; in->status == CG_OK && in->depth && *attributes; attributes += 2)
        if (is_called(*attributes, "aboutEach") || is_called(*attributes, "aboutEachPrefix"))
            mark_unreadable(in,
                            "rdf:aboutEach and rdf:aboutEachPrefix are no longer a part of RDF");
}

static void on_end(void *user, const char *name)
{
    xml_reader *in = user;
    if (in->status == CG_OK)
        stop_unless_ok(in, close_element(in, name));
}

static void on_text(void *user, const char *text, int length)
{
    xml_reader *in = user;
    if (in->status != CG_OK)
        return;
    add_escaped(&in->piece.text, (cg_span){text, (size_t)length}, false);
    stop_unless_ok(in, check_size(in));
}

/* A comment is a part of an XML literal. */
static void on_comment(void *user, const char *text)
{
    xml_reader *in = user;
    if (in->status != CG_OK || in->depth < 2)
        return;
    cg_buffer_format(&in->piece.text, "<!--%s-->", text);
    stop_unless_ok(in, check_size(in));
}

static void on_skipped_entity(void *user, const char *name, int parameter)
{
    (void)name;
    xml_reader *in = user;
    if (in->status != CG_OK || parameter || !in->depth)
        return;
    mark_unreadable(in, "an entity's text is in another file, and those are never opened");
}

static int on_external_entity(XML_Parser expat, const char *context, const char *base,
                              const char *address, const char *name)
{
    (void)context, (void)base, (void)address;
    on_skipped_entity(XML_GetUserData(expat), name, false);
    return XML_STATUS_OK;
}

/* Expat follows a chain of entities on the stack. */
static void on_entity(void *user, const char *name, int parameter, const char *value, int length,
                      const char *base, const char *address, const char *id, const char *notation)
{
    (void)name, (void)parameter, (void)value, (void)length;
    (void)base, (void)address, (void)id, (void)notation;
    xml_reader *in = user;
    if (++in->entities == MOST_ENTITIES + 1)
        stop_unless_ok(in, CG_RDF_FAIL(in->reader, CG_LIMIT, line_now(in),
                                       "more entities than the limit of %d; write them out",
                                       MOST_ENTITIES));
}

static int on_unknown_encoding(void *user, const char *name, XML_Encoding *encoding)
{
    (void)user;
    for (size_t byte = 0; byte < CG_COUNT(encoding->map); byte++)
        encoding->map[byte] = cg_encoding_windows((unsigned char)byte);
    const cg_span word = cg_span_of(name);
    return cg_rdf_is_word(word, "windows-1252") || cg_rdf_is_word(word, "cp1252") ||
           cg_rdf_is_word(word, "latin1");
}

static cg_status malformed(const xml_reader *in, bool last)
{
    const enum XML_Error code = XML_GetErrorCode(in->expat);
    if (code == XML_ERROR_NO_MEMORY)
        return CG_FAIL_MEMORY(in->reader->error);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return CG_RDF_FAIL(in->reader, CG_LIMIT, line_now(in), "%s",
                           "entities expand past the limit of 100 times the file; write them out");
    if (last)
        return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, line_now(in), "%s",
                           "the XML is cut short; download or copy the file again");
    return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, line_now(in),
                       "not valid XML: %s; mend the file, and save it as UTF-8",
                       XML_ErrorString(code));
}

/* Expat stumbles on spaces before the declaration, and on an encoding that no longer holds. */
static cg_status open_parser(xml_reader *in, cg_stream *text, bool unicode)
{
    cg_span head;
    CG_TRY(cg_stream_peek(text, CG_STREAM_STEP, &head, in->reader->error));
    cg_span spaces = {head.data, 0};
    while (spaces.length < head.length && cg_rdf_is_space(head.data[spaces.length]))
        spaces.length++;
    const char *end = memmem(head.data, head.length, "?>", 2);
    unicode |= end && memmem(head.data, (size_t)(end - head.data), "-16", 3);
    in->lines_skipped = cg_rdf_count_lines(spaces);
    cg_stream_skip(text, spaces.length);
    if (!(in->expat = XML_ParserCreate(unicode ? "UTF-8" : NULL)))
        return CG_FAIL_MEMORY(in->reader->error);
    XML_SetUserData(in->expat, in);
    XML_SetElementHandler(in->expat, on_start, on_end);
    XML_SetCharacterDataHandler(in->expat, on_text);
    XML_SetCommentHandler(in->expat, on_comment);
    XML_SetEntityDeclHandler(in->expat, on_entity);
    XML_SetSkippedEntityHandler(in->expat, on_skipped_entity);
    XML_SetExternalEntityRefHandler(in->expat, on_external_entity);
    XML_SetUnknownEncodingHandler(in->expat, on_unknown_encoding, NULL);
    return CG_OK;
}

static cg_status read_chunks(xml_reader *in, cg_stream *text)
{
    size_t fed = 0;
    for (bool last = false; !last;) {
        /* Expat scans an unfinished tag again with each chunk, so the chunks grow with it. */
        const XML_Index parsed = XML_GetCurrentByteIndex(in->expat);
        const size_t pending = parsed < 0 ? 0 : fed - (size_t)parsed;
        if (pending > CG_RDF_LONGEST)
            return too_long(in);
        cg_span chunk;
        CG_TRY(cg_stream_peek(text, CG_STREAM_STEP + pending, &chunk, in->reader->error));
        last = !chunk.length;
        if (XML_Parse(in->expat, chunk.data, (int)chunk.length, last) != XML_STATUS_OK)
            return in->status != CG_OK ? in->status : malformed(in, last);
        cg_stream_skip(text, chunk.length);
        fed += chunk.length;
    }
    return CG_OK;
}

cg_status cg_rdf_read_xml(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    xml_reader in = {reader, .piece = {.raptor = {.reader = reader}}};
    cg_status status = open_parser(&in, text, plan->unicode);
    if (status == CG_OK)
        status = read_chunks(&in, text);
    XML_ParserFree(in.expat);
    free_piece(&in.piece);
    return status;
}
