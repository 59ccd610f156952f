/* The loop of planning and fetching, and what it says of its progress. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/monitor.h"
#include "base/text.h"
#include "cache/fetch/joins.h"
#include "cache/fetch/sharers.h"
#include "queries/entity.h"

enum {
    LONGEST_NAME = 40
};

/* The part of what is left of a stage that one round is taken to do. */
static const double round_share = 0.7;

/* "the links of London and 30 more" */
static void name_subject(cg_fetch_progress *progress, cg_view *view, const char *what,
                         cg_node first, size_t count)
{
    cg_arena arena = {0};
    const cg_span name =
        cg_text_cut(cg_span_of(cg_entity_label(view, first, &arena)), LONGEST_NAME);
    snprintf(progress->subject, sizeof progress->subject,
             count > 1 ? "%s %.*s and %zu more" : "%s %.*s", what, CG_SPAN_ARGS(name), count - 1);
    cg_arena_free(&arena);
}

static void name_missing(cg_fetch_progress *progress, const cg_fetch_plan *plan)
{
    size_t counts[2] = {0, 0};
    cg_node firsts[2] = {CG_NO_ID, CG_NO_ID};
    for (size_t i = 0; i < plan->missing.count; i++) {
        const bool incoming = cg_side_is_incoming(plan->missing.items[i].side);
        if (!counts[incoming]++)
            firsts[incoming] = plan->missing.items[i].node;
    }
    const bool links = 2 * counts[true] >= counts[false];
    name_subject(progress, plan->view, links ? "links of" : "facts about", firsts[links],
                 counts[links]);
}

static void start_round(cg_fetch_progress *progress, const cg_fetch_plan *plan)
{
    const double start = progress->start;
    const double length = (progress->end > 0 ? progress->end : 1) - start;
    const double stage_end = start + length * (plan->earliest.end > 0 ? plan->earliest.end : 1);
    progress->from = fmax(progress->to, start + length * plan->earliest.start);
    progress->to = progress->from + fmax(stage_end - progress->from, 0) * round_share;
    if (plan->missing.count)
        name_missing(progress, plan);
    else if (plan->victims.count)
        name_subject(progress, plan->view, "who shares the most with", plan->victims.items[0],
                     plan->victims.count);
    else
        name_subject(progress, plan->view, "ways through", plan->joins.items[0].hubs.items[0],
                     plan->gaps.count);
}

/* The IRIs are copied, since the view closes at the first commit. */
static cg_status fetch_missing(cg_cache *cache, const cg_fetch_plan *plan, cg_error *error)
{
    cg_arena arena = {0};
    const size_t count = plan->missing.count;
    cg_fetch_request *requests = CG_NEW(&arena, cg_fetch_request, count);
    for (size_t i = 0; requests && i < count; i++) {
        const cg_missing missing = plan->missing.items[i];
        const cg_span iri = missing.spelling
                                ? cg_span_of(missing.spelling)
                                : cg_snapshot_iri(cg_view_snapshot(plan->view), missing.node);
        requests[i] =
            (cg_fetch_request){.iri = cg_span_of(cg_arena_copy(&arena, iri)), .side = missing.side};
    }
    const cg_status status =
        arena.failed ? CG_FAIL_MEMORY(error) : cg_remote_crawl(cache, requests, count, error);
    cg_arena_free(&arena);
    return status;
}

/* Joins go last: the server is likeliest to fail at them, and what is missing may add to them. */
static cg_status carry_out(cg_cache *cache, const cg_fetch_plan *plan, uint64_t most_missing,
                           cg_error *error)
{
    if (most_missing && plan->missing.count > most_missing)
        return CG_FAIL(error, CG_LIMIT,
                       "the next step would take %zu fetches, and --max-fetch is %" PRIu64,
                       plan->missing.count, most_missing);
    start_round(&cache->remote->progress, plan);
    if (plan->missing.count)
        return fetch_missing(cache, plan, error);
    if (plan->victims.count)
        return cg_fetch_sharers(cache, plan, error);
    return cg_fetch_joins(cache, plan, most_missing, error);
}

static cg_status run_round(cg_cache *cache, cg_fetch_job job, bool *finished, cg_error *error)
{
    cg_fetch_plan plan = {
        .remote = cache->remote, .fresh_after = cache->remote->fresh_after, .waits = true};
    CG_TRY(cg_check_cancel(&cache->monitor, error));
    CG_TRY(cg_cache_view(cache, &plan.view, NULL, error));
    /* With no profile, a filter names predicates that may be yet to come. */
    if (job.filter && !cache->profile->all_links)
        CG_TRY(cg_filter_apply(job.filter, plan.view, error));
    job.make_plan(&plan, job.subject);
    *finished = !plan.unmet;
    cg_status status = cg_fetch_plan_status(&plan, error);
    if (status == CG_OK && !*finished)
        status = carry_out(cache, &plan, job.most_missing, error);
    cg_fetch_plan_clear(&plan);
    return status;
}

cg_status cg_fetch_job_run(cg_cache *cache, cg_fetch_job job, cg_error *error)
{
    cg_fetch_progress *progress = &cache->remote->progress;
    cg_status status = CG_OK;
    progress->to = progress->start;
    for (bool finished = false; status == CG_OK && !finished;)
        status = run_round(cache, job, &finished, error);
    progress->from = progress->to = progress->start;
    return status;
}
