/* Counts the paths between two nodes and finds the best of them. docs/scoring.md has the method. */
#ifndef CG_QUERIES_PATHS_H
#define CG_QUERIES_PATHS_H

#include "base/arena.h"
#include "graph/view.h"

#define CG_MINOR_LINKS 3

typedef struct {
    size_t length;  /* in links */
    cg_node *nodes; /* length + 1 of them */
    cg_link *steps; /* steps[i] is in the view's list of nodes[i], and leads to nodes[i + 1] */
    double score;
    double node_uniqueness;
    double link_uniqueness;
    double *visits; /* how many of the counted paths visit each node; NULL if none were counted */
    double *uses;   /* how many of their steps have each step's relation */
    double cost;    /* of a closest route, which has no scores; else 0 */
} cg_path;

typedef struct {
    cg_node from; /* two different nodes, each its own target */
    cg_node to;
    unsigned max_edges;
    unsigned top;
    bool shortest;
    bool diverse;
    const cg_node *avoid; /* `from` and `to` may be among them, to no effect */
    size_t avoid_count;
    const cg_node *via;   /* if set, an inner node that every path visits */
    uint64_t max_degree;  /* 0: no limit */
    uint64_t budget;      /* 0: the default */
    uint64_t stage_limit; /* links read at one step of a long path before sampling; 0: default */
    double timeout;       /* in seconds; 0: none */
    const cg_monitor *monitor;
    bool (*admits)(void *user, cg_node node); /* if set, only such nodes may be inside a path */
    uint64_t (*absent_links)(void *user, cg_node node); /* if set: its links that the cache lacks */
    void *user;
} cg_path_query;

typedef struct {
    double path_count; /* whole, and below 2^53 when exact */
    bool exact;
    unsigned max_edges; /* as asked or, for the shortest paths, their length */
    double best_node_uniqueness;
    double best_link_uniqueness;
    cg_path *paths; /* the best first */
    size_t count;
} cg_path_result;

/* Working memory for searches in one view, which outlives it. Reuse it: that is faster. */
typedef struct cg_finder cg_finder;

cg_status cg_finder_new(cg_view *view, cg_finder **out, cg_error *error);
void cg_finder_free(cg_finder *finder);
/* Says that many searches are coming, and whether between them they will touch most of the graph.
 */
void cg_finder_expect_many(cg_finder *finder, bool covering);

/* The paths are allocated in `arena`. Finding none is no failure. */
cg_status cg_finder_search(cg_finder *finder, const cg_path_query *query, cg_arena *arena,
                           cg_path_result *result, cg_error *error);

/* The `top` routes of least cost, a direct link first, of up to `max_edges` links. It counts
 * nothing and ignores `shortest`. `exact` is false if the budget ended the search. */
cg_status cg_finder_closest(cg_finder *finder, const cg_path_query *query, cg_arena *arena,
                            cg_path_result *result, cg_error *error);

/* Replaces each link of `major` by the best path of up to 3 links between the same two nodes that
 * keeps off every node already used. Of `query`, only the filters, the timeout and the monitor
 * count. The expanded path keeps the major path's scores. */
cg_status cg_finder_expand(cg_finder *finder, const cg_path_query *query, const cg_path *major,
                           cg_arena *arena, cg_path *expanded, cg_error *error);

#endif
