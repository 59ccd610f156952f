#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

enum {
    DAY_LENGTH = 10 /* of a time such as 2026-02-01T12:00:00Z */
};

static void print_correction(cli_call *call, double number)
{
    if (number > 0)
        cli_print(call, " (added by you: correction %d)", (int)number);
}

static void print_date(cli_call *call, const cg_document *entity, const char *key, const char *verb)
{
    static const char *const months[] = {"January",   "February", "March",    "April",
                                         "May",       "June",     "July",     "August",
                                         "September", "October",  "November", "December"};
    const int year = (int)cli_number_at(entity, "%s/year", key);
    const int month = (int)cli_number_at(entity, "%s/month", key);
    const int day = (int)cli_number_at(entity, "%s/day", key);
    if (!year)
        return;
    cli_print(call, "  %s ", verb);
    if (day)
        cli_print(call, "%d ", day);
    if (month)
        cli_print(call, "%s ", months[month - 1]);
    cli_print(call, "%d%s%s", abs(year), year < 0 ? " BC" : "",
              cli_number_at(entity, "%s/disputed", key) != 0 ? " (the sources disagree)" : "");
    print_correction(call, cli_number_at(entity, "%s/correction", key));
    cli_print(call, "\n");
}

static void print_heading(cli_call *call, const cg_document *entity)
{
    const char *kind = cg_document_string(entity, "kind");
    cli_print(call, "%s", cg_document_string(entity, "label"));
    if (strcmp(kind, "thing") != 0)
        cli_print(call, ", %s", kind);
    cli_print(call, "\n%s\n", cg_document_string(entity, "iri"));
    if (cg_document_string(entity, "description"))
        cli_print(call, "\n%s\n", cg_document_string(entity, "description"));
    cli_print(call, "\n");
    print_date(call, entity, "birth", "was born");
    print_date(call, entity, "death", "died");
    if (cg_document_number(entity, "dead") != 0)
        cli_print(call, "  died at a date that the data does not give\n");
    const double latitude = cg_document_number(entity, "lat");
    const double longitude = cg_document_number(entity, "lon");
    if (latitude != 0 || longitude != 0)
        cli_print(call, "  lies at latitude %g, longitude %g\n", latitude, longitude);
}

static void print_facts(cli_call *call, const cg_document *entity)
{
    for (size_t i = 0; i < cg_document_count(entity, "facts"); i++) {
        const size_t listed = cli_count_at(entity, "facts/%zu/nodes", i);
        const double more = cli_number_at(entity, "facts/%zu/count", i) - (double)listed;
        cli_print(call, "  %s ", cli_string_at(entity, "facts/%zu/phrase", i));
        for (size_t j = 0; j < listed; j++) {
            const char *article = cli_string_at(entity, "facts/%zu/nodes/%zu/article", i, j);
            cli_print(call, "%s%s%s%s", j ? "; " : "", article, *article ? " " : "",
                      cli_string_at(entity, "facts/%zu/nodes/%zu/label", i, j));
            print_correction(call, cli_number_at(entity, "facts/%zu/nodes/%zu/correction", i, j));
        }
        if (more > 0)
            cli_print(call, "; and %s more", cli_count(more).text);
        cli_print(call, "\n");
    }
}

static void print_standing(cli_call *call, const cg_document *entity)
{
    const char *hidden = cli_string_at(entity, "hidden");
    const char *profile = cg_document_string(entity, "profile");
    if (strcmp(hidden, "sensitive") == 0)
        cli_print(call, "  Paths leave it out unless you give --allow-sensitive.\n");
    else if (strcmp(hidden, "correction") == 0)
        cli_print(call, "  It is hidden by a correction; see cluegraph correct list.\n");
    else if (strcmp(hidden, "foreign") == 0)
        cli_print(call, "  The profile %s does not cover its vocabulary; give --profile general.\n",
                  profile);
    else if (strcmp(hidden, "junk") == 0 || strcmp(hidden, "vocabulary") == 0)
        cli_print(call,
                  "  Paths leave it out: the profile %s takes it for a list, a class or a page.\n",
                  profile);
    else if (*hidden)
        cli_print(call, "  Paths leave it out: the profile %s counts it as %s.\n", profile, hidden);
    else if (cg_document_number(entity, "unlabelled_count") > 0)
        cli_print(call, "  Left out, for want of a label at the other end: %s of its links.\n",
                  cli_count(cg_document_number(entity, "unlabelled_count")).text);
    else if (!cg_document_count(entity, "facts"))
        cli_print(call, "  It has no links under the profile %s; try --profile %s.\n", profile,
                  strcmp(profile, "general") == 0 ? "none" : "general");
}

