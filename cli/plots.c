#include "cli/plots.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/filters.h"

enum {
    LONGEST_STEM = 100
};

typedef struct {
    char text[LONGEST_STEM + 24];
} file_stem;

typedef struct {
    cli_call *call;
    const cg_list *list;
    file_stem *stems; /* of the files written */
    size_t written;
    cg_status worst;
} batch;

static bool is_set_to(const cli_call *call, const char *option, const char *word)
{
    return cli_given(call, option) && strcmp(cli_text(call, option), word) == 0;
}

size_t cli_plot_name_count(const cli_call *call)
{
    return strcmp(cli_arguments(call).items[0], "adventure") == 0 ? 2 : 1;
}

static cg_status make_plot(const cli_call *call, const char *const *names,
                           const cg_document *cast_from, cg_document **plot, cg_error *error)
{
    const cli_words with = cli_list(call, "with");
    const cg_filters filters = cli_filters(call);
    cg_plot_options options = {
        .size = sizeof options,
        .seed = cli_integer(call, "seed"),
        .length = is_set_to(call, "length", "long") ? CG_LENGTH_LONG : CG_LENGTH_SHORT,
        .grammar = cli_text(call, "grammar"),
        .suspects = (unsigned)cli_integer(call, "suspects"),
        .with = with.items,
        .with_count = with.count,
        .allow_living = cli_given(call, "allow-living"),
        .culprit = cli_text(call, "culprit"),
        .cast_from = cast_from,
        .filters = &filters,
        .minutes = (unsigned)cli_integer(call, "minutes"),
        .any_era = cli_given(call, "any-era"),
    };
    if (is_set_to(call, "difficulty", "easy"))
        options.difficulty = CG_DIFFICULTY_EASY;
    if (is_set_to(call, "difficulty", "hard"))
        options.difficulty = CG_DIFFICULTY_HARD;
    if (names && cli_plot_name_count(call) == 2)
        return cg_plot_adventure(cli_cache(call), names[0], names[1], &options, plot, error);
    const char *victim = names ? names[0] : NULL;
    if (strcmp(cli_arguments(call).items[0], "agent") == 0)
        return cg_plot_agent(cli_cache(call), victim, &options, plot, error);
    return cg_plot_mystery(cli_cache(call), victim, &options, plot, error);
}

cg_status cli_make_plot(const cli_call *call, const char *const *names, cg_document **plot,
                        cg_error *error)
{
    const char *earlier = cli_text(call, "cast-from");
    cg_document *cast_from = NULL;
    cg_status status = earlier ? cg_document_read(earlier, &cast_from, error) : CG_OK;
    if (status == CG_OK)
        status = make_plot(call, names, cast_from, plot, error);
    cg_document_free(cast_from);
    return status;
}

/* Letters and digits, with a dash for each run of anything else: no name can leave the folder. */
static size_t append_slug(char *stem, size_t length, const char *name)
{
    for (bool gap = true; *name; name++) {
        const unsigned char byte = (unsigned char)*name;
        const bool is_inside_letter = (byte & 0xC0) == 0x80;
        if (length >= LONGEST_STEM && !is_inside_letter)
            break;
        const bool is_kept = byte > 0x7F || isalnum(byte);
        if (is_kept && gap && length)
            stem[length++] = '-';
        if (is_kept)
            stem[length++] = (char)tolower(byte);
        gap = !is_kept;
    }
    return length;
}

static file_stem stem_of(const batch *b, const cg_document *plot, size_t line)
{
    file_stem stem = {""};
    size_t length = 0;
    for (size_t i = 0; i < cli_plot_name_count(b->call); i++)
        length = append_slug(stem.text, length, cli_string_at(plot, "cast/%zu/name", i));
    bool is_taken = length == 0;
    for (size_t i = 0; i < b->written; i++)
        is_taken |= strcmp(b->stems[i].text, stem.text) == 0;
    if (is_taken)
        snprintf(stem.text + length, sizeof stem.text - length, "_%zu", line);
    return stem;
}

