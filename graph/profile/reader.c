#include "graph/profile/reader.h"

#include "base/text.h"

cg_profile_setting cg_setting_at(const cg_profile_setting *parent, const char *key)
{
    json_t *json = json_object_get(parent->json, key);
    return (cg_profile_setting){parent->reader, parent, key, json_is_null(json) ? NULL : json};
}

static void write_keys(cg_buffer *out, const cg_profile_setting *setting)
{
    if (!setting->parent)
        return;
    write_keys(out, setting->parent);
    cg_buffer_format(out, "%s%.80s", setting->parent->parent ? "." : ", key ", setting->key);
}

void cg_setting_fail(cg_profile_setting setting, const char *format, ...)
{
    cg_profile_reader *reader = setting.reader;
    if (reader->status != CG_OK)
        return;
    cg_buffer message = {0};
    write_keys(&message, &setting);
    cg_buffer_text(&message, ": ");
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&message, format, arguments);
    va_end(arguments);
    reader->status =
        CG_FAIL(reader->error, CG_BAD_INPUT, "%s%s", reader->source, cg_buffer_string(&message));
    cg_buffer_free(&message);
}

static void *checked(cg_profile_reader *reader, void *memory)
{
    if (!memory && reader->status == CG_OK)
        reader->status = CG_FAIL_MEMORY(reader->error);
    return memory;
}

void *cg_reader_new(cg_profile_reader *reader, size_t count, size_t item_size)
{
    return checked(reader, cg_arena_new(&reader->profile->index->arena, count + 1, item_size));
}

cg_profile_term *cg_reader_term(cg_profile_reader *reader, const char *iri)
{
    return checked(reader, cg_profile_add_term(reader->profile, iri));
}

static int choose(cg_profile_setting setting, const char *text, const char *const *choices,
                  const char *complaint)
{
    for (int i = 0; choices[i]; i++)
        if (strcmp(choices[i], text) == 0)
            return i;
    cg_buffer known = {0};
    for (size_t i = 0; choices[i]; i++)
        cg_buffer_format(&known, "%s%s", i ? ", " : "", choices[i]);
    cg_setting_fail(setting, "%suse one of %s", complaint, cg_buffer_string(&known));
    cg_buffer_free(&known);
    return -1;
}

bool cg_setting_object(cg_profile_setting setting, const char *const *keys)
{
    if (!setting.json)
        return false;
    if (!json_is_object(setting.json))
        cg_setting_fail(setting, "expected an object, in { }");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (setting.json, key, value)
        if (keys && setting.reader->status == CG_OK)
            choose(cg_setting_at(&setting, key), key, keys, "unknown key; ");
    return setting.reader->status == CG_OK;
}

bool cg_setting_flag(cg_profile_setting setting, bool fallback)
{
    if (setting.json && !json_is_boolean(setting.json))
        cg_setting_fail(setting, "expected true or false");
    return setting.json ? json_is_true(setting.json) : fallback;
}

/* The setting's own string, which dies with the JSON. */
static const char *borrow_text(cg_profile_setting setting)
{
    const char *text = json_string_value(setting.json);
    if (setting.json && (!text || !*text))
        cg_setting_fail(setting, "expected some text, in quotes");
    return setting.reader->status == CG_OK ? text : NULL;
}

static const char *keep(cg_profile_reader *reader, cg_span head, cg_span tail)
{
    char *text = cg_reader_new(reader, head.length + tail.length, 1);
    if (text) {
        memcpy(text, head.data, head.length);
        memcpy(text + head.length, tail.data, tail.length);
    }
    return text;
}

static bool has_control(const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        if (*at < ' ' || *at == 0x7F || (at[0] == 0xC2 && at[1] < 0xA0))
            return true;
    return false;
}

const char *cg_setting_text(cg_profile_setting setting)
{
    const char *text = borrow_text(setting);
    if (text && has_control(text))
        cg_setting_fail(setting, "the text holds a control character; remove it");
    return text ? keep(setting.reader, cg_span_of(text), cg_span_of("")) : NULL;
}

static const char *expand_iri(cg_profile_setting setting, const char *text)
{
    const cg_span given = cg_span_of(text);
    if (strpbrk(text, " <>\"{}|^`\\") || has_control(text))
        cg_setting_fail(setting, "\"%.200s\" holds a character that no IRI may have", text);
    if (cg_span_starts(given, cg_span_of(CG_WILDCARD))) {
        char room[CG_WILDCARD_ROOM];
        const cg_span name = cg_span_from(given, strlen(CG_WILDCARD));
        return keep(setting.reader, cg_wildcard_of(name, room), cg_span_of(""));
    }
    const cg_prefixes *prefixes = &setting.reader->profile->naming.prefixes;
    for (size_t i = 0; i < prefixes->count; i++) {
        const cg_span start = cg_span_of(prefixes->items[i].start);
        if (cg_span_starts(given, start))
            return keep(setting.reader, cg_span_of(prefixes->items[i].iri),
                        cg_span_from(given, start.length));
    }
    if (!strstr(text, "://") && !cg_span_starts(given, cg_span_of("urn:")))
        cg_setting_fail(setting, "\"%.200s\" is no full IRI; declare its prefix under \"prefixes\"",
                        text);
    return keep(setting.reader, given, cg_span_of(""));
}

const char *cg_setting_iri(cg_profile_setting setting)
{
    const char *text = borrow_text(setting);
    return text ? expand_iri(setting, text) : NULL;
}

const char *cg_setting_key_iri(cg_profile_setting setting)
{
    return expand_iri(setting, setting.key);
}

static cg_strings read_list(cg_profile_setting setting, const char *(*read)(cg_profile_setting))
{
    if (!setting.json)
        return (cg_strings){0};
    const bool many = json_is_array(setting.json);
    const size_t count = many ? json_array_size(setting.json) : 1;
    const char **items = cg_reader_new(setting.reader, count, sizeof *items);
    for (size_t i = 0; items && i < count; i++) {
        cg_profile_setting item = setting;
        item.json = many ? json_array_get(setting.json, i) : setting.json;
        items[i] = read(item);
    }
    return (cg_strings){items, setting.reader->status == CG_OK ? count : 0};
}

cg_strings cg_setting_texts(cg_profile_setting setting)
{
    return read_list(setting, cg_setting_text);
}

cg_strings cg_setting_iris(cg_profile_setting setting)
{
    return read_list(setting, cg_setting_iri);
}

int cg_setting_choice(cg_profile_setting setting, const char *const *choices)
{
    const char *text = borrow_text(setting);
    return text ? choose(setting, text, choices, "") : -1;
}

cg_strings cg_setting_patterns(cg_profile_setting setting, cg_patterns *patterns, cg_traits traits)
{
    const cg_strings texts = cg_setting_texts(setting);
    for (size_t i = 0; i < texts.count; i++) {
        if (cg_pattern_valid(texts.items[i]))
            cg_patterns_add(patterns, texts.items[i], traits,
                            &setting.reader->profile->index->arena);
        else
            cg_setting_fail(setting, "\"%.80s\" needs two characters before its first * or $",
                            texts.items[i]);
    }
    return texts;
}

cg_strings cg_without_wildcards(cg_profile_reader *reader, cg_strings iris)
{
    const char **items = cg_reader_new(reader, iris.count, sizeof *items);
    size_t count = 0;
    for (size_t i = 0; items && i < iris.count; i++)
        if (!cg_is_wildcard(iris.items[i]))
            items[count++] = iris.items[i];
    return (cg_strings){items, count};
}
