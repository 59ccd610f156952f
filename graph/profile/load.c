/* Loading a profile, and its small sections. */
#include "graph/profile/profile.h"

#include <stdio.h>
#include <unistd.h>

#include "base/data.h"
#include "base/file.h"
#include "graph/profile/reader.h"

enum {
    PROFILE_LIMIT = 4 << 20,
    MOST_PREFIXES = 1000,
    MOST_REQUESTS = 64
};

static cg_span built_in(const char *name)
{
    char file[64];
    snprintf(file, sizeof file, "profiles/%.40s.json", name);
    return cg_data(file);
}

static const char *without_scheme(const char *address)
{
    const char *mark = strstr(address, "://");
    return mark ? mark + 3 : address;
}

static cg_prefixes read_prefixes(cg_profile_setting setting, bool pages)
{
    if (json_object_size(setting.json) > MOST_PREFIXES)
        cg_setting_fail(setting, "more than the limit of %d entries", MOST_PREFIXES);
    if (!cg_setting_object(setting, NULL))
        return (cg_prefixes){0};
    cg_arena *arena = &setting.reader->profile->index->arena;
    cg_prefix *items = cg_reader_new(setting.reader, json_object_size(setting.json), sizeof *items);
    size_t count = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (setting.json, key, value) {
        const char *iri = cg_setting_iri(cg_setting_at(&setting, key));
        if (items && iri)
            items[count++] = (cg_prefix){
                cg_arena_format(arena, "%s%s", without_scheme(key), pages ? "" : ":"), iri};
    }
    return (cg_prefixes){items, count};
}

static void read_naming(cg_profile_setting setting, cg_naming *naming)
{
    static const char *const keys[] = {"pages", "titles", "ids", "category", "editions", NULL};
    if (!cg_setting_object(setting, keys))
        return;
    naming->pages = read_prefixes(cg_setting_at(&setting, "pages"), true);
    naming->titles = cg_setting_iri(cg_setting_at(&setting, "titles"));
    naming->ids = cg_setting_iri(cg_setting_at(&setting, "ids"));
    naming->editions = cg_setting_iri(cg_setting_at(&setting, "editions"));
    naming->category = cg_setting_text(cg_setting_at(&setting, "category"));
}

static void read_source(cg_profile_setting setting, cg_source *source)
{
    static const char *const keys[] = {"name",      "url",          "licence",  "endpoint",
                                       "successor", "max_requests", "max_rate", "too_large_to_scan",
                                       NULL};
    if (!cg_setting_object(setting, keys))
        return;
    source->name = cg_setting_text(cg_setting_at(&setting, "name"));
    source->url = cg_setting_text(cg_setting_at(&setting, "url"));
    source->licence = cg_setting_text(cg_setting_at(&setting, "licence"));
    source->endpoint = cg_setting_text(cg_setting_at(&setting, "endpoint"));
    const cg_profile_setting requests = cg_setting_at(&setting, "max_requests");
    const json_int_t count = json_integer_value(requests.json);
    if (requests.json && (count < 1 || count > MOST_REQUESTS))
        cg_setting_fail(requests, "expected a whole number from 1 to %d", MOST_REQUESTS);
    source->max_requests = (unsigned)count;
    const cg_profile_setting rate = cg_setting_at(&setting, "max_rate");
    source->max_rate = json_number_value(rate.json);
    if (rate.json && source->max_rate < 0.01)
        cg_setting_fail(rate, "expected a number of requests a second, at least 0.01");
    source->successor = cg_setting_text(cg_setting_at(&setting, "successor"));
    source->too_large_to_scan =
        cg_setting_flag(cg_setting_at(&setting, "too_large_to_scan"), false);
}

static void read_fields(cg_profile_setting setting, cg_strings *fields)
{
    static const char *const keys[CG_FIELD_COUNT + 1] = {
        "label",       "alias",       "type",        "redirect",    "disambiguation",
        "description", "birth_date",  "death_date",  "latitude",    "longitude",
        "point",       "picture",     "given_name",  "family_name", "same",
        "page",        "birth_event", "death_event", "event_date",  "year_zero"};
    if (!cg_setting_object(setting, keys))
        return;
    for (unsigned field = 0; field < CG_FIELD_COUNT; field++) {
        fields[field] = cg_setting_iris(cg_setting_at(&setting, keys[field]));
        for (size_t i = 0; i < fields[field].count; i++) {
            cg_profile_term *term = cg_reader_term(setting.reader, fields[field].items[i]);
            if (term && !term->as_predicate.fields)
                term->as_predicate.rank = (uint8_t)(i < UINT8_MAX ? i : UINT8_MAX);
            if (term)
                term->as_predicate.fields |= 1U << field;
        }
        fields[field] = cg_without_wildcards(setting.reader, fields[field]);
    }
}

