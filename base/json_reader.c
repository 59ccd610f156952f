#include "base/json_reader.h"

#include <math.h>

#include "base/monitor.h"
#include "base/text.h"

#define MOST_SHOWN_CHOICES 24

cg_json_field cg_field_root(cg_json_reader *reader, json_t *root)
{
    return (cg_json_field){reader, root, ""};
}

cg_json_field cg_field_member(cg_json_field object, const char *key)
{
    json_t *value = json_object_get(object.value, key);
    const cg_span shown = cg_text_cut(cg_span_of(key), CG_NAME_LIMIT);
    const char *path = cg_arena_format(object.reader->arena, "%s%s%.*s", object.path,
                                       *object.path ? "." : "", CG_SPAN_ARGS(shown));
    const bool empty = json_is_null(value) || (json_is_string(value) && !json_string_length(value));
    return (cg_json_field){object.reader, empty ? NULL : value, path};
}

cg_json_field cg_field_item(cg_json_field list, size_t index)
{
    return (cg_json_field){list.reader, json_array_get(list.value, index),
                           cg_arena_format(list.reader->arena, "%s[%zu]", list.path, index)};
}

void cg_field_reject(cg_json_field field, const char *format, ...)
{
    cg_json_reader *reader = field.reader;
    if (reader->status != CG_OK)
        return;
    cg_buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&words, format, arguments);
    va_end(arguments);
    reader->status = CG_FAIL(reader->error, CG_BAD_INPUT, "in the %s, %s %s", reader->subject,
                             *field.path ? field.path : "the top level", cg_buffer_string(&words));
    cg_buffer_free(&words);
}

static void expect(cg_json_field field, const char *wanted)
{
    cg_field_reject(field, "%smust be %s", field.value ? "" : "is missing; it ", wanted);
}

void cg_field_object(cg_json_field field, const char *known)
{
    const cg_json_reader *reader = field.reader;
    if (!json_is_object(field.value))
        expect(field, cg_arena_format(reader->arena, "an object (keys: %s)", known));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (field.value, key, value)
        if (reader->status == CG_OK && !cg_text_has_word(known, cg_span_of(key)))
            cg_notice(reader->monitor, CG_NOTICE_WARNING,
                      "in the %s, %s is ignored; the keys there are: %s", reader->subject,
                      cg_field_member(field, key).path, known);
}

static size_t bounded(cg_json_field field, size_t count, size_t least, size_t most)
{
    cg_json_reader *reader = field.reader;
    if (count < least)
        cg_field_reject(field, "has %zu entries and needs at least %zu", count, least);
    if (count > most && reader->status == CG_OK)
        reader->status =
            CG_FAIL(reader->error, CG_LIMIT, "in the %s, %s has %zu entries; the limit is %zu",
                    reader->subject, field.path, count, most);
    return reader->status == CG_OK ? count : 0;
}

size_t cg_field_list(cg_json_field field, size_t least, size_t most)
{
    if (!json_is_array(field.value) && (field.value || least))
        expect(field, "a list");
    return bounded(field, json_array_size(field.value), least, most);
}

size_t cg_field_table(cg_json_field field, size_t least, size_t most)
{
    if (!json_is_object(field.value) && (field.value || least))
        expect(field, "an object with one entry a name");
    return bounded(field, json_object_size(field.value), least, most);
}

double cg_field_number(cg_json_field field, double least, double most)
{
    double number = json_number_value(field.value);
    const cg_span quoted = cg_text_trim(cg_span_of(json_string_value(field.value)));
    if ((json_is_number(field.value) || cg_text_number(quoted, &number)) && number >= least &&
        number <= most)
        return number;
    expect(field, cg_arena_format(field.reader->arena, "a number from %ld to %ld", lround(least),
                                  lround(most)));
    return least;
}

int cg_field_integer(cg_json_field field, int least, int most)
{
    const double number = cg_field_number(field, least, most);
    if (number != floor(number))
        expect(field, "a whole number");
    return (int)number;
}

bool cg_field_flag(cg_json_field field, bool absent)
{
    if (field.value && !json_is_boolean(field.value))
        expect(field, "true or false, without quotes");
    return field.value ? json_is_true(field.value) : absent;
}

const char *cg_field_name(cg_json_field field)
{
    const char *name = cg_clean_line(field.reader->arena, json_string_value(field.value));
    if (!*name || strlen(name) > CG_NAME_LIMIT)
        expect(field, cg_arena_format(field.reader->arena, "text of 1 to %d bytes", CG_NAME_LIMIT));
    return name;
}

size_t cg_field_choice(cg_json_field field, const char *kind, const char *const *names,
                       size_t count)
{
    if (field.reader->status != CG_OK)
        return 0;
    const size_t index = cg_name_index(cg_span_of(json_string_value(field.value)), names, count);
    if (index < count)
        return index;
    cg_buffer choices = {0};
    for (size_t i = 0; i < count && i < MOST_SHOWN_CHOICES; i++)
        cg_buffer_format(&choices, "%s%s", i ? ", " : "", names[i]);
    cg_field_reject(field, "is \"%s\", which is not among the %s: %s%s", cg_field_name(field), kind,
                    cg_buffer_string(&choices), count > MOST_SHOWN_CHOICES ? " and more" : "");
    cg_buffer_free(&choices);
    return 0;
}

cg_status cg_reader_finish(const cg_json_reader *reader)
{
    return reader->arena->failed ? CG_FAIL_MEMORY(reader->error) : reader->status;
}
