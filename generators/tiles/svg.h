/* The parts of the SVG picture. */
#ifndef CG_GENERATORS_TILES_SVG_H
#define CG_GENERATORS_TILES_SVG_H

#include "generators/tiles/tile_map.h"

typedef struct {
    const cg_tile_map *map;
    double scale;  /* pixels a tile */
    cg_point size; /* of the tiles, in pixels */
    cg_buffer *out;
} cg_picture;

static inline cg_point cg_picture_pixel(const cg_picture *picture, cg_point tile)
{
    return (cg_point){(tile.x + 0.5) * picture->scale, (tile.y + 0.5) * picture->scale};
}

/* Says whether a tile belongs to a region. */
typedef bool cg_region_fn(const cg_tile_map *map, const cg_tile *tile, int terrain);

/* Appends path data: the region's outline, with the corners of its tiles smoothed away. */
void cg_picture_outline(const cg_picture *picture, cg_region_fn *contains, int terrain);
/* The symbols of a terrain, a marker and a town. Only a start shows its `number`. */
void cg_picture_glyph(const cg_terrain *terrain, cg_point at, double size, cg_buffer *out);
void cg_picture_marker(const cg_marker *marker, cg_point at, double size, cg_buffer *out);
void cg_picture_town(cg_point at, cg_town_kind kind, int number, cg_buffer *out);
/* Appends the towns, and their names where they cover least. */
void cg_picture_towns(const cg_picture *picture);
/* Appends to `out` the key, the note and the credits, and gives the height that they take. */
double cg_picture_key(const cg_picture *picture, double width, cg_buffer *out);

/* A generous guess, in ems, since the viewer chooses the font. */
double cg_text_width(const char *text);

#endif
