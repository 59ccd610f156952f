/* Working out what a question needs and the cache lacks. What arrives shows what else is needed,
 * so fetching is a loop: plan, fetch, and plan again until nothing is missing. The same plan, made
 * once, tells whether an answer is complete.
 *
 * A plan goes in stages, and waits for one before it starts the next. That keeps batches full. And
 * since a stage relies only on what earlier ones have brought, the same triples are fetched in the
 * end, whatever else the cache held and wherever a fetch was interrupted. */
#ifndef CG_CACHE_FETCH_PLAN_H
#define CG_CACHE_FETCH_PLAN_H

#include "base/map.h"
#include "cache/fetch/remote.h"
#include "queries/filter.h"

typedef struct {
    cg_node node;
    cg_side side;
    const char *spelling; /* if set, the side is of this other IRI, which has no node yet */
} cg_missing;

typedef struct {
    cg_node_array hubs;
    cg_node_array partners;
} cg_missing_join;

/* The shares of a job that are done when a stage starts and when it ends. */
typedef struct {
    double start;
    double end;
} cg_fetch_stage;

/* Set the first five fields and zero the rest. */
typedef struct {
    const cg_remote *remote;
    cg_view *view;
    int64_t fresh_after;
    bool waits;     /* between stages; if not, it lists all that the cache shows to be missing */
    bool any_scope; /* what was fetched under a narrower profile counts as held */

    CG_ARRAY(cg_missing) missing;
    CG_ARRAY(cg_missing_join) joins;
    cg_node_array victims;   /* whose best sharers the server must be asked for */
    cg_node_array hubs;      /* whose incoming links are skipped */
    cg_node_array gaps;      /* those of them whose missing links could change the answer */
    size_t unmet;            /* rises each time that something missing is needed */
    cg_fetch_stage stage;    /* the one being planned */
    cg_fetch_stage earliest; /* of those that miss something */
    cg_arena arena;
    cg_map seen;
    cg_map place_depths; /* how deep the places of each node have been followed */
    bool failed;         /* memory ran out */
} cg_fetch_plan;

/* Forgets what the plan found, and frees it. */
void cg_fetch_plan_clear(cg_fetch_plan *plan);
cg_status cg_fetch_plan_status(const cg_fetch_plan *plan, cg_error *error);
void cg_fetch_plan_push(cg_fetch_plan *plan, cg_node_array *nodes, cg_node node);
/* Into an order that does not depend on the order of arrival, and with no repeats. */
void cg_fetch_plan_sort(const cg_fetch_plan *plan, cg_node_array *nodes);

/* Notes that something missing is needed. */
void cg_fetch_plan_lack(cg_fetch_plan *plan);
/* Starts the next stage, or gives false if the plan must first wait for what has been needed since
 * `unmet` had that value. */
bool cg_fetch_plan_advance(cg_fetch_plan *plan, size_t unmet, double start, double end);

typedef enum {
    CG_HELD = 1,
    CG_HUB, /* skipped */
    CG_MISSING
} cg_holding;

cg_holding cg_fetch_plan_look_up(const cg_fetch_plan *plan, cg_node node, cg_side side);
cg_holding cg_fetch_plan_need(cg_fetch_plan *plan, cg_node node, cg_side side);

/* Needs a side of each IRI that may be the node's twin, and gives whether there is any. Since that
 * is a mere guess, only a plan that waits needs them: their lack makes no answer incomplete. */
bool cg_fetch_plan_spellings(cg_fetch_plan *plan, cg_node node, cg_side side);

/* Needs the own triples of a node, and of what it redirects to. True if the cache has them. */
bool cg_fetch_plan_details(cg_fetch_plan *plan, cg_node node);
/* Replaces `out` by the node, and those whose links count as its own. */
void cg_fetch_plan_family(cg_fetch_plan *plan, cg_node node, cg_node_array *out);
/* Needs the links, in both directions, of a node and of its aliases. Appends those of them that are
 * hubs to `hubs`, which may be NULL, and gives false if there is any. */
bool cg_fetch_plan_links(cg_fetch_plan *plan, cg_node node, cg_node_array *hubs);

typedef enum {
    CG_ALONG_STEPS = -2, /* of paths, as far as the view's restriction allows */
    CG_ALONG_FACTS = -1  /* any relation; a value from 0 up is one relation alone */
} cg_along;

bool cg_fetch_runs_along(cg_view *view, cg_link link, int64_t along);
/* Replaces `out` by the nodes that may prove to be linked to `node` once their kinds are known. */
void cg_fetch_plan_neighbours(cg_fetch_plan *plan, cg_node node, int64_t along, cg_node_array *out);
/* Needs the details of the objects of a node's own triples. */
void cg_fetch_plan_objects(cg_fetch_plan *plan, cg_node node, int64_t along);
/* Needs a node's links and then the details of its neighbours. A hub is a gap. */
void cg_fetch_plan_surroundings(cg_fetch_plan *plan, cg_node node);
/* Needs a node's links, and the details of the neighbours that are no step yet, since their kinds
 * may make them one.
 */
void cg_fetch_plan_steps(cg_fetch_plan *plan, cg_node node);

/* plan_paths.c: needs all that could change the answer to a search. */
void cg_fetch_plan_paths(cg_fetch_plan *plan, const cg_path_query *query);
/* Needs the links within two steps of each person, and the details and places of their neighbours
 * and of the nodes where any two meet. */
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
    uint64_t most_missing;   /* in one round, past which it gives CG_LIMIT; 0 for no limit */
    const cg_filter *filter; /* if set, the plan's view keeps to its relations */
} cg_fetch_job;

/* job.c: plans and fetches until nothing is missing. */
cg_status cg_fetch_job_run(cg_cache *cache, cg_fetch_job job, cg_error *error);

#endif
