/* A route of four or five links is two halves, each from an end through a spoke to its rim. Cheap
 * bounds pick the few rim nodes whose own lists are then read for their halves. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_HALVES_H
#define CG_QUERIES_PATHS_TWO_HOP_HALVES_H

#include "queries/paths/two_hop.h"

enum {
    CG_NODES_BETWEEN_POLLS = 1024,
    CG_LEAST_EFFORT = 128 /* in links; what a short cut may cost however small the fans are */
};

typedef struct {
    cg_node spoke;
    int64_t gain; /* of the spoke and both links */
} cg_half;

typedef struct {
    CG_ARRAY(cg_half) all;
    int64_t best;
} cg_halves;

/* The routes of one length under one objective. */
typedef struct {
    cg_path_search *search;
    cg_two_hop *fans;
    const cg_weights *gains;
    cg_top_k *podium;
    int64_t base; /* what every route has: its ends and its length */
    cg_halves sides[2];
    uint64_t effort;
    bool failed; /* memory ran out */
} cg_ranking;

/* What a route must gain beyond the base. */
static inline int64_t cg_wanted(const cg_ranking *h)
{
    return h->podium->bar - h->base;
}

/* Finds the halves that end at a node, for the sides from `first` to `last`. */
void cg_find_halves(cg_ranking *h, cg_node node, int first, int last);
/* Offers each pair of halves around a middle, which is one node or two and gains `gain`. */
void cg_join_halves(cg_ranking *h, cg_node left, cg_node right, int64_t gain);
/* Leaves `spare` with one more than the most that a node and a half to it gain, or 0 if it has no
 * half. Gives the most of all. */
int64_t cg_bound_rim(cg_ranking *h, int side);

cg_status cg_rank_centres(cg_ranking *h);
cg_status cg_rank_middle_links(cg_ranking *h);

#endif
