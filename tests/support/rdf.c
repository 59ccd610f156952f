#include "tests/support/rdf.h"

#include <check.h>
#include <raptor2.h>

#include "base/array.h"
#include "base/map.h"
#include "base/ntriples.h"
#include "base/random.h"

/* raptor2's N-Quads parser, which only the tests use, leaks. */
void __lsan_disable(void) __attribute__((weak));
void __lsan_enable(void) __attribute__((weak));

enum {
    REFINEMENTS = 6
};

static cg_status write_triples(void *user, const cg_triple *triples, size_t count, cg_error *error)
{
    for (size_t i = 0; i < count; i++)
        cg_ntriples_write(user, &triples[i]);
    return cg_buffer_status(user, error);
}

static void write_notice(void *user, cg_notice_level level, const char *message)
{
    (void)level;
    cg_buffer_format(user, "%s\n", message);
}

rdf_reading rdf_read(const char *name, const cg_span *text, cg_rdf_options options)
{
    rdf_reading got = {0};
    const cg_sink sink = {write_triples, &got.triples};
    options.monitor = &(cg_monitor){sizeof(cg_monitor), &got.notices, .notice = write_notice};
    got.status = text ? cg_rdf_read_text(*text, name, &options, sink, &got.counts, &got.error)
                      : cg_rdf_read_file(name, &options, sink, &got.counts, &got.error);
    return got;
}

void rdf_reading_free(rdf_reading *reading)
{
    cg_buffer_free(&reading->triples);
    cg_buffer_free(&reading->notices);
}

static cg_span iri_of(raptor_uri *iri)
{
    return cg_span_of(iri ? (const char *)raptor_uri_as_string(iri) : "");
}

static void write_term(cg_buffer *out, const raptor_term *term)
{
    const raptor_term_literal_value *literal = &term->value.literal;
    if (term->type == RAPTOR_TERM_TYPE_URI) {
        cg_ntriples_node(out, iri_of(term->value.uri));
    } else if (term->type == RAPTOR_TERM_TYPE_BLANK) {
        cg_buffer_format(out, "_:%s", term->value.blank.string);
    } else {
        cg_ntriples_literal(out, cg_span_of((const char *)literal->string),
                            iri_of(literal->datatype));
        if (literal->language)
            cg_buffer_format(out, "@%s", literal->language);
    }
    cg_buffer_char(out, ' ');
}

static void write_statement(void *user, raptor_statement *statement)
{
    write_term(user, statement->subject);
    write_term(user, statement->predicate);
    write_term(user, statement->object);
    cg_buffer_text(user, ".\n");
}

static void fail_on_message(void *user, raptor_log_message *message)
{
    (void)user;
    ck_abort_msg("raptor2, line %d: %s", message->locator ? message->locator->line : 0,
                 message->text);
}

void rdf_read_with_raptor(cg_span text, const char *syntax, const char *base, cg_buffer *out)
{
    if (__lsan_disable)
        __lsan_disable();
    raptor_world *world = raptor_new_world();
    raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    raptor_world_set_log_handler(world, NULL, fail_on_message);
    raptor_parser *parser = raptor_new_parser(world, syntax);
    raptor_uri *iri = raptor_new_uri(world, (const unsigned char *)base);
    raptor_parser_set_statement_handler(parser, out, write_statement);
    raptor_parser_parse_start(parser, iri);
    raptor_parser_parse_chunk(parser, (const unsigned char *)text.data, text.length, 1);
    raptor_free_uri(iri);
    raptor_free_parser(parser);
    raptor_free_world(world);
    if (__lsan_enable)
        __lsan_enable();
}

typedef struct {
    uint64_t terms[3];
    bool blank[3];
} hashed_triple;

typedef CG_ARRAY(hashed_triple) hashed_graph;

/* For text as cg_ntriples_write gives it. A triple that comes twice is kept once. */
static hashed_graph hash_terms(cg_span text)
{
    hashed_graph graph = {0};
    cg_map seen = {0};
    while (text.length) {
        cg_span line = {text.data, (size_t)((const char *)rawmemchr(text.data, '\n') - text.data)};
        text = cg_span_from(text, line.length + 1);
        if ((*cg_map_put(&seen, cg_span_hash(line)))++)
            continue;
        hashed_triple triple;
        for (size_t i = 0; i < 3; i++) {
            const char *end = i < 2 ? rawmemchr(line.data, ' ') : line.data + line.length - 2;
            const cg_span term = {line.data, (size_t)(end - line.data)};
            triple.terms[i] = cg_span_hash(term);
            triple.blank[i] = cg_is_blank_node(term);
            line = cg_span_from(line, term.length + 1);
        }
        if (!CG_PUSH(&graph, triple))
            abort();
    }
    cg_map_free(&seen);
    return graph;
}

/* Each round colours a blank node by the triples around it, as the round before coloured them. */
uint64_t rdf_fingerprint(cg_span ntriples)
{
    const hashed_graph graph = hash_terms(ntriples);
    cg_map colours = {0};
    uint64_t sum = 0;
    for (int round = 0; round < REFINEMENTS; round++) {
        cg_map next = {0};
        for (size_t t = 0; t < graph.count; t++) {
            const hashed_triple *triple = &graph.items[t];
            uint64_t hash = 1;
            for (size_t i = 0; i < 3; i++)
                hash =
                    cg_scramble(hash + (triple->blank[i] ? *cg_map_put(&colours, triple->terms[i])
                                                         : triple->terms[i]));
            for (size_t i = 0; i < 3; i++)
                if (triple->blank[i])
                    *cg_map_put(&next, triple->terms[i]) += (uint32_t)cg_scramble(hash + i);
            sum += hash;
        }
        cg_map_free(&colours);
        colours = next;
    }
    cg_map_free(&colours);
    free(graph.items);
    return sum;
}
