/* How much of the endpoint's graph the cache holds, and since when. Nothing here fetches. */
#include <math.h>

#include "cache/fetch/fetch.h"
#include "cache/fetch/plan.h"
#include "queries/entity.h"

enum {
    GAPS_NAMED = 50 /* at most, by any result */
};

static bool is_first(cg_fetch_plan *plan, cg_map *listed, uint64_t key)
{
    uint32_t *times = cg_map_put(listed, key);
    plan->failed |= !times;
    return times && (*times)++ == 0;
}

/* A name that is said twice tells the reader nothing more. Its key is above any node's. */
static bool has_new_name(cg_fetch_plan *plan, cg_map *listed, cg_node node)
{
    const char *label = cg_entity_label(plan->view, node, &plan->arena);
    return is_first(plan, listed, cg_span_hash(cg_span_of(label)) >> 2 | UINT64_C(1) << 62);
}

/* Appends the nodes that `listed` does not hold yet. */
static void add_gaps(cg_fetch_plan *plan, cg_node_array *nodes, cg_map *listed, cg_node_array *gaps)
{
    cg_fetch_plan_sort(plan, nodes);
    for (size_t i = 0; i < nodes->count; i++)
        if (is_first(plan, listed, nodes->items[i]) &&
            (gaps->count >= GAPS_NAMED || has_new_name(plan, listed, nodes->items[i])))
            cg_fetch_plan_push(plan, gaps, nodes->items[i]);
}

/* The ends come first and the hubs next, since few gaps are named and these say the most. An alias
 * goes by the name of its target. */
static cg_status list_gaps(cg_fetch_plan *plan, const cg_node *ends, size_t count,
                           cg_node_array *gaps, cg_error *error)
{
    cg_node_array groups[3] = {{0}};
    cg_map listed = {0};
    for (size_t i = 0; i < plan->gaps.count; i++)
        cg_fetch_plan_push(plan, &groups[1], cg_view_target(plan->view, plan->gaps.items[i]));
    for (size_t i = 0; i < plan->missing.count; i++) {
        const cg_node node = cg_view_target(plan->view, plan->missing.items[i].node);
        const bool is_end = (count > 0 && node == ends[0]) || (count > 1 && node == ends[1]);
        cg_fetch_plan_push(plan, &groups[is_end ? 0 : 2], node);
    }
    for (size_t i = 0; i < CG_COUNT(groups); i++) {
        add_gaps(plan, &groups[i], &listed, gaps);
        free(groups[i].items);
    }
    const cg_status status = cg_fetch_plan_status(plan, error);
    cg_map_free(&listed);
    cg_fetch_plan_clear(plan);
    return status;
}

cg_status cg_fetch_gaps(const cg_cache *cache, cg_view *view, const cg_path_query *query,
                        cg_node_array *gaps, cg_error *error)
{
    if (!cache->remote)
        return CG_OK;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view};
    cg_fetch_plan_paths(&plan, query);
    return list_gaps(&plan, (cg_node[]){query->from, query->to}, 2, gaps, error);
}

cg_status cg_fetch_pool_gaps(const cg_cache *cache, cg_view *view, cg_node victim,
                             cg_node_array *gaps, cg_error *error)
{
    if (!cache->remote)
        return CG_OK;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view};
    cg_fetch_plan_pool(&plan, victim);
    return list_gaps(&plan, &victim, 1, gaps, error);
}

cg_status cg_fetch_link_gaps(const cg_cache *cache, cg_view *view, const cg_node *nodes,
                             size_t count, cg_node_array *gaps, cg_error *error)
{
    if (!cache->remote)
        return CG_OK;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view};
    for (size_t i = 0; i < count; i++)
        cg_fetch_plan_steps(&plan, nodes[i]);
    return list_gaps(&plan, nodes, count, gaps, error);
}

static bool has_imported_triple(cg_snapshot *snapshot, cg_node node)
{
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);)
        if (!literal.fetched)
            return true;
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!(run.items[i].label & CG_LINK_FETCHED))
                return true;
    return false;
}

bool cg_fetch_known(const cg_cache *cache, cg_view *view, cg_node node)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    return !cache->remote || cg_fetch_log_of_node(snapshot, CG_ASKED_OWN, node).source ||
           has_imported_triple(snapshot, node);
}

bool cg_fetch_castable(const cg_cache *cache, cg_view *view, cg_node person)
{
    if (!cache->remote || has_imported_triple(cg_view_snapshot(view), person))
        return true;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view, .any_scope = true};
    cg_fetch_plan_cast(&plan, person);
    const bool held = !plan.missing.count;
    cg_fetch_plan_clear(&plan);
    return held;
}

uint64_t cg_fetch_skipped(const cg_cache *cache, cg_view *view, cg_node node)
{
    if (!cache->remote)
        return 0;
    const cg_fetch_record incoming =
        cg_fetch_log_of_node(cg_view_snapshot(view), CG_ASKED_INCOMING, node);
    return incoming.skipped ? incoming.rows : 0;
}

bool cg_fetch_exceeds(const cg_cache *cache, cg_view *view, cg_node node, uint64_t max_degree)
{
    return cache->remote && cg_fetch_log_exceeds(cg_view_snapshot(view), node, max_degree);
}

/* Those whose own triples are held are taken for a fair sample of all who link to the node. */
uint32_t cg_fetch_estimate(const cg_cache *cache, cg_view *view, cg_node shared, uint32_t seen)
{
    if (!cache->remote)
        return seen;
    double stored = 0;
    double known = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), shared, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            if (!cg_link_incoming(link) || !(link.label & CG_LINK_FETCHED) ||
                cg_view_meaning(view, cg_link_predicate(link)).relation < 0)
                continue;
            stored++;
            known += cg_fetch_known(cache, view, link.node);
        }
    }
    const double all = fmax(stored, (double)cg_fetch_skipped(cache, view, shared));
    return known > 0 ? (uint32_t)fmin(round(seen * all / known), UINT32_MAX) : seen;
}

int64_t cg_fetch_oldest(const cg_cache *cache, cg_view *view, const cg_node *nodes, size_t count)
{
    int64_t oldest = 0;
    for (size_t i = 0; cache->remote && i < 2 * count; i++) {
        const cg_fetch_record record = cg_fetch_log_of_node(
            cg_view_snapshot(view), i % 2 ? CG_ASKED_INCOMING : CG_ASKED_OWN, nodes[i / 2]);
        if (record.source && (!oldest || record.time < oldest))
            oldest = record.time;
    }
    return oldest / CG_MICROSECONDS;
}

cg_status cg_fetch_describe(const cg_cache *cache, cg_view *view, cg_node node, json_t *report,
                            cg_error *error)
{
    return cache->remote ? cg_fetch_log_report(cg_view_snapshot(view), node, report, error) : CG_OK;
}
