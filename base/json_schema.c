#include "base/json_schema.h"

#include <math.h>
#include <stdio.h>

#include "base/data.h"

enum {
    DEEPEST = 100 /* keys and indexes, which bounds every recursion over a document */
};

/* Where a value stands: under `key` or, when that is NULL, at `index`. The root has no place. */
typedef struct place {
    const struct place *parent;
    const char *key;
    size_t index;
    size_t depth;
} place;

typedef struct {
    const json_t *definitions;
    cg_error *error;
} walk;

static place inside(const place *parent, const char *key, size_t index)
{
    return (place){parent, key, index, parent ? parent->depth + 1 : 1};
}

static void spell_place(cg_buffer *out, const place *at)
{
    if (!at)
        return;
    spell_place(out, at->parent);
    if (at->key)
        cg_buffer_format(out, "%s%s", at->parent ? "." : "", at->key);
    else
        cg_buffer_format(out, "[%zu]", at->index);
}

/* The message is the place, the complaint and then `wanted`, if any. */
static cg_status refuse(const walk *w, cg_status status, const place *at, const char *complaint,
                        const json_t *wanted)
{
    cg_buffer text = {0};
    spell_place(&text, at);
    cg_buffer_format(&text, " %s%s", complaint, wanted ? " " : "");
    if (wanted)
        cg_json_write(&text, wanted, true);
    cg_error_set(w->error, status, "the document is %s: %s; correct it or make it again",
                 status == CG_LIMIT ? "too large" : "malformed", cg_buffer_string(&text));
    cg_buffer_free(&text);
    return status;
}

static bool has_type(const json_t *value, const char *type)
{
    switch (json_typeof(value)) {
    case JSON_OBJECT:
        return strcmp(type, "object") == 0;
    case JSON_ARRAY:
        return strcmp(type, "array") == 0;
    case JSON_STRING:
        return strcmp(type, "string") == 0;
    case JSON_INTEGER:
    case JSON_REAL:
        return strcmp(type, "number") == 0 ||
               (strcmp(type, "integer") == 0 &&
                floor(json_number_value(value)) == json_number_value(value));
    default:
        return json_is_boolean(value) && strcmp(type, "boolean") == 0;
    }
}

static bool same(const json_t *a, const json_t *b)
{
    if (json_is_number(a) && json_is_number(b))
        return json_number_value(a) == json_number_value(b);
    return json_equal(a, b);
}

static bool is_among(const json_t *value, const json_t *choices)
{
    for (size_t i = 0; i < json_array_size(choices); i++)
        if (same(value, json_array_get(choices, i)))
            return true;
    return false;
}

/* How a value breaks a keyword that looks at nothing inside it, or NULL. */
static const char *complaint_of(const char *keyword, const json_t *rule, const json_t *value)
{
    const double bound = json_number_value(rule);
    if (strcmp(keyword, "type") == 0)
        return has_type(value, json_string_value(rule)) ? NULL : "must have the type";
    if (strcmp(keyword, "const") == 0)
        return same(value, rule) ? NULL : "must be";
    if (strcmp(keyword, "enum") == 0)
        return is_among(value, rule) ? NULL : "must be one of";
    if (strcmp(keyword, "minimum") == 0 && json_number_value(value) < bound)
        return "must be at least";
    if (strcmp(keyword, "maximum") == 0 && json_number_value(value) > bound)
        return "must be at most";
    if ((strcmp(keyword, "minLength") == 0 && (double)json_string_length(value) < bound) ||
        (strcmp(keyword, "minItems") == 0 && (double)json_array_size(value) < bound))
        return "must have a length of at least";
    return NULL;
}

static cg_status check_value(const walk *w, const json_t *schema, const json_t *value,
                             const place *at);

static cg_status check_required(const walk *w, const json_t *keys, const json_t *value,
                                const place *at)
{
    for (size_t i = 0; i < json_array_size(keys); i++) {
        const place member = inside(at, json_string_value(json_array_get(keys, i)), 0);
        if (!json_object_get(value, member.key))
            return refuse(w, CG_BAD_INPUT, &member, "is missing", NULL);
    }
    return CG_OK;
}

