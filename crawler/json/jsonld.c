#include "crawler/json/jsonld.h"

#include "crawler/json/walk.h"
#include "crawler/rdf/turtle/lexer.h"

typedef struct {
    cg_json_scanner in;
    cg_jsonld_walk walk;
    cg_arena outer;                   /* a top-level object */
    cg_arena inner;                   /* an item of its @graph */
    const cg_jsonld_context *context; /* of that object */
    bool after_context;               /* the member that was read last is its @context */
} jsonld_reader;

bool cg_jsonld_recognise(cg_span head, bool named)
{
    static const char *const keys[] = {"\"@context\"", "\"@id\"", "\"@graph\"", "\"@type\""};
    if (head.data[0] != '{' && head.data[0] != '[')
        return false;
    cg_span rest = cg_span_from(head, 1);
    const cg_token first = cg_token_take(&rest, true);
    if (first.kind == CG_TOKEN_IRI || first.kind == CG_TOKEN_WORD)
        return false; /* Turtle or TriG */
    for (size_t i = 0; i < CG_COUNT(keys); i++)
        if (cg_json_has_key(head, keys[i]))
            return true;
    /* Every object of RDF/JSON has that key. */
    return named && !cg_json_has_key(head, "\"value\"");
}

static cg_status take_graph_item(void *user)
{
    jsonld_reader *file = user;
    cg_jsonld_contexts *contexts = &file->walk.contexts;
    cg_json_node *item = NULL;
    CG_TRY(cg_json_take_value(&file->in, &file->inner, NULL, &item));
    contexts->arena = &file->inner;
    cg_jsonld_walk_item(&file->walk, file->context, item);
    cg_jsonld_forget(contexts);
    contexts->arena = &file->outer;
    return contexts->status;
}

/* A @graph can be streamed once the context is known. */
static cg_status offer_member(void *user, const cg_json_node *object, cg_span key, bool *taken)
{
    jsonld_reader *file = user;
    cg_jsonld_contexts *contexts = &file->walk.contexts;
    char next = 0;
    if (file->after_context) {
        file->context = cg_jsonld_apply(contexts, cg_jsonld_initial(contexts),
                                        cg_json_member(object, "@context"), CG_CONTEXT_EMBEDDED);
        CG_TRY(contexts->status);
    }
    file->after_context = !file->context && cg_json_spells(key, "@context");
    if (!file->context ||
        !cg_json_spells(cg_jsonld_keyword(contexts, file->context, key), "@graph"))
        return CG_OK;
    CG_TRY(cg_json_look(&file->in, &next));
    *taken = next == '[';
    return *taken ? cg_json_take_each(&file->in, "[]", take_graph_item, file) : CG_OK;
}

static cg_status take_item(void *user)
{
    jsonld_reader *file = user;
    cg_jsonld_contexts *contexts = &file->walk.contexts;
    cg_json_node *item = NULL;
    file->context = NULL;
    file->after_context = false;
    CG_TRY(cg_json_take_value(&file->in, &file->outer, &(cg_json_hook){offer_member, file}, &item));
    cg_jsonld_walk_item(&file->walk, cg_jsonld_initial(contexts), item);
    cg_jsonld_forget(contexts);
    return contexts->status;
}

/* Documents that were joined end to end, such as one on each line, are read in turn. */
static cg_status take_documents(jsonld_reader *file)
{
    for (bool ended = false; !ended;) {
        char next = 0;
        CG_TRY(cg_json_look(&file->in, &next));
        CG_TRY(next == '{' ? take_item(file) : cg_json_take_each(&file->in, "[]", take_item, file));
        CG_TRY(cg_json_at_end(&file->in, &ended));
    }
    return CG_OK;
}

cg_status cg_jsonld_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    (void)plan;
    jsonld_reader file = {.in = {reader, text, "JSON-LD", .line = 1}};
    file.walk.contexts = (cg_jsonld_contexts){.in = &file.in, .arena = &file.outer};
    const cg_status status = take_documents(&file);
    cg_jsonld_contexts_free(&file.walk.contexts);
    cg_buffer_free(&file.walk.spelling);
    cg_arena_free(&file.outer);
    cg_arena_free(&file.inner);
    return status;
}
