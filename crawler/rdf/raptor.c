#include "crawler/rdf/raptor.h"

#include <stdio.h>

#include "crawler/rdf/shield.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_NUMBER = 24,
    LARGEST_BATCH = 8 * CG_RDF_LONGEST
};

struct cg_raptor_world {
    raptor_world *raptor;
    struct cg_raptor_world *next; /* among the retired */
};

/* Opening a world starts libxml2 for the whole process, and freeing one shuts it down under any
 * other thread's feet. So worlds are freed only when none is in use. */
static struct {
    pthread_mutex_t lock;
    size_t in_use;
    struct cg_raptor_world *retired;
} worlds = {.lock = PTHREAD_MUTEX_INITIALIZER};

uint64_t cg_raptor_line(const cg_raptor *raptor)
{
    const raptor_locator *place = raptor->parser ? raptor_parser_get_locator(raptor->parser) : NULL;
    return place && place->line > 0 ? (uint64_t)place->line : 0;
}

static void on_message(void *user, raptor_log_message *message)
{
    const cg_raptor *raptor = user;
    if (message->level < RAPTOR_LOG_LEVEL_ERROR && !strstr(message->text, "skipping"))
        return;
    const bool placed = message->locator && message->locator->line > 0;
    raptor->complain(raptor->user, placed ? (uint64_t)message->locator->line : 0, message->text,
                     message->level == RAPTOR_LOG_LEVEL_FATAL || strstr(message->text, "XML "));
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
    return raptor->shielded ? cg_unshield(term, &raptor->scratch) : term;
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
    raptor->overflowed |= arena->held > LARGEST_BATCH;
    if (raptor->overflowed || !statement->subject || !statement->predicate || !statement->object)
        return;
    cg_triple triple = {term_text(raptor, statement->subject),
                        term_text(raptor, statement->predicate),
                        term_text(raptor, statement->object),
                        {"", 0},
                        statement->object->type == RAPTOR_TERM_TYPE_LITERAL};
    if (triple.literal)
        triple.tag = tag_text(raptor, &statement->object->value.literal);
    const char *problem = cg_rdf_add_copy(raptor->reader, triple);
    if (problem)
        raptor->complain(raptor->user, cg_raptor_line(raptor), problem, false);
    raptor->triples++;
    arena->failed |= raptor->scratch.failed;
    cg_arena_reset(&raptor->scratch);
}

static bool open_world(cg_raptor *raptor)
{
    raptor->world = calloc(1, sizeof *raptor->world);
    if (!raptor->world)
        return false;
    pthread_mutex_lock(&worlds.lock);
    worlds.in_use++;
    raptor_world *world = raptor->world->raptor = raptor_new_world();
    if (world) {
        raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
        raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
        raptor_world_set_log_handler(world, raptor, on_message);
        raptor_world_set_generate_bnodeid_handler(world, raptor, name_blank_node);
    }
    const bool opened = world && raptor_world_open(world) == 0;
    pthread_mutex_unlock(&worlds.lock);
    return opened;
}

static void retire_world(struct cg_raptor_world *world)
{
    pthread_mutex_lock(&worlds.lock);
    world->next = worlds.retired;
    worlds.retired = world;
    worlds.in_use--;
    while (!worlds.in_use && (world = worlds.retired)) {
        worlds.retired = world->next;
        if (world->raptor)
            raptor_free_world(world->raptor);
        free(world);
    }
    pthread_mutex_unlock(&worlds.lock);
}

static void free_parser(cg_raptor *raptor)
{
    raptor_parser *parser = raptor->parser;
    raptor->parser = NULL;
    if (parser)
        raptor_free_parser(parser);
}

cg_status cg_raptor_start(cg_raptor *raptor, const char *syntax, const char *base)
{
    if (!raptor->world && !open_world(raptor))
        return CG_FAIL_MEMORY(raptor->reader->error);
    free_parser(raptor);
    raptor_parser *parser = raptor->parser = raptor_new_parser(raptor->world->raptor, syntax);
    if (!parser)
        return CG_FAIL_MEMORY(raptor->reader->error);
    raptor_parser_set_option(parser, RAPTOR_OPTION_NO_NET, NULL, 1);
    raptor_parser_set_option(parser, RAPTOR_OPTION_NO_FILE, NULL, 1);
    raptor_parser_set_option(parser, RAPTOR_OPTION_LOAD_EXTERNAL_ENTITIES, NULL, 0);
    raptor_parser_set_statement_handler(parser, raptor, on_statement);
    raptor_uri *iri = raptor_new_uri(raptor->world->raptor, (const unsigned char *)base);
    const bool started = iri && raptor_parser_parse_start(parser, iri) == 0;
    raptor_free_uri(iri);
    return started ? CG_OK : CG_FAIL_MEMORY(raptor->reader->error);
}

bool cg_raptor_feed(cg_raptor *raptor, cg_span text, bool last)
{
    return raptor_parser_parse_chunk(raptor->parser, (const unsigned char *)text.data, text.length,
                                     last) == 0;
}

void cg_raptor_close(cg_raptor *raptor)
{
    free_parser(raptor);
    if (raptor->world)
        retire_world(raptor->world);
    cg_arena_free(&raptor->scratch);
}
