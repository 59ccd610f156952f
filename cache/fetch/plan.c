#include "cache/fetch/plan.h"

#include <inttypes.h>

#include "base/monitor.h"

/* What a plan has found out about one side of a node. */
typedef enum {
    UNSEEN,
    HELD,
    SKIPPED,
    LACKING
} holding;

/* The part of a range's remaining progress that one round is taken to make. */
static const double round_share = 0.25;

void cg_fetch_plan_clear(cg_fetch_plan *plan)
{
    free(plan->missing.items);
    free(plan->hubs.items);
    cg_map_free(&plan->seen);
    cg_map_free(&plan->charted);
    *plan = (cg_fetch_plan){
        .remote = plan->remote, .view = plan->view, .fresh_after = plan->fresh_after};
}

cg_status cg_fetch_plan_status(const cg_fetch_plan *plan, cg_error *error)
{
    return plan->failed ? CG_FAIL_MEMORY(error) : cg_view_status(plan->view, error);
}

void cg_fetch_plan_push(cg_fetch_plan *plan, cg_node_array *nodes, cg_node node)
{
    plan->failed |= !CG_PUSH(nodes, node);
}

static int by_iri(const void *left, const void *right, void *snapshot)
{
    return cg_snapshot_compare(snapshot, *(const cg_node *)left, *(const cg_node *)right);
}

void cg_fetch_plan_sort(const cg_fetch_plan *plan, cg_node_array *nodes)
{
    if (nodes->count)
        qsort_r(nodes->items, nodes->count, sizeof(cg_node), by_iri, cg_view_snapshot(plan->view));
}

static holding look_up(const cg_fetch_plan *plan, cg_node node, bool incoming)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    const cg_span iri = cg_snapshot_iri(snapshot, node);
    const cg_fetch_record entry =
        cg_fetch_log_read(snapshot, incoming ? CG_ASKED_INCOMING : CG_ASKED_OWN, iri);
    if (cg_remote_trusts(plan->remote, entry, plan->fresh_after))
        return entry.hub ? SKIPPED : HELD;
    /* No endpoint can be asked about a blank node. */
    return cg_sparql_is_iri(iri) ? LACKING : HELD;
}

static holding need(cg_fetch_plan *plan, cg_node node, bool incoming)
{
    uint32_t *found = cg_map_put(&plan->seen, (uint64_t)node << 1 | incoming);
    plan->failed |= !found;
    if (!found)
        return LACKING;
    if (*found == UNSEEN) {
        *found = look_up(plan, node, incoming);
        if (*found == LACKING)
            plan->failed |= !CG_PUSH(&plan->missing, (cg_missing){node, incoming});
        if (*found == SKIPPED)
            cg_fetch_plan_push(plan, &plan->hubs, node);
    }
    return (holding)*found;
}

bool cg_fetch_plan_details(cg_fetch_plan *plan, cg_node node)
{
    const bool held = need(plan, node, false) == HELD;
    return need(plan, cg_view_target(plan->view, node), false) == HELD && held;
}

/* The node, and those whose links count as its own. */
static cg_node_array family_of(cg_fetch_plan *plan, cg_node node)
{
    cg_node_array family = {0};
    cg_fetch_plan_push(plan, &family, node);
    if (!cg_view_profile(plan->view)->all_links)
        cg_view_aliases(plan->view, node, &family);
    return family;
}

bool cg_fetch_plan_links(cg_fetch_plan *plan, cg_node node)
{
    cg_node_array family = family_of(plan, node);
    bool is_hub = false;
    for (size_t i = 0; i < family.count; i++) {
        need(plan, family.items[i], false);
        is_hub |= need(plan, family.items[i], true) == SKIPPED;
    }
    free(family.items);
    return !is_hub;
}

static bool runs_along(cg_view *view, cg_link link, int64_t along)
{
    const cg_profile *profile = cg_view_profile(view);
    if (link.label & CG_LINK_INERT)
        return false;
    if (profile->all_links)
        return along < 0 || along == cg_link_predicate(link);
    const int32_t index = cg_view_meaning(view, cg_link_predicate(link)).relation;
    if (index < 0 || (profile->relations[index].sensitive && !cg_view_allows_sensitive(view)))
        return false;
    return along == CG_ALONG_STEPS ? profile->relations[index].link
                                   : along == CG_ALONG_FACTS || along == index;
}

