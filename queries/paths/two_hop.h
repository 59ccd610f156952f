/* Paths of four and five links, straight from the lists of links. An end's frontier is the nodes
 * that two links lead to from it. A path A-a-m-b-B joins the two frontiers at a node, and a path
 * A-a-m-n-b-B by a link. Arrays of two are by side: A's, then B's.
 *
 * A trellis could do the same, but copying the links into it costs more than all the counting. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_H
#define CG_QUERIES_PATHS_TWO_HOP_H

#include "queries/paths/top_k.h"
#include "queries/paths/weights.h"

/* A neighbour of one end or of both. */
typedef struct {
    cg_node node;
    cg_links links;        /* its own, less those that were found to lead nowhere */
    cg_links end_links[2]; /* the links from each end to it */
    double parallels[2];   /* how many those are */
    double paths[2];       /* the paths that use any one of those */
    int64_t behind[2];     /* when ranking: its own weight plus its best end link's */
} cg_neighbour_entry;

/* The number of two-link walks from each end to a node. Side by side in 8 bytes, they take half
 * the cache that doubles would. */
typedef union {
    int32_t from[2];
    uint64_t both;
} cg_ways;

typedef union {
    double walks;
    int64_t bound;
} cg_scratch;

typedef struct {
    cg_node node;
    cg_links links;
} cg_middle;

/* Start from {0}. The arrays by node are mapped lazily, and are zero outside the frontiers. */
typedef struct {
    cg_node ends[2];
    CG_ARRAY(cg_neighbour_entry) neighbours;
    size_t entries[2]; /* the total length of each side's neighbours' lists */
    cg_node_array frontiers[2];
    cg_node_array blocked;  /* nodes that may not be inside a path, and so are on no frontier */
    cg_ways *ways;          /* by node */
    cg_scratch *scratch[2]; /* by node; every function leaves it zero */
    uint8_t *marks;         /* by node, and left zero too: which nodes a filtered list keeps */
    cg_arena filtered;      /* holds the filtered lists */
    bool overflowed;        /* some node has more ways than fit in cg_ways, so nothing here holds */

    /* Set by the five-link count. */
    int near;                    /* the side whose frontier has the shorter lists */
    CG_ARRAY(cg_middle) middles; /* the nodes of that frontier that have a link to the other */
} cg_two_hop;

/* Finds the neighbours, the frontiers and the ways, for paths of up to `length` links. */
cg_status cg_two_hop_expand(cg_path_search *search, cg_two_hop *hops, cg_node from, cg_node to,
                            size_t length);
void cg_two_hop_free(cg_two_hop *hops);
/* Sets search->numbers to give each neighbour its index. */
cg_status cg_two_hop_number(cg_path_search *search, const cg_two_hop *hops);
void cg_two_hop_clear_scratch(cg_two_hop *hops, int side);
/* Calls cg_path_counts_list for every node that can be on a path of up to `length` links. */
cg_status cg_two_hop_list(cg_path_search *search, const cg_two_hop *hops, size_t length,
                          cg_path_counts *counts);

/* These give the number of paths, and add each (`weight` times) to the counts of its inner nodes
 * and its relations. The two ends and the total are left to the caller. */
cg_status cg_two_hop_count_four(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts,
                                double *count);
cg_status cg_two_hop_count_five(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts,
                                double weight, double *count);
/* The last step of both: adds each neighbour's `paths` to the counts, and gives their total. */
double cg_two_hop_credit_neighbours(cg_two_hop *hops, cg_path_counts *counts, double weight);

/* After the five-link count, drops from the frontiers and the lists what is on no path. */
void cg_two_hop_prune(cg_two_hop *hops, const cg_path_counts *counts);

/* Offers `top` the best routes of a length that was counted, and that `weights` is set for. */
cg_status cg_two_hop_rank(cg_path_search *search, cg_two_hop *hops, const cg_weights *weights,
                          size_t length, cg_top_k *top);

static inline bool cg_two_hop_serves(size_t length)
{
    return length == 4 || length == 5;
}

static inline cg_nodes cg_two_hop_frontier(const cg_two_hop *hops, int side)
{
    return (cg_nodes){hops->frontiers[side].items, hops->frontiers[side].count};
}

#endif
