#include <cluegraph/voyage.h>
#include <string.h>

#include "cli/maps.h"

#define FORMATS "json html svg png tmx tmj"

static cg_status read_options(const cli_call *call, cg_voyage_options *options, cg_error *error)
{
    const char *minutes = cli_text(call, "minutes");
    const char *size = cli_text(call, "size");
    const char *direction = cli_text(call, "direction");
    if (minutes &&
        !cli_read_two_numbers(minutes, ".-", &options->least_minutes, &options->most_minutes))
        return cli_fail(error, CG_BAD_INPUT, "--minutes takes a range such as 5..10, not '%.60s'",
                        minutes);
    if (size && cli_read_size(size, &options->width, &options->height, error) != CG_OK)
        return error->status;
    if (direction)
        options->direction =
            strcmp(direction, "told") == 0 ? CG_DIRECTION_TOLD : CG_DIRECTION_HIDDEN;
    options->monitor = cli_monitor(call);
    options->move_seconds = cli_number(call, "move-seconds");
    options->least_distance = (uint32_t)cli_integer(call, "least-distance");
    options->greatest_distance = (uint32_t)cli_integer(call, "greatest-distance");
    options->water = (uint32_t)cli_integer(call, "water");
    options->food = (uint32_t)cli_integer(call, "food");
    options->wood = (uint32_t)cli_integer(call, "wood");
    options->land_percent = (uint32_t)cli_integer(call, "land");
    options->chain = (uint32_t)cli_integer(call, "chain");
    options->length = (uint32_t)cli_integer(call, "length");
    return CG_OK;
}

static void report(const cli_call *call, const cg_document *voyage)
{
    const double plays = cli_number_at(voyage, "simulation/plays");
    cli_say(call, CG_NOTICE_INFO,
            "Simulated sailors won %.0f of %.0f plays, in a median of %.1f minutes at %g seconds a "
            "move.",
            cli_number_at(voyage, "simulation/won"), plays,
            cli_number_at(voyage, "simulation/median_minutes"),
            cli_number_at(voyage, "simulation/move_seconds"));
    if (cli_given(call, "minutes"))
        cli_say(call, CG_NOTICE_INFO,
                "%.0f%% of these fresh plays met the goal, against %.0f%% before tuning.",
                100 * cli_number_at(voyage, "simulation/met_goal") / plays,
                100 * cli_number_at(voyage, "simulation/untuned/met_goal") / plays);
}

static cg_status write_voyage(cli_call *call, const cg_voyage *voyage, cg_world_format format,
                              cg_error *error)
{
    const char *path = cli_map_file(call);
    if (format == CG_WORLD_HTML)
        return cli_export_map(call, cg_voyage_document(voyage), "html", error);
    return path ? cg_voyage_save(voyage, format, path, error)
                : cg_voyage_write(voyage, format, cli_write, call, error);
}

static cg_status run(cli_call *call, cg_error *error)
{
    const uint64_t seed = cli_integer(call, "seed");
    cg_voyage_options options = {.size = sizeof options,
                                 .seed = cli_given(call, "seed") ? &seed : NULL};
    cg_world_format format = CG_WORLD_JSON;
    cg_document *plot = NULL;
    cg_voyage *voyage = NULL;
    cg_status status = cli_map_format(call, FORMATS, &format, error);
    if (status == CG_OK)
        status = read_options(call, &options, error);
    if (status == CG_OK && cli_arguments(call).count)
        status = cg_document_read(cli_arguments(call).items[0], &plot, error);
    if (status == CG_OK)
        status = cg_voyage_new(plot, &options, &voyage, error);
    if (status == CG_OK)
        status = write_voyage(call, voyage, format, error);
    if (status == CG_OK)
        report(call, cg_voyage_document(voyage));
    cg_voyage_free(voyage);
    cg_document_free(plot);
    return status;
}

static const cli_option options[] = {
    {"minutes", .type = CLI_TEXT, .value = "A..B",
     .help = "evolve the parameters that are not given, for a win in so many minutes"},
    {"move-seconds", .type = CLI_NUMBER, .value = "S", .max = 60,
     .help = "the time that a player is taken to spend on a move (default 4)"},
    {"least-distance", .type = CLI_INTEGER, .value = "N", .min = 5, .max = 50,
     .help = "in cells from the start to the end (default 10, and at most 15, at 30x30)"},
    {"greatest-distance", .type = CLI_INTEGER, .value = "N", .min = 16, .max = 100,
     .help = "the most that it may be (default 20, and at most 30)"},
    {"water", .type = CLI_INTEGER, .value = "N", .min = 7, .max = 255,
     .help = "cells with fresh water (default 15, and at most 23)"},
    {"food", .type = CLI_INTEGER, .value = "N", .min = 7, .max = 255,
     .help = "cells with food (default 15, and at most 23)"},
    {"wood", .type = CLI_INTEGER, .value = "N", .min = 7, .max = 255,
     .help = "cells with wood (default 15, and at most 23)"},
    {"direction", .type = CLI_CHOICE, .value = "WORD", .choices = "told hidden",
     .help = "whether the player is told where the end lies: told (the default) or hidden"},
    {"size", .type = CLI_TEXT, .value = "WxH",
     .help = "in cells, without a plot (default 30x30, or more for many --minutes); on a larger "
             "chart the five numbers above grow"},
    {"land", .type = CLI_INTEGER, .value = "PERCENT", .min = 15, .max = 45,
     .help = "the share of land, without a plot (default 30)"},
    {"chain", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 1000,
     .help = "which of the plot's paths to sail (by default a case tours all its suspects)"},
    {"length", .type = CLI_INTEGER, .value = "N", .min = 20, .max = 400,
     .help = "of a plot's whole route in cells, which sets the scale (default 45 to 200)"},
    {"format", 'f', CLI_CHOICE, "F", .choices = FORMATS,
     .help = "json (the default), the game (html), a picture (svg, png) or a Tiled map (tmx, tmj)"},
    {"output", 'o', CLI_FILE, "FILE", .help = "write to FILE, whose extension implies the format"},
    {0}};

static const cli_example examples[] = {
    {"sail among made-up islands", "cluegraph voyage --seed 7 -o voyage.html"},
    {"make a plot",
     "cluegraph plot adventure --sample \"Albert Einstein\" \"Margaret Thatcher\" -o trail.json"},
    {"sail its chain on the real Earth", "cluegraph voyage trail.json -o trail.html"},
    {"tune a voyage to last 5 to 10 minutes", "cluegraph voyage --minutes 5..10 -o tuned.html"},
    {0}};

const cli_command cli_voyage_command = {
    .name = "voyage",
    .summary = "make a sailing game, among made-up islands or between a plot's ports",
    .usage = "[PLOT.json]",
    .description =
        "A ship must find its way through fog, winds and currents before its stores run out. With "
        "a plot, it sails real coasts under the real prevailing winds, from the port nearest to "
        "one city to that of the next, and each landfall gives the next links of the chain.\n"
        "A simulated sailor has won every voyage, and the JSON has the orders that won.",
    .max_arguments = 1,
    .reads_files = true,
    .options = options,
    .examples = examples,
    .run = run,
};