static void print_doubts(cli_call *call, const cg_document *entity)
{
    for (size_t i = 0; i < cg_document_count(entity, "merged"); i++)
        cli_print(call, "%s  %s <%s>: %s\n", i ? "" : "\nMerged into it:\n",
                  cli_string_at(entity, "merged/%zu/label", i),
                  cli_string_at(entity, "merged/%zu/iri", i),
                  cli_string_at(entity, "merged/%zu/why", i));
    const size_t listed = cg_document_count(entity, "dropped");
    for (size_t i = 0; i < listed; i++)
        cli_print(call, "%s  %s %s: %s\n", i ? "" : "\nDropped as doubtful:\n",
                  cli_string_at(entity, "dropped/%zu/phrase", i),
                  cli_string_at(entity, "dropped/%zu/node/label", i),
                  cli_string_at(entity, "dropped/%zu/why", i));
    const double more = cg_document_number(entity, "dropped_count") - (double)listed;
    if (more > 0)
        cli_print(call, "  and %s more\n", cli_count(more).text);
}

static void print_triples(cli_call *call, const cg_document *entity)
{
    for (size_t i = 0; i < cg_document_count(entity, "triples"); i++) {
        const char *object = cli_string_at(entity, "triples/%zu/object", i);
        const char *language = cli_string_at(entity, "triples/%zu/language", i);
        cli_print(call, "%s  <%s> ", i ? "" : "\nStored triples:\n",
                  cli_string_at(entity, "triples/%zu/predicate", i));
        if (*object)
            cli_print(call, "<%s>\n", object);
        else
            cli_print(call, "\"%s\"%s%s\n", cli_string_at(entity, "triples/%zu/literal", i),
                      *language ? "@" : "", language);
    }
}

static void print_sources(cli_call *call, const cg_document *entity)
{
    cli_print(call, "\n");
    if (cg_document_string(entity, "picture"))
        cli_print(call, "Picture: %s\n", cg_document_string(entity, "picture"));
    if (cg_document_string(entity, "credits/0/name"))
        cli_print(call, "Data: %s\n", cg_document_string(entity, "credits/0/name"));
    if (cg_document_string(entity, "fetched/time"))
        cli_print(call, "Fetched from %s at %s\n", cli_string_at(entity, "fetched/endpoint"),
                  cg_document_string(entity, "fetched/time"));
    if (strcmp(cli_string_at(entity, "fetched/incoming"), "hub") == 0)
        cli_print(call, "The links to it were skipped, being more than --hub-limit.\n");
    else if (strcmp(cli_string_at(entity, "fetched/incoming"), "none") == 0)
        cli_print(call, "The links to it have not been fetched.\n");
    const size_t imports = cg_document_count(entity, "imports");
    if (imports > 1)
        cli_print(call, "The cache holds %zu imported files; the last was", imports);
    else if (imports)
        cli_print(call, "The cache holds");
    if (!imports)
        return;
    const char *file = cli_string_at(entity, "imports/%zu/name", imports - 1);
    cli_print(call, " %s, imported on %.*s\n",
              strcmp(file, "-") == 0 ? "data from standard input" : file, DAY_LENGTH,
              cli_string_at(entity, "imports/%zu/time", imports - 1));
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_show_options options = {.size = sizeof options,
                                     .limit = (unsigned)cli_integer(call, "limit"),
                                     .triples = cli_given(call, "triples")};
    cg_document *entity = NULL;
    cg_status status =
        cg_show(cli_cache(call), cli_arguments(call).items[0], &options, &entity, error);
    if (status == CG_OK && cli_format_is(call, "text")) {
        print_heading(call, entity);
        print_facts(call, entity);
        print_standing(call, entity);
        print_doubts(call, entity);
        print_triples(call, entity);
        print_sources(call, entity);
    } else if (status == CG_OK) {
        status = cli_write_document(call, entity, error);
    }
    cg_document_free(entity);
    return status;
}

static const cli_option options[] = {
    {.name = "limit",
     .type = CLI_INTEGER,
     .value = "N",
     .min = 1,
     .max = CG_MAX_LISTED,
     .help = "list at most N things for each relation (default 10)"},
    {.name = "triples", .help = "also list its stored triples, whatever the profile says"},
    {0}};

static const cli_example examples[] = {
    {"what is known about a person", "cluegraph show --sample 'marie curie'"},
    {"the same with the raw data, as JSON",
     "cluegraph show --sample dbr:Marie_Curie --triples --format json"},
    {0}};

const cli_command cli_show_command = {
    .name = "show",
    .summary = "say what is known about one person or thing",
    .usage = "NAME",
    .description = "Prints a thing's kind, dates and description, its links as the profile words "
                   "them, what was merged into it or dropped as doubtful, and when and from where "
                   "the data came. Online, it first fetches the "
                   "thing's own triples if the cache lacks them.",
    .min_arguments = 1,
    .max_arguments = 1,
    .needs_cache = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};
