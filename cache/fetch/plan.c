#include "cache/fetch/plan.h"

#include <inttypes.h>

#include "base/monitor.h"

/* What a survey has found out about one side of a node. */
typedef enum {
    UNSEEN,
    HELD,
    SKIPPED,
    LACKING
} holding;

/* The part of a leg's remaining progress that one round is taken to make. */
static const double round_share = 0.25;

void cg_fetch_plan_clear(cg_fetch_plan *survey)
{
    free(survey->lacks.items);
    free(survey->hubs.items);
    cg_map_free(&survey->seen);
    cg_map_free(&survey->charted);
    *survey = (cg_fetch_plan){
        .remote = survey->remote, .view = survey->view, .fresh_after = survey->fresh_after};
}

cg_status cg_fetch_plan_status(const cg_fetch_plan *survey, cg_error *error)
{
    return survey->failed ? CG_FAIL_MEMORY(error) : cg_view_status(survey->view, error);
}

void cg_fetch_plan_push(cg_fetch_plan *survey, cg_node_array *nodes, cg_node node)
{
    survey->failed |= !CG_PUSH(nodes, node);
}

static int by_iri(const void *left, const void *right, void *snapshot)
{
    return cg_snapshot_compare(snapshot, *(const cg_node *)left, *(const cg_node *)right);
}

void cg_fetch_plan_sort(const cg_fetch_plan *survey, cg_node_array *nodes)
{
    if (nodes->count)
        qsort_r(nodes->items, nodes->count, sizeof(cg_node), by_iri,
                cg_view_snapshot(survey->view));
}

static holding look_up(const cg_fetch_plan *survey, cg_node node, bool incoming)
{
    cg_snapshot *snapshot = cg_view_snapshot(survey->view);
    const cg_span iri = cg_snapshot_iri(snapshot, node);
    const cg_fetch_record entry =
        cg_fetch_log_read(snapshot, incoming ? CG_ASKED_INCOMING : CG_ASKED_OWN, iri);
    if (cg_remote_trusts(survey->remote, entry, survey->fresh_after))
        return entry.hub ? SKIPPED : HELD;
    /* No endpoint can be asked about a blank node. */
    return cg_sparql_is_iri(iri) ? LACKING : HELD;
}

static holding need(cg_fetch_plan *survey, cg_node node, bool incoming)
{
    uint32_t *found = cg_map_put(&survey->seen, (uint64_t)node << 1 | incoming);
    survey->failed |= !found;
    if (!found)
        return LACKING;
    if (*found == UNSEEN) {
        *found = look_up(survey, node, incoming);
        if (*found == LACKING)
            survey->failed |= !CG_PUSH(&survey->lacks, (cg_missing){node, incoming});
        if (*found == SKIPPED)
            cg_fetch_plan_push(survey, &survey->hubs, node);
    }
    return (holding)*found;
}

bool cg_fetch_plan_details(cg_fetch_plan *survey, cg_node node)
{
    const bool held = need(survey, node, false) == HELD;
    return need(survey, cg_view_target(survey->view, node), false) == HELD && held;
}

/* The node, and those whose links count as its own. */
static cg_node_array family_of(cg_fetch_plan *survey, cg_node node)
{
    cg_node_array family = {0};
    cg_fetch_plan_push(survey, &family, node);
    if (!cg_view_profile(survey->view)->all_links)
        cg_view_aliases(survey->view, node, &family);
    return family;
}

