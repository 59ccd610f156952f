#include "crawler/rdf/document.h"

#include "base/encoding.h"
#include "crawler/rdf/detect.h"

enum {
    HEAD_BYTES = 1 << 20
};

typedef struct {
    cg_stream *bytes;
    cg_encoding encoding;
} decoder;

static cg_status pull_decoded(void *source, size_t wanted, cg_buffer *out, cg_error *error)
{
    (void)wanted;
    const decoder *wide = source;
    cg_span bytes;
    CG_TRY(cg_stream_peek(wide->bytes, CG_STREAM_STEP, &bytes, error));
    const bool last = bytes.length < CG_STREAM_STEP;
    cg_stream_skip(wide->bytes, cg_encoding_decode(out, bytes, wide->encoding, last));
    return cg_buffer_status(out, error);
}

static cg_status parse(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    const uint64_t before = reader->triples_sent;
    CG_TRY(cg_syntax_of(plan->syntax)->read(reader, text, plan));
    if (reader->document.quoted_triples)
        cg_rdf_notice_add(reader, CG_NOTICE_INFO,
                          "%s has statements about statements (RDF-star), which were left out; "
                          "every triple that it asserts is kept",
                          reader->document.name);
    cg_rdf_sum_up_bad_lines(reader);
    CG_TRY(cg_rdf_send(reader));
    reader->documents -= reader->document.left_out;
    if (reader->triples_sent > before || reader->document.left_out)
        return CG_OK;
    if (reader->document.bad_lines && reader->document.name == reader->input->name)
        return CG_FAIL(
            reader->error, CG_BAD_INPUT,
            "no line of %s holds a triple that can be read; check that it is the right file",
            reader->document.name);
    cg_rdf_notice_add(reader, CG_NOTICE_WARNING, "%s holds no triples", reader->document.name);
    return CG_OK;
}

static cg_status read_text(cg_rdf_reader *reader, cg_stream *text, const char *member, bool unicode)
{
    cg_rdf_document *document = &reader->document;
    cg_span head;
    CG_TRY(cg_stream_peek(text, HEAD_BYTES, &head, reader->error));
    document->scope = cg_span_hash(head);
    document->scope_partial = head.length == HEAD_BYTES;
    cg_rdf_plan plan = cg_rdf_plan_for(head, document->name, reader->options);
    plan.unicode = unicode;
    if (plan.out_of_memory)
        return CG_FAIL_MEMORY(reader->error);
    if (member && (plan.refusal || plan.doubtful) && !plan.named) {
        cg_rdf_leave_out(reader, "is not RDF");
        return cg_rdf_send(reader);
    }
    if (plan.refusal)
        return CG_FAIL(reader->error, CG_BAD_INPUT, "%s is %s", document->name, plan.refusal);
    reader->documents++;
    return parse(reader, text, &plan);
}

cg_status cg_rdf_read_document(cg_rdf_reader *reader, cg_stream *bytes, const char *name,
                               const char *member)
{
    cg_span head;
    CG_TRY(cg_stream_peek(bytes, CG_STREAM_STEP, &head, reader->error));
    decoder wide = {bytes, cg_encoding_detect(head)};
    cg_stream_skip(bytes, wide.encoding.mark);
    cg_stream decoded = {.pull = pull_decoded, .source = &wide};

    cg_buffer base = {0};
    if (reader->options->base) {
        cg_buffer_text(&base, reader->options->base);
    } else {
        cg_rdf_input_address(reader->input, member, &base);
    }
    reader->document = (cg_rdf_document){.name = name, .base = base.data};
    cg_status status = cg_buffer_status(&base, reader->error);
    if (status == CG_OK)
        status = read_text(reader, wide.encoding.unit > 1 ? &decoded : bytes, member,
                           wide.encoding.unit > 1 || wide.encoding.mark);
    cg_buffer_free(&base);
    cg_stream_free(&decoded);
    return status;
}
