/* The options that keep a question to some relations, years and nodes. */
#ifndef CLI_FILTERS_H
#define CLI_FILTERS_H

#include "cli/command.h"

/* Rows for a command's table of options. */
// clang-format off
#define CLI_FILTER_OPTIONS                                                                         \
    {"only", .type = CLI_TEXT, .value = "LIST",                                                    \
     .help = "use only these relations or groups, such as family,teaching; see 'relations'"},      \
    {"without", .type = CLI_TEXT, .value = "LIST", .help = "leave out these relations or groups"}, \
    {"era", .type = CLI_TEXT, .value = "YEAR..YEAR",                                               \
     .help = "leave out people whose known dates lie wholly outside these years"},        \
    {"avoid", .type = CLI_TEXT, .value = "NAME", .help = "leave out this node; may be repeated"}
// clang-format on

/* It borrows from the call. */
static inline cg_filters cli_filters(const cli_call *call)
{
    const cli_words only = cli_list(call, "only");
    const cli_words without = cli_list(call, "without");
    const cli_words avoid = cli_list(call, "avoid");
    return (cg_filters){sizeof(cg_filters), only.items,    only.count,
                        without.items,      without.count, cli_text(call, "era"),
                        avoid.items,        avoid.count};
}

#endif
