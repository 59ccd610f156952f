/* A route of four or five links is two halves, each from an end through a neighbour to its
 * frontier. Cheap bounds pick the few frontier nodes whose own lists are then read for their
 * halves. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_HALVES_H
#define CG_QUERIES_PATHS_TWO_HOP_HALVES_H

#include "queries/paths/two_hop.h"

enum {
    CG_NODES_BETWEEN_POLLS = 1024,
    CG_LEAST_EFFORT = 128 /* in links; what a short cut may cost however small the frontiers are */
};

typedef struct {
    cg_node neighbour;
    int64_t weight; /* of the neighbour and both links */
} cg_half;

typedef struct {
    CG_ARRAY(cg_half) all;
    int64_t best;
} cg_halves;

/* The routes of one length under one objective. */
typedef struct {
    cg_path_search *search;
    cg_two_hop *hops;
    const cg_weights *weights;
    cg_top_k *top;
    int64_t base; /* what every route has: its ends and its length */
    cg_halves sides[2];
    uint64_t effort;
    bool failed; /* memory ran out */
} cg_ranking;

/* What a route must score beyond the base to be kept. */
static inline int64_t cg_needed_score(const cg_ranking *h)
{
    return h->top->threshold - h->base;
}

/* Finds the halves that end at a node, for the sides from `first` to `last`. */
void cg_find_halves(cg_ranking *h, cg_node node, int first, int last);
/* Offers each pair of halves around a middle, which is one node or two and weighs `weight`. */
void cg_join_halves(cg_ranking *h, cg_node left, cg_node right, int64_t weight);
/* For each node of a frontier, bounds what it and the best half that reaches it can weigh, and
 * stores that plus 1 in `scratch`; 0 means that no half reaches it. Gives the highest bound. */
int64_t cg_bound_frontier(cg_ranking *h, int side);

cg_status cg_rank_centres(cg_ranking *h);
cg_status cg_rank_middle_links(cg_ranking *h);

#endif
