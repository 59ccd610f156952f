#include <cluegraph/freeciv.h>

#include "cli/maps.h"

#define FORMATS "sav json svg png tmx tmj"

static cg_status make(cli_call *call, const cg_document *plot, cg_world_format format,
                      cg_error *error)
{
    const uint64_t seed = cli_integer(call, "seed");
    const cli_words deposits = cli_list(call, "deposits");
    cg_freeciv_options options = {.size = sizeof options,
                                  .seed = cli_given(call, "seed") ? &seed : NULL,
                                  .region = cli_text(call, "region"),
                                  .deposits = deposits.items,
                                  .deposit_count = deposits.count,
                                  .monitor = cli_monitor(call),
                                  .players = (uint32_t)cli_integer(call, "players"),
                                  .generations = (uint32_t)cli_integer(call, "generations")};
    cg_freeciv *scenario = NULL;
    const char *size = cli_text(call, "size");
    cg_status status = size ? cli_read_size(size, &options.width, &options.height, error) : CG_OK;
    if (status == CG_OK)
        status = cg_freeciv_new(plot, &options, &scenario, error);
    if (status == CG_OK)
        status = cli_map_file(call) ? cg_freeciv_save(scenario, format, cli_map_file(call), error)
                                    : cg_freeciv_write(scenario, format, cli_write, call, error);
    if (status == CG_OK)
        cli_say(call, CG_NOTICE_INFO, "%s",
                cli_string_at(cg_freeciv_document(scenario), "fairness/text"));
    cg_freeciv_free(scenario);
    return status;
}

static cg_status run(cli_call *call, cg_error *error)
{
    cg_world_format format = CG_WORLD_SAV;
    cg_document *plot = NULL;
    cg_status status = cli_map_format(call, FORMATS, &format, error);
    if (status == CG_OK && cli_arguments(call).count)
        status = cg_document_read(cli_arguments(call).items[0], &plot, error);
    if (status == CG_OK)
        status = make(call, plot, format, error);
    cg_document_free(plot);
    return status;
}

static const cli_option options[] = {
    {"region", .type = CLI_TEXT, .value = "NAME|S,W,N,E",
     .help = "a country, a continent, or a box in degrees (default: around the plot's cities, or "
             "the world)"},
    {"size", .type = CLI_TEXT, .value = "WxH",
     .help = "in tiles (default: about 6,000 in the region's shape)"},
    {"players", .type = CLI_INTEGER, .value = "N", .min = 1, .max = CG_FREECIV_MAX_PLAYERS,
     .help = "how many start positions (default 5)"},
    {"deposits", .type = CLI_FILE, .value = "FILE",
     .help = "a CSV table of mines or fields; may be repeated, and written as gold=FILE"},
    {"generations", .type = CLI_INTEGER, .value = "N", .min = 1, .max = CG_FREECIV_MAX_GENERATIONS,
     .help = "of the starts' evolution (default 200, fewer on a large map)"},
    {"format", 'f', CLI_CHOICE, "F", .choices = FORMATS,
     .help = "sav (the default), json, a picture (svg, png) or a Tiled map (tmx, tmj)"},
    {"output", 'o', CLI_FILE, "FILE", .help = "write to FILE, whose extension implies the format"},
    {0}};

static const cli_example examples[] = {
    {"make a scenario for Freeciv", "cluegraph freeciv --region Europe --players 7 -o europe.sav"},
    {"look at one first", "cluegraph freeciv --region Denmark --size 50x40 -o denmark.svg"},
    {"map a box across longitude 180",
     "cluegraph freeciv --region 50,160,72,-140 --players 2 -o bering.sav"},
    {0}};

const cli_command cli_freeciv_command = {
    .name = "freeciv",
    .summary = "make a Freeciv scenario of a part of the real Earth",
    .usage = "[PLOT.json]",
    .description =
        "Resamples real coasts, relief, climate and rivers to Freeciv's terrains, puts coal, oil, "
        "gold, iron and gems where they really lie, and evolves fair start positions. A plot's "
        "cities are labelled.\n"
        "A resource that no table of --deposits has comes from a built-in, model-written table of "
        "well-known districts. To play, load the file as a game in Freeciv 3.0.",
    .max_arguments = 1,
    .reads_files = true,
    .options = options,
    .examples = examples,
    .run = run,
};
