/* A sailing game: on islands that are made up, or between the ports of a plot on the real Earth.
 * It reads no cache. Threads may share a voyage once it is made. */
#ifndef CLUEGRAPH_VOYAGE_H
#define CLUEGRAPH_VOYAGE_H

#include "generators.h"

#define CG_VOYAGE_MIN_SIDE 20
#define CG_VOYAGE_MAX_SIDE 100
#define CG_VOYAGE_MAX_MINUTES 600

typedef enum {
    CG_DIRECTION_DEFAULT, /* told, unless the tuning chooses otherwise */
    CG_DIRECTION_TOLD,
    CG_DIRECTION_HIDDEN
} cg_voyage_direction;

typedef struct {
    size_t size;
    const uint64_t *seed; /* default: the plot's own, else 0 */
    const cg_monitor *monitor;
    /* With these, the parameters that are left zero evolve towards a win in so many minutes. */
    double least_minutes;
    double most_minutes;
    double move_seconds; /* what a player is taken to spend on a move; default 4 */
    /* The six published parameters. On a chart larger than 30 by 30, the defaults and the upper
     * limits grow: the distances with its longer side, and the resources with its area. */
    uint32_t least_distance;    /* in cells from start to end, 5 to 15; default 10 */
    uint32_t greatest_distance; /* 16 to 30; default 20 */
    uint32_t water;             /* cells with each resource, 7 to 23; default 15 */
    uint32_t food;
    uint32_t wood;
    uint32_t direction; /* a cg_voyage_direction: whether the player is told where the end lies */
    /* Only without a plot. */
    uint32_t width; /* default 30 each, or more for a goal of many minutes */
    uint32_t height;
    uint32_t land_percent; /* 15 to 45; default 30 */
    /* Only with a plot, whose ports set the distances and are always on the player's chart. */
    uint32_t chain;  /* which of its paths, from 1; by default a case tours all its suspects */
    uint32_t length; /* of the whole route in cells, 20 to 400, which sets the scale */
    uint32_t reserved[1];
} cg_voyage_options;

typedef struct cg_voyage cg_voyage;

/* `plot` may be NULL. A simulated sailor has won every voyage that this gives. The caller frees it
 * with cg_voyage_free. Errors: CG_BAD_INPUT; CG_LIMIT; CG_NO_RESULT when the plot has no city with
 * coordinates, or the options leave no voyage that can be won. */
CG_API cg_status cg_voyage_new(const cg_document *plot, const cg_voyage_options *options,
                               cg_voyage **out, cg_error *error);

/* The voyage as a "cluegraph-voyage" document, which lives as long as the voyage. cg_export writes
 * it in the format "html" as a game. */
CG_API const cg_document *cg_voyage_document(const cg_voyage *voyage);

/* As cg_world_write and cg_world_save. */
CG_API cg_status cg_voyage_write(const cg_voyage *voyage, cg_world_format format, cg_write_fn write,
                                 void *user, cg_error *error);
CG_API cg_status cg_voyage_save(const cg_voyage *voyage, cg_world_format format, const char *path,
                                cg_error *error);

CG_API void cg_voyage_free(cg_voyage *voyage);

#endif
