#include <stdlib.h>

#include "base/json.h"

cg_status cg_document_wrap(json_t *root, cg_document **out, cg_error *error)
{
    *out = root ? malloc(sizeof **out) : NULL;
    if (!*out) {
        json_decref(root);
        return CG_FAIL_MEMORY(error);
    }
    (*out)->root = root;
    return CG_OK;
}

cg_status cg_document_parse(const char *json, size_t length, cg_document **out, cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_json_parse((cg_span){json, length}, "the document", &root, error));
    return cg_document_wrap(root, out, error);
}

cg_status cg_document_read(const char *path, cg_document **out, cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_json_read(path, &root, error));
    return cg_document_wrap(root, out, error);
}

char *cg_document_json(const cg_document *document, bool one_line)
{
    cg_buffer text = {0};
    cg_json_write(&text, document->root, one_line);
    cg_buffer_char(&text, '\n');
    if (text.failed)
        cg_buffer_free(&text);
    return text.data;
}

static const json_t *value_at(const cg_document *document, const char *path)
{
    const json_t *value = document->root;
    while (value && *path) {
        const size_t length = strcspn(path, "/");
        if (json_is_array(value) && strspn(path, "0123456789") == length)
            value = json_array_get(value, strtoul(path, NULL, 10));
        else
            value = json_object_getn(value, path, length);
        path += length + (path[length] == '/');
    }
    return value;
}

const char *cg_document_string(const cg_document *document, const char *path)
{
    return json_string_value(value_at(document, path));
}

double cg_document_number(const cg_document *document, const char *path)
{
    const json_t *value = value_at(document, path);
    return json_is_true(value) ? 1 : json_number_value(value);
}

size_t cg_document_count(const cg_document *document, const char *path)
{
    return json_array_size(value_at(document, path));
}

cg_value_type cg_document_type(const cg_document *document, const char *path)
{
    static const cg_value_type types[] = {
        [JSON_OBJECT] = CG_VALUE_OBJECT, [JSON_ARRAY] = CG_VALUE_ARRAY,
        [JSON_STRING] = CG_VALUE_STRING, [JSON_INTEGER] = CG_VALUE_NUMBER,
        [JSON_REAL] = CG_VALUE_NUMBER,   [JSON_TRUE] = CG_VALUE_BOOLEAN,
        [JSON_FALSE] = CG_VALUE_BOOLEAN, [JSON_NULL] = CG_VALUE_NULL};
    const json_t *value = value_at(document, path);
    return value ? types[json_typeof(value)] : CG_VALUE_ABSENT;
}

const char *cg_document_key(const cg_document *document, const char *path, size_t index)
{
    json_t *object = (json_t *)value_at(document, path);
    void *member = json_object_iter(object);
    for (; member && index; index--)
        member = json_object_iter_next(object, member);
    return json_object_iter_key(member);
}

void cg_document_free(cg_document *document)
{
    if (document)
        json_decref(document->root);
    free(document);
}

void cg_free(void *memory)
{
    free(memory);
}
