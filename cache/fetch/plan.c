#include "cache/fetch/plan.h"

#include "cache/fetch/spellings.h"

void cg_fetch_plan_clear(cg_fetch_plan *plan)
{
    for (size_t i = 0; i < plan->joins.count; i++) {
        free(plan->joins.items[i].hubs.items);
        free(plan->joins.items[i].partners.items);
    }
    free(plan->joins.items);
    free(plan->missing.items);
    free(plan->victims.items);
    free(plan->hubs.items);
    free(plan->gaps.items);
    cg_arena_free(&plan->arena);
    cg_map_free(&plan->seen);
    cg_map_free(&plan->place_depths);
    *plan = (cg_fetch_plan){plan->remote, plan->view, plan->fresh_after, plan->waits,
                            .any_scope = plan->any_scope};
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
    if (!nodes->count)
        return;
    qsort_r(nodes->items, nodes->count, sizeof(cg_node), by_iri, cg_view_snapshot(plan->view));
    size_t kept = 1;
    for (size_t i = 1; i < nodes->count; i++)
        if (nodes->items[i] != nodes->items[kept - 1])
            nodes->items[kept++] = nodes->items[i];
    nodes->count = kept;
}

void cg_fetch_plan_lack(cg_fetch_plan *plan)
{
    if (!plan->unmet++ || plan->stage.start < plan->earliest.start)
        plan->earliest = plan->stage;
}

bool cg_fetch_plan_advance(cg_fetch_plan *plan, size_t unmet, double start, double end)
{
    if (plan->failed || (plan->waits && plan->unmet > unmet))
        return false;
    plan->stage = (cg_fetch_stage){start, end};
    return true;
}

cg_holding cg_fetch_plan_look_up(const cg_fetch_plan *plan, cg_node node, cg_side side)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    const cg_span iri = cg_snapshot_iri(snapshot, node);
    const cg_fetch_record record = cg_fetch_log_read(snapshot, cg_asked_of_side(side), iri);
    if (plan->any_scope ? !record.source
                        : !cg_remote_trusts(plan->remote, record, plan->fresh_after))
        return cg_sparql_is_iri(iri) ? CG_MISSING : CG_HELD; /* a blank node cannot be asked for */
    if (!record.skipped)
        return CG_HELD;
    if (!plan->waits) /* the joins of a hub count, whatever limit made it one */
        return CG_HUB;
    const bool stays_skipped =
        side == CG_SIDE_INCOMING
            ? record.rows > plan->remote->crawler.hub_limit
            : cg_remote_trusts_failure(plan->remote, record, plan->fresh_after);
    return stays_skipped ? CG_HUB : CG_MISSING;
}

cg_holding cg_fetch_plan_need(cg_fetch_plan *plan, cg_node node, cg_side side)
{
    uint32_t *found = cg_map_put(&plan->seen, (uint64_t)node * CG_SIDE_COUNT + side);
    plan->failed |= !found;
    if (!found)
        return CG_MISSING;
    if (!*found) {
        *found = cg_fetch_plan_look_up(plan, node, side);
        if (*found == CG_MISSING)
            plan->failed |= !CG_PUSH(&plan->missing, (cg_missing){node, side, NULL});
        if (*found == CG_HUB && side == CG_SIDE_INCOMING)
            cg_fetch_plan_push(plan, &plan->hubs, node);
    }
    if (*found == CG_MISSING)
        cg_fetch_plan_lack(plan);
    return (cg_holding)*found;
}

static void need_spelling(cg_fetch_plan *plan, cg_node node, cg_side side, cg_span iri)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    const cg_node twin = cg_snapshot_find_node(snapshot, iri);
    if (twin != CG_NO_ID) {
        cg_fetch_plan_need(plan, twin, side);
    } else if (!cg_remote_trusts(plan->remote,
                                 cg_fetch_log_read(snapshot, cg_asked_of_side(side), iri),
                                 plan->fresh_after)) {
        const cg_missing missing = {node, side, cg_arena_copy(&plan->arena, iri)};
        plan->failed |= plan->arena.failed || !CG_PUSH(&plan->missing, missing);
        cg_fetch_plan_lack(plan);
    }
}

