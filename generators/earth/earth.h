/* The built-in Earth, data/earth. A layer is unpacked only when it is asked for, into an arena. */
#ifndef CG_GENERATORS_EARTH_EARTH_H
#define CG_GENERATORS_EARTH_EARTH_H

#include "generators/geo.h"
#include "generators/geometry.h"

/* In degrees. `east` is above `west`, so past 180 in a box that crosses that longitude. */
typedef struct {
    double south;
    double west;
    double north;
    double east;
} cg_bounds;

/* A box cut into tiles, on a plain grid of latitude and longitude with north at the top. */
typedef struct {
    cg_bounds bounds;
    int width;
    int height;
} cg_frame;

cg_position cg_frame_position(const cg_frame *frame, cg_point at);
cg_point cg_frame_point(const cg_frame *frame, cg_position position);
/* The tile that holds a position, counted row by row; false when it lies outside. */
bool cg_frame_tile(const cg_frame *frame, cg_position position, uint32_t *tile);
static inline cg_bounds cg_bounds_with(cg_bounds box, cg_position at)
{
    return (cg_bounds){fmin(box.south, at.latitude), fmin(box.west, at.longitude),
                       fmax(box.north, at.latitude), fmax(box.east, at.longitude)};
}

/* A box's width over its height, on the ground at its middle latitude. */
double cg_bounds_aspect(cg_bounds bounds);
/* With both longitudes from -180 to 180. NULL when memory runs out. */
json_t *cg_bounds_json(cg_bounds bounds);

/* A byte for each cell of the globe, north first and from 180 west. docs/earth.md says what the
 * bytes of "relief", "climate", "winds", "currents" and "sea" mean. */
typedef struct {
    const uint8_t *cells;
    int width;
    int height;
} cg_earth_grid;

/* These give false when memory runs out. */
bool cg_earth_unpack(const char *file, cg_arena *arena, cg_span *content);
bool cg_earth_grid_read(const char *name, cg_arena *arena, cg_earth_grid *grid);

uint32_t cg_earth_cell(const cg_earth_grid *grid, cg_position position);
cg_position cg_earth_cell_centre(const cg_earth_grid *grid, uint32_t cell);

static inline uint8_t cg_earth_value(const cg_earth_grid *grid, cg_position position)
{
    return grid->cells[cg_earth_cell(grid, position)];
}

/* Rings or lines: "land", "lakes", "countries", "rivers" or "straits". */
typedef struct {
    struct cg_earth_shape *shapes;
    size_t count;
} cg_earth_shapes;

bool cg_earth_shapes_read(const char *name, cg_arena *arena, cg_earth_shapes *shapes);

/* For each tile, the percentage of it that lies inside the rings; with `tags`, a JSON list, inside
 * those of the countries that it numbers. NULL when memory runs out. */
uint8_t *cg_earth_cover(const cg_earth_shapes *rings, const json_t *tags, const cg_frame *frame,
                        cg_arena *arena);

/* Calls `visit` for each step that the lines take from a tile to the one beside it. */
typedef void cg_earth_step_fn(void *user, uint32_t from, uint32_t to);
void cg_earth_trace(const cg_earth_shapes *lines, const cg_frame *frame, cg_earth_step_fn *visit,
                    void *user);

/* Adds to a list, as cg_json_push does, the credits that data/credits.json has under `keys`, words
 * such as "coasts relief". */
void cg_earth_credit(json_t **credits, const char *keys);

#endif
