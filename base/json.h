/* JSON through jansson, and the public cg_document around it. */
#ifndef CG_BASE_JSON_H
#define CG_BASE_JSON_H

#include <jansson.h>

#include "base/buffer.h"

#define CG_JSON_LIMIT ((size_t)64 << 20)
/* The values read from a text take at most this much, and so many times its length more. */
#define CG_JSON_FREE_MEMORY ((size_t)64 << 20)
#define CG_JSON_MEMORY_FACTOR 12

struct cg_document {
    json_t *root;
};

/* Reads UTF-8 with an object or an array at its top. `flags` may hold JSON_ALLOW_NUL and
 * JSON_REJECT_DUPLICATES, and `source` names the text in messages. Use it in place of json_loadb.
 * Errors: CG_BAD_INPUT, which names the line; CG_LIMIT. */
cg_status cg_json_load(cg_span text, size_t flags, const char *source, json_t **out,
                       cg_error *error);
/* The same for text as people save it: in any form of Unicode, of at most CG_JSON_LIMIT bytes. */
cg_status cg_json_parse(cg_span text, const char *source, json_t **out, cg_error *error);
cg_status cg_json_read(const char *path, json_t **out, cg_error *error);
/* Appends `value`, indented or on one line, with no newline after it. */
void cg_json_write(cg_buffer *out, const json_t *value, bool one_line);

/* A member's text, or NULL when it is missing or no string. */
static inline const char *cg_json_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static inline bool cg_json_text_is(const json_t *object, const char *key, const char *text)
{
    return cg_span_equal(cg_span_of(cg_json_text(object, key)), cg_span_of(text));
}

/* Takes over `value`, even when it fails. The key is plain ASCII. */
static inline bool cg_json_set(json_t *object, const char *key, json_t *value)
{
    return json_object_set_new_nocheck(object, key, value) == 0;
}

/* Ends the building of a value: gives it if it is whole, and otherwise frees it and gives NULL. */
static inline json_t *cg_json_keep_if(bool whole, json_t *value)
{
    if (!whole)
        json_decref(value);
    return whole ? value : NULL;
}

/* Takes over `root`, even when it fails. A NULL root means that memory ran out. */
cg_status cg_document_wrap(json_t *root, cg_document **out, cg_error *error);

/* These take over `value`. On a failure the container is freed and becomes NULL, which makes the
 * json_pack that it is meant for fail in turn. */
void cg_json_push(json_t **list, json_t *value);
void cg_json_put(json_t **object, const char *key, json_t *value);
/* Appends a whole JSON file and frees `root`. NULL sets out->failed. */
void cg_json_finish(json_t *root, cg_buffer *out);

#endif
