/* The part of the Earth that a map shows. */
#ifndef CG_GENERATORS_EARTH_REGION_H
#define CG_GENERATORS_EARTH_REGION_H

#include "generators/earth/earth.h"

typedef struct {
    const char *name; /* NULL for a box */
    cg_bounds bounds;
    bool exact;        /* the user's own box, which is never widened */
    json_t *countries; /* the tags of its outline's rings; may be NULL. The caller frees it */
} cg_region;

/* Reads a name, or a box as "S,W,N,E".
 * Errors: CG_BAD_INPUT; CG_UNKNOWN_NAME, which offers near matches. */
cg_status cg_region_read(const char *text, cg_arena *arena, cg_region *region, cg_error *error);

/* The box that holds some positions, with a margin. */
cg_bounds cg_bounds_around(const cg_position *positions, size_t count);
/* Grows a box to a width over height, as far as the globe allows. */
cg_bounds cg_bounds_widened(cg_bounds bounds, double aspect);

#endif
