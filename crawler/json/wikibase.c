#include "crawler/json/wikibase.h"

#include "crawler/json/scanner.h"
#include "crawler/rdf/term.h"

/* The precisions of a time. */
enum {
    TO_THE_YEAR = 9,
    TO_THE_MONTH = 10
};

typedef cg_json_node json;

typedef struct {
    cg_json_scanner in;
    cg_json_node *terms; /* data/import/wikidata.json */
    cg_arena lasting;
    cg_arena outer; /* a top-level object */
    cg_arena inner; /* an entity that it holds, and the terms of a triple */
    cg_buffer text;
    cg_span subject;
    uint64_t unknown_values;
} entity_reader;

bool cg_wikibase_recognise(cg_span head, bool named)
{
    (void)named;
    if ((head.data[0] != '{' && head.data[0] != '[') || !cg_json_has_key(head, "\"id\"") ||
        cg_json_has_key(head, "\"@context\""))
        return false;
    const bool typed = memmem(head.data, head.length, "\"item\"", 6) ||
                       memmem(head.data, head.length, "\"property\"", 10);
    const bool described =
        cg_json_has_key(head, "\"labels\"") || cg_json_has_key(head, "\"statements\"");
    return cg_json_has_key(head, "\"mainsnak\"") ||
           (described && (typed || cg_json_has_key(head, "\"entities\"")));
}

static cg_span term(const entity_reader *file, const char *name)
{
    return cg_json_member_text(file->terms, name);
}

static cg_span in_namespace(entity_reader *file, const char *namespace, cg_span name)
{
    return cg_rdf_join(&file->inner, term(file, namespace).data, name);
}

static cg_status add(entity_reader *file, const json *source, cg_triple triple)
{
    cg_rdf_reader *reader = file->in.reader;
    file->inner.failed |= file->text.failed;
    CG_TRY(cg_json_check_arena(&file->in, &file->inner));
    const char *problem = cg_rdf_add_copy(reader, triple);
    if (problem)
        CG_TRY(cg_rdf_bad_line(reader, source->line, problem));
    return cg_rdf_batch_full(reader) ? cg_rdf_send(reader) : CG_OK;
}

static cg_triple link_to(const entity_reader *file, cg_span predicate, cg_span node)
{
    return (cg_triple){file->subject, predicate, node, {"", 0}, false};
}

/* Either {"language", "value"} or, from the REST API, a string under its language. */
static cg_status add_name(entity_reader *file, cg_span predicate, cg_span language,
                          const json *name)
{
    if (cg_json_member(name, "language"))
        language = cg_json_member_text(name, "language");
    const cg_span text =
        name->kind == CG_JSON_STRING ? name->text : cg_json_member_text(name, "value");
    return text.length ? add(file, name,
                             (cg_triple){file->subject, predicate, text,
                                         cg_rdf_join(&file->inner, "@", language), true})
                       : CG_OK;
}

static cg_status add_names(entity_reader *file, const json *entity, const char *key)
{
    const json *languages = cg_json_member(entity, key);
    CG_JSON_EACH (language, languages) {
        if (language->kind != CG_JSON_ARRAY)
            CG_TRY(add_name(file, term(file, key), language->key, language));
        else
            CG_JSON_EACH (name, language)
                CG_TRY(add_name(file, term(file, key), language->key, name));
    }
    return CG_OK;
}

static long number_of(entity_reader *file, cg_span text)
{
    return strtol(cg_arena_copy(&file->inner, text), NULL, 10);
}

/* False for a time that is known only to its decade or worse. The JSON calls 1 BC the year -1, and
 * the RDF calls it 0. */
static bool spell_time(entity_reader *file, const json *value, cg_triple *triple)
{
    const long precision = number_of(file, cg_json_member_text(value, "precision"));
    const char *time = cg_arena_copy(&file->inner, cg_json_member_text(value, "time"));
    char *rest = NULL;
    long year = strtol(time, &rest, 10);
    if (precision < TO_THE_YEAR || year < -9999 || year > 9999 || strlen(rest) < strlen("-01-01"))
        return false;
    year += year < 0;
    const bool month = precision >= TO_THE_MONTH && strncmp(rest, "-00", 3) != 0;
    const bool day = month && precision > TO_THE_MONTH && strncmp(rest + 3, "-00", 3) != 0;
    cg_buffer_format(&file->text, "%s%04ld%.*s%s", year < 0 ? "-" : "", labs(year),
                     3 * (month + day), rest, day ? "T00:00:00Z" : "");
    triple->tag = cg_span_of(day     ? CG_XSD "dateTime"
                             : month ? CG_XSD "gYearMonth"
                                     : CG_XSD "gYear");
    return true;
}