static const char *extension_of(const char *format)
{
    if (strcmp(format, "text") == 0)
        return "txt";
    if (strcmp(format, "brief") == 0)
        return "md";
    return strcmp(format, "dataagent") == 0 || strcmp(format, "atlas") == 0 ? "json" : format;
}

static cg_status save_plot(batch *b, const cg_document *plot, size_t line, cg_error *error)
{
    const file_stem stem = stem_of(b, plot, line);
    char *path = NULL;
    if (asprintf(&path, "%s/%s.%s", cli_text(b->call, "output"), stem.text,
                 extension_of(cli_format(b->call))) < 0)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    const cg_status status = cli_save_document(b->call, plot, path, error);
    if (status == CG_OK)
        b->stems[b->written++] = stem;
    free(path);
    return status;
}

/* A fault of the entry's own is reported and passed over. Any other would recur, so it stops. */
static cg_status make_entry(batch *b, size_t entry, cg_error *error)
{
    const char *const *names = cg_list_names(b->list) + entry * cli_plot_name_count(b->call);
    const size_t line = cg_list_line(b->list, entry);
    cg_document *plot = NULL;
    cg_status status = cli_make_plot(b->call, names, &plot, error);
    if (status == CG_OK) {
        status = save_plot(b, plot, line, error);
        cg_document_free(plot);
        return status;
    }
    const char *grammar = cli_text(b->call, "grammar");
    if (status == CG_CANCELLED || status == CG_NO_MEMORY || status == CG_CACHE_FAILED ||
        (grammar && (status == CG_BAD_INPUT || status == CG_LIMIT) &&
         strstr(error->message, grammar)))
        return status;
    cli_say(b->call, CG_NOTICE_WARNING, "line %zu, %.200s: %s", line, names[0], error->message);
    b->worst = status > b->worst ? status : b->worst;
    return CG_OK;
}

static cg_status make_folder(const char *path, cg_error *error)
{
    char *partial = strdup(path);
    if (!partial)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(partial, 0777);
        *slash = '/';
    }
    free(partial);
    struct stat found;
    if (mkdir(path, 0777) == 0 ||
        (errno == EEXIST && stat(path, &found) == 0 && S_ISDIR(found.st_mode)))
        return CG_OK;
    return cli_fail(error, CG_WRITE_FAILED, "cannot make the folder %s: %s; give another to -o",
                    path, strerror(errno));
}

static cg_status make_all(batch *b, cg_error *error)
{
    const size_t count = cg_list_count(b->list);
    const cg_monitor *monitor = cli_monitor(b->call);
    const char *folder = cli_text(b->call, "output");
    cg_status status = make_folder(folder, error);
    for (size_t i = 0; status == CG_OK && i < count; i++) {
        if (monitor->progress)
            monitor->progress(monitor->user, &(cg_progress){"plotting", i, count, NULL});
        status = make_entry(b, i, error);
    }
    if (status != CG_OK)
        return status;
    if (b->written < count)
        return cli_fail(error, b->worst, "wrote %zu of %zu plots into %s; the other %s failed",
                        b->written, count, folder, cli_count((double)(count - b->written)).text);
    cli_say(b->call, CG_NOTICE_INFO, "wrote %s into %s", cli_counted((double)count, "plot").text,
            folder);
    return CG_OK;
}

cg_status cli_make_plots(cli_call *call, cg_error *error)
{
    cg_list *list = NULL;
    const cg_list_kind kind = cli_plot_name_count(call) == 2 ? CG_LIST_PAIRS : CG_LIST_NAMES;
    cg_status status = cg_list_read(cli_text(call, "from"), kind, cli_monitor(call), &list, error);
    if (status != CG_OK)
        return status;
    batch b = {.call = call, .list = list, .stems = calloc(cg_list_count(list), sizeof(file_stem))};
    status = b.stems ? make_all(&b, error) : cli_fail(error, CG_NO_MEMORY, "out of memory");
    free(b.stems);
    cg_list_free(list);
    return status;
}
