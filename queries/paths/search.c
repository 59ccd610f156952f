#include "queries/paths/search.h"

#include <stdio.h>

#include "base/monitor.h"

enum {
    NODES_AHEAD = 16,
    WORK_BETWEEN_POLLS = 1 << 18,
    DEFAULT_BUDGET = 50 * 1000 * 1000
};

cg_status cg_path_search_start(cg_path_search *search, const cg_path_query *query, cg_error *error)
{
    search->query = query;
    search->error = error;
    search->work = 0;
    search->next_poll = 0;
    search->deadline = query->timeout > 0 ? cg_seconds() + query->timeout : 0;
    search->estimated = search->overflowed = false;
    search->blocked.count = 0;
    bool listed = CG_PUSH(&search->blocked, query->from) && CG_PUSH(&search->blocked, query->to);
    for (size_t i = 0; listed && i < query->avoid_count; i++)
        listed = CG_PUSH(&search->blocked, query->avoid[i]);
    return listed ? CG_OK : CG_FAIL_MEMORY(error);
}

cg_status cg_path_search_poll(cg_path_search *search)
{
    search->next_poll = search->work + WORK_BETWEEN_POLLS;
    if (search->deadline > 0 && cg_seconds() > search->deadline)
        return CG_FAIL(search->error, CG_LIMIT,
                       "the search ran out of time; raise --timeout, or narrow it with a lower "
                       "--max-edges or with --max-degree");
    return cg_check_cancel(search->query->monitor, search->error);
}

uint64_t cg_path_search_budget(const cg_path_search *search)
{
    return search->query->budget ? search->query->budget : DEFAULT_BUDGET;
}

/* Adds up both costs in turns, so that a side with a million nodes is not read to lose. */
cg_status cg_path_search_choose(cg_path_search *search, const cg_nodes sets[2], uint64_t limit,
                                int *side, bool *over)
{
    uint64_t costs[2] = {sets[0].count * CG_NODE_COST, sets[1].count * CG_NODE_COST};
    size_t next[2] = {0, 0};
    for (uint32_t turn = 1;; turn++) {
        const int low = costs[1] < costs[0];
        *over = limit && costs[low] > limit;
        *side = *over ? sets[1].count < sets[0].count : low;
        if (*over || next[low] == sets[low].count)
            return CG_OK;
        const size_t ahead = next[low] + NODES_AHEAD;
        if (ahead < sets[low].count && sets[low].items[ahead] != CG_NO_ID)
            cg_view_prefetch(search->view, &sets[low].items[ahead], 1);
        costs[low] += cg_path_search_links(search, sets[low].items[next[low]++]).count;
        if (turn % 4096 == 0)
            CG_TRY(cg_path_search_poll(search));
    }
}

bool cg_link_precedes(cg_view *view, cg_link a, cg_link b)
{
    if (!cg_view_profile(view)->all_links || cg_link_predicate(a) == cg_link_predicate(b))
        return a.label < b.label;
    cg_snapshot *snapshot = cg_view_snapshot(view);
    char first[512]; /* a symbol lasts only until the next is read */
    snprintf(first, sizeof first, "%s", cg_snapshot_symbol(snapshot, cg_link_predicate(a)).data);
    return strcmp(first, cg_snapshot_symbol(snapshot, cg_link_predicate(b)).data) < 0;
}
