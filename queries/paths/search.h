/* What the steps of one search share: its filters, its clock and the work done so far. */
#ifndef CG_QUERIES_PATHS_SEARCH_H
#define CG_QUERIES_PATHS_SEARCH_H

#include "queries/paths.h"
#include "queries/paths/node_ids.h"

enum {
    CG_LISTS_AHEAD = 8, /* how far ahead of a pass its lists are prefetched */
    CG_NODE_COST = 32,  /* finding a node's list takes as long as reading about this many links */
    CG_SEEK_COST = 24   /* and so does a binary search in a long one */
};

typedef struct {
    const cg_node *items;
    size_t count;
} cg_nodes;

typedef struct {
    cg_view *view;
    cg_node_ids numbers;   /* scratch, which any step may clear */
    cg_node_array blocked; /* never inside a path: the ends, and the nodes to avoid */
    const cg_path_query *query;
    cg_error *error;
    uint64_t work; /* in links visited; the same in whatever order the nodes are numbered */
    uint64_t next_poll;
    double deadline;
    bool estimated;
    bool overflowed; /* a count is too large to be held exactly */
} cg_path_search;

cg_status cg_path_search_start(cg_path_search *search, const cg_path_query *query, cg_error *error);
/* Fails once the time is up or the caller cancels. */
cg_status cg_path_search_poll(cg_path_search *search);
uint64_t cg_path_search_budget(const cg_path_search *search);
/* Says that all these nodes' lists are about to be read. */
cg_status cg_path_search_load(cg_path_search *search, cg_nodes nodes);
/* Which of two sets of nodes has lists that are cheaper to read, 0 or 1. If both cost more than
 * `limit`, which may be 0 for none, `over` is set and the answer is the one with fewer nodes. */
cg_status cg_path_search_choose(cg_path_search *search, const cg_nodes sets[2], uint64_t limit,
                                int *side, bool *over);

/* Orders two links between the same nodes by nothing that the order of import decided. */
bool cg_link_precedes(cg_view *view, cg_link a, cg_link b);

/* CG_NO_ID has none. */
static inline cg_links cg_path_search_links(const cg_path_search *search, cg_node node)
{
    return node == CG_NO_ID ? (cg_links){0} : cg_view_links(search->view, node);
}

static inline cg_status cg_path_search_spend(cg_path_search *search, uint64_t work)
{
    search->work += work;
    return search->work < search->next_poll ? CG_OK : cg_path_search_poll(search);
}

static inline bool cg_path_search_has_filter(const cg_path_search *search)
{
    return search->query->max_degree || search->query->admits;
}

/* Whether the query's filters, apart from the nodes to avoid, keep a node out of every path. */
static inline bool cg_path_search_refuses(const cg_path_search *search, cg_node node)
{
    const cg_path_query *query = search->query;
    return (query->admits && !query->admits(query->user, node)) ||
           (query->max_degree && cg_view_links(search->view, node).count > query->max_degree);
}

#endif
