/* Paths of six or seven links are counted exactly by peeling: those that start with the step A-a
 * are the paths from a, one link shorter, that keep off A. */
#include "queries/paths/count.h"

typedef struct {
    cg_search *search;
    cg_tally *tally;
    cg_arena *scratch;
    uint64_t last_work; /* past this, the budget is spent */
} peeling;

static cg_status count_short(const cg_counter *counter, const cg_trellis *trellis, double *count)
{
    CG_TRY(cg_count_walks(counter, trellis, count));
    if (trellis->length == CG_ALWAYS_EXACT && !trellis->geodesic)
        return cg_discount_triangles(counter, trellis, count);
    return CG_OK;
}

static cg_status count_rest(peeling *p, cg_walks walks, double weight, double *count)
{
    cg_trellis trellis;
    cg_arena_reset(p->scratch);
    CG_TRY(cg_trellis_build(p->search, walks, p->scratch, &trellis));
    if (!trellis.length)
        return CG_OK;
    CG_TRY(cg_tally_enrol(p->search, p->tally, &trellis, p->scratch));
    return count_short(&(cg_counter){p->search, p->tally, p->scratch, weight}, &trellis, count);
}

static bool may_enter(const peeling *p, cg_node node)
{
    for (size_t i = 0; i < p->search->blocked.count; i++)
        if (p->search->blocked.items[i] == node)
            return false;
    return !cg_search_refuses(p->search, node);
}

static cg_status peel(peeling *p, cg_walks walks, double weight, double *count);

/* Counts the paths whose first step is one of `steps`, which all lead to the same node. */
static cg_status peel_step(peeling *p, cg_walks walks, cg_links steps, double weight, double *count)
{
    const cg_walks rest = {steps.items[0].node, walks.to, walks.length - 1, 0};
    const double parallels = (double)steps.count;
    double found = 0;
    if (!CG_PUSH(&p->search->blocked, rest.from))
        return CG_FAIL_MEMORY(p->search->error);
    CG_TRY(rest.length > CG_ALWAYS_EXACT ? peel(p, rest, weight * parallels, &found)
                                         : count_rest(p, rest, weight * parallels, &found));
    p->search->blocked.count--;
    if (found > 0)
        cg_tally_node(p->tally, rest.from)->visits += found * parallels * weight;
    for (size_t i = 0; i < steps.count; i++)
        cg_tally_use(p->tally->uses, cg_link_predicate(steps.items[i]), i, found * weight);
    *count += found * parallels;
    return CG_OK;
}

static cg_status peel(peeling *p, cg_walks walks, double weight, double *count)
{
    cg_view *view = p->search->view;
    if (cg_view_links(view, walks.to).count < cg_view_links(view, walks.from).count)
        walks = (cg_walks){walks.to, walks.from, walks.length, 0};
    const cg_links links = cg_view_links(view, walks.from);
    for (size_t i = 0, next = 0; i < links.count && p->search->work <= p->last_work; i = next) {
        next = cg_links_seek(links, links.items[i].node + 1);
        if (may_enter(p, links.items[i].node))
            CG_TRY(peel_step(p, walks, (cg_links){links.items + i, next - i}, weight, count));
    }
    return CG_OK;
}

/* When the budget runs out, the search is marked as estimated and the tally is as it was. */
static cg_status try_peeling(peeling *p, size_t length, double *count)
{
    cg_tally *tally = p->tally;
    const size_t nodes = tally->nodes.count;
    const size_t node_bytes = nodes * sizeof *tally->nodes.items;
    const size_t use_bytes = tally->relation_count * CG_TALLY_LANES * sizeof *tally->uses;
    char *saved = malloc(node_bytes + use_bytes);
    if (!saved)
        return CG_FAIL_MEMORY(p->search->error);
    memcpy(saved, tally->nodes.items, node_bytes);
    memcpy(saved + node_bytes, tally->uses, use_bytes);
    const cg_path_query *query = p->search->query;
    const cg_status status = peel(p, (cg_walks){query->from, query->to, length, 0}, 1, count);
    if (p->search->work > p->last_work) {
        p->search->estimated = true;
        memcpy(tally->nodes.items, saved, node_bytes);
        memcpy(tally->uses, saved + node_bytes, use_bytes);
        *count = -1;
    }
    free(saved);
    return status;
}

cg_status cg_count_paths(cg_search *search, cg_tally *tally, const cg_trellis *trellis,
                         cg_arena *scratch)
{
    const cg_counter counter = {search, tally, scratch, trellis->thinning};
    const bool is_long = trellis->length > CG_ALWAYS_EXACT && !trellis->geodesic;
    double count = -1;
    if (is_long && !search->estimated) {
        peeling p = {search, tally, scratch, cg_search_budget(search)};
        count = 0;
        CG_TRY(try_peeling(&p, trellis->length, &count));
    }
    cg_arena_reset(scratch);
    if (count < 0)
        CG_TRY(count_short(&counter, trellis, &count));
    tally->paths += count * trellis->thinning;
    search->estimated |= tally->paths >= CG_EXACT_COUNTS;
    return CG_OK;
}
