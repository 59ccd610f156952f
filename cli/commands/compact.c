#include "cli/command.h"

static cg_status run(cli_call *call, cg_error *error)
{
    const cli_words arguments = cli_arguments(call);
    const char *folder = arguments.count ? arguments.items[0] : cli_text(call, "output");
    if (!folder || (arguments.count && cli_given(call, "output")))
        return cli_misuse(call, "name one folder for the copy", error);
    const cg_status status = cg_compact(cli_cache(call), folder, error);
    if (status == CG_OK)
        cli_say(call, CG_NOTICE_INFO, "Wrote the copy to %s; use it with --cache.", folder);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', CLI_FOLDER, "DIR", .help = "another way to name the folder"}, {0}};

static const cli_example examples[] = {
    {"make a cache to ship with a game", "cluegraph compact game-data"}, {0}};

const cli_command cli_compact_command = {
    .name = "compact",
    .summary = "write a small, consistent copy of the cache",
    .usage = "DIR",
    .description =
        "Copies the cache, without its free space, into a folder that holds no cache yet. The "
        "cache itself is left as it is, and others may go on using it meanwhile.",
    .max_arguments = 1,
    .reads_files = true,
    .needs_cache = true,
    .options = options,
    .examples = examples,
    .run = run,
};
