#include "cli/filters.h"
#include "cli/plots.h"

static const char *find_misuse(const cli_call *call)
{
    const size_t needed = cli_plot_name_count(call);
    const size_t given = cli_arguments(call).count - 1;
    if (needed == 2 &&
        (cli_given(call, "suspects") || cli_given(call, "with") || cli_given(call, "culprit") ||
         cli_given(call, "cast-from") || cli_given(call, "any-era")))
        return "an adventure has no suspects; --suspects, --with, --culprit, --cast-from and "
               "--any-era are for mystery and agent";
    if (cli_given(call, "from") && cli_given(call, "cast-from"))
        return "--cast-from is about one victim, so it cannot go with --from";
    if (cli_given(call, "from") && given)
        return "give names or --from, not both";
    if (cli_given(call, "from"))
        return cli_given(call, "output") ? NULL : "--from writes many files; name a folder with -o";
    if (given == needed || (!given && cli_given(call, "cast-from")))
        return NULL;
    return needed == 2 ? "an adventure needs two names, each in quotes if it has spaces"
                       : "a case needs one victim, in quotes if the name has spaces";
}

static cg_status run(cli_call *call, cg_error *error)
{
    const char *misuse = find_misuse(call);
    if (misuse)
        return cli_misuse(call, misuse, error);
    if (cli_given(call, "from"))
        return cli_make_plots(call, error);
    cg_document *plot = NULL;
    const cli_words words = cli_arguments(call);
    cg_status status = cli_make_plot(call, words.count > 1 ? words.items + 1 : NULL, &plot, error);
    if (status == CG_OK)
        status = cli_write_document(call, plot, error);
    cg_document_free(plot);
    return status;
}

static const cli_option options[] = {
    {"suspects", .type = CLI_INTEGER, .value = "N", .min = CG_MIN_SUSPECTS, .max = CG_MAX_SUSPECTS,
     .help = "how many suspects (default: up to 5 in a mystery, 3 in an agent case)"},
    {"with", .type = CLI_TEXT, .value = "NAME",
     .help = "cast this person as a suspect; may be repeated"},
    {"culprit", .type = CLI_TEXT, .value = "NAME", .help = "cast this person as the culprit"},
    {"cast-from", .type = CLI_FILE, .value = "PLOT.json",
     .help = "keep the victim and suspects of a saved case, and draw the rest anew"},
    {"minutes", .type = CLI_INTEGER, .value = "N", .min = CG_MIN_MINUTES, .max = CG_MAX_MINUTES,
     .help = "how long a first play should take (default: 15, or 10 for an adventure)"},
    {"length", .type = CLI_CHOICE, .value = "L", .choices = "short long",
     .help = "short: riddles and a clock (the default); long: the published games' full trails"},
    {"difficulty", .type = CLI_CHOICE, .value = "D", .choices = "easy normal hard",
     .help = "easy, normal or hard: whether a clue takes one, two or three facts, and how tight "
             "the clock is (default: normal)"},
    {"any-era", .help = "also cast people who shared no adult years with the victim"},
    CLI_FILTER_OPTIONS,
    {"allow-living", .help = "admit a victim and suspects whom the data does not show to be dead"},
    {"grammar", .type = CLI_FILE, .value = "FILE",
     .help = "a Tracery grammar whose symbols replace the built-in ones"},
    {"from", .type = CLI_FILE, .value = "FILE",
     .help = "make a plot for each victim, or pair, in a list; -o then names a folder"},
    {0}};

static const cli_example examples[] = {
    {"a mystery to play in a browser",
     "cluegraph plot mystery --sample \"Albert Einstein\" -o case.html"},
    {"an outline for a game master, with a suspect of your choice",
     "cluegraph plot agent --sample \"Marie Curie\" --with \"Niels Bohr\" --format text"},
    {"a hard case of half an hour",
     "cluegraph plot mystery --sample \"Albert Einstein\" --minutes 30 --difficulty hard"},
    {"a trail of riddles from one person to another",
     "cluegraph plot adventure --sample \"Albert Einstein\" \"Margaret Thatcher\""},
    {0}};

const cli_command cli_plot_command = {
    .name = "plot",
    .summary = "make an adventure or a murder mystery out of real facts",
    .usage = "adventure A B\nmystery VICTIM\nagent VICTIM\nKIND --from FILE -o DIR",
    .description =
        "In an adventure the player follows clues from A to B. In a mystery, evidence clears every "
        "suspect but the killer. In an agent case a time traveller poses as one of the suspects, "
        "and gets one fact wrong. The suspects are people who were close to the victim, the leads "
        "are riddles, and there is a clock. Every clue is a stored fact, and every plot is proven "
        "winnable before it is written. Another --seed gives another plot.\n"
        "Where the data is too thin, a case has fewer suspects; with fewer than three "
        "it exits with 1. With --from, an entry that fails is reported and sets the exit code, but "
        "does not stop the rest.",
    .min_arguments = 1,
    .max_arguments = CLI_MANY,
    .kinds = "adventure mystery agent",
    .needs_cache = true,
    .formats = "json",
    .exports = "cluegraph-plot",
    .folder_option = "from",
    .options = options,
    .examples = examples,
    .run = run,
};
