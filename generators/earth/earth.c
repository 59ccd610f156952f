#include "generators/earth/earth.h"

#include <stdio.h>
#include <zlib.h>

#include "base/data.h"
#include "base/text.h"

cg_position cg_frame_position(const cg_frame *frame, cg_point at)
{
    const cg_bounds *box = &frame->bounds;
    return (cg_position){box->north - (at.y + 0.5) * (box->north - box->south) / frame->height,
                         box->west + (at.x + 0.5) * (box->east - box->west) / frame->width};
}

cg_point cg_frame_point(const cg_frame *frame, cg_position position)
{
    const cg_bounds *box = &frame->bounds;
    const double east = cg_geo_degrees_east(box->west, position.longitude);
    return (cg_point){east * frame->width / (box->east - box->west) - 0.5,
                      (box->north - position.latitude) * frame->height / (box->north - box->south) -
                          0.5};
}

bool cg_frame_tile(const cg_frame *frame, cg_position position, uint32_t *tile)
{
    const cg_point at = cg_frame_point(frame, position);
    const double x = floor(at.x + 0.5);
    const double y = floor(at.y + 0.5);
    if (!(x >= 0 && y >= 0 && x < frame->width && y < frame->height))
        return false;
    *tile = (uint32_t)(y * frame->width + x);
    return true;
}

double cg_bounds_aspect(cg_bounds bounds)
{
    const double shrink = cos((bounds.north + bounds.south) / 2 * CG_RADIANS);
    return (bounds.east - bounds.west) * shrink / (bounds.north - bounds.south);
}

json_t *cg_bounds_json(cg_bounds bounds)
{
    const double west = cg_geo_degrees_east(-180, bounds.west) - 180;
    const double east = 180 - cg_geo_degrees_east(bounds.east, 180);
    return json_pack("{sf sf sf sf}", "south", cg_round(bounds.south, 6), "west", cg_round(west, 6),
                     "north", cg_round(bounds.north, 6), "east", cg_round(east, 6));
}

static uint32_t little_endian(const char *bytes, int count)
{
    uint32_t number = 0;
    while (count--)
        number = number << 8 | (uint8_t)bytes[count];
    return number;
}

/* A file is its content's length in four bytes, and then a zlib stream. */
bool cg_earth_unpack(const char *file, cg_arena *arena, cg_span *content)
{
    const cg_span packed = cg_data(file);
    uLongf length = little_endian(packed.data, 4);
    char *bytes = CG_RAW(arena, char, length);
    *content = (cg_span){bytes, length};
    return bytes && uncompress((Bytef *)bytes, &length, (const Bytef *)packed.data + 4,
                               packed.length - 4) == Z_OK;
}

/* The width and the height, in two bytes each, come before the cells. */
bool cg_earth_grid_read(const char *name, cg_arena *arena, cg_earth_grid *grid)
{
    char file[64];
    snprintf(file, sizeof file, "earth/%s.grid", name);
    cg_span content;
    if (!cg_earth_unpack(file, arena, &content))
        return false;
    *grid = (cg_earth_grid){(const uint8_t *)content.data + 4, (int)little_endian(content.data, 2),
                            (int)little_endian(content.data + 2, 2)};
    return true;
}

uint32_t cg_earth_cell(const cg_earth_grid *grid, cg_position position)
{
    const double east = cg_geo_degrees_east(-180, position.longitude);
    const int x = (int)cg_clamp(east * grid->width / 360, 0, grid->width - 1);
    const int y = (int)cg_clamp((90 - position.latitude) * grid->height / 180, 0, grid->height - 1);
    return (uint32_t)(y * grid->width + x);
}

cg_position cg_earth_cell_centre(const cg_earth_grid *grid, uint32_t cell)
{
    const cg_frame globe = {{-90, -180, 90, 180}, grid->width, grid->height};
    const uint32_t row = cell / (uint32_t)grid->width;
    return cg_frame_position(&globe, (cg_point){cell % (uint32_t)grid->width, row});
}

void cg_earth_credit(json_t **credits, const char *keys)
{
    json_t *all = NULL;
    if (cg_json_parse(cg_data("credits.json"), "credits.json", &all, NULL) != CG_OK)
        cg_json_push(credits, NULL);
    const char *key = NULL;
    json_t *credit = NULL;
    json_object_foreach (all, key, credit)
        if (cg_text_has_word(keys, cg_span_of(key)))
            cg_json_push(credits, json_incref(credit));
    json_decref(all);
}
