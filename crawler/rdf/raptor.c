#include "crawler/rdf/raptor.h"

#include <errno.h>
#include <stdio.h>

#include "base/text.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/escape.h"

enum {
    LONGEST_NUMBER = 24,
    COPIES_MADE = 3, /* of a piece, by raptor2, before it parses any */
    SLICE = 1 << 20,
    LARGEST_BATCH = 8 * CG_RDF_LONGEST
};

static const char malformed[] =
    "a term or a punctuation mark is malformed, missing or out of place";

struct cg_raptor_world {
    raptor_world *raptor;
    struct cg_raptor_world *next; /* among the idle */
};

/* Freeing a world shuts libxml2 down for the whole process, under the feet of other threads and of
 * the program that hosts us. So worlds are kept for the next reading; they hold nothing of the
 * last. */
static struct {
    pthread_mutex_t lock;
    struct cg_raptor_world *idle;
} worlds = {.lock = PTHREAD_MUTEX_INITIALIZER};

void cg_raptor_complain(cg_raptor *raptor, uint64_t line, const char *problem)
{
    if (raptor->problem[0])
        return;
    snprintf(raptor->problem, sizeof raptor->problem, "%.*s",
             CG_SPAN_ARGS(cg_text_trim(cg_span_of(problem))));
    raptor->problem_line = line;
}

/* raptor2 and libxml2 report a failed allocation as a fault of the document, or not at all. Only
 * errno tells, so it is cleared before a piece and looked at whenever raptor2 hands back control.
 */
static void note_memory(cg_raptor *raptor)
{
    raptor->out_of_memory |= errno == ENOMEM;
}

/* Its messages on Turtle are in the terms of its grammar, and are not passed on. */
static void on_message(void *user, raptor_log_message *message)
{
    cg_raptor *raptor = user;
    note_memory(raptor);
    /* With no memory for its buffer, the Turtle lexer would now jump to a place that it has not
     * set. */
    if (message->level == RAPTOR_LOG_LEVEL_FATAL && raptor->turtle && raptor->out_of_memory &&
        raptor->escape)
        longjmp(*raptor->escape, 1);
    const int line = message->locator ? message->locator->line : 0;
    if (message->level >= RAPTOR_LOG_LEVEL_ERROR)
        cg_raptor_complain(raptor, line > 0 ? (uint64_t)line - 1 : 0,
                           raptor->turtle || !message->text ? malformed : message->text);
}

/* No label in a document starts with a hyphen, so these cannot clash with one. */
static unsigned char *name_blank_node(void *user, unsigned char *label)
{
    cg_raptor *raptor = user;
    if (label)
        return label;
    char *name = raptor_alloc_memory(LONGEST_NUMBER);
    if (name)
        snprintf(name, LONGEST_NUMBER, "-%" PRIu64, ++raptor->anonymous);
    return (unsigned char *)name;
}

static cg_span restored(cg_raptor *raptor, const unsigned char *text, size_t length)
{
    const cg_span term = {length ? (const char *)text : "", length};
    return raptor->turtle ? cg_turtle_unescape(term, &raptor->scratch) : term;
}

static cg_span iri_text(cg_raptor *raptor, raptor_uri *iri)
{
    size_t length = 0;
    const unsigned char *text = raptor_uri_as_counted_string(iri, &length);
    return restored(raptor, text, length);
}

static cg_span term_text(cg_raptor *raptor, const raptor_term *term)
{
    if (term->type == RAPTOR_TERM_TYPE_URI)
        return iri_text(raptor, term->value.uri);
    if (term->type == RAPTOR_TERM_TYPE_LITERAL)
        return restored(raptor, term->value.literal.string, term->value.literal.string_len);
    return cg_rdf_join(&raptor->scratch, "_:", cg_span_of((const char *)term->value.blank.string));
}

static cg_span tag_text(cg_raptor *raptor, const raptor_term_literal_value *literal)
{
    if (literal->datatype)
        return iri_text(raptor, literal->datatype);
    const cg_span language = cg_span_of((const char *)literal->language);
    return language.length ? cg_rdf_join(&raptor->scratch, "@", language) : language;
}

static void on_statement(void *user, raptor_statement *statement)
{
    cg_raptor *raptor = user;
    cg_arena *arena = &raptor->reader->batch->arena;
    note_memory(raptor);
    raptor->overflowed |= arena->held > LARGEST_BATCH;
    if (raptor->overflowed || raptor->out_of_memory || !statement->subject ||
        !statement->predicate || !statement->object)
        return;
    cg_triple triple = {term_text(raptor, statement->subject),
                        term_text(raptor, statement->predicate),
                        term_text(raptor, statement->object),
                        {"", 0},
                        statement->object->type == RAPTOR_TERM_TYPE_LITERAL};
    if (triple.literal)
        triple.tag = tag_text(raptor, &statement->object->value.literal);
    const cg_span quoted = cg_span_of(CG_TURTLE_QUOTED);
    const bool about_a_statement = cg_span_equal(triple.subject, quoted) ||
                                   (!triple.literal && cg_span_equal(triple.object, quoted));
    const char *problem = about_a_statement ? NULL : cg_rdf_add_copy(raptor->reader, triple);
    if (problem)
        cg_raptor_complain(raptor, 0, problem);
    arena->failed |= raptor->scratch.failed;
    cg_arena_reset(&raptor->scratch);
}

