/* The tile set's picture: each terrain's colour under its symbol, as a PNG with a palette. */
#include "generators/map/write/tiled.h"

#include <zlib.h>

enum {
    SPRITE_SIDE = 8,
    ZOOM = CG_TILE_PIXELS / SPRITE_SIDE,
    ROAD_COLOR = 0xc9a66b,
    TOWN_COLOR = 0x8c1d18,
    INK_PERCENT = 68
};

/* A byte a row, from the top. */
static const uint64_t sprites[CG_GLYPH_COUNT + CG_EXTRA_TILES] = {
    [CG_GLYPH_GRASS] = 0x0050200000050200,
    [CG_GLYPH_TREE] = 0x00387c7c7c381010,
    [CG_GLYPH_PINE] = 0x101038387c7c1000,
    [CG_GLYPH_PALM] = 0x006c385410101000,
    [CG_GLYPH_DUNE] = 0x0030480000060900,
    [CG_GLYPH_REED] = 0x00105454007c0000,
    [CG_GLYPH_ROCK] = 0x0000200000060600,
    [CG_GLYPH_PEAK] = 0x0010182c2c4e4e8f,
    [CG_GLYPH_WAVE] = 0x0000004830000000,
    [CG_GLYPH_COUNT + CG_ROAD_TILE] = 0x3c7effffffff7e3c,
    [CG_GLYPH_COUNT + CG_TOWN_TILE] = 0x183c7eff7e66667e};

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

/* Tile N has the colours 2N, its ground, and 2N + 1, its ink. The extra tiles' ground is clear. */
static void add_palette(const cg_terrain_table *table, cg_buffer *chunk, cg_buffer *out)
{
    const uint32_t extra_colors[] = {[CG_ROAD_TILE] = ROAD_COLOR, [CG_TOWN_TILE] = TOWN_COLOR};
    for (int i = 0; i < table->count + CG_EXTRA_TILES; i++) {
        const bool extra = i >= table->count;
        const uint32_t color = extra ? extra_colors[i - table->count] : table->terrains[i].color;
        add_number(chunk, color, 3);
        add_number(chunk, extra ? color : cg_color_shade(color, INK_PERCENT), 3);
    }
    add_chunk(out, "PLTE", chunk);
    for (int i = 0; i < table->count + CG_EXTRA_TILES; i++)
        add_number(chunk, i < table->count ? 0xffff : 0x00ff, 2);
    add_chunk(out, "tRNS", chunk);
}

static void add_row(const cg_terrain_table *table, int y, cg_buffer *pixels)
{
    cg_buffer_char(pixels, 0); /* no filter */
    for (int i = 0; i < table->count + CG_EXTRA_TILES; i++) {
        const int sprite =
            i < table->count ? (int)table->terrains[i].symbol : CG_GLYPH_COUNT + i - table->count;
        for (int x = 0; x < CG_TILE_PIXELS; x++) {
            const bool inked = sprites[sprite] << (y / ZOOM * SPRITE_SIDE + x / ZOOM) >> 63;
            cg_buffer_char(pixels, (char)(2 * i + inked));
        }
    }
}

/* The picture is small enough for one stored block of a zlib stream. */
static void add_pixels(const cg_terrain_table *table, cg_buffer *chunk)
{
    _Static_assert((CG_MAX_TERRAINS + CG_EXTRA_TILES + 1) * CG_TILE_PIXELS * CG_TILE_PIXELS <=
                       0xffff,
                   "the pixels fit in one block");
    cg_buffer pixels = {0};
    for (int y = 0; y < CG_TILE_PIXELS; y++)
        add_row(table, y, &pixels);
    const uint32_t length = __builtin_bswap16((uint16_t)pixels.length);
    add_number(chunk, 0x780101, 3);
    add_number(chunk, length, 2);
    add_number(chunk, ~length, 2);
    cg_buffer_span(chunk, cg_buffer_view(&pixels));
    add_number(chunk, (uint32_t)adler32_z(1, (const Bytef *)pixels.data, pixels.length), 4);
    chunk->failed |= pixels.failed;
    cg_buffer_free(&pixels);
}

void cg_world_tileset(const cg_world *world, cg_buffer *out)
{
    cg_buffer chunk = {0};
    cg_buffer_text(out, "\x89PNG\r\n\x1a\n");
    add_number(&chunk, (uint32_t)(world->table.count + CG_EXTRA_TILES) * CG_TILE_PIXELS, 4);
    add_number(&chunk, CG_TILE_PIXELS, 4);
    cg_buffer_add(&chunk, "\x08\x03\0\0\0", 5); /* 8 bits, a palette, not interlaced */
    add_chunk(out, "IHDR", &chunk);
    add_palette(&world->table, &chunk, out);
    add_pixels(&world->table, &chunk);
    add_chunk(out, "IDAT", &chunk);
    add_chunk(out, "IEND", &chunk);
    cg_buffer_free(&chunk);
}
