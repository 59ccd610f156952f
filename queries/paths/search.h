/* What the steps of one search share: its filters, its clock and the work done so far. */
#ifndef CG_QUERIES_PATHS_SEARCH_H
#define CG_QUERIES_PATHS_SEARCH_H

#include "queries/paths.h"
#include "queries/paths/stamps.h"

typedef struct {
    cg_view *view;
    cg_stamps stamps;      /* scratch, which any step may clear */
    cg_node_array blocked; /* never inside a path: the ends, and the nodes to avoid */
    const cg_path_query *query;
    cg_error *error;
    uint64_t work; /* in links visited; the same in whatever order the nodes are numbered */
    uint64_t next_poll;
    double deadline;
    bool estimated;
} cg_search;

cg_status cg_search_start(cg_search *search, const cg_path_query *query, cg_error *error);
/* Fails once the time is up or the caller cancels. */
cg_status cg_search_poll(cg_search *search);
uint64_t cg_search_budget(const cg_search *search);

static inline cg_status cg_search_spend(cg_search *search, uint64_t work)
{
    search->work += work;
    return search->work < search->next_poll ? CG_OK : cg_search_poll(search);
}

/* Whether the query's filters, apart from the nodes to avoid, keep a node out of every path. */
static inline bool cg_search_refuses(const cg_search *search, cg_node node)
{
    const cg_path_query *query = search->query;
    return (query->admits && !query->admits(query->user, node)) ||
           (query->max_degree && cg_view_links(search->view, node).count > query->max_degree);
}

#endif