/* A fetch tells where each neighbour redirects, but not whether that target redirects in turn. */
static void add_neighbour(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out)
{
    cg_view *view = plan->view;
    if (!cg_view_profile(view)->all_links) {
        if (cg_view_traits(view, node) & CG_TRAIT_REDIRECT)
            cg_fetch_plan_details(plan, node);
        node = cg_view_target(view, node);
        const cg_traits traits = cg_view_traits(view, node);
        if (traits & CG_TRAIT_JUNK || (along == CG_ALONG_STEPS && cg_traits_commonplace(traits)))
            return;
    }
    if (!out->count || out->items[out->count - 1] != node)
        cg_fetch_plan_push(plan, out, node);
}

void cg_fetch_plan_neighbours(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    cg_node_array family = family_of(plan, node);
    out->count = 0;
    for (size_t member = 0; member < family.count; member++)
        for (cg_links run = {0}; cg_snapshot_next_links(snapshot, family.items[member], &run);)
            for (size_t i = 0; i < run.count; i++)
                if (runs_along(plan->view, run.items[i], along))
                    add_neighbour(plan, run.items[i].node, along, out);
    free(family.items);
}

void cg_fetch_plan_surroundings(cg_fetch_plan *plan, cg_node node)
{
    cg_node_array neighbours = {0};
    node = cg_view_target(plan->view, node);
    cg_fetch_plan_links(plan, node);
    cg_fetch_plan_neighbours(plan, node, CG_ALONG_FACTS, &neighbours);
    for (size_t i = 0; i < neighbours.count; i++)
        cg_fetch_plan_details(plan, neighbours.items[i]);
    free(neighbours.items);
}

/* The IRIs are copied, since the view closes at the first commit. */
static cg_status fetch_missing(cg_cache *cache, const cg_fetch_plan *plan, cg_error *error)
{
    cg_arena arena = {0};
    const size_t count = plan->missing.count;
    cg_fetch_request *requests = CG_NEW(&arena, cg_fetch_request, count);
    for (size_t i = 0; requests && i < count; i++) {
        const cg_missing lack = plan->missing.items[i];
        const cg_span iri = cg_snapshot_iri(cg_view_snapshot(plan->view), lack.node);
        requests[i] = (cg_fetch_request){.iri = cg_span_of(cg_arena_copy(&arena, iri)),
                                         .incoming = lack.incoming};
    }
    const cg_status status =
        arena.failed ? CG_FAIL_MEMORY(error) : cg_remote_crawl(cache, requests, count, error);
    cg_arena_free(&arena);
    return status;
}

static cg_status run_round(cg_cache *cache, cg_fetch_job job, bool *finished, cg_error *error)
{
    cg_fetch_plan plan = {.remote = cache->remote, .fresh_after = cache->remote->fresh_after};
    CG_TRY(cg_check_cancel(&cache->monitor, error));
    CG_TRY(cg_cache_view(cache, &plan.view, NULL, error));
    job.make_plan(&plan, job.subject);
    *finished = plan.missing.count == 0;
    cg_status status = cg_fetch_plan_status(&plan, error);
    if (status == CG_OK && job.most_missing && plan.missing.count > job.most_missing)
        status = CG_FAIL(error, CG_LIMIT,
                         "the next step would take %zu fetches, and --max-fetch is %" PRIu64,
                         plan.missing.count, job.most_missing);
    if (status == CG_OK && !*finished)
        status = fetch_missing(cache, &plan, error);
    cg_fetch_plan_clear(&plan);
    return status;
}

cg_status cg_fetch_job_run(cg_cache *cache, cg_fetch_job job, cg_error *error)
{
    cg_progress_range *range = &cache->remote->range;
    const double end = range->to;
    cg_status status = CG_OK;
    for (bool finished = false; status == CG_OK && !finished;) {
        range->to = range->from + (end - range->from) * round_share;
        status = run_round(cache, job, &finished, error);
        range->from = range->to;
    }
    range->to = end;
    return status;
}
