#include "crawler/rdf/lines.h"

#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/turtle.h"

enum {
    BLOCK_BYTES = 256 << 10
};

typedef struct {
    cg_rdf_reader *reader;
    cg_rdf_plan plan;
    cg_rdf_place place;
    cg_turtle turtle;
} text_reader;

static bool may_be_turtle(const text_reader *in, cg_span line, const char *problem)
{
    const cg_turtle_use use = in->plan.turtle;
    if (use == CG_TURTLE_NEVER)
        return false;
    return use == CG_TURTLE_ALWAYS || in->turtle.declared ||
           (use == CG_TURTLE_UNLESS_RELATIVE && problem != cg_rdf_relative_iri) ||
           cg_rdf_starts_with_directive(line);
}

/* Reads up to a line that may be Turtle, and says what is wrong with that as N-Triples. */
static cg_status read_plain_lines(text_reader *in, const cg_rdf_line_rules *rules,
                                  const char **problem)
{
    cg_rdf_place *place = &in->place;
    for (; place->rest.length; place->line++) {
        cg_span rest = place->rest;
        cg_triple triple;
        *problem = cg_rdf_take_line(&rest, rules, &triple);
        if (!*problem) {
            if (triple.subject.length)
                cg_rdf_add(in->reader, &triple);
        } else if (may_be_turtle(in, place->rest, *problem)) {
            break;
        } else if (*problem == cg_rdf_quoted_triple) {
            in->reader->document.quoted_triples = true;
        } else {
            CG_TRY(cg_rdf_bad_line(in->reader, place->line, *problem));
        }
        place->rest = rest;
    }
    return CG_OK;
}

/* The block up to its last line end or, failing that, its last space: Turtle needs no lines. */
static cg_span readable_part(cg_span block, bool *whole_lines)
{
    size_t length = block.length;
    length -= length && block.data[length - 1] == '\r'; /* an LF may follow */
    const char *end = memrchr(block.data, '\n', length);
    end = end ? end : memrchr(block.data, '\r', length);
    *whole_lines = end != NULL;
    end = end ? end : memrchr(block.data, ' ', length);
    return (cg_span){block.data, end ? (size_t)(end - block.data) + 1 : 0};
}

static cg_status read_block(text_reader *in, cg_span block)
{
    cg_rdf_reader *reader = in->reader;
    cg_rdf_place *place = &in->place;
    const cg_rdf_line_rules rules = {in->plan.quads, !reader->options->strict,
                                     &reader->batch->arena};
    bool whole_lines = true;
    place->rest = place->last ? block : readable_part(block, &whole_lines);
    if (!whole_lines && !in->turtle.declared && !cg_rdf_starts_with_directive(block))
        return CG_OK;
    if (!whole_lines && in->plan.turtle == CG_TURTLE_NEVER)
        return CG_OK;
    while (place->rest.length) {
        const char *problem = NULL;
        if (whole_lines && !place->mid_line && !cg_turtle_mid_statement(&in->turtle))
            CG_TRY(read_plain_lines(in, &rules, &problem));
        const size_t before = place->rest.length;
        if (before)
            CG_TRY(cg_turtle_read(&in->turtle, place, whole_lines ? &rules : NULL, problem));
        if (place->rest.length == before || cg_rdf_batch_full(reader))
            break;
    }
    return CG_OK;
}

static cg_status read_blocks(text_reader *in, cg_stream *text)
{
    cg_rdf_reader *reader = in->reader;
    cg_span left = {"", 0};
    bool stuck = false;
    do {
        if (stuck && left.length > CG_RDF_LONGEST)
            return CG_RDF_TOO_LONG(reader, in->place.line, "a line or a Turtle statement",
                                   "check that the file is RDF and that its quotes are closed");
        /* What does not fit is read again with twice the room, so a long line costs linear time. */
        size_t size = !stuck ? BLOCK_BYTES : 2 * left.length;
        size = size > CG_RDF_LONGEST ? CG_RDF_LONGEST + 1 : size;
        cg_buffer *block = &reader->batch->text;
        cg_buffer_span(block, left);
        CG_TRY(cg_stream_read(text, size > left.length ? size - left.length : 0, block,
                              reader->error));
        in->place.last |= block->length < size;
        const cg_span all = cg_buffer_view(block);
        CG_TRY(read_block(in, all));
        left = cg_span_from(all, (size_t)(in->place.rest.data - all.data));
        stuck = left.length == all.length;
        CG_TRY(cg_rdf_send(reader));
    } while (left.length || !in->place.last);
    if (!in->place.in_graph && !cg_turtle_mid_statement(&in->turtle))
        return CG_OK;
    return cg_rdf_bad_line(reader, in->place.line - !in->place.mid_line,
                           "the text ends inside a statement or a graph, and may be cut short");
}

cg_status cg_rdf_read_lines(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    text_reader in = {reader, *plan, .place = {.line = 1}};
    cg_status status = cg_turtle_open(&in.turtle, reader, plan->syntax != CG_SYNTAX_TURTLE);
    if (status == CG_OK)
        status = read_blocks(&in, text);
    cg_turtle_close(&in.turtle);
    return status;
}