static struct cg_raptor_world *new_world(void)
{
    struct cg_raptor_world *world = calloc(1, sizeof *world);
    errno = 0;
    if (world && (world->raptor = raptor_new_world())) {
        raptor_world_set_flag(world->raptor, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
        raptor_world_set_flag(world->raptor, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
        if (raptor_world_open(world->raptor) == 0 && errno != ENOMEM)
            return world;
    }
    free(world);
    return NULL;
}

static bool borrow_world(cg_raptor *raptor)
{
    pthread_mutex_lock(&worlds.lock);
    raptor->world = worlds.idle ? worlds.idle : new_world();
    worlds.idle = raptor->world ? raptor->world->next : NULL;
    pthread_mutex_unlock(&worlds.lock);
    if (!raptor->world)
        return false;
    raptor_world_set_log_handler(raptor->world->raptor, raptor, on_message);
    raptor_world_set_generate_bnodeid_handler(raptor->world->raptor, raptor, name_blank_node);
    return true;
}

static void return_world(struct cg_raptor_world *world)
{
    raptor_world_set_log_handler(world->raptor, NULL, NULL);
    pthread_mutex_lock(&worlds.lock);
    world->next = worlds.idle;
    worlds.idle = world;
    pthread_mutex_unlock(&worlds.lock);
}

static bool start(cg_raptor *raptor, raptor_parser *parser)
{
    raptor_parser_set_option(parser, RAPTOR_OPTION_NO_NET, NULL, 1);
    raptor_parser_set_option(parser, RAPTOR_OPTION_NO_FILE, NULL, 1);
    raptor_parser_set_option(parser, RAPTOR_OPTION_LOAD_EXTERNAL_ENTITIES, NULL, 0);
    raptor_parser_set_statement_handler(parser, raptor, on_statement);
    raptor_uri *base =
        raptor_new_uri(raptor->world->raptor, (const unsigned char *)raptor->reader->document.base);
    const bool started = base && raptor_parser_parse_start(parser, base) == 0 && errno != ENOMEM;
    raptor_free_uri(base);
    return started;
}

/* In slices, because libxml2 refuses a chunk of 10 MB. */
static bool feed(raptor_parser *parser, const cg_span *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (cg_span text = texts[i]; text.length;) {
            const size_t length = text.length < SLICE ? text.length : SLICE;
            if (raptor_parser_parse_chunk(parser, (const unsigned char *)text.data, length, 0))
                return false;
            text = cg_span_from(text, length);
        }
    return raptor_parser_parse_chunk(parser, (const unsigned char *)"", 0, 1) == 0;
}

static bool feed_or_escape(cg_raptor *raptor, raptor_parser *parser, const cg_span *texts,
                           size_t count)
{
    jmp_buf escape;
    if (setjmp(escape)) {
        raptor->escape = NULL;
        return false;
    }
    raptor->escape = &escape;
    const bool fed = feed(parser, texts, count);
    raptor->escape = NULL;
    return fed;
}

cg_status cg_raptor_parse(cg_raptor *raptor, const cg_span *texts, size_t count, uint64_t line)
{
    cg_rdf_reader *reader = raptor->reader;
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++)
        bytes += texts[i].length;
    if (!cg_has_headroom(COPIES_MADE * bytes) || (!raptor->world && !borrow_world(raptor)))
        return CG_FAIL_MEMORY(reader->error);
    const size_t triples = reader->batch->triples.count;
    raptor->problem[0] = '\0';
    errno = 0;
    raptor_parser *parser =
        raptor_new_parser(raptor->world->raptor, raptor->turtle ? "turtle" : "rdfxml");
    const bool started = parser && errno != ENOMEM && start(raptor, parser);
    if (started && !feed_or_escape(raptor, parser, texts, count))
        cg_raptor_complain(raptor, 0, malformed);
    note_memory(raptor);
    if (parser)
        raptor_free_parser(parser);
    if (!started || raptor->out_of_memory)
        return CG_FAIL_MEMORY(reader->error);
    if (raptor->overflowed)
        return CG_RDF_TOO_LONG(reader, line, "a statement, written in full,", "break it up");
    if (raptor->problem[0]) {
        raptor->problem_line += line;
        reader->batch->triples.count = triples;
    }
    return CG_OK;
}

void cg_raptor_close(cg_raptor *raptor)
{
    if (raptor->world)
        return_world(raptor->world);
    cg_arena_free(&raptor->scratch);
}
