#include "cli/command.h"

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_status status = cg_verify(cli_cache(call), error);
    if (status == CG_OK && !cli_given(call, "quiet") && !cli_note_if_empty(call))
        cli_print(call, "The cache is sound.\n");
    return status;
}

static const cli_example examples[] = {{"check the default cache", "cluegraph verify"}, {0}};

const cli_command cli_verify_command = {
    .name = "verify",
    .summary = "check the cache for damage",
    .description =
        "Checks every page and checksum, and that the dictionary, both directions of each link and "
        "the name index agree. It names the first fault and exits with 1, or with 3 if the cache "
        "cannot even be opened; 'recover' then saves what is left.",
    .needs_cache = true,
    .examples = examples,
    .run = run,
};
