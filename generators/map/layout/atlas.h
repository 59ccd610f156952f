/* An Atlas Chronicle story: places, and the distances between them. */
#ifndef CG_GENERATORS_MAP_LAYOUT_ATLAS_H
#define CG_GENERATORS_MAP_LAYOUT_ATLAS_H

#include "base/json_reader.h"
#include "documents/plot.h"
#include "generators/tiles/terrain.h"

typedef struct {
    const char *name;
    const char *label;        /* for the picture, in place of the name; may be NULL */
    const char *terrain_name; /* the terrain that it must have; may be NULL */
    uint8_t terrain;          /* that terrain, once the table is known */
    bool impassable;          /* that terrain cannot be walked on */
    double reach;             /* how far its land may spread, in tiles; 0 for any distance */
    cg_climate climate;
    cg_point position; /* where its springs start, when the story is `positioned` */
    bool guessed;      /* a real place whose whereabouts are unknown */
    size_t field;      /* these two are the index of the group's first place */
    size_t continent;
} cg_place;

typedef struct {
    const char *name;
    size_t first;
    size_t second;
    cg_range distance;
    bool walkable;
} cg_restriction;

typedef struct {
    const char *title;   /* may be NULL */
    const char *credits; /* a sentence; may be empty */
    cg_range width;
    cg_range height;
    cg_place *places; /* these and the restrictions are sorted by name within each level */
    size_t place_count;
    cg_restriction *restrictions;
    size_t restriction_count;
    bool positioned;
} cg_atlas;

/* The story lives in the arena. Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_atlas_read(json_t *root, cg_arena *arena, const cg_monitor *monitor, cg_atlas *story,
                        cg_error *error);

/* The story that a plot becomes, as new JSON. Its distances can always hold together.
 * Errors: CG_NO_RESULT without a city; CG_LIMIT. */
cg_status cg_atlas_from_plot(const cg_plot *plot, json_t **out, cg_error *error);

/* Joins the groups of members `a` and `b` under the lower of their numbers. */
void cg_groups_merge(size_t *groups, size_t count, size_t a, size_t b);

#endif