static void spell_point(entity_reader *file, const json *value, cg_triple *triple)
{
    const cg_span globe = cg_json_member_text(value, "globe");
    if (globe.length && !cg_span_equal(globe, term(file, "earth")))
        cg_buffer_format(&file->text, "<%.*s> ", CG_SPAN_ARGS(globe));
    cg_buffer_format(&file->text, "Point(%.*s %.*s)",
                     CG_SPAN_ARGS(cg_json_member_text(value, "longitude")),
                     CG_SPAN_ARGS(cg_json_member_text(value, "latitude")));
    triple->tag = term(file, "point");
}

static void spell_string(entity_reader *file, cg_span text, cg_span datatype, cg_triple *triple)
{
    const bool media = cg_json_spells(datatype, "commonsMedia");
    const bool entity = cg_span_starts(datatype, cg_span_of("wikibase-"));
    triple->literal =
        !media && !entity && !(cg_json_spells(datatype, "url") && cg_rdf_has_scheme(text));
    if (media || entity)
        cg_buffer_span(&file->text, term(file, media ? "media" : "entity"));
    if (media)
        cg_rdf_percent_encode(&file->text, text);
    else
        cg_buffer_span(&file->text, text);
}

/* Old dumps give an entity only by its kind and its number. */
static void spell_entity(entity_reader *file, const json *value, cg_triple *triple)
{
    const bool property = cg_json_spells(cg_json_member_text(value, "entity-type"), "property");
    const json *id = cg_json_member(value, "id");
    cg_buffer_span(&file->text, term(file, "entity"));
    if (id)
        cg_buffer_span(&file->text, id->text);
    else
        cg_buffer_format(&file->text, "%c%ld", property ? 'P' : 'Q',
                         number_of(file, cg_json_member_text(value, "numeric-id")));
    triple->literal = false;
}

/* Into the reader's text. False for a value that is unknown, or of a kind that is not read. */
static bool spell_value(entity_reader *file, const json *value, cg_span datatype, cg_triple *triple)
{
    if (value && value->kind == CG_JSON_STRING) {
        spell_string(file, value->text, datatype, triple);
    } else if (cg_json_member(value, "id") || cg_json_member(value, "numeric-id")) {
        spell_entity(file, value, triple);
    } else if (cg_json_member(value, "latitude")) {
        spell_point(file, value, triple);
    } else if (cg_json_member(value, "amount")) {
        cg_buffer_span(&file->text, cg_json_member_text(value, "amount"));
        triple->tag = cg_span_of(CG_XSD "decimal");
    } else if (cg_json_member(value, "text")) {
        cg_buffer_span(&file->text, cg_json_member_text(value, "text"));
        triple->tag = cg_rdf_join(&file->inner, "@", cg_json_member_text(value, "language"));
    } else {
        return spell_time(file, value, triple);
    }
    return true;
}

/* The REST API has "value" and "property" where the others have a "mainsnak". */
static cg_status add_statement(entity_reader *file, cg_span predicate, const json *statement)
{
    const json *snak = cg_json_member(statement, "mainsnak");
    const json *holder =
        snak ? cg_json_member(snak, "datavalue") : cg_json_member(statement, "value");
    const cg_span kind =
        snak ? cg_json_member_text(snak, "snaktype") : cg_json_member_text(holder, "type");
    const cg_span datatype =
        snak ? cg_json_member_text(snak, "datatype")
             : cg_json_member_text(cg_json_member(statement, "property"), "data_type");
    if (cg_json_spells(kind, "novalue") || (!kind.length && !holder))
        return CG_OK;
    cg_triple triple = {file->subject, predicate, .tag = {"", 0}, .literal = true};
    cg_buffer_truncate(&file->text, 0);
    if (!spell_value(file, cg_json_member(holder, snak ? "value" : "content"), datatype, &triple)) {
        cg_buffer_format(&file->text, "_:%" PRIu64, ++file->unknown_values);
        triple.literal = false;
    }
    triple.object = cg_buffer_view(&file->text);
    return add(file, statement, triple);
}

static bool has_rank(const json *statement, const char *rank)
{
    return cg_json_spells(cg_json_member_text(statement, "rank"), rank);
}

