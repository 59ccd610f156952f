#include <cluegraph/recover.h>
#include <limits.h>

#include "cli/tables.h"

enum {
    AFFECTED_SHOWN = 8
};

static void print_affected(cli_call *call, const cg_document *report)
{
    const double count = cg_document_number(report, "affected_count");
    const size_t listed = cg_document_count(report, "affected");
    const size_t shown = listed < AFFECTED_SHOWN ? listed : AFFECTED_SHOWN;
    if (!shown)
        return;
    cli_print(call, "%s may lack facts: ", cli_counted(count, "node").text);
    for (size_t i = 0; i < shown; i++)
        cli_print(call, "%s%s", i ? "; " : "", cli_string_at(report, "affected/%zu/label", i));
    cli_print(call, "%s.\n", count > (double)shown ? "; and others" : "");
}

static void print_losses(cli_call *call, const cg_document *report)
{
    const double triples = cg_document_number(report, "lost_triples");
    const double notes = cg_document_number(report, "lost_notes");
    const double records = cg_document_number(report, "dropped_fetch_records");
    const bool knows_triples = cg_document_type(report, "lost_triples") == CG_VALUE_NUMBER;
    if (triples > 0 || !knows_triples)
        cli_print(call, "%s %s. Importing the same files again brings back theirs.\n",
                  knows_triples ? "Lost" : "May have lost",
                  knows_triples ? cli_counted(triples, "triple").text : "triples");
    print_affected(call, report);
    if (records > 0)
        cli_print(call, "Dropped %s, so that what may be missing is fetched again.\n",
                  cli_counted(records, "fetch record").text);
    if (notes > 0 || cg_document_type(report, "lost_notes") != CG_VALUE_NUMBER)
        cli_print(call, "%s %s: corrections, or records of imports and fetches.\n",
                  notes > 0 ? "Lost" : "May have lost",
                  notes > 0 ? cli_counted(notes, "note").text : "notes");
    if (cg_document_number(report, "mixed") != 0)
        cli_print(call, "Some of what was saved may be from before the last write, such as a "
                        "dropped triple or an undone correction.\n");
    if (cg_document_number(report, "lost_origins") != 0)
        cli_print(call, "Lost the record of which file brought which triple, so 'import "
                        "--replace' will drop none of these.\n");
}

static void print_report(cli_call *call, const cg_document *report)
{
    cli_print(call, "Saved %s, %s and %s.\n",
              cli_counted(cg_document_number(report, "triples"), "triple").text,
              cli_counted(cg_document_number(report, "corrections"), "correction").text,
              cli_counted(cg_document_number(report, "fetch_records"), "fetch record").text);
    const double repaired = cg_document_number(report, "repaired");
    if (repaired > 0)
        cli_print(call, "Repaired %s in which one bit had flipped.\n",
                  cli_counted(repaired, "record").text);
    if (cg_document_number(report, "complete") != 0)
        cli_print(call, "Nothing was lost.\n");
    else
        print_losses(call, report);
    if (cg_document_number(report, "checked") == 0)
        cli_print(call, "The old cache had no checksums, so a changed text or link may have been "
                        "saved as it is.\n");
}

static cg_status run(cli_call *call, cg_error *error)
{
    char damaged[PATH_MAX];
    const char *folder = cli_arguments(call).items[0];
    const cg_recover_options options = {sizeof options, cli_text(call, "profile"),
                                        cli_monitor(call)};
    cg_document *report = NULL;
    if (cli_given(call, "sample"))
        return cli_misuse(call, "name the damaged cache with --cache, and not --sample", error);
    cg_status status = cli_cache_folder(call, damaged, error);
    if (status == CG_OK)
        status = cg_recover(damaged, folder, &options, &report, error);
    if (status == CG_OK)
        status = cli_report(call, report, print_report, error);
    if (status == CG_OK)
        cli_say(call, CG_NOTICE_INFO, "The new cache is in %s; use it with --cache.", folder);
    return status;
}

static const cli_example examples[] = {
    {"save a damaged cache into a new folder", "cluegraph recover --cache game-data saved"}, {0}};

const cli_command cli_recover_command = {
    .name = "recover",
    .summary = "save what can still be read of a damaged cache",
    .usage = "DIR",
    .description =
        "Writes the triples, corrections and fetch records that are whole into a folder that holds "
        "no cache yet, and says what was lost. The damaged cache is left as it is.",
    .min_arguments = 1,
    .max_arguments = 1,
    .reads_files = true,
    .formats = "text json",
    .examples = examples,
    .run = run,
};
