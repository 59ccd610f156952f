#include "service/path_json.h"

#include "language/english.h"
#include "language/names.h"
#include "queries/entity.h"
#include "queries/filter.h"
#include "queries/names/resolve.h"

enum {
    GAPS_NAMED = 50,
    MOST_PARTS = 1 << 14 /* about 16 MiB */
};

static json_t *string_of(cg_span text)
{
    return json_stringn_nocheck(text.data, text.length);
}

int cg_namesake_year(cg_view *view, cg_node node, const char *label)
{
    cg_node named = CG_NO_ID;
    const bool has_namesake = cg_view_profile(view)->own_data &&
                              cg_name_resolve(view, label, &named, NULL) == CG_AMBIGUOUS_NAME;
    const int born = has_namesake ? cg_view_years(view, node).birth : 0;
    return born > 0 ? born : 0;
}

static json_t *node_json(cg_view *view, cg_node node, cg_arena *arena)
{
    json_t *json = json_object();
    const cg_kind kind = cg_entity_kind(view, node);
    const char *label = cg_entity_label(view, node, arena);
    bool whole =
        cg_json_set(json, "iri", string_of(cg_snapshot_iri(cg_view_snapshot(view), node))) &&
        cg_json_set(json, "label", json_string(label)) &&
        cg_json_set(json, "kind", json_string_nocheck(cg_kind_name(kind)));
    const int born = kind == CG_KIND_PERSON ? cg_namesake_year(view, node, label) : 0;
    const cg_span name = born ? cg_span_of(cg_arena_format(arena, "%s (born %d)", label, born))
                              : cg_name_short(kind, label);
    if (whole && name.length != strlen(label))
        whole = cg_json_set(json, "short_label", string_of(name));
    const char *article = cg_article(cg_profile_language(cg_view_profile(view)), kind, label);
    if (whole && article)
        whole = cg_json_set(json, "article", json_string_nocheck(article));
    cg_entity entity = {0};
    if (cg_kind_is_place(kind))
        cg_entity_locate(view, node, &entity);
    if (whole && entity.located)
        whole = cg_json_set(json, "lat", json_real(entity.latitude)) &&
                cg_json_set(json, "lon", json_real(entity.longitude));
    return cg_json_keep_if(whole && !arena->failed, json);
}

json_t *cg_node_json(cg_view *view, cg_node node)
{
    cg_arena arena = {0};
    json_t *json = node_json(view, node, &arena);
    cg_arena_free(&arena);
    const char *hidden = cg_entity_hidden_as(view, node);
    return cg_json_keep_if(!hidden || cg_json_set(json, "hidden", json_string_nocheck(hidden)),
                           json);
}

static json_t *link_json(cg_view *view, cg_link step, cg_stored_triple triple, cg_arena *arena)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_span predicate = cg_snapshot_symbol(cg_view_snapshot(view), triple.predicate);
    const char *label = NULL;
    const char *phrase = NULL;
    const char *better_reversed = NULL;
    if (profile->all_links) {
        label = cg_words_of_name(cg_profile_local_name(profile, predicate), arena);
        phrase = cg_arena_format(arena, triple.forward ? "has %s" : "is %s of", label);
    } else {
        const cg_relation *relation = &profile->relations[cg_link_predicate(step)];
        const bool inverse = !relation->symmetric && triple.forward == cg_link_incoming(step);
        label = inverse ? cg_arena_format(arena, "%s of", relation->label) : relation->label;
        phrase = cg_link_incoming(step) ? relation->backward : relation->forward;
        if (relation->leads == (cg_link_incoming(step) ? CG_END_SUBJECT : CG_END_OBJECT))
            better_reversed = cg_link_incoming(step) ? relation->forward : relation->backward;
    }
    json_t *json = json_object();
    return cg_json_keep_if(
        cg_json_set(json, "predicate", string_of(predicate)) &&
            cg_json_set(json, "relation",
                        string_of(cg_relation_id(view, cg_link_predicate(step)))) &&
            cg_json_set(json, "label", json_string(label)) &&
            cg_json_set(json, "forward", json_boolean(triple.forward)) &&
            cg_json_set(json, "phrase", json_string(phrase)) &&
            (!better_reversed ||
             cg_json_set(json, "reverse_phrase", json_string(better_reversed))) &&
            (!triple.correction ||
             cg_json_set(json, "correction", json_integer(triple.correction))) &&
            !arena->failed,
        json);
}

json_t *cg_link_json(cg_view *view, cg_link step, cg_stored_triple triple)
{
    cg_arena arena = {0};
    json_t *json = link_json(view, step, triple, &arena);
    cg_arena_free(&arena);
    return json;
}

/* Keeps a new part. `place` is its entry in one of the maps. */
static json_t *share(cg_path_parts *parts, uint32_t *place, json_t *part)
{
    if (!part || !place || !CG_PUSH(&parts->all, part))
        return part;
    *place = (uint32_t)parts->all.count;
    return json_incref(part);
}

static json_t *shared_node(cg_path_parts *parts, cg_node node)
{
    uint32_t *place = cg_map_put(&parts->nodes, node);
    if (place && *place)
        return json_incref(parts->all.items[*place - 1]);
    return share(parts, place, node_json(parts->view, node, &parts->scratch));
}

