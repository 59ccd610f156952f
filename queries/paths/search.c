#include "queries/paths/search.h"

#include <stdio.h>

#include "base/monitor.h"
#include "base/sort.h"

enum {
    NODES_AHEAD = 16,
    NODES_BETWEEN_POLLS = 4096,
    FEWEST_SORTED = 1024, /* nodes */
    PROBES = 32,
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

/* Judged by a few of them: asking for each would slow a search whose lists are all known. */
static bool are_unread(const cg_path_search *search, cg_nodes nodes)
{
    size_t unread = 0;
    for (size_t i = 0; nodes.count >= FEWEST_SORTED && i < PROBES; i++) {
        const cg_node node = nodes.items[nodes.count / PROBES * i];
        unread += node != CG_NO_ID && !cg_view_knows_links(search->view, node);
    }
    return unread >= PROBES / 8;
}

/* Lists are stored by node, and are several times quicker to read in that order than at random.
 * Where that matters, points `nodes` to a sorted copy, which the caller frees. */
static bool order_for_reading(const cg_path_search *search, cg_nodes *nodes, cg_node **copy)
{
    cg_keys keys = {0};
    if (!are_unread(search, *nodes))
        return true;
    bool sorted = CG_RESERVE(&keys, nodes->count);
    for (; sorted && keys.count < nodes->count; keys.count++)
        keys.items[keys.count] = (uint64_t)nodes->items[keys.count] << 32;
    sorted = sorted && cg_keys_sort_upper(&keys);
    *copy = sorted ? calloc(nodes->count, sizeof **copy) : NULL;
    for (size_t i = 0; *copy && i < keys.count; i++)
        (*copy)[i] = (cg_node)(keys.items[i] >> 32);
    free(keys.items);
    nodes->items = *copy;
    return *copy != NULL;
}

cg_status cg_path_search_load(cg_path_search *search, cg_nodes nodes)
{
    cg_node *copy = NULL;
    cg_status status =
        order_for_reading(search, &nodes, &copy) ? CG_OK : CG_FAIL_MEMORY(search->error);
    for (size_t i = 0; status == CG_OK && copy && i < nodes.count; i++) {
        cg_path_search_links(search, copy[i]);
        status = i % NODES_BETWEEN_POLLS ? CG_OK : cg_path_search_poll(search);
    }
    free(copy);
    return status;
}

/* Adds up both costs in turns, so that a side with a million nodes is not read to lose. */
static cg_status compare_costs(cg_path_search *search, cg_nodes sets[2], cg_node *copies[2],
                               uint64_t limit, int *side, bool *over)
{
    uint64_t costs[2] = {sets[0].count * CG_NODE_COST, sets[1].count * CG_NODE_COST};
    size_t next[2] = {0, 0};
    for (uint32_t turn = 1;; turn++) {
        const int low = costs[1] < costs[0];
        *over = limit && costs[low] > limit;
        *side = *over ? sets[1].count < sets[0].count : low;
        if (*over || next[low] == sets[low].count)
            return CG_OK;
        if (!next[low] && !order_for_reading(search, &sets[low], &copies[low]))
            return CG_FAIL_MEMORY(search->error);
        const size_t ahead = next[low] + NODES_AHEAD;
        if (ahead < sets[low].count && sets[low].items[ahead] != CG_NO_ID)
            cg_view_prefetch(search->view, &sets[low].items[ahead], 1);
        costs[low] += cg_path_search_links(search, sets[low].items[next[low]++]).count;
        if (turn % NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_path_search_poll(search));
    }
}

cg_status cg_path_search_choose(cg_path_search *search, const cg_nodes sets[2], uint64_t limit,
                                int *side, bool *over)
{
    cg_node *copies[2] = {NULL, NULL};
    const cg_status status =
        compare_costs(search, (cg_nodes[]){sets[0], sets[1]}, copies, limit, side, over);
    free(copies[0]);
    free(copies[1]);
    return status;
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
