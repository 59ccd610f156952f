/* Dijkstra's search from both ends, with a label for each number of links, and then branch and
 * bound over the links that the two sides have read.
 *
 * A side has expanded every label that costs less than its radius. On any route, call the first
 * node at which the cost from A reaches A's radius the meeting node. If the route costs less than
 * the sum of the radii and the least link, all its nodes before that one were expanded from A and
 * all after it from B. So once that sum passes the cost of the last route wanted, listing the
 * routes through each node that both sides have reached finds them all, each once. The labels leave
 * out the surcharges and allow a node twice, so they are lower bounds, and prune the listing.
 *
 * With a node to go by way of, the graph has two layers, before that node and from it on. */
#ifndef CG_QUERIES_PATHS_CLOSEST_PRIVATE_H
#define CG_QUERIES_PATHS_CLOSEST_PRIVATE_H

#include "base/sort.h"
#include "cluegraph/paths.h"
#include "queries/paths/closeness.h"
#include "queries/paths/closest.h"
#include "queries/paths/top_k.h"

enum {
    FORWARD,
    BACKWARD,
    UNREACHED = UINT16_MAX, /* above any cost: a weight is at most 20, a doubt 15 and a node 25 */
    UNPRICED = 0,
    DEAD_END = UINT8_MAX,
    BARRED = UINT16_MAX,
    BUCKETS = 1024, /* more than any one link and node cost */
    LENGTH_BITS = 3
};

/* A node in one layer. Arrays of two are by side. */
typedef struct {
    cg_node node;
    uint32_t arrivals[2];            /* the latest of a chain; 0 for none */
    uint16_t cost;                   /* as an inner node */
    uint8_t expanded_links[2];       /* of the label that was last expanded, which has the fewest */
    uint16_t reach[2][CG_MAX_EDGES]; /* the least cost of arriving in up to 1, 2... links */
} cg_closest_vertex;

/* A link by which a side reached a vertex. */
typedef struct {
    uint32_t from;
    uint32_t next;
    uint32_t label;
    uint16_t cost;
    uint8_t links; /* of the label whose expansion found it; a later expansion replaces it */
} cg_closest_arrival;

/* An entry of a side's bucket queue. */
typedef struct {
    uint32_t vertex;
    uint32_t next;
    uint16_t reach;
    uint8_t links;
} cg_closest_label;

struct cg_closest_memory {
    /* These outlast a search. The first two are by node, and mapped lazily. */
    uint8_t *prices;          /* its cost, DEAD_END or UNPRICED */
    uint32_t *first_doubts;   /* where those of its list start; 0 until it has been expanded */
    CG_ARRAY(uint8_t) doubts; /* each link's doubt plus 1; 0 until it is needed */
    bool counts_absent_links; /* as the prices do */

    uint64_t *numbered; /* a bit for each node with a vertex, which stays in the CPU's cache */
    CG_ARRAY(cg_closest_vertex) vertices;
    CG_ARRAY(cg_closest_arrival) arrivals;
    CG_ARRAY(cg_closest_label) labels;
    CG_ARRAY(uint32_t) met; /* the vertices that both sides have reached */
    cg_keys meetings;       /* the same, each under the least cost of a route through it */
};

typedef struct {
    uint32_t end; /* the vertex that it starts from */
    unsigned radius;
    size_t queued;
    uint64_t work;
    uint32_t buckets[BUCKETS];
    /* By their links, less 1: how many labels are queued, and no more than what the cheapest costs.
     */
    uint32_t waiting[CG_MAX_EDGES];
    unsigned cheapest[CG_MAX_EDGES];
    uint32_t waiting_at[CG_MAX_EDGES][BUCKETS];
} cg_closest_side;

typedef struct {
    cg_path_search *search;
    cg_closest_memory *memory;
    const cg_profile *profile;
    unsigned max_edges;
    uint32_t layers;
    uint8_t *link_costs; /* by relation; NULL if they are all alike */
    unsigned least_link;
    bool direct_shown; /* the route whose only inner node is the one to go by way of */
    cg_closest_side sides[2];
    unsigned cheapest_meeting; /* a lower bound on the cheapest route seen */
    unsigned ceiling;          /* no route that costs more is wanted */
    uint64_t work_limit;
    cg_top_k best;

    /* The route being listed. Its meeting node is in the middle, and it grows outwards. */
    uint32_t meeting;
    size_t first;
    cg_node nodes[2 * CG_MAX_EDGES + 1];
    cg_link steps[2 * CG_MAX_EDGES];
} cg_closest;

/* Numbers the ends and the nodes to avoid, and expands the ends. */
cg_status cg_closest_start(cg_closest *c);
/* Expands the labels that cost just the side's radius, and raises it. */
cg_status cg_closest_grow(cg_closest *c, int way);
/* A vertex's cost as an inner node, or BARRED. */
unsigned cg_closest_price(cg_closest *c, uint32_t index);
/* Replaces `best` by the cheapest routes through the vertices that both sides have reached. */
cg_status cg_closest_list(cg_closest *c);

static inline cg_closest_vertex *vertex_at(const cg_closest *c, uint32_t index)
{
    return &c->memory->vertices.items[index];
}

static inline bool is_end(const cg_closest *c, uint32_t index)
{
    return index < 2 * c->layers; /* they are numbered first */
}

/* The least cost of a route through a vertex, less the vertex's own. */
static inline unsigned cost_through(const cg_closest *c, const cg_closest_vertex *v)
{
    unsigned least = UNREACHED;
    for (unsigned links = 1; links < c->max_edges; links++) {
        const unsigned cost =
            (unsigned)v->reach[FORWARD][links - 1] + v->reach[BACKWARD][c->max_edges - links - 1];
        least = cost < least ? cost : least;
    }
    return least;
}

#endif
