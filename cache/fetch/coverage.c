/* How much of the endpoint's graph the cache holds, and since when. Nothing here fetches. */
#include <math.h>

#include "cache/fetch/fetch.h"
#include "cache/fetch/plan.h"

/* Appends the nodes that `listed` does not hold yet. */
static void add_gaps(cg_fetch_plan *plan, cg_node_array *nodes, cg_map *listed, cg_node_array *gaps)
{
    cg_fetch_plan_sort(plan, nodes);
    for (size_t i = 0; i < nodes->count; i++) {
        uint32_t *times = cg_map_put(listed, nodes->items[i]);
        plan->failed |= !times;
        if (times && (*times)++ == 0)
            cg_fetch_plan_push(plan, gaps, nodes->items[i]);
    }
}

/* The ends come first and the hubs next, since few gaps are named and these say the most. */
static cg_status list_gaps(cg_fetch_plan *plan, cg_node from, cg_node to, cg_node_array *gaps,
                           cg_error *error)
{
    cg_node_array ends = {0};
    cg_node_array others = {0};
    cg_map listed = {0};
    for (size_t i = 0; i < plan->missing.count; i++) {
        const cg_node node = plan->missing.items[i].node;
        cg_fetch_plan_push(plan, node == from || node == to ? &ends : &others, node);
    }
    add_gaps(plan, &ends, &listed, gaps);
    add_gaps(plan, &plan->hubs, &listed, gaps);
    add_gaps(plan, &others, &listed, gaps);
    const cg_status status = cg_fetch_plan_status(plan, error);
    free(ends.items);
    free(others.items);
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
    return list_gaps(&plan, query->from, query->to, gaps, error);
}

cg_status cg_fetch_pool_gaps(const cg_cache *cache, cg_view *view, cg_node victim,
                             cg_node_array *gaps, cg_error *error)
{
    if (!cache->remote)
        return CG_OK;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view};
    cg_fetch_plan_pool(&plan, victim);
    return list_gaps(&plan, victim, victim, gaps, error);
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
    return !cache->remote ||
           cg_fetch_log_read(snapshot, CG_ASKED_OWN, cg_snapshot_iri(snapshot, node)).source ||
           has_imported_triple(snapshot, node);
}

bool cg_fetch_castable(const cg_cache *cache, cg_view *view, cg_node person)
{
    if (!cache->remote || has_imported_triple(cg_view_snapshot(view), person))
        return true;
    cg_fetch_plan plan = {.remote = cache->remote, .view = view};
    cg_fetch_plan_cast(&plan, person);
    const bool held = !plan.missing.count;
    cg_fetch_plan_clear(&plan);
    return held;
}

static cg_fetch_record record_of(cg_view *view, cg_asked asked, cg_node node)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    return cg_fetch_log_read(snapshot, asked, cg_snapshot_iri(snapshot, node));
}

uint64_t cg_fetch_skipped(const cg_cache *cache, cg_view *view, cg_node node)
{
    if (!cache->remote)
        return 0;
    const cg_fetch_record incoming = record_of(view, CG_ASKED_INCOMING, node);
    return incoming.hub ? incoming.rows : 0;
}

bool cg_fetch_exceeds(const cg_cache *cache, cg_view *view, cg_node node, uint64_t max_degree)
{
    return max_degree && cg_fetch_skipped(cache, view, node);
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
        const cg_fetch_record record =
            record_of(view, i % 2 ? CG_ASKED_INCOMING : CG_ASKED_OWN, nodes[i / 2]);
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
