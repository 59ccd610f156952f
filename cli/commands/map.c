#include "cli/maps.h"

#define FORMATS "json svg png tmx tmj"

static cg_status draw(cli_call *call, const cg_document *source, const cg_document *terrain,
                      cg_world_format format, cg_error *error)
{
    const uint64_t seed = cli_integer(call, "seed");
    const cg_world_options options = {.size = sizeof options,
                                      .seed = cli_given(call, "seed") ? &seed : NULL,
                                      .terrain = terrain,
                                      .monitor = cli_monitor(call)};
    cg_world *world = NULL;
    cg_status status = cg_world_new(source, &options, &world, error);
    if (status == CG_OK)
        status = cli_map_file(call) ? cg_world_save(world, format, cli_map_file(call), error)
                                    : cg_world_write(world, format, cli_write, call, error);
    cg_world_free(world);
    return status;
}

static cg_status run(cli_call *call, cg_error *error)
{
    cg_world_format format = CG_WORLD_JSON;
    cg_document *source = NULL;
    cg_document *terrain = NULL;
    cg_status status = cli_map_format(call, FORMATS, &format, error);
    if (status == CG_OK)
        status = cg_document_read(cli_arguments(call).items[0], &source, error);
    if (status == CG_OK && cli_given(call, "terrain"))
        status = cg_document_read(cli_text(call, "terrain"), &terrain, error);
    if (status == CG_OK)
        status = draw(call, source, terrain, format, error);
    cg_document_free(terrain);
    cg_document_free(source);
    return status;
}

static const cli_option options[] = {
    {"format", 'f', CLI_CHOICE, "F", .choices = FORMATS,
     .help = "json (the default), a picture (svg, png) or a Tiled map (tmx, tmj)"},
    {"output", 'o', CLI_FILE, "FILE", .help = "write to FILE, whose extension implies the format"},
    {"terrain", .type = CLI_FILE, .value = "FILE", .help = "another terrain table, as JSON"},
    {0}};

static const cli_example examples[] = {
    {"make a plot", "cluegraph plot mystery --sample \"Albert Einstein\" -o case.json"},
    {"draw its world", "cluegraph map case.json -o world.svg"},
    {"make another for a game engine", "cluegraph map case.json --seed 2 -o world.tmx"},
    {0}};

const cli_command cli_map_command = {
    .name = "map",
    .summary = "turn a plot, or an Atlas Chronicle story, into a tile map",
    .usage = "FILE.json",
    .description =
        "Lays out the places so that their distances hold, grows land, mountains and rivers around "
        "them, and keeps the ways between them walkable. Distances that cannot all hold give the "
        "best layout found and a warning.\n"
        "A Tiled map NAME.tmx gets its tile set beside it, as NAME-tiles.png. PNG needs the "
        "program rsvg-convert (Debian package librsvg2-bin). The seed is the file's unless --seed "
        "gives another.",
    .min_arguments = 1,
    .max_arguments = 1,
    .reads_files = true,
    .options = options,
    .examples = examples,
    .run = run,
};
