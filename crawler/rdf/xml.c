#include "crawler/rdf/xml.h"

#include "base/text.h"
#include "crawler/rdf/raptor.h"
#include "crawler/rdf/term.h"

enum {
    CHUNK_BYTES = 16 << 10
};

typedef struct {
    cg_rdf_reader *reader;
    cg_raptor raptor;
    uint64_t lines_skipped;
    cg_status status;
} xml_reader;

static uint64_t line_now(const xml_reader *in)
{
    const uint64_t line = cg_raptor_line(&in->raptor);
    return in->lines_skipped + (line ? line : 1);
}

static void on_problem(void *user, uint64_t line, const char *problem, bool broken)
{
    xml_reader *in = user;
    line = line ? in->lines_skipped + line : line_now(in);
    if (in->status != CG_OK)
        return;
    if (broken)
        in->status =
            CG_RDF_FAIL(in->reader, CG_BAD_INPUT, line,
                        "the XML is malformed or cut short (%.*s); mend it or download it again",
                        CG_SPAN_ARGS(cg_text_trim(cg_span_of(problem))));
    else
        in->status = cg_rdf_bad_line(in->reader, line, problem);
}

/* Passes what libxml2 would stumble on: spaces at the start, and an encoding that no longer holds.
 */
static cg_status skip_start(xml_reader *in, cg_stream *text, bool unicode)
{
    cg_span head;
    CG_TRY(cg_stream_peek(text, CG_STREAM_STEP, &head, in->reader->error));
    size_t length = 0;
    while (length < head.length && cg_rdf_is_space(head.data[length]))
        length++;
    const cg_span rest = cg_span_from(head, length);
    const char *end = memmem(rest.data, rest.length, "?>", 2);
    if (end && cg_span_starts(rest, cg_span_of("<?xml ")) &&
        (unicode || memmem(rest.data, (size_t)(end - rest.data), "-16", 3)))
        length = (size_t)(end - head.data) + 2;
    in->lines_skipped = cg_rdf_count_lines((cg_span){head.data, length});
    cg_stream_skip(text, length);
    return CG_OK;
}

static cg_status read_chunks(xml_reader *in, cg_stream *text)
{
    cg_rdf_reader *reader = in->reader;
    size_t since_triple = 0;
    for (bool last = false; !last;) {
        cg_span chunk;
        CG_TRY(cg_stream_peek(text, CHUNK_BYTES, &chunk, reader->error));
        last = !chunk.length;
        since_triple += chunk.length;
        if (since_triple > CG_RDF_LONGEST || in->raptor.overflowed)
            return CG_RDF_TOO_LONG(reader, line_now(in), "the XML of one triple", "shorten it");
        const uint64_t triples = in->raptor.triples;
        if (!cg_raptor_feed(&in->raptor, chunk, last))
            on_problem(in, 0, "the parser gave up", true);
        CG_TRY(in->status);
        cg_stream_skip(text, chunk.length);
        since_triple = in->raptor.triples > triples ? 0 : since_triple;
        if (cg_rdf_batch_full(reader))
            CG_TRY(cg_rdf_send(reader));
    }
    return CG_OK;
}

cg_status cg_rdf_read_xml(cg_rdf_reader *reader, cg_stream *text, bool unicode)
{
    xml_reader in = {.reader = reader};
    in.raptor = (cg_raptor){reader, false, on_problem, .user = &in};
    cg_status status = skip_start(&in, text, unicode);
    if (status == CG_OK)
        status = cg_raptor_start(&in.raptor, "rdfxml", reader->document.base);
    if (status == CG_OK)
        status = read_chunks(&in, text);
    cg_raptor_close(&in.raptor);
    return status;
}
