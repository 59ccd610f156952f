#include "generators/common.h"

#include "base/data.h"
#include "base/file.h"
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

cg_status cg_write_and_free(cg_status status, cg_buffer *content, cg_write_fn write, void *user,
                            cg_error *error)
{
    if (status == CG_OK && !write(user, cg_buffer_string(content), content->length))
        status = CG_FAIL(error, CG_WRITE_FAILED, "cannot write the map; check the free space");
    cg_buffer_free(content);
    return status;
}

cg_status cg_save_and_free(cg_status status, cg_buffer *content, const char *path, cg_error *error)
{
    if (status == CG_OK)
        status = cg_file_write(path, cg_buffer_view(content), error);
    cg_buffer_free(content);
    return status;
}

void cg_json_push_all(json_t **list, const json_t *items)
{
    for (size_t i = 0; i < json_array_size(items); i++)
        cg_json_push(list, json_deep_copy(json_array_get(items, i)));
}

void cg_json_finish_grid(const json_t *root, const char *key, cg_buffer *out)
{
    const json_t *rows = json_object_get(root, key);
    json_t *rest = json_object();
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)root, name, value)
        if (value != rows)
            cg_json_put(&rest, name, json_incref(value));
    cg_json_finish(cg_json_keep_if(rows != NULL, rest), out);
    if (out->failed)
        return;
    cg_buffer_truncate(out, out->length - strlen("\n}\n"));
    cg_buffer_format(out, ",\n  \"%s\": [", key);
    for (size_t y = 0; y < json_array_size(rows); y++) {
        cg_buffer_text(out, y ? ",\n    " : "\n    ");
        cg_json_write(out, json_array_get(rows, y), true);
    }
    cg_buffer_text(out, "\n  ]\n}\n");
}