static json_t *shared_link(cg_path_parts *parts, cg_node from, cg_link step)
{
    const cg_stored_triple triple = cg_view_triple(parts->view, from, step);
    if (triple.correction)
        return link_json(parts->view, step, triple, &parts->scratch);
    uint32_t *place = cg_map_put(&parts->links, (uint64_t)step.label << 32 | triple.predicate << 1 |
                                                    triple.forward);
    if (place && *place)
        return json_incref(parts->all.items[*place - 1]);
    return share(parts, place, link_json(parts->view, step, triple, &parts->scratch));
}

json_t *cg_path_parts_end(cg_path_parts *parts, cg_node node)
{
    return cg_entity_hidden_as(parts->view, node) ? cg_node_json(parts->view, node)
                                                  : shared_node(parts, node);
}

json_t *cg_count_json(double count)
{
    return count < 0x1p63 ? json_integer((json_int_t)(count + 0.25)) : json_real(count);
}

static json_t *counts_json(const double *counts, size_t length)
{
    json_t *json = json_array();
    for (size_t i = 0; json && i < length; i++)
        cg_json_push(&json, cg_count_json(counts[i]));
    return json;
}

static bool put_scores(json_t *json, const cg_path *path)
{
    if (path->cost > 0)
        return cg_json_set(json, "cost", json_real(path->cost));
    return cg_json_set(json, "score", json_real(path->score)) &&
           cg_json_set(json, "node_uniqueness", json_real(path->node_uniqueness)) &&
           cg_json_set(json, "link_uniqueness", json_real(path->link_uniqueness)) &&
           (!path->visits ||
            (cg_json_set(json, "node_counts", counts_json(path->visits, path->length + 1)) &&
             cg_json_set(json, "link_counts", counts_json(path->uses, path->length))));
}

json_t *cg_path_parts_join(cg_path_parts *parts, const cg_path *path, json_t *from, json_t *to)
{
    json_t *json = json_object();
    bool whole = put_scores(json, path) && cg_json_set(json, "nodes", json_array()) &&
                 cg_json_set(json, "links", json_array());
    json_t *nodes = json_object_get(json, "nodes");
    json_t *links = json_object_get(json, "links");
    whole = whole && json_array_append(nodes, from) == 0;
    for (size_t i = 1; whole && i < path->length; i++)
        whole = json_array_append_new(nodes, shared_node(parts, path->nodes[i])) == 0;
    whole = whole && json_array_append(nodes, to) == 0;
    for (size_t i = 0; whole && i < path->length; i++)
        whole = !json_array_append_new(links, shared_link(parts, path->nodes[i], path->steps[i]));
    return cg_json_keep_if(whole, json);
}

void cg_path_parts_trim(cg_path_parts *parts)
{
    cg_arena_reset(&parts->scratch);
    if (parts->all.count > MOST_PARTS)
        cg_path_parts_free(parts);
}

void cg_path_parts_free(cg_path_parts *parts)
{
    for (size_t i = 0; i < parts->all.count; i++)
        json_decref(parts->all.items[i]);
    free((void *)parts->all.items);
    cg_map_free(&parts->nodes);
    cg_map_free(&parts->links);
    cg_arena_free(&parts->scratch);
    *parts = (cg_path_parts){.view = parts->view};
}

json_t *cg_path_json(cg_view *view, const cg_path *path)
{
    cg_path_parts parts = {.view = view};
    json_t *from = shared_node(&parts, path->nodes[0]);
    json_t *to = shared_node(&parts, path->nodes[path->length]);
    json_t *json = cg_path_parts_join(&parts, path, from, to);
    json_decref(from);
    json_decref(to);
    cg_path_parts_free(&parts);
    return json;
}

bool cg_put_completeness(json_t *root, cg_view *view, const cg_node_array *gaps)
{
    bool whole = cg_json_set(root, "complete", json_boolean(gaps->count == 0));
    if (gaps->count)
        whole = whole &&
                cg_json_set(root, "incomplete_count", json_integer((json_int_t)gaps->count)) &&
                cg_json_set(root, "incomplete_nodes", json_array());
    for (size_t i = 0; whole && i < gaps->count && i < GAPS_NAMED; i++)
        whole = json_array_append_new(json_object_get(root, "incomplete_nodes"),
                                      cg_node_json(view, gaps->items[i])) == 0;
    return whole;
}

json_t *cg_credits_json(const cg_cache *cache)
{
    const cg_source *source = &cache->profile->source;
    if (!cache->directory)
        return json_pack("[{s:s, s:s}]", "name", "cluegraph's model-written sample", "licence",
                         "MIT");
    if (!source->name)
        return json_array();
    return json_pack("[{s:s, s:s*, s:s*}]", "name", source->name, "url", source->url, "licence",
                     source->licence);
}

cg_status cg_finish_result(cg_view *view, json_t *root, cg_document **out, cg_error *error)
{
    const cg_status status = cg_view_status(view, error);
    if (status == CG_OK)
        return cg_document_wrap(root, out, error);
    json_decref(root);
    return status;
}