bool cg_fetch_plan_links(cg_fetch_plan *survey, cg_node node)
{
    cg_node_array family = family_of(survey, node);
    bool is_hub = false;
    for (size_t i = 0; i < family.count; i++) {
        need(survey, family.items[i], false);
        is_hub |= need(survey, family.items[i], true) == SKIPPED;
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
static void add_neighbour(cg_fetch_plan *survey, cg_node node, int64_t along, cg_node_array *out)
{
    cg_view *view = survey->view;
    if (!cg_view_profile(view)->all_links) {
        if (cg_view_traits(view, node) & CG_TRAIT_REDIRECT)
            cg_fetch_plan_details(survey, node);
        node = cg_view_target(view, node);
        const cg_traits traits = cg_view_traits(view, node);
        if (traits & CG_TRAIT_JUNK || (along == CG_ALONG_STEPS && cg_traits_commonplace(traits)))
            return;
    }
    if (!out->count || out->items[out->count - 1] != node)
        cg_fetch_plan_push(survey, out, node);
}

void cg_fetch_plan_neighbours(cg_fetch_plan *survey, cg_node node, int64_t along,
                              cg_node_array *out)
{
    cg_snapshot *snapshot = cg_view_snapshot(survey->view);
    cg_node_array family = family_of(survey, node);
    out->count = 0;
    for (size_t member = 0; member < family.count; member++)
        for (cg_links run = {0}; cg_snapshot_next_links(snapshot, family.items[member], &run);)
            for (size_t i = 0; i < run.count; i++)
                if (runs_along(survey->view, run.items[i], along))
                    add_neighbour(survey, run.items[i].node, along, out);
    free(family.items);
}

void cg_fetch_plan_surroundings(cg_fetch_plan *survey, cg_node node)
{
    cg_node_array neighbours = {0};
    node = cg_view_target(survey->view, node);
    cg_fetch_plan_links(survey, node);
    cg_fetch_plan_neighbours(survey, node, CG_ALONG_FACTS, &neighbours);
    for (size_t i = 0; i < neighbours.count; i++)
        cg_fetch_plan_details(survey, neighbours.items[i]);
    free(neighbours.items);
}

/* The IRIs are copied, since the view closes at the first commit. */
static cg_status fetch_lacks(cg_cache *cache, const cg_fetch_plan *survey, cg_error *error)
{
    cg_arena arena = {0};
    const size_t count = survey->lacks.count;
    cg_fetch_request *wants = CG_NEW(&arena, cg_fetch_request, count);
    for (size_t i = 0; wants && i < count; i++) {
        const cg_missing lack = survey->lacks.items[i];
        const cg_span iri = cg_snapshot_iri(cg_view_snapshot(survey->view), lack.node);
        wants[i] = (cg_fetch_request){.iri = cg_span_of(cg_arena_copy(&arena, iri)),
                                      .incoming = lack.incoming};
    }
    const cg_status status =
        arena.failed ? CG_FAIL_MEMORY(error) : cg_remote_crawl(cache, wants, count, error);
    cg_arena_free(&arena);
    return status;
}

static cg_status run_round(cg_cache *cache, cg_fetch_job errand, bool *finished, cg_error *error)
{
    cg_fetch_plan survey = {.remote = cache->remote, .fresh_after = cache->remote->fresh_after};
    CG_TRY(cg_check_cancel(&cache->monitor, error));
    CG_TRY(cg_cache_view(cache, &survey.view, NULL, error));
    errand.survey(&survey, errand.subject);
    *finished = survey.lacks.count == 0;
    cg_status status = cg_fetch_plan_status(&survey, error);
    if (status == CG_OK && errand.most_lacks && survey.lacks.count > errand.most_lacks)
        status = CG_FAIL(error, CG_LIMIT,
                         "the next step would take %zu fetches, and --max-fetch is %" PRIu64,
                         survey.lacks.count, errand.most_lacks);
    if (status == CG_OK && !*finished)
        status = fetch_lacks(cache, &survey, error);
    cg_fetch_plan_clear(&survey);
    return status;
}

cg_status cg_fetch_job_run(cg_cache *cache, cg_fetch_job errand, cg_error *error)
{
    cg_leg *leg = &cache->remote->leg;
    const double end = leg->to;
    cg_status status = CG_OK;
    for (bool finished = false; status == CG_OK && !finished;) {
        leg->to = leg->from + (end - leg->from) * round_share;
        status = run_round(cache, errand, &finished, error);
        leg->from = leg->to;
    }
    leg->to = end;
    return status;
}
