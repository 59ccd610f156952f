/* The k best routes met so far. */
#ifndef CG_QUERIES_PATHS_TOP_K_H
#define CG_QUERIES_PATHS_TOP_K_H

#include "base/arena.h"
#include "graph/snapshot.h"

typedef struct {
    int64_t score;
    size_t length;
    size_t centre; /* of its trellis: the one node whose links may not have been read */
    cg_node *nodes;
} cg_route;

typedef struct {
    cg_snapshot *snapshot;
    cg_arena *arena;
    size_t longest;
    size_t places;
    cg_route *routes; /* a heap with the worst first, until it is sorted */
    size_t count;
    bool any_of_equals; /* a route that only equals the worst need not be offered */
    int64_t threshold;  /* a route that scores less is not kept */
} cg_top_k;

/* These two give false when memory runs out. */
bool cg_top_k_open(cg_top_k *top, cg_snapshot *snapshot, size_t places, size_t longest,
                   cg_arena *arena);
bool cg_top_k_offer(cg_top_k *top, const cg_route *route);
/* The best first. Routes of equal score go by their IRIs. */
void cg_top_k_sort(cg_top_k *top);

/* Diverse routes are taken greedily from a list of the best, and the search is run again without
 * their nodes when the list runs out. Gives the next list's length: more if this one of `places`
 * was of use to its end, as the index of the last route taken shows, and else fewer. */
size_t cg_diverse_places(size_t places, size_t last_taken);

#endif
