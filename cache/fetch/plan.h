/* Working out what a question needs and the cache lacks. What arrives shows what else is needed,
 * so fetching is a loop: plan, fetch, and plan again until nothing is lacking. The same plan,
 * made once, tells whether an answer is complete. */
#ifndef CG_CACHE_FETCH_PLAN_H
#define CG_CACHE_FETCH_PLAN_H

#include "base/map.h"
#include "cache/fetch/remote.h"

typedef struct {
    cg_node node;
    bool incoming;
} cg_missing;

/* Set the first three fields and zero the rest. */
typedef struct {
    const cg_remote *remote;
    cg_view *view;
    int64_t fresh_after;

    CG_ARRAY(cg_missing) missing;
    cg_node_array hubs; /* whose incoming links are needed too, but are skipped */
    cg_map seen;
    cg_map charted; /* how deep the places of each node have been followed */
    bool failed;    /* memory ran out */
} cg_fetch_plan;

/* Forgets what the plan found, and frees it. */
void cg_fetch_plan_clear(cg_fetch_plan *plan);
cg_status cg_fetch_plan_status(const cg_fetch_plan *plan, cg_error *error);
void cg_fetch_plan_push(cg_fetch_plan *plan, cg_node_array *nodes, cg_node node);
/* Into an order that does not depend on the order of arrival. */
void cg_fetch_plan_sort(const cg_fetch_plan *plan, cg_node_array *nodes);

/* Needs the own triples of a node, and of what it redirects to. True if the cache has them. */
bool cg_fetch_plan_details(cg_fetch_plan *plan, cg_node node);
/* Needs the links, in both directions, of a node and of its aliases. False for a hub. */
bool cg_fetch_plan_links(cg_fetch_plan *plan, cg_node node);

typedef enum {
    CG_ALONG_STEPS = -2,
    CG_ALONG_FACTS = -1 /* any relation; a value from 0 up is one relation alone */
} cg_along;

/* Replaces `out` by the nodes that may prove to be linked to `node` once their kinds are known. */
void cg_fetch_plan_neighbours(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out);
/* Needs a node's links and the details of its neighbours. */
void cg_fetch_plan_surroundings(cg_fetch_plan *plan, cg_node node);

/* plan_paths.c: needs all that could change the answer to a search. */
void cg_fetch_plan_paths(cg_fetch_plan *plan, const cg_path_query *query);
/* Needs the links within two steps of a person. */
void cg_fetch_plan_neighbourhood(cg_fetch_plan *plan, cg_node person);
/* Needs that for each person, and the details and places of the nodes where any two meet. */
void cg_fetch_plan_meetings(cg_fetch_plan *plan, const cg_node *people, size_t count);

/* plan_plots.c: needs a node's details and those of the places where a plot may put it. */
void cg_fetch_plan_places(cg_fetch_plan *plan, cg_node node);
/* Needs a person's surroundings and places. */
void cg_fetch_plan_cast(cg_fetch_plan *plan, cg_node person);
/* Needs the links that decide who shares a fact with a victim. */
void cg_fetch_plan_pool(cg_fetch_plan *plan, cg_node victim);
/* Needs those, the likely suspects, and the places of all. */
void cg_fetch_plan_plots(cg_fetch_plan *plan, cg_node victim);

typedef struct {
    void (*make_plan)(cg_fetch_plan *plan, const void *subject);
    const void *subject;
    uint64_t most_missing; /* at one step, past which it gives CG_LIMIT; 0 for no limit */
} cg_fetch_job;

/* Surveys and fetches until nothing is lacking. */
cg_status cg_fetch_job_run(cg_cache *cache, cg_fetch_job job, cg_error *error);

#endif