static cg_status add_property(entity_reader *file, const json *statements)
{
    const cg_span predicate = in_namespace(file, "property", statements->key);
    bool preferred = false;
    CG_JSON_EACH (statement, statements)
        preferred |= has_rank(statement, "preferred");
    CG_JSON_EACH (statement, statements)
        if (preferred ? has_rank(statement, "preferred") : !has_rank(statement, "deprecated"))
            CG_TRY(add_statement(file, predicate, statement));
    return CG_OK;
}

static cg_status add_entity(entity_reader *file, const json *entity)
{
    const cg_span id = cg_json_member_text(entity, "id");
    const cg_span old_id = cg_json_member_text(cg_json_member(entity, "redirects"), "from");
    const json *claims =
        cg_json_member(entity, cg_json_member(entity, "claims") ? "claims" : "statements");
    if (!id.length || cg_json_member(entity, "missing"))
        return cg_rdf_bad_line(file->in.reader, entity->line,
                               "an entity is marked as missing, or has no id");
    file->subject = in_namespace(file, "entity", id);
    if (cg_json_spells(cg_json_member_text(entity, "type"), "item"))
        CG_TRY(add(file, entity, link_to(file, term(file, "type"), term(file, "item"))));
    if (old_id.length)
        CG_TRY(add(file, entity,
                   (cg_triple){in_namespace(file, "entity", old_id),
                               term(file, "redirect"),
                               file->subject,
                               {"", 0},
                               false}));
    CG_TRY(add_names(file, entity, "labels"));
    CG_TRY(add_names(file, entity, "descriptions"));
    CG_TRY(add_names(file, entity, "aliases"));
    CG_JSON_EACH (statements, claims)
        CG_TRY(add_property(file, statements));
    return cg_json_check_arena(&file->in, &file->inner);
}

static cg_status take_listed_entity(void *user)
{
    entity_reader *file = user;
    cg_json_node *entity = NULL;
    cg_arena_reset(&file->inner);
    CG_TRY(cg_json_take_value(&file->in, &file->inner, NULL, &entity));
    CG_TRY(add_entity(file, entity));
    return cg_rdf_batch_full(file->in.reader) ? cg_rdf_send(file->in.reader) : CG_OK;
}

static cg_status take_keyed_entity(void *user)
{
    entity_reader *file = user;
    cg_json_scalar id;
    CG_TRY(cg_json_take_scalar(&file->in, &file->inner, &id));
    CG_TRY(cg_json_expect(&file->in, ':'));
    return take_listed_entity(file);
}

static cg_status offer_member(void *user, const json *object, cg_span key, bool *taken)
{
    (void)object;
    entity_reader *file = user;
    char next = 0;
    *taken = cg_json_spells(key, "entities");
    CG_TRY(cg_json_look(&file->in, &next));
    return !*taken       ? CG_OK
           : next == '[' ? cg_json_take_each(&file->in, "[]", take_listed_entity, file)
                         : cg_json_take_each(&file->in, "{}", take_keyed_entity, file);
}

static cg_status take_item(entity_reader *file)
{
    cg_json_node *item = NULL;
    cg_arena_reset(&file->outer);
    cg_arena_reset(&file->inner);
    CG_TRY(cg_json_take_value(&file->in, &file->outer, &(cg_json_hook){offer_member, file}, &item));
    return cg_json_member(item, "id") ? add_entity(file, item) : CG_OK;
}

/* A dump is a list with an entity on each line, and people take lines from it with grep or head. So
 * its brackets and commas are passed over wherever they stand. */
static cg_status take_items(entity_reader *file)
{
    bool in_list = false;
    for (bool ended = false; !ended;) {
        char next = 0;
        CG_TRY(cg_json_look(&file->in, &next));
        in_list = next == '[' || (in_list && next != ']');
        CG_TRY(next == '[' || next == ']' || next == ',' ? cg_json_expect(&file->in, next)
                                                         : take_item(file));
        CG_TRY(cg_json_at_end(&file->in, &ended));
    }
    return in_list ? cg_rdf_bad_line(file->in.reader, file->in.line,
                                     "the list of entities has no closing ], and may be cut short")
                   : CG_OK;
}

cg_status cg_wikibase_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    (void)plan;
    entity_reader file = {.in = {reader, text, "JSON", .line = 1}};
    cg_status status =
        cg_json_load_data(reader, "import/wikidata.json", &file.lasting, &file.terms);
    if (status == CG_OK)
        status = take_items(&file);
    cg_arena_free(&file.lasting);
    cg_arena_free(&file.outer);
    cg_arena_free(&file.inner);
    cg_buffer_free(&file.text);
    return status;
}
