#include "crawler/rdf/reader.h"

#include <xxhash.h>

#include "base/random.h"
#include "base/text.h"
#include "crawler/rdf/term.h"

#define OUR_LABEL "_:cg"

enum {
    LABEL_START = sizeof OUR_LABEL - 1,
    LABEL_LENGTH = LABEL_START + 32,
    BAD_LINES_SHOWN = 100,
    FULL_BATCH_TRIPLES = 16384,
    FULL_BATCH_BYTES = 16 << 20
};

static const char hex_digits[] = "0123456789abcdef";

static bool is_our_label(cg_span label)
{
    if (label.length != LABEL_LENGTH || !cg_span_starts(label, cg_span_of(OUR_LABEL)))
        return false;
    for (size_t i = LABEL_START; i < LABEL_LENGTH; i++)
        if (!memchr(hex_digits, label.data[i], sizeof hex_digits - 1))
            return false;
    return true;
}

/* The name follows from the content, so a second import adds nothing. A name that came out of a
 * dump is unique already, and stays. */
cg_span cg_rdf_blank_node(cg_rdf_reader *reader, cg_span label)
{
    if (is_our_label(label))
        return label;
    cg_rdf_document *document = &reader->document;
    if (document->scope_partial)
        document->scope ^= cg_scramble(cg_rdf_input_hash(reader->input) + reader->documents);
    document->scope_partial = false;
    const XXH128_hash_t hash = XXH3_128bits_withSeed(label.data, label.length, document->scope);
    char digits[LABEL_LENGTH - LABEL_START];
    for (size_t i = 0; i < sizeof digits; i++)
        digits[i] = hex_digits[(i < 16 ? hash.high64 : hash.low64) >> (i % 16 * 4) & 15];
    return cg_rdf_join(&reader->batch->arena, OUR_LABEL, (cg_span){digits, sizeof digits});
}

/* A term that the triple before has too is neither checked nor copied again. */
static const char *keep_node(cg_rdf_reader *reader, cg_span *node, cg_span before,
                             bool may_be_blank)
{
    if (node->length && cg_span_equal(*node, before)) {
        *node = before;
        return NULL;
    }
    *node = cg_rdf_join(&reader->batch->arena, "", *node);
    return may_be_blank && cg_is_blank_node(*node) ? NULL : cg_rdf_check_iri(*node);
}

static const char *keep_literal(cg_rdf_reader *reader, cg_triple *triple)
{
    if (!cg_text_valid(triple->object))
        return cg_rdf_not_utf8;
    triple->object = cg_rdf_join(&reader->batch->arena, "", triple->object);
    if (!triple->tag.length)
        return NULL;
    if (triple->tag.data[0] != '@')
        return keep_node(reader, &triple->tag, (cg_span){0}, false);
    triple->tag = cg_rdf_join(&reader->batch->arena, "", triple->tag);
    return cg_rdf_language(&triple->tag, &reader->batch->arena);
}

const char *cg_rdf_add_copy(cg_rdf_reader *reader, cg_triple triple)
{
    const cg_rdf_batch *batch = reader->batch;
    const cg_triple before =
        batch->triples.count ? batch->triples.items[batch->triples.count - 1] : (cg_triple){0};
    const char *problem = keep_node(reader, &triple.subject, before.subject, true);
    if (!problem)
        problem = keep_node(reader, &triple.predicate, before.predicate, false);
    if (!problem)
        problem = triple.literal ? keep_literal(reader, &triple)
                                 : keep_node(reader, &triple.object, before.subject, true);
    if (!problem)
        cg_rdf_add(reader, &triple);
    return problem;
}

bool cg_rdf_batch_full(const cg_rdf_reader *reader)
{
    const cg_rdf_batch *batch = reader->batch;
    return batch->triples.count + batch->notices.count >= FULL_BATCH_TRIPLES ||
           batch->arena.held >= FULL_BATCH_BYTES;
}

cg_status cg_rdf_send(cg_rdf_reader *reader)
{
    if (reader->batch->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    reader->batch->bytes_read = reader->input->bytes_read;
    reader->triples_sent += reader->batch->triples.count;
    if (!cg_rdf_queue_send(reader->queue))
        return CG_FAIL(reader->error, CG_CANCELLED, "the reading was stopped");
    reader->batch = cg_rdf_queue_current(reader->queue);
    return CG_OK;
}

void cg_rdf_notice_add(cg_rdf_reader *reader, cg_notice_level level, const char *format, ...)
{
    cg_rdf_batch *batch = reader->batch;
    cg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&text, format, arguments);
    va_end(arguments);
    const cg_rdf_notice notice = {level, cg_arena_copy(&batch->arena, cg_buffer_view(&text))};
    if (text.failed || !CG_PUSH(&batch->notices, notice))
        batch->arena.failed = true;
    cg_buffer_free(&text);
}

void cg_rdf_leave_out(cg_rdf_reader *reader, const char *reason)
{
    reader->document.left_out = true;
    if (++reader->left_out <= CG_RDF_LEFT_OUT_SHOWN)
        cg_rdf_notice_add(reader, CG_NOTICE_WARNING, "%s %s, and was left out",
                          reader->document.name, reason);
}

cg_status cg_rdf_bad_line(cg_rdf_reader *reader, uint64_t line, const char *problem)
{
    cg_rdf_document *document = &reader->document;
    if (reader->batch->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    if (document->bad_lines && line == document->last_bad_line)
        return CG_OK;
    document->last_bad_line = line;
    document->bad_lines++;
    reader->bad_lines++;
    if (reader->options->strict)
        return CG_RDF_FAIL(reader, CG_BAD_INPUT, line,
                           "%s; mend the line, or leave out --strict to skip it", problem);
    cg_rdf_notice_add(reader,
                      document->bad_lines <= BAD_LINES_SHOWN ? CG_NOTICE_WARNING : CG_NOTICE_DETAIL,
                      "%s, line %" PRIu64 ": %s", document->name, line, problem);
    return CG_OK;
}

void cg_rdf_sum_up_bad_lines(cg_rdf_reader *reader)
{
    const cg_rdf_document *document = &reader->document;
    if (document->bad_lines > BAD_LINES_SHOWN)
        cg_rdf_notice_add(reader, CG_NOTICE_WARNING,
                          "%s has %" PRIu64 " bad lines; --verbose shows those after the first %d",
                          document->name, document->bad_lines, BAD_LINES_SHOWN);
}
