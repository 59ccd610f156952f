#include "generators/common.h"

#include "base/data.h"
#include "base/text.h"
#include "documents/sentences.h"

#define LONGEST_LABEL 120

uint64_t cg_seed_of(const uint64_t *chosen, const json_t *document)
{
    return chosen ? *chosen : (uint64_t)json_integer_value(json_object_get(document, "seed"));
}

const char *cg_credits_of(const json_t *document, cg_arena *arena)
{
    cg_buffer sentence = {0};
    cg_prose_credits(&sentence, document);
    const char *copy = cg_arena_copy(arena, cg_text_trim(cg_buffer_view(&sentence)));
    arena->failed |= sentence.failed;
    cg_buffer_free(&sentence);
    return copy;
}

cg_status cg_given_or_built_in(const cg_document *given, const char *name, json_t **out,
                               cg_error *error)
{
    if (!given)
        return cg_json_parse(cg_data(name), name, out, error);
    *out = json_deep_copy(given->root);
    return *out ? CG_OK : CG_FAIL_MEMORY(error);
}

static bool is_among(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return true;
    return false;
}

const char *cg_distinct_name(cg_arena *arena, const char *name, const char *const *taken,
                             size_t count)
{
    const cg_span stem = cg_text_trim(cg_text_cut(cg_span_of(name), LONGEST_LABEL));
    const char *distinct = cg_arena_copy(arena, stem);
    for (int number = 2; !arena->failed && is_among(distinct, taken, count); number++)
        distinct = cg_arena_format(arena, "%.*s (%d)", CG_SPAN_ARGS(stem), number);
    return distinct;
}

size_t cg_name_index(cg_span text, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (cg_span_equal(cg_span_of(names[i]), text))
            return i;
    cg_buffer wanted = {0};
    cg_buffer folded = {0};
    cg_text_fold(&wanted, text);
    size_t found = count;
    size_t matches = 0;
    for (size_t i = 0; i < count && wanted.length; i++) {
        cg_buffer_truncate(&folded, 0);
        cg_text_fold(&folded, cg_span_of(names[i]));
        if (cg_span_equal(cg_buffer_view(&folded), cg_buffer_view(&wanted))) {
            found = i;
            matches++;
        }
    }
    const bool certain = matches == 1 && !wanted.failed && !folded.failed;
    cg_buffer_free(&wanted);
    cg_buffer_free(&folded);
    return certain ? found : count;
}

static void discard(json_t **container)
{
    json_decref(*container);
    *container = NULL;
}

void cg_json_push(json_t **list, json_t *value)
{
    if (json_array_append_new(*list, value) != 0)
        discard(list);
}

void cg_json_put(json_t **object, const char *key, json_t *value)
{
    if (json_object_set_new(*object, key, value) != 0)
        discard(object);
}

void cg_json_finish(json_t *root, cg_buffer *out)
{
    out->failed |= !root;
    cg_json_write(out, root, false);
    cg_buffer_char(out, '\n');
    json_decref(root);
}
