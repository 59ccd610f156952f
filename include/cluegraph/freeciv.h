/* A Freeciv scenario of a part of the real Earth. It reads no cache. Threads may share a scenario
 * once it is made. */
#ifndef CLUEGRAPH_FREECIV_H
#define CLUEGRAPH_FREECIV_H

#include "generators.h"

#define CG_FREECIV_MIN_SIDE 16
#define CG_FREECIV_MAX_SIDE 2000
#define CG_FREECIV_MAX_TILES 2048000
#define CG_FREECIV_MAX_PLAYERS 64
#define CG_FREECIV_MAX_GENERATIONS 10000

typedef struct {
    size_t size;
    const uint64_t *seed; /* default: the plot's own, else 0 */
    /* A country, a continent or "S,W,N,E" in degrees; default: the box around the plot's cities,
     * else the world. */
    const char *region;
    /* CSV files of mines and fields, each as "FILE" or "RESOURCE=FILE". A built-in, model-written
     * table supplies the resources that none of them has. */
    const char *const *deposits;
    size_t deposit_count;
    const cg_monitor *monitor;
    uint32_t width; /* in tiles, both or neither; default: about 6,000 in the region's shape */
    uint32_t height;
    uint32_t players;     /* default 5 */
    uint32_t generations; /* of the starts' evolution; default 50 to 200, fewer on a large map */
} cg_freeciv_options;

typedef struct cg_freeciv cg_freeciv;

/* `plot` may be NULL; its cities are labelled. The caller frees the scenario with cg_freeciv_free.
 * Errors: CG_BAD_INPUT; CG_UNKNOWN_NAME (the region); CG_LIMIT; CG_NO_RESULT when the region has
 * no land, or too little for the players, or the plot has no city with coordinates. */
CG_API cg_status cg_freeciv_new(const cg_document *plot, const cg_freeciv_options *options,
                                cg_freeciv **out, cg_error *error);

/* The map as a "cluegraph-freeciv" document, which lives as long as the scenario. */
CG_API const cg_document *cg_freeciv_document(const cg_freeciv *scenario);

/* As cg_world_write and cg_world_save, and also in the format CG_WORLD_SAV. */
CG_API cg_status cg_freeciv_write(const cg_freeciv *scenario, cg_world_format format,
                                  cg_write_fn write, void *user, cg_error *error);
CG_API cg_status cg_freeciv_save(const cg_freeciv *scenario, cg_world_format format,
                                 const char *path, cg_error *error);

CG_API void cg_freeciv_free(cg_freeciv *scenario);

#endif