static cg_status check_properties(const walk *w, json_t *schemas, const json_t *value,
                                  const place *at)
{
    const char *key = NULL;
    const json_t *schema = NULL;
    json_object_foreach (schemas, key, schema) {
        const place member = inside(at, key, 0);
        if (json_object_get(value, key))
            CG_TRY(check_value(w, schema, json_object_get(value, key), &member));
    }
    return CG_OK;
}

static cg_status check_items(const walk *w, const json_t *schema, const json_t *value,
                             const place *at)
{
    for (size_t i = 0; i < json_array_size(value); i++) {
        const place item = inside(at, NULL, i);
        CG_TRY(check_value(w, schema, json_array_get(value, i), &item));
    }
    return CG_OK;
}

static cg_status check_keyword(const walk *w, const json_t *schema, const char *keyword,
                               const json_t *value, const place *at)
{
    json_t *rule = json_object_get(schema, keyword);
    if (strcmp(keyword, "$ref") == 0) {
        const char *name = json_string_value(rule) + strlen("#/$defs/");
        return check_value(w, json_object_get(w->definitions, name), value, at);
    }
    if (strcmp(keyword, "required") == 0)
        return check_required(w, rule, value, at);
    if (strcmp(keyword, "properties") == 0)
        return check_properties(w, rule, value, at);
    if (strcmp(keyword, "items") == 0)
        return check_items(w, rule, value, at);
    if (strcmp(keyword, "maxItems") == 0 &&
        json_array_size(value) > (size_t)json_integer_value(rule))
        return refuse(w, CG_LIMIT, at, "has more entries than the limit of", rule);
    if (strcmp(keyword, "allOf") == 0)
        for (size_t i = 0; i < json_array_size(rule); i++)
            CG_TRY(check_value(w, json_array_get(rule, i), value, at));
    if (strcmp(keyword, "if") == 0 &&
        check_value(&(walk){w->definitions, NULL}, rule, value, at) == CG_OK)
        return check_value(w, json_object_get(schema, "then"), value, at);
    const char *complaint = complaint_of(keyword, rule, value);
    return complaint ? refuse(w, CG_BAD_INPUT, at, complaint, rule) : CG_OK;
}

static cg_status check_value(const walk *w, const json_t *schema, const json_t *value,
                             const place *at)
{
    if (at && at->depth > DEEPEST)
        return refuse(w, CG_LIMIT, at, "is nested too deeply", NULL);
    json_t *rules = (json_t *)schema;
    for (void *rule = json_object_iter(rules); rule; rule = json_object_iter_next(rules, rule))
        CG_TRY(check_keyword(w, schema, json_object_iter_key(rule), value, at));
    return CG_OK;
}

/* A newer document may break any rule, so its version is looked at before all else. */
static cg_status check_heading(const json_t *schema, const json_t *root, cg_error *error)
{
    const json_t *properties = json_object_get(schema, "properties");
    const char *wanted = cg_json_text(json_object_get(properties, "format"), "const");
    const char *format = cg_json_text(root, "format");
    if (!format || strcmp(format, wanted) != 0)
        return CG_FAIL(
            error, CG_BAD_INPUT,
            "the document's \"format\" is %.60s, not %s; check that it is the right file",
            format ? format : "missing", wanted);
    const json_t *known = json_object_get(json_object_get(properties, "version"), "const");
    if (json_number_value(json_object_get(root, "version")) > json_number_value(known))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the document's \"version\" is newer than %d, the latest that this release "
                       "reads; upgrade cluegraph",
                       (int)json_integer_value(known));
    return CG_OK;
}

cg_status cg_schema_check(const char *name, const json_t *root, cg_error *error)
{
    char file[64];
    snprintf(file, sizeof file, "schemas/%s.schema.json", name);
    json_t *schema = NULL;
    CG_TRY(cg_json_parse(cg_data(file), file, &schema, error));
    cg_status status = check_heading(schema, root, error);
    if (status == CG_OK)
        status = check_value(&(walk){json_object_get(schema, "$defs"), error}, schema, root, NULL);
    json_decref(schema);
    return status;
}
