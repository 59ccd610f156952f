/* Reads the input as a plot or a path result, checks it and exports it. Most mutations of JSON text
 * are no JSON, so a shorter input instead lists edits to make to one of the fixtures. */
#include <stdio.h>
#include <stdlib.h>

#include "base/json.h"
#include "base/text.h"
#include "cluegraph/check.h"
#include "cluegraph/export.h"

enum {
    EDIT_SIZE = 5, /* two places of two bytes each, and what to do */
    MOST_EDITS = 12
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    json_t *owner;
    const char *key; /* NULL in an array */
    size_t index;
    json_t *value;
} slot;

/* Counts `*left` down over all the values inside `owner`, and stops at zero. */
static bool find_slot(json_t *owner, size_t *left, slot *found)
{
    void *member = json_object_iter(owner);
    for (size_t i = 0; member || i < json_array_size(owner); i++) {
        *found =
            member ? (slot){owner, json_object_iter_key(member), 0, json_object_iter_value(member)}
                   : (slot){owner, NULL, i, json_array_get(owner, i)};
        if ((*left)-- == 0 || find_slot(found->value, left, found))
            return true;
        member = json_object_iter_next(owner, member);
    }
    return false;
}

static bool slot_at(json_t *root, const uint8_t *bytes, slot *found)
{
    size_t left = (size_t)(bytes[0] % 3) << 8 | bytes[1];
    return find_slot(root, &left, found);
}

static void edit(json_t *root, const uint8_t *bytes)
{
    slot target;
    slot source;
    if (!slot_at(root, bytes, &target) || !slot_at(root, bytes + 2, &source))
        return;
    const int action = bytes[4] % 5;
    if (action == 0 && target.key)
        json_object_del(target.owner, target.key);
    else if (action == 0)
        json_array_remove(target.owner, target.index);
    else if (action == 1)
        json_array_append_new(target.value, json_deep_copy(source.value));
    else if (action == 2)
        json_object_set_new(target.value, source.key, json_deep_copy(source.value));
    else {
        json_t *value = action == 3 ? json_deep_copy(source.value) : json_integer(bytes[3] % 12);
        if (target.key)
            json_object_set_new(target.owner, target.key, value);
        else
            json_array_set_new(target.owner, target.index, value);
    }
}

static cg_status read_input(const uint8_t *data, size_t size, cg_document **out)
{
    static const char *const fixtures[] = {"mystery",       "agent",        "adventure",
                                           "awkward-agent", "bare-mystery", "bare-agent",
                                           "awkward-paths"};
    if (size == 0 || size > 1 + EDIT_SIZE * MOST_EDITS)
        return cg_document_parse((const char *)data, size, out, NULL);
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/fixtures/%s.json", CG_SOURCE_DIR,
             fixtures[data[0] % CG_COUNT(fixtures)]);
    if (cg_document_read(path, out, NULL) != CG_OK)
        abort();
    for (size_t at = 1; at + EDIT_SIZE <= size; at += EDIT_SIZE)
        edit((*out)->root, data + at);
    return CG_OK;
}

static bool expect_text(void *user, const char *bytes, size_t length)
{
    (void)user;
    if (length == 0 || !cg_text_valid((cg_span){bytes, length}))
        abort();
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cg_document *document = NULL;
    cg_document *report = NULL;
    if (read_input(data, size, &document) != CG_OK)
        return 0;
    const cg_status verdict = cg_check_plot(document, NULL, &report, NULL);
    if (verdict == CG_NO_MEMORY)
        abort();
    /* One format a run keeps runs short. */
    size_t format_count = 1;
    while (cg_export_format(NULL, format_count))
        format_count++;
    const uint64_t hash = cg_span_hash((cg_span){(const char *)data, size});
    const char *format = cg_export_format(NULL, hash % format_count);
    const cg_status status = cg_export(document, format, expect_text, NULL, NULL);
    if (status == CG_NO_MEMORY ||
        (verdict == CG_OK && strcmp(format, "ink") == 0 && status != CG_OK))
        abort();
    cg_document_free(report);
    cg_document_free(document);
    return 0;
}
