#include "cache/fetch/fetch.h"

#include "base/monitor.h"
#include "cache/fetch/lookup.h"
#include "cache/fetch/plan.h"
#include "cluegraph/paths.h"
#include "queries/names/resolve.h"

enum {
    REST_SECONDS = 300, /* without fetching, after a failure */
    USUAL_EDGES = 4
};

bool cg_fetch_online(const cg_cache *cache)
{
    return cache->remote && !cache->remote->offline;
}

uint64_t cg_fetch_added(const cg_cache *cache)
{
    return cache->remote ? cache->remote->triples : 0;
}

static bool may_fetch(cg_cache *cache)
{
    cg_remote *remote = cache->remote;
    if (!cg_fetch_online(cache))
        return false;
    cg_remote_age(remote);
    if (cg_seconds() - remote->failed_at > REST_SECONDS)
        remote->failure.status = CG_OK;
    return remote->failure.status == CG_OK;
}

/* An endpoint that is down, or a disk that takes no more, still leaves the cache to answer. */
static bool can_do_without(cg_status status)
{
    return status == CG_ENDPOINT_FAILED || status == CG_CACHE_FAILED;
}

static cg_status carry_on(cg_cache *cache, cg_status status, const cg_error *cause, cg_error *error)
{
    if (can_do_without(status)) {
        cache->remote->failure = *cause;
        cache->remote->failed_at = cg_seconds();
    }
    if (can_do_without(status) || status == CG_LIMIT) {
        cg_notice(&cache->monitor, CG_NOTICE_WARNING,
                  "answering from what the cache holds, because %s", cause->message);
        return CG_OK;
    }
    return status == CG_OK ? CG_OK : CG_FAIL(error, status, "%s", cause->message);
}

static cg_status run(cg_cache *cache, cg_fetch_job job, cg_error *error)
{
    if (!may_fetch(cache))
        return CG_OK;
    cg_error cause;
    job.most_missing = cache->remote->max_fetch;
    return carry_on(cache, cg_fetch_job_run(cache, job, &cause), &cause, error);
}

static cg_status resolve(cg_cache *cache, const char *name, cg_node *node, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    return cg_name_resolve(view, name, node, error);
}

static cg_status find_name(cg_cache *cache, const char *name, cg_node *node, cg_error *error)
{
    if (!cg_fetch_online(cache))
        return resolve(cache, name, node, error);
    cg_error cause = cache->remote->failure;
    const bool fetches = may_fetch(cache);
    const cg_status fetched = fetches ? cg_lookup_names(cache, &name, 1, &cause) : cause.status;
    if (can_do_without(fetched) && resolve(cache, name, node, NULL) == CG_UNKNOWN_NAME) {
        cache->remote->failure = cause;
        cache->remote->failed_at = fetches ? cg_seconds() : cache->remote->failed_at;
        return CG_FAIL(error, fetched, "the cache does not know '%.200s', and %s", name,
                       cause.message);
    }
    if (fetches)
        CG_TRY(carry_on(cache, fetched, &cause, error));
    return fetched == CG_OK ? cg_lookup_resolve(cache, name, node, error)
                            : resolve(cache, name, node, error);
}

cg_status cg_fetch_name(cg_cache *cache, const char *name, cg_node *node, cg_error *error)
{
    CG_TRY(find_name(cache, name, node, error));
    cg_name_note(cache->view, name, *node, &cache->monitor);
    return CG_OK;
}

static void plan_paths(cg_fetch_plan *plan, const void *query)
{
    cg_fetch_plan_paths(plan, query);
}

/* From an end to the node of --via. A hub is not searched from, so its leg is a link shorter. */
static void plan_leg(cg_fetch_plan *plan, const void *subject)
{
    cg_path_query leg = *(const cg_path_query *)subject;
    const bool is_hub = !cg_fetch_plan_links(plan, cg_view_target(plan->view, leg.to), NULL);
    leg.max_edges = is_hub ? USUAL_EDGES - 1 : USUAL_EDGES;
    if (!plan->unmet)
        cg_fetch_plan_paths(plan, &leg);
}

/* The closest route by way of a node may be longer than any path that is counted. */
static cg_status fetch_legs(cg_cache *cache, cg_path_query query, const cg_filter *filter,
                            cg_error *error)
{
    const cg_node ends[] = {query.from, query.to};
    const cg_fetch_job job = {plan_leg, &query, cache->remote->max_fetch, filter};
    query.to = *query.via;
    for (size_t i = 0; i < CG_COUNT(ends); i++) {
        query.from = ends[i];
        CG_TRY(cg_fetch_job_run(cache, job, error));
    }
    return CG_OK;
}

