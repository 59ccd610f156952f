#include <string.h>

#include "cli/text.h"

static cg_status run(cli_call *call, cg_error *error)
{
    const char *path = cli_text(call, "output");
    const char *extension = path ? strrchr(path, '.') : NULL;
    if (extension && cli_has_word(".gz .bz2 .xz .zst .zip", extension))
        return cli_fail(
            error, CG_BAD_INPUT,
            "dump does not compress; use a pipe, as in 'cluegraph dump | gzip > backup.nt.gz'");
    cli_note_if_empty(call);
    return cg_dump(cli_cache(call), cli_write, call, error);
}

static const cli_example examples[] = {{"save the sample", "cluegraph dump --sample -o sample.nt"},
                                       {"back up a cache", "cluegraph dump | gzip > backup.nt.gz"},
                                       {0}};

const cli_command cli_dump_command = {
    .name = "dump",
    .summary = "write every triple as N-Triples",
    .description = "Writes all that is stored, whatever the profile leaves out. Importing the "
                   "result gives the same triples, with their languages and datatypes.",
    .needs_cache = true,
    .formats = "ntriples",
    .examples = examples,
    .run = run,
};
