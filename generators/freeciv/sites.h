/* The tiles that a player may start on, and the walking distances from each. */
#ifndef CG_GENERATORS_FREECIV_SITES_H
#define CG_GENERATORS_FREECIV_SITES_H

#include "generators/freeciv/scenario.h"

typedef struct {
    cg_arena arena;
    uint32_t *tiles; /* the first `players` of them lie at least `least_spacing` apart */
    size_t count;
    int least_spacing;
    size_t resource_count;
    uint16_t *to_sites;     /* a row of `count` for each site */
    uint16_t *nearest;      /* a row for each site: all the sites, from itself to the furthest */
    uint16_t *to_resources; /* a row of `resource_count` for each site */
    double *mean_to_resources;
} cg_sites;

/* `sites` starts zeroed, and its arena is the caller's to free.
 * Errors: CG_NO_RESULT when the players do not fit. */
cg_status cg_sites_find(const cg_freeciv *scenario, size_t players, const cg_monitor *monitor,
                        cg_sites *sites, cg_error *error);

static inline int cg_sites_apart(const cg_sites *sites, size_t a, size_t b)
{
    return sites->to_sites[a * sites->count + b];
}

#endif
