#include "crawler/rdf.h"

#include <raptor2.h>

#include "base/file.h"
#include "base/monitor.h"
#include "crawler/rdf/line.h"

typedef struct {
    cg_sink sink;
    cg_rdf_counts *counts;
    cg_error *error;
    cg_status status;
    cg_arena arena;
} reader;

static cg_span term_text(reader *r, const raptor_term *term)
{
    if (term->type == RAPTOR_TERM_TYPE_URI)
        return cg_span_of((const char *)raptor_uri_as_string(term->value.uri));
    if (term->type == RAPTOR_TERM_TYPE_LITERAL)
        return cg_span_of((const char *)term->value.literal.string);
    return cg_span_of(cg_arena_format(&r->arena, "_:%s", term->value.blank.string));
}

static void on_statement(void *user, raptor_statement *statement)
{
    reader *r = user;
    const raptor_term *object = statement->object;
    cg_triple triple = {term_text(r, statement->subject),
                        term_text(r, statement->predicate),
                        term_text(r, object),
                        {"", 0},
                        object->type == RAPTOR_TERM_TYPE_LITERAL};
    if (triple.literal && object->value.literal.language)
        triple.tag = cg_span_of(cg_arena_format(&r->arena, "@%s", object->value.literal.language));
    else if (triple.literal && object->value.literal.datatype)
        triple.tag = cg_span_of((const char *)raptor_uri_as_string(object->value.literal.datatype));
    r->counts->triples++;
    if (r->status == CG_OK)
        r->status = r->sink.receive(r->sink.user, &triple, 1, r->error);
}

static void on_message(void *user, raptor_log_message *message)
{
    reader *r = user;
    if (message->level >= RAPTOR_LOG_LEVEL_ERROR && r->status == CG_OK)
        r->status = CG_FAIL(r->error, CG_BAD_INPUT, "line %d: %s",
                            message->locator ? message->locator->line : 0, message->text);
}

static void read_turtle(reader *r, cg_span text)
{
    raptor_world *world = raptor_new_world();
    raptor_world_set_log_handler(world, r, on_message);
    raptor_parser *parser = raptor_new_parser(world, "turtle");
    raptor_uri *base = raptor_new_uri(world, (const unsigned char *)"file:///");
    raptor_parser_set_statement_handler(parser, r, on_statement);
    raptor_parser_parse_start(parser, base);
    raptor_parser_parse_chunk(parser, (const unsigned char *)text.data, text.length, 1);
    raptor_free_uri(base);
    raptor_free_parser(parser);
    raptor_free_world(world);
}

cg_status cg_rdf_read_text(cg_span text, const char *source, const cg_rdf_options *options,
                           cg_sink sink, cg_rdf_counts *counts, cg_error *error)
{
    *counts = (cg_rdf_counts){0};
    reader r = {sink, counts, error, CG_OK, {0}};
    const cg_rdf_line_rules rules = {true, true, &r.arena};
    cg_triple triples[1024];
    size_t count = 0;
    for (size_t line = 1; text.length && r.status == CG_OK; line++) {
        const cg_span rest = text;
        const char *problem = cg_rdf_take_line(&text, &rules, &triples[count]);
        if (problem && counts->triples + count == 0) {
            read_turtle(&r, rest);
            break;
        }
        if (problem)
            cg_notice(options->monitor, CG_NOTICE_WARNING, "%s, line %zu: %s", source, line,
                      problem);
        counts->bad_lines += problem != NULL;
        count += !problem && triples[count].subject.length;
        if (count == CG_COUNT(triples) || !text.length) {
            r.status = sink.receive(sink.user, triples, count, error);
            counts->triples += count;
            count = 0;
        }
    }
    cg_arena_free(&r.arena);
    return r.status;
}

cg_status cg_rdf_read_file(const char *path, const cg_rdf_options *options, cg_sink sink,
                           cg_rdf_counts *counts, cg_error *error)
{
    cg_buffer text = {0};
    *counts = (cg_rdf_counts){0};
    cg_status status = cg_file_read(path, (size_t)1 << 30, &text, error);
    if (status == CG_OK)
        status = cg_rdf_read_text(cg_buffer_view(&text), path, options, sink, counts, error);
    cg_buffer_free(&text);
    return status;
}
