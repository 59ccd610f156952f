#include "base/json.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "base/file.h"

/* PowerShell saves what is redirected to a file as UTF-16. */
cg_status cg_json_parse(cg_span text, const char *source, json_t **out, cg_error *error)
{
    *out = NULL;
    if (text.length > CG_JSON_LIMIT)
        return CG_FAIL(error, CG_LIMIT, "%s is larger than the limit of %zu MiB for JSON", source,
                       CG_JSON_LIMIT >> 20);
    const cg_encoding encoding = cg_encoding_detect(text);
    if (encoding.mark)
        text = cg_span_from(text, encoding.mark);
    if (encoding.unit == 1)
        return cg_json_load(text, JSON_REJECT_DUPLICATES, source, out, error);
    cg_buffer decoded = {0};
    cg_encoding_decode(&decoded, text, encoding, true);
    cg_status status = cg_buffer_status(&decoded, error);
    if (status == CG_OK)
        status = cg_json_load(cg_buffer_view(&decoded), JSON_REJECT_DUPLICATES, source, out, error);
    cg_buffer_free(&decoded);
    return status;
}

cg_status cg_json_read(const char *path, json_t **out, cg_error *error)
{
    cg_buffer text = {0};
    cg_status status = cg_file_read(path, CG_JSON_LIMIT, &text, error);
    if (status == CG_OK)
        status = cg_json_parse(cg_buffer_view(&text), path, out, error);
    cg_buffer_free(&text);
    return status;
}

/* How much of the text surely needs no escape, found eight bytes at a time. */
static size_t plain_length(const char *text, size_t length)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (size_t plain = 0; length >= sizeof ones; plain += sizeof ones) {
        const size_t at = plain + sizeof ones < length ? plain : length - sizeof ones;
        uint64_t bytes = 0;
        memcpy(&bytes, text + at, sizeof bytes);
        const uint64_t borrows = (bytes - ' ' * ones) | ((bytes ^ '"' * ones) - ones) |
                                 ((bytes ^ '\\' * ones) - ones) | ((bytes ^ 0x7F * ones) - ones);
        if (borrows & ~bytes & 0x80 * ones)
            return at;
        if (at + sizeof ones == length)
            return length;
    }
    return 0;
}

static void write_string(cg_buffer *out, const char *text, size_t length)
{
    cg_buffer_char(out, '"');
    size_t written = 0;
    for (size_t i = plain_length(text, length); i < length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        if (byte >= ' ' && byte != '"' && byte != '\\' && byte != 0x7F)
            continue;
        cg_buffer_add(out, text + written, i - written);
        written = i + 1;
        if (byte == '"' || byte == '\\' || byte == '\n')
            cg_buffer_format(out, "\\%c", byte == '\n' ? 'n' : byte);
        else
            cg_buffer_format(out, "\\u%04x", byte);
    }
    cg_buffer_add(out, text + written, length - written);
    cg_buffer_char(out, '"');
}

static void write_real(cg_buffer *out, double value)
{
    const size_t start = out->length;
    cg_buffer_real(out, value);
    if (!strpbrk(cg_buffer_string(out) + start, ".e"))
        cg_buffer_text(out, ".0");
}

/* A negative depth stands for output on one line. */
static void break_line(cg_buffer *out, int depth)
{
    if (depth >= 0)
        cg_buffer_format(out, "\n%*s", depth * 2, "");
}

static void write_value(cg_buffer *out, const json_t *value, int depth);

static void write_members(cg_buffer *out, const json_t *container, int depth)
{
    const bool is_object = json_is_object(container);
    const size_t count = is_object ? json_object_size(container) : json_array_size(container);
    const int inner = depth < 0 ? depth : depth + 1;
    void *member = json_object_iter((json_t *)container);
    cg_buffer_char(out, is_object ? '{' : '[');
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            cg_buffer_char(out, ',');
        break_line(out, inner);
        if (!is_object) {
            write_value(out, json_array_get(container, i), inner);
            continue;
        }
        write_string(out, json_object_iter_key(member), json_object_iter_key_len(member));
        cg_buffer_add(out, ": ", depth < 0 ? 1 : 2);
        write_value(out, json_object_iter_value(member), inner);
        member = json_object_iter_next((json_t *)container, member);
    }
    if (count)
        break_line(out, depth);
    cg_buffer_char(out, is_object ? '}' : ']');
}

/* jansson's own writer prints 48.4 as 48.399999999999999. */
static void write_value(cg_buffer *out, const json_t *value, int depth)
{
    if (json_is_object(value) || json_is_array(value))
        write_members(out, value, depth);
    else if (json_is_string(value))
        write_string(out, json_string_value(value), json_string_length(value));
    else if (json_is_integer(value))
        cg_buffer_format(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        write_real(out, json_real_value(value));
    else if (json_is_boolean(value))
        cg_buffer_text(out, json_is_true(value) ? "true" : "false");
    else
        cg_buffer_text(out, "null");
}

void cg_json_write(cg_buffer *out, const json_t *value, bool one_line)
{
    write_value(out, value, one_line ? -1 : 0);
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