static cg_status finds_path(cg_cache *cache, cg_path_query query, const cg_filter *filter,
                            bool *found, cg_error *error)
{
    cg_view *view = NULL;
    cg_finder *finder = NULL;
    CG_TRY(cg_cache_view(cache, &view, &finder, error));
    if (cg_filter_apply(filter, view, NULL) != CG_OK) /* the search itself will say why */
        return cg_view_status(view, error);
    query.from = cg_view_target(view, query.from);
    query.to = cg_view_target(view, query.to);
    query.top = 1;
    *found = query.from == query.to;
    if (*found)
        return CG_OK;
    cg_arena arena = {0};
    cg_path_result result = {0};
    const cg_status status = cg_finder_search(finder, &query, &arena, &result, error);
    *found = result.count && result.max_edges <= query.max_edges;
    cg_arena_free(&arena);
    return status;
}

/* A link at a time, so that what is near is fetched even if what is far proves too much. */
static cg_status fetch_outwards(cg_cache *cache, cg_path_query query, const cg_filter *filter,
                                cg_error *error)
{
    const unsigned most = query.shortest ? CG_MAX_EDGES : query.max_edges;
    const uint64_t max_fetch = cache->remote->max_fetch;
    if (query.via && most >= USUAL_EDGES)
        CG_TRY(fetch_legs(cache, query, filter, error));
    query.max_edges = query.shortest ? 2 : most < USUAL_EDGES ? most : USUAL_EDGES;
    for (bool found = false; !found && query.max_edges <= most; query.max_edges++) {
        CG_TRY(
            cg_fetch_job_run(cache, (cg_fetch_job){plan_paths, &query, max_fetch, filter}, error));
        if (query.shortest)
            CG_TRY(finds_path(cache, query, filter, &found, error));
    }
    return CG_OK;
}

cg_status cg_fetch_for_paths(cg_cache *cache, const cg_path_query *query, const cg_filter *filter,
                             cg_error *error)
{
    cg_error cause;
    if (!may_fetch(cache))
        return CG_OK;
    return carry_on(cache, fetch_outwards(cache, *query, filter, &cause), &cause, error);
}

typedef struct {
    const cg_node *items;
    size_t count;
} node_list;

static void plan_details(cg_fetch_plan *plan, const void *subject)
{
    const node_list *nodes = subject;
    for (size_t i = 0; i < nodes->count; i++)
        cg_fetch_plan_details(plan, nodes->items[i]);
}

cg_status cg_fetch_details(cg_cache *cache, const cg_node *nodes, size_t count, cg_error *error)
{
    return run(cache, (cg_fetch_job){plan_details, .subject = &(node_list){nodes, count}}, error);
}

static void plan_links(cg_fetch_plan *plan, const void *subject)
{
    const node_list *nodes = subject;
    for (size_t i = 0; i < nodes->count; i++)
        cg_fetch_plan_steps(plan, nodes->items[i]);
}

cg_status cg_fetch_for_links(cg_cache *cache, const cg_node *nodes, size_t count,
                             const cg_filter *filter, cg_error *error)
{
    const node_list list = {nodes, count};
    return run(cache, (cg_fetch_job){plan_links, &list, .filter = filter}, error);
}

static void plan_plots(cg_fetch_plan *plan, const void *victim)
{
    cg_fetch_plan_plots(plan, *(const cg_node *)victim);
}

cg_status cg_fetch_for_plots(cg_cache *cache, cg_node victim, cg_error *error)
{
    return run(cache, (cg_fetch_job){plan_plots, .subject = &victim}, error);
}

static void plan_cast(cg_fetch_plan *plan, const void *subject)
{
    const node_list *people = subject;
    for (size_t i = 0; i < people->count; i++)
        cg_fetch_plan_cast(plan, people->items[i]);
}

cg_status cg_fetch_for_cast(cg_cache *cache, const cg_node *people, size_t count, cg_error *error)
{
    return run(cache, (cg_fetch_job){plan_cast, .subject = &(node_list){people, count}}, error);
}

static void plan_adventure(cg_fetch_plan *plan, const void *subject)
{
    const cg_path_query *query = subject;
    const cg_node ends[] = {query->from, query->to};
    cg_fetch_plan_meetings(plan, ends, CG_COUNT(ends));
}

cg_status cg_fetch_for_adventure(cg_cache *cache, const cg_path_query *query, cg_error *error)
{
    CG_TRY(cg_fetch_for_paths(cache, query, &(cg_filter){0}, error));
    return run(cache, (cg_fetch_job){plan_adventure, .subject = query}, error);
}

static void plan_surroundings(cg_fetch_plan *plan, const void *node)
{
    cg_fetch_plan_surroundings(plan, *(const cg_node *)node);
}

cg_status cg_fetch_for_show(cg_cache *cache, cg_node node, cg_error *error)
{
    return run(cache, (cg_fetch_job){plan_surroundings, .subject = &node}, error);
}

cg_status cg_fetch_for_search(cg_cache *cache, const char *text, cg_error *error)
{
    cg_error cause;
    if (!may_fetch(cache))
        return CG_OK;
    const cg_status status = cg_lookup_search(cache, text, &cause);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    if (can_do_without(status) && !cg_snapshot_totals(cg_view_snapshot(view)).nodes)
        return CG_FAIL(error, status, "the cache is empty, and %s", cause.message);
    return carry_on(cache, status, &cause, error);
}
