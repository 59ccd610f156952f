#include <string.h>

#include "cli/command.h"

static void print_group(cli_call *call, const cg_document *result, const char *group,
                        const char *heading)
{
    for (size_t i = 0; i < cg_document_count(result, "relations"); i++) {
        if (strcmp(cli_string_at(result, "relations/%zu/group", i), group) != 0)
            continue;
        const char *phrase = cli_string_at(result, "relations/%zu/phrase", i);
        const bool is_fact = *phrase && cli_number_at(result, "relations/%zu/link", i) == 0;
        if (heading)
            cli_print(call, "\n%s\n", heading);
        heading = NULL;
        cli_print(call, "  %-22s %11s  %s%s%s\n", cli_string_at(result, "relations/%zu/id", i),
                  cli_count(cli_number_at(result, "relations/%zu/count", i)).text,
                  *phrase ? phrase : cli_string_at(result, "relations/%zu/predicate", i),
                  is_fact ? " (a fact for plots, never a step)" : "",
                  cli_number_at(result, "relations/%zu/sensitive", i) != 0
                      ? " (with --allow-sensitive)"
                      : "");
    }
}

static void print_relations(cli_call *call, const cg_document *result)
{
    cli_print(call,
              "The relations of the profile %s, and how many facts the cache has of each.\n"
              "--only and --without take a relation or a whole group.\n",
              cg_document_string(result, "profile"));
    for (size_t i = 0; i < cg_document_count(result, "groups"); i++) {
        const char *group = cli_string_at(result, "groups/%zu/id", i);
        print_group(call, result, group, group);
    }
    print_group(call, result, "", "(in no group)");
}

static cg_status run(cli_call *call, cg_error *error)
{
    cg_document *result = NULL;
    const cg_status status = cg_list_relations(cli_cache(call), &result, error);
    return status == CG_OK ? cli_report(call, result, print_relations, error) : status;
}

static const cli_example examples[] = {
    {"what the sample can be filtered on", "cluegraph relations --sample"}, {0}};

const cli_command cli_relations_command = {
    .name = "relations",
    .summary = "list the relations and groups that filters take",
    .description = "Lists the profile's relations by group, the closest ties first, and counts the "
                   "facts of each in the cache.",
    .needs_cache = true,
    .formats = "text json",
    .examples = examples,
    .run = run,
};
