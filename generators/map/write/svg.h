/* The parts of the SVG picture. */
#ifndef CG_GENERATORS_MAP_WRITE_SVG_H
#define CG_GENERATORS_MAP_WRITE_SVG_H

#include "generators/map/world.h"

typedef struct {
    const cg_world *world;
    double scale;  /* pixels a tile */
    cg_point size; /* of the tiles, in pixels */
    cg_buffer *out;
} cg_picture;

static inline cg_point cg_picture_pixel(const cg_picture *picture, cg_point tile)
{
    return (cg_point){(tile.x + 0.5) * picture->scale, (tile.y + 0.5) * picture->scale};
}

/* Says whether a tile belongs to a region. */
typedef bool cg_region_fn(const cg_tile *tile, int terrain);

/* Appends path data: the region's outline, with the corners of its tiles smoothed away. */
void cg_picture_outline(const cg_picture *picture, cg_region_fn *contains, int terrain);
void cg_picture_town(cg_point at, bool guessed, cg_buffer *out);
/* Appends the towns, and their names where they cover least. */
void cg_picture_towns(const cg_picture *picture);

/* A generous guess, in ems, since the viewer chooses the font. */
double cg_text_width(const char *text);

#endif