static void read_profile(const cg_profile_setting *root, cg_profile *profile)
{
    static const char *const keys[] = {
        "name",        "about",     "extends",   "source",      "prefixes",   "naming",
        "resources",   "languages", "fields",    "kinds",       "categories", "require_labels",
        "sensitive",   "junk",      "relations", "commonplace", "marks",      "own_data",
        "other_terms", "twins",     "callings",  NULL};
    if (!cg_setting_object(*root, keys))
        return;
    profile->name = cg_setting_text(cg_setting_at(root, "name"));
    if (!profile->name)
        profile->name = "custom";
    read_source(cg_setting_at(root, "source"), &profile->source);
    profile->naming.prefixes = read_prefixes(cg_setting_at(root, "prefixes"), false);
    read_naming(cg_setting_at(root, "naming"), &profile->naming);
    profile->resources = cg_setting_iris(cg_setting_at(root, "resources"));
    profile->languages = cg_setting_texts(cg_setting_at(root, "languages"));
    read_fields(cg_setting_at(root, "fields"), profile->fields);
    cg_read_relations(cg_setting_at(root, "relations"));
    profile->all_links = !cg_setting_at(root, "relations").json;
    profile->own_data = cg_setting_flag(cg_setting_at(root, "own_data"), false);
    cg_read_marks(root);
    cg_read_kinds(root);
    cg_read_other_terms(cg_setting_at(root, "other_terms"));
    cg_read_twins(cg_setting_at(root, "twins"));
}

/* The kinds at a relation's end are replaced, so that they can be narrowed. */
static bool inherit_list(json_t *own, const char *key, json_t *inherited)
{
    json_t *given = json_object_get(own, key);
    if (strcmp(key, "subject") == 0 || strcmp(key, "object") == 0)
        return true;
    if (json_is_string(given) && json_object_set_new(own, key, json_pack("[O]", given)) != 0)
        return false;
    given = json_object_get(own, key);
    return !json_is_array(given) || json_array_extend(given, inherited) == 0;
}

/* Gives `own` what `base` has: objects merge, and lists go on with the base's items. */
static bool inherit(json_t *own, json_t *base)
{
    const char *key = NULL;
    json_t *inherited = NULL;
    json_object_foreach (base, key, inherited) {
        json_t *given = json_object_get(own, key);
        if (!given && json_object_set(own, key, inherited) != 0)
            return false;
        if (json_is_object(given) && !inherit(given, inherited))
            return false;
        if (given && json_is_array(inherited) && !inherit_list(own, key, inherited))
            return false;
    }
    return true;
}

static void extend(const cg_profile_setting *root)
{
    cg_profile_reader *reader = root->reader;
    const cg_profile_setting setting = cg_setting_at(root, "extends");
    const char *name = cg_setting_text(setting);
    if (!name || reader->status != CG_OK)
        return;
    if (!built_in(name).data) {
        cg_setting_fail(setting, "name a built-in profile: dbpedia, wikidata, general or none");
        return;
    }
    json_t *base = NULL;
    reader->status = cg_json_parse(built_in(name), name, &base, reader->error);
    reader->profile->text_hash = cg_span_hash(built_in(name));
    json_object_del(base, "name");
    if (reader->status == CG_OK && !inherit(root->json, base))
        reader->status = CG_FAIL_MEMORY(reader->error);
    json_decref(base);
}

static cg_status build(json_t *json, const char *source, cg_profile *profile, cg_error *error)
{
    profile->index = calloc(1, sizeof *profile->index);
    if (!profile->index)
        return CG_FAIL_MEMORY(error);
    cg_profile_reader reader = {.profile = profile, .source = source, .error = error};
    const cg_profile_setting root = {.reader = &reader, .json = json};
    extend(&root);
    read_profile(&root, profile);
    return profile->index->arena.failed ? CG_FAIL_MEMORY(error) : reader.status;
}

cg_status cg_profile_parse(cg_span json, const char *source, cg_profile **out, cg_error *error)
{
    *out = NULL;
    json_t *root = NULL;
    CG_TRY(cg_json_parse(json, source, &root, error));
    cg_profile *profile = calloc(1, sizeof *profile);
    const cg_status status = profile ? build(root, source, profile, error) : CG_FAIL_MEMORY(error);
    json_decref(root);
    if (status != CG_OK) {
        cg_profile_free(profile);
        return status;
    }
    profile->text_hash += cg_span_hash(json);
    *out = profile;
    return CG_OK;
}

cg_status cg_profile_load(const char *name, cg_profile **out, cg_error *error)
{
    *out = NULL;
    if (built_in(name).data)
        return cg_profile_parse(built_in(name), name, out, error);
    if (access(name, F_OK) != 0)
        return CG_FAIL(
            error, CG_BAD_INPUT,
            "there is no profile \"%s\"; name dbpedia, wikidata, general, none or a JSON file",
            name);
    cg_buffer text = {0};
    cg_status status = cg_file_read(name, PROFILE_LIMIT, &text, error);
    if (status == CG_OK)
        status = cg_profile_parse(cg_buffer_view(&text), name, out, error);
    cg_buffer_free(&text);
    return status;
}

void cg_profile_free(cg_profile *profile)
{
    if (profile && profile->index) {
        cg_arena_free(&profile->index->arena);
        cg_map_free(&profile->index->term_numbers);
        free(profile->index->terms.items);
        free(profile->index);
    }
    free(profile);
}
