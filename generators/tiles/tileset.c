/* The tile set's picture: each terrain's colour under its symbol, as a PNG with a palette. */
#include "generators/tiles/tiled.h"

#include <zlib.h>

enum {
    SPRITE_SIDE = 8,
    ZOOM = CG_TILE_PIXELS / SPRITE_SIDE,
    INK_PERCENT = 68
};

/* A byte a row, from the top. */
static const uint64_t sprites[CG_GLYPH_COUNT] = {
    [CG_GLYPH_GRASS] = 0x0050200000050200, [CG_GLYPH_TREE] = 0x00387c7c7c381010,
    [CG_GLYPH_PINE] = 0x101038387c7c1000,  [CG_GLYPH_PALM] = 0x006c385410101000,
    [CG_GLYPH_DUNE] = 0x0030480000060900,  [CG_GLYPH_REED] = 0x00105454007c0000,
    [CG_GLYPH_ROCK] = 0x0000200000060600,  [CG_GLYPH_PEAK] = 0x0010182c2c4e4e8f,
    [CG_GLYPH_WAVE] = 0x0000004830000000,  [CG_GLYPH_HILL] = 0x0000182442810000};

static void add_number(cg_buffer *out, uint32_t number, int bytes)
{
    while (bytes--)
        cg_buffer_char(out, (char)(number >> 8 * bytes));
}

/* Empties `content` for the next chunk. */
static void add_chunk(cg_buffer *out, const char *type, cg_buffer *content)
{
    add_number(out, (uint32_t)content->length, 4);
    cg_buffer_text(out, type);
    cg_buffer_span(out, cg_buffer_view(content));
    const uLong type_crc = crc32_z(0, (const Bytef *)type, strlen(type));
    const uLong crc = crc32_z(type_crc, (const Bytef *)cg_buffer_string(content), content->length);
    add_number(out, (uint32_t)crc, 4);
    out->failed |= content->failed;
    cg_buffer_truncate(content, 0);
}

/* Tile N has the colours 2N, its ground, and 2N + 1, its ink. A marker's ground is clear. */
static void add_palette(const cg_tile_map *map, cg_buffer *chunk, cg_buffer *out)
{
    const cg_terrain_table *table = map->table;
    for (int i = 0; i < cg_tileset_size(map); i++) {
        const bool marker = i >= table->count;
        const uint32_t color =
            marker ? map->markers[i - table->count].color : table->terrains[i].color;
        add_number(chunk, color, 3);
        add_number(chunk, marker ? color : cg_color_shade(color, INK_PERCENT), 3);
    }
    add_chunk(out, "PLTE", chunk);
    for (int i = 0; i < cg_tileset_size(map); i++)
        add_number(chunk, i < table->count ? 0xffff : 0x00ff, 2);
    add_chunk(out, "tRNS", chunk);
}

static void add_row(const cg_tile_map *map, int y, cg_buffer *pixels)
{
    const cg_terrain_table *table = map->table;
    cg_buffer_char(pixels, 0); /* no filter */
    for (int i = 0; i < cg_tileset_size(map); i++) {
        const uint64_t sprite = i < table->count ? sprites[table->terrains[i].symbol]
                                                 : map->markers[i - table->count].sprite;
        for (int x = 0; x < CG_TILE_PIXELS; x++) {
            const bool inked = sprite << (y / ZOOM * SPRITE_SIDE + x / ZOOM) >> 63;
            cg_buffer_char(pixels, (char)(2 * i + inked));
        }
    }
}

/* The picture is small enough for one stored block of a zlib stream. */
static void add_pixels(const cg_tile_map *map, cg_buffer *chunk)
{
    _Static_assert((CG_MAX_TERRAINS + CG_MAX_MARKERS + 1) * CG_TILE_PIXELS * CG_TILE_PIXELS <=
                       0xffff,
                   "the pixels fit in one block");
    cg_buffer pixels = {0};
    for (int y = 0; y < CG_TILE_PIXELS; y++)
        add_row(map, y, &pixels);
    const uint32_t length = __builtin_bswap16((uint16_t)pixels.length);
    add_number(chunk, 0x780101, 3);
    add_number(chunk, length, 2);
    add_number(chunk, ~length, 2);
    cg_buffer_span(chunk, cg_buffer_view(&pixels));
    add_number(chunk, (uint32_t)adler32_z(1, (const Bytef *)pixels.data, pixels.length), 4);
    chunk->failed |= pixels.failed;
    cg_buffer_free(&pixels);
}

void cg_tileset_png(const cg_tile_map *map, cg_buffer *out)
{
    cg_buffer chunk = {0};
    cg_buffer_text(out, "\x89PNG\r\n\x1a\n");
    add_number(&chunk, (uint32_t)cg_tileset_size(map) * CG_TILE_PIXELS, 4);
    add_number(&chunk, CG_TILE_PIXELS, 4);
    cg_buffer_add(&chunk, "\x08\x03\0\0\0", 5); /* 8 bits, a palette, not interlaced */
    add_chunk(out, "IHDR", &chunk);
    add_palette(map, &chunk, out);
    add_pixels(map, &chunk);
    add_chunk(out, "IDAT", &chunk);
    add_chunk(out, "IEND", &chunk);
    cg_buffer_free(&chunk);
}
