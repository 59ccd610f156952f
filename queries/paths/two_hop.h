/* Paths of four and five links, straight from the lists of links. Each end's fan is what lies two
 * links from it. A four-link path joins the fans at a node, and a five-link path by a link.
 *
 * A trellis could do the same, but copying the links into it costs more than all the counting. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_H
#define CG_QUERIES_PATHS_TWO_HOP_H

#include "queries/paths/top_k.h"
#include "queries/paths/weights.h"

#define CG_LISTS_AHEAD 8 /* how far ahead of a pass its lists are prefetched */

/* A neighbour of one end or of both. Pairs are by side: the first end, and the last. */
typedef struct {
    cg_node node;
    cg_links links;
    cg_links stems[2];   /* the end's links to it */
    double parallels[2]; /* how many those are */
    double paths[2];     /* that take each one of those */
    int64_t behind[2];   /* its own gain and its best stem's */
} cg_neighbour_entry;

/* The ways from each end to a node in two links. Side by side in 8 bytes, they take half the cache
 * that doubles would. */
typedef union {
    int32_t from[2];
    uint64_t both;
} cg_ways;

typedef union {
    double walks;
    int64_t bound;
} cg_spare;

typedef struct {
    cg_node node;
    cg_links links;
} cg_middle;

/* Start from {0}. The arrays by node are mapped lazily and zero outside the fan. */
typedef struct {
    cg_node ends[2];
    CG_ARRAY(cg_neighbour_entry) spokes;
    size_t entries[2];     /* in the lists of each side's spokes */
    cg_node_array rims[2]; /* the nodes that two links lead to */
    cg_node_array shut;    /* those that would be there, but may not be inside a path */
    cg_ways *ways;         /* by node */
    cg_spare *spare[2];    /* by node; each step leaves it zero */
    uint8_t *marks;        /* likewise; what is sifted by */
    cg_arena sifted;       /* holds the lists that were narrowed */
    bool overflowed;       /* some node has more ways than fit, so these fans are of no use */

    /* Once five links were counted. */
    int near;                    /* the side whose rim has the shorter lists */
    CG_ARRAY(cg_middle) middles; /* the nodes of that rim that lead on to the other */
} cg_two_hop;

/* The fans then serve paths of up to `length` links. */
cg_status cg_two_hop_spread(cg_path_search *search, cg_two_hop *fans, cg_node from, cg_node to,
                            size_t length);
void cg_two_hop_free(cg_two_hop *fans);
/* Leaves search->stamps with each spoke's index. */
cg_status cg_two_hop_stamp(cg_path_search *search, const cg_two_hop *fans);
void cg_two_hop_wipe_spare(cg_two_hop *fans, int side);
/* Lists in the tally all that can be on a path of up to `length` links. */
cg_status cg_two_hop_list(cg_path_search *search, const cg_two_hop *fans, size_t length,
                          cg_path_counts *tally);

/* These give the number of paths, and count each (`weight` times) in the tally's nodes and
 * relations. The two ends and the tally's total are left to the caller. */
cg_status cg_two_hop_count_four(cg_path_search *search, cg_two_hop *fans, cg_path_counts *tally,
                                double *count);
cg_status cg_two_hop_count_five(cg_path_search *search, cg_two_hop *fans, cg_path_counts *tally,
                                double weight, double *count);
/* The last step of both: moves the spokes' `paths` into the tally. */
double cg_two_hop_credit_spokes(cg_two_hop *fans, cg_path_counts *tally, double weight);

/* Once five links are counted, drops from the rims and the spokes' lists what is on no path. */
void cg_two_hop_prune(cg_two_hop *fans, const cg_path_counts *tally);

/* Offers the podium the best routes of a length that was counted, and that `gains` is aimed at. */
cg_status cg_two_hop_rank(cg_path_search *search, cg_two_hop *fans, const cg_weights *gains,
                          size_t length, cg_top_k *podium);

static inline bool cg_two_hop_serve(size_t length)
{
    return length == 4 || length == 5;
}

static inline cg_nodes cg_two_hop_rim(const cg_two_hop *fans, int side)
{
    return (cg_nodes){fans->rims[side].items, fans->rims[side].count};
}

#endif
