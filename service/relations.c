/* cg_list_relations. */
#include "cluegraph/filters.h"

#include "base/monitor.h"
#include "queries/filter.h"
#include "service/path_json.h"

enum {
    NODES_BETWEEN_POLLS = 1 << 14
};

/* Each fact is counted at its subject. */
static cg_status count_facts(cg_view *view, const cg_monitor *monitor, uint64_t *counts,
                             cg_error *error)
{
    const uint64_t nodes = cg_snapshot_totals(cg_view_snapshot(view)).nodes;
    cg_link_array facts = {0};
    cg_status status = CG_OK;
    for (cg_node node = 0; status == CG_OK && node < nodes; node++) {
        if (node % NODES_BETWEEN_POLLS == 0) {
            cg_report_progress(monitor, (cg_progress){"counting", node, nodes, NULL});
            status = cg_check_cancel(monitor, error);
        }
        if (cg_view_target(view, node) != node)
            continue;
        cg_view_facts(view, node, &facts);
        for (size_t i = 0; i < facts.count; i++)
            counts[cg_link_predicate(facts.items[i])] += !cg_link_incoming(facts.items[i]);
    }
    free(facts.items);
    return status;
}

static json_t *relation_json(cg_view *view, cg_symbol number, uint64_t count)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_span id = cg_relation_id(view, number);
    json_t *json = json_pack("{ss% sI}", "id", id.data, id.length, "count", (json_int_t)count);
    if (profile->all_links) {
        cg_json_put(&json, "predicate",
                    json_string(cg_snapshot_symbol(cg_view_snapshot(view), number).data));
        return json;
    }
    const cg_relation *relation = &profile->relations[number];
    json_t *more =
        json_pack("{ss* ss ss sf sb sb}", "group", relation->group, "phrase", relation->forward,
                  "reverse_phrase", relation->backward, "weight", relation->weight, "link",
                  relation->link, "sensitive", relation->sensitive);
    return cg_json_keep_if(json_object_update_new(json, more) == 0, json);
}

static double number_of(const json_t *json, const char *key)
{
    return json_number_value(json_object_get(json, key));
}

/* The strongest tie first, and then the most used. */
static int by_weight(const void *left, const void *right)
{
    const json_t *a = *(json_t *const *)left;
    const json_t *b = *(json_t *const *)right;
    if (number_of(a, "weight") != number_of(b, "weight"))
        return number_of(a, "weight") < number_of(b, "weight") ? -1 : 1;
    if (number_of(a, "count") != number_of(b, "count"))
        return number_of(a, "count") > number_of(b, "count") ? -1 : 1;
    const char *key = cg_json_text(a, "predicate") ? "predicate" : "id";
    return strcmp(cg_json_text(a, key), cg_json_text(b, key));
}

static json_t *relations_json(cg_view *view, const uint64_t *counts)
{
    const cg_profile *profile = cg_view_profile(view);
    CG_ARRAY(json_t *) all = {0};
    json_t *list = json_array();
    bool whole = CG_RESERVE(&all, cg_view_relation_count(view));
    for (cg_symbol i = 0; whole && i < cg_view_relation_count(view); i++)
        if (counts[i] || !(profile->all_links || profile->relations[i].inferred))
            whole = all.items && (all.items[all.count++] = relation_json(view, i, counts[i]));
    if (whole)
        CG_SORT(&all, by_weight);
    for (size_t i = 0; i < all.count; i++)
        cg_json_push(&list, all.items[i]);
    free((void *)all.items);
    return cg_json_keep_if(whole, list);
}

static json_t *groups_json(const json_t *relations)
{
    json_t *groups = json_array();
    for (size_t i = 0; groups && i < json_array_size(relations); i++) {
        const json_t *relation = json_array_get(relations, i);
        const char *id = cg_json_text(relation, "group");
        size_t at = 0;
        while (at < json_array_size(groups) &&
               !cg_json_text_is(json_array_get(groups, at), "id", id))
            at++;
        if (id && at == json_array_size(groups))
            cg_json_push(&groups, json_pack("{ss si}", "id", id, "count", 0));
        json_t *count = json_object_get(json_array_get(groups, at), "count");
        json_integer_set(count,
                         json_integer_value(count) + (json_int_t)number_of(relation, "count"));
    }
    return groups;
}

cg_status cg_list_relations(cg_cache *cache, cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    uint64_t *counts = calloc(cg_view_relation_count(view) + 1, sizeof *counts);
    cg_status status =
        counts ? count_facts(view, &cache->monitor, counts, error) : CG_FAIL_MEMORY(error);
    if (status == CG_OK) {
        json_t *relations = relations_json(view, counts);
        json_t *groups = groups_json(relations);
        json_t *root =
            json_pack("{ss si ss so so}", "format", "cluegraph-relations", "version", 1, "profile",
                      cache->profile->name, "groups", groups, "relations", relations);
        status = cg_finish_result(view, root, out, error);
    }
    free(counts);
    return status;
}
