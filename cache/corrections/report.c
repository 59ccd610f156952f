/* Corrections in words and as JSON. */
#include <time.h>

#include "base/text.h"
#include "cache/corrections/private.h"
#include "queries/entity.h"
#include "queries/names/resolve.h"

/* Says whether the cache has the node. One that it lacks goes by its IRI. */
static bool put_label(cg_view *view, cg_span iri, cg_buffer *out)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    const cg_node node = cg_snapshot_find_node(snapshot, iri);
    if (node == CG_NO_ID || !cg_snapshot_has_triples(snapshot, node)) {
        cg_name_shorten(cg_view_profile(view), iri, out);
        return false;
    }
    cg_arena arena = {0};
    cg_buffer_text(out, cg_entity_label(view, node, &arena));
    out->failed |= arena.failed;
    cg_arena_free(&arena);
    return true;
}

static cg_meaning meaning_of(cg_view *view, cg_span predicate)
{
    const cg_symbol symbol = cg_snapshot_find_symbol(cg_view_snapshot(view), predicate);
    return symbol == CG_NO_ID ? cg_profile_meaning(cg_view_profile(view), predicate)
                              : cg_view_meaning(view, symbol);
}

/* Says whether the profile reads the predicate. */
static bool put_phrase(cg_view *view, cg_span predicate, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_meaning meaning = meaning_of(view, predicate);
    if (meaning.relation >= 0) {
        const cg_relation *relation = &profile->relations[meaning.relation];
        cg_buffer_format(out, " %s ", meaning.inverse ? relation->backward : relation->forward);
        return true;
    }
    cg_buffer_text(out, " has ");
    cg_name_shorten(profile, predicate, out);
    cg_buffer_char(out, ' ');
    return profile->all_links;
}

bool cg_correction_describe(cg_view *view, const cg_correction_record *record, cg_buffer *out)
{
    const cg_field field = cg_correction_field(record->predicate);
    if (record->action == CG_CORRECT_SAME) {
        const bool known = put_label(view, record->object, out);
        cg_buffer_text(out, " is the same as ");
        return put_label(view, record->subject, out) && known;
    }
    bool active = put_label(view, record->subject, out);
    if (field != CG_FIELD_COUNT) {
        cg_buffer_text(out, field == CG_FIELD_BIRTH_DATE ? " was born " : " died ");
        cg_text_clean(out, record->object);
    } else if (record->action != CG_CORRECT_HIDE) {
        active &= put_phrase(view, record->predicate, out);
        active &= put_label(view, record->object, out);
    }
    return active;
}

/* Frees the text. */
static json_t *string_of(cg_buffer *text)
{
    json_t *string = text->failed ? NULL : json_string(cg_buffer_string(text));
    cg_buffer_free(text);
    return string;
}

static json_t *node_json(cg_view *view, cg_span iri)
{
    cg_buffer label = {0};
    put_label(view, iri, &label);
    json_t *node = json_object();
    cg_json_put(&node, "iri", json_stringn(iri.data, iri.length));
    cg_json_put(&node, "label", string_of(&label));
    return node;
}

static json_t *time_json(int64_t seconds)
{
    struct tm parts;
    char text[40] = "";
    if (gmtime_r(&(time_t){seconds}, &parts))
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    return json_string(text);
}

static void put_fact(cg_view *view, const cg_correction_record *record, json_t **json)
{
    const cg_span predicate = record->predicate;
    if (cg_correction_field(predicate) != CG_FIELD_COUNT) {
        cg_json_put(json, "relation", json_stringn(predicate.data, predicate.length));
        cg_json_put(json, "date", json_stringn(record->object.data, record->object.length));
        return;
    }
    const int32_t relation = predicate.length ? meaning_of(view, predicate).relation : -1;
    if (relation >= 0)
        cg_json_put(json, "relation", json_string(cg_view_profile(view)->relations[relation].id));
    if (predicate.length)
        cg_json_put(json, "predicate", json_stringn(predicate.data, predicate.length));
    cg_json_put(json, "object", node_json(view, record->object));
}

static json_t *record_json(cg_view *view, const cg_correction_record *record)
{
    cg_buffer text = {0};
    const bool active = cg_correction_describe(view, record, &text);
    json_t *json = json_object();
    cg_json_put(&json, "number", json_integer(record->number));
    cg_json_put(&json, "action", json_string(cg_correction_verb(record->action)));
    cg_json_put(&json, "subject", node_json(view, record->subject));
    if (record->action != CG_CORRECT_HIDE)
        put_fact(view, record, &json);
    cg_json_put(&json, "text", string_of(&text));
    cg_json_put(&json, "time", time_json(record->time));
    cg_json_put(&json, "active", json_boolean(active));
    return json;
}

cg_status cg_corrections_report(cg_cache *cache, const cg_correction_list *list, cg_document **out,
                                cg_error *error)
{
    cg_view *view = NULL;
    if (!out)
        return CG_OK;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    json_t *records = json_array();
    for (size_t i = 0; i < list->records.count; i++)
        cg_json_push(&records, record_json(view, &list->records.items[i]));
    json_t *root = json_object();
    cg_json_put(&root, "format", json_string("cluegraph-corrections"));
    cg_json_put(&root, "version", json_integer(1));
    cg_json_put(&root, "corrections", records);
    const cg_status status = cg_view_status(view, error);
    if (status == CG_OK)
        return cg_document_wrap(root, out, error);
    json_decref(root);
    return status;
}