/* An escaped title seldom has triples of its own, so it is tried only where links are wanted. */
bool cg_fetch_plan_spellings(cg_fetch_plan *plan, cg_node node, cg_side side)
{
    if (!plan->waits)
        return false;
    cg_buffer iris = {0};
    cg_other_spellings(cg_view_profile(plan->view),
                       cg_snapshot_iri(cg_view_snapshot(plan->view), node), side != CG_SIDE_OWN,
                       &iris);
    plan->failed |= iris.failed;
    for (size_t at = 0; !iris.failed && at < iris.length; at += strlen(iris.data + at) + 1)
        need_spelling(plan, node, side, cg_span_of(iris.data + at));
    const bool has_any = iris.length > 0;
    cg_buffer_free(&iris);
    return has_any;
}

/* A thing that has no name in the profile's languages may have one in another. */
static bool lacks_name(const cg_fetch_plan *plan, cg_node node)
{
    cg_view *view = plan->view;
    cg_snapshot *snapshot = cg_view_snapshot(view);
    if (cg_scope_is_everything(plan->remote->scope) ||
        cg_profile_is_titled(cg_view_profile(view), cg_snapshot_iri(snapshot, node)) ||
        cg_view_traits(view, node) & (CG_TRAIT_JUNK | CG_TRAIT_REDIRECT))
        return false;
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);) {
        if (!(cg_view_meaning(view, literal.predicate).fields & 1U << CG_FIELD_LABEL))
            continue;
        const char *tag = cg_snapshot_symbol(snapshot, literal.tag).data;
        if (tag[0] != '@' || cg_scope_has(plan->remote->scope, CG_SCOPE_LANGUAGES, tag + 1))
            return false;
    }
    return true;
}

static bool need_own(cg_fetch_plan *plan, cg_node node)
{
    cg_fetch_plan_spellings(plan, node, CG_SIDE_OWN);
    return cg_fetch_plan_need(plan, node, CG_SIDE_OWN) == CG_HELD &&
           (!lacks_name(plan, node) || cg_fetch_plan_need(plan, node, CG_SIDE_LABELS) == CG_HELD);
}

bool cg_fetch_plan_details(cg_fetch_plan *plan, cg_node node)
{
    const cg_node target = cg_view_target(plan->view, node);
    const bool held = need_own(plan, node);
    return (target == node || need_own(plan, target)) && held;
}

void cg_fetch_plan_family(cg_fetch_plan *plan, cg_node node, cg_node_array *out)
{
    out->count = 0;
    cg_fetch_plan_push(plan, out, node);
    if (!cg_view_profile(plan->view)->all_links)
        cg_view_aliases(plan->view, node, out);
}

/* A hub's aliases are among the redirects that link to it. */
static bool is_hub(cg_fetch_plan *plan, cg_node node)
{
    if (cg_fetch_plan_need(plan, node, CG_SIDE_INCOMING) != CG_HUB)
        return false;
    if (!cg_scope_is_empty(plan->remote->scope, CG_SCOPE_REDIRECTS) &&
        cg_fetch_plan_need(plan, node, CG_SIDE_REDIRECTED) == CG_HUB)
        cg_fetch_plan_push(plan, &plan->gaps, node);
    return true;
}

bool cg_fetch_plan_links(cg_fetch_plan *plan, cg_node node, cg_node_array *hubs)
{
    cg_node_array family = {0};
    bool whole = true;
    cg_fetch_plan_spellings(plan, node, CG_SIDE_INCOMING);
    cg_fetch_plan_family(plan, node, &family);
    for (size_t i = 0; i < family.count; i++) {
        need_own(plan, family.items[i]);
        if (!is_hub(plan, family.items[i]))
            continue;
        whole = false;
        if (hubs)
            cg_fetch_plan_push(plan, hubs, family.items[i]);
    }
    free(family.items);
    return whole;
}

