#include "queries/paths/count_seven.h"

typedef struct {
    cg_path_search *search;
    cg_two_hop *hops;
    cg_path_counts *counts;
    uint64_t last_work; /* past this, the budget is spent */
} counter;

/* The paths still to be counted, each of which stands for `weight`. */
typedef struct {
    cg_node from;
    cg_node to;
    size_t length;
    double weight;
} remainder_paths;

static bool may_enter(const counter *p, cg_node node)
{
    for (size_t i = 0; i < p->search->blocked.count; i++)
        if (p->search->blocked.items[i] == node)
            return false;
    return !cg_path_search_refuses(p->search, node);
}

static cg_status count_rest(counter *p, remainder_paths paths, double *count);

/* Counts the paths whose first step is one of `steps`, which all lead to the same node. */
static cg_status count_after_step(counter *p, remainder_paths paths, cg_links steps, double *count)
{
    const double parallels = (double)steps.count;
    const remainder_paths rest = {steps.items[0].node, paths.to, paths.length - 1,
                                  paths.weight * parallels};
    double found = 0;
    if (!CG_PUSH(&p->search->blocked, rest.from))
        return CG_FAIL_MEMORY(p->search->error);
    CG_TRY(count_rest(p, rest, &found));
    p->search->blocked.count--;
    p->counts->visits[rest.from] += found * rest.weight;
    for (size_t i = 0; i < steps.count; i++)
        cg_path_counts_use(p->counts->uses, cg_link_predicate(steps.items[i]), i,
                           found * paths.weight);
    *count += found * parallels;
    return CG_OK;
}

static cg_status count_rest(counter *p, remainder_paths paths, double *count)
{
    if (paths.length == CG_ALWAYS_EXACT) {
        CG_TRY(cg_two_hop_expand(p->search, p->hops, paths.from, paths.to, paths.length));
        if (p->hops->overflowed) {
            p->last_work = 0;
            return CG_OK;
        }
        return cg_two_hop_count_five(p->search, p->hops, p->counts, paths.weight, count);
    }
    cg_view *view = p->search->view;
    if (cg_view_links(view, paths.to).count < cg_view_links(view, paths.from).count)
        paths = (remainder_paths){paths.to, paths.from, paths.length, paths.weight};
    const cg_links links = cg_view_links(view, paths.from);
    for (size_t i = 0; i < links.count && p->search->work <= p->last_work;) {
        const cg_links steps = cg_links_bundle(links, i);
        if (may_enter(p, steps.items[0].node))
            CG_TRY(count_after_step(p, paths, steps, count));
        i += steps.count;
    }
    return CG_OK;
}

cg_status cg_count_seven(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts)
{
    double *saved = cg_path_counts_save(counts);
    if (!saved)
        return CG_FAIL_MEMORY(search->error);
    counter p = {search, hops, counts, cg_path_search_budget(search)};
    double count = 0;
    const cg_status status =
        count_rest(&p, (remainder_paths){search->query->from, search->query->to, 7, 1}, &count);
    counts->paths += count;
    search->estimated = search->work > p.last_work;
    if (search->estimated)
        cg_path_counts_restore(counts, saved);
    free(saved);
    return status;
}