bool cg_fetch_runs_along(cg_view *view, cg_link link, int64_t along)
{
    const cg_profile *profile = cg_view_profile(view);
    if (link.label & CG_LINK_INERT)
        return false;
    if (profile->all_links)
        return along < 0 || along == cg_link_predicate(link);
    const int32_t index = cg_view_meaning(view, cg_link_predicate(link)).relation;
    if (index < 0 || (profile->relations[index].sensitive && !cg_view_allows_sensitive(view)))
        return false;
    if (along != CG_ALONG_STEPS)
        return along == CG_ALONG_FACTS || along == index;
    return profile->relations[index].link &&
           cg_view_allows(view, (cg_link){link.node, (uint32_t)index << CG_LINK_FLAG_BITS});
}

/* Among facts, only junk that its IRI gives away is left out. Any other would come and go with what
 * the cache happens to hold. */
static bool is_left_out(cg_view *view, cg_node node, int64_t along)
{
    const cg_traits traits = cg_view_traits(view, node);
    if (along == CG_ALONG_STEPS)
        return traits & CG_TRAIT_JUNK || cg_traits_commonplace(traits);
    return traits & CG_TRAIT_JUNK &&
           cg_profile_iri_traits(cg_view_profile(view),
                                 cg_snapshot_iri(cg_view_snapshot(view), node)) &
               CG_TRAIT_JUNK;
}

/* A fetch tells where each neighbour redirects, but not whether that target redirects in turn. */
static void add_neighbour(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out)
{
    cg_view *view = plan->view;
    if (!cg_view_profile(view)->all_links) {
        if (cg_view_traits(view, node) & CG_TRAIT_REDIRECT)
            cg_fetch_plan_details(plan, node);
        node = cg_view_target(view, node);
        if (is_left_out(view, node, along))
            return;
    }
    if (!out->count || out->items[out->count - 1] != node)
        cg_fetch_plan_push(plan, out, node);
}

void cg_fetch_plan_neighbours(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    cg_node_array family = {0};
    cg_fetch_plan_family(plan, node, &family);
    out->count = 0;
    for (size_t member = 0; member < family.count; member++)
        for (cg_links run = {0}; cg_snapshot_next_links(snapshot, family.items[member], &run);)
            for (size_t i = 0; i < run.count; i++)
                if (cg_fetch_runs_along(plan->view, run.items[i], along))
                    add_neighbour(plan, run.items[i].node, along, out);
    free(family.items);
}

void cg_fetch_plan_objects(cg_fetch_plan *plan, cg_node node, int64_t along)
{
    cg_view *view = plan->view;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!cg_link_incoming(run.items[i]) && cg_fetch_runs_along(view, run.items[i], along) &&
                !is_left_out(view, run.items[i].node, CG_ALONG_FACTS))
                cg_fetch_plan_details(plan, run.items[i].node);
}

void cg_fetch_plan_surroundings(cg_fetch_plan *plan, cg_node node)
{
    node = cg_view_target(plan->view, node);
    cg_fetch_plan_links(plan, node, &plan->gaps);
    if (plan->waits && cg_fetch_plan_look_up(plan, node, CG_SIDE_INCOMING) == CG_MISSING)
        return;
    cg_node_array neighbours = {0};
    cg_fetch_plan_neighbours(plan, node, CG_ALONG_FACTS, &neighbours);
    for (size_t i = 0; i < neighbours.count; i++)
        cg_fetch_plan_details(plan, neighbours.items[i]);
    free(neighbours.items);
}

void cg_fetch_plan_steps(cg_fetch_plan *plan, cg_node node)
{
    node = cg_view_target(plan->view, node);
    cg_fetch_plan_links(plan, node, &plan->gaps);
    cg_node_array neighbours = {0};
    cg_fetch_plan_neighbours(plan, node, CG_ALONG_STEPS, &neighbours);
    const cg_links steps = cg_view_all_links(plan->view, node);
    for (size_t i = 0; i < neighbours.count; i++)
        if (!cg_links_to(steps, neighbours.items[i]).count)
            cg_fetch_plan_details(plan, neighbours.items[i]);
    free(neighbours.items);
}
