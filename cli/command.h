/* What a command is, and all that the framework does for one. A command is a file in commands/ that
 * defines a cli_command, and a row in commands.def. Its help, its part of the manual and its
 * completion are made from that definition. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <cluegraph/cluegraph.h>

#define CLI_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))

typedef enum {
    CLI_FLAG,
    CLI_INTEGER,  /* from `min` to `max` */
    CLI_NUMBER,   /* may have a fraction; from `min` to `max` */
    CLI_DURATION, /* seconds, or a number with s, m, h or d; cli_number reads it as seconds */
    CLI_TEXT,
    CLI_CHOICE, /* one of `choices` */
    CLI_FILE,
    CLI_FOLDER
} cli_type;

/* A table of options ends with {0}. An option given twice keeps its last value, except to
 * cli_list. */
typedef struct {
    const char *name; /* without the dashes */
    char letter;      /* the short form, if any */
    cli_type type;
    const char *value; /* what help calls the value, such as "N" */
    uint64_t min;
    uint64_t max;         /* 0: no limit */
    const char *choices;  /* words with spaces between; for CLI_FILE, more to offer in completion */
    const char *variable; /* the environment variable that stands in for the option */
    const char *help;     /* a phrase, with the default if there is one */
    const char *(*list_choices)(void); /* stands in for `choices`, where the library knows them */
} cli_option;

static inline const char *cli_option_choices(const cli_option *option)
{
    return option->list_choices ? option->list_choices() : option->choices;
}

/* A table of examples ends with {0}. */
typedef struct {
    const char *purpose; /* a phrase */
    const char *line;    /* a whole shell command */
} cli_example;

typedef struct cli_call cli_call;

#define CLI_MANY SIZE_MAX

typedef struct {
    const char *name;
    const char *summary;     /* a phrase */
    const char *usage;       /* the arguments, such as "A B"; one form a line */
    const char *description; /* sentences; a newline starts a paragraph */
    size_t min_arguments;
    size_t max_arguments;
    const char *kinds; /* if set, the first argument is one of these words */
    bool reads_files;  /* the arguments are files, which completion offers */
    bool needs_cache;  /* the cache is open while `run` runs */
    /* The formats that it writes, the default first, such as "text json". If set, the command has
     * --format and -o FILE, and a wrong one is refused before it runs. */
    const char *formats;
    /* Adds to `formats` all that the library exports this kind of document to: "cluegraph-paths",
     * "cluegraph-plot" and so on, or "" for any kind. */
    const char *exports;
    const char *folder_option; /* with this option, -o names a folder for cli_save_document */
    const cli_option *options;
    const cli_example *examples;
    /* The status sets the exit code, and a failure's message is printed. Output is kept after CG_OK
     * and CG_NO_RESULT. A failed write is reported whatever this returns. */
    cg_status (*run)(cli_call *call, cg_error *error);
} cli_command;

typedef struct {
    const char *const *items;
    size_t count;
} cli_words;

/* Arguments and options. Values have been checked against the tables. An option that was not given
 * reads as false, 0, NULL or empty. */
cli_words cli_arguments(const cli_call *call);
bool cli_given(const cli_call *call, const char *option);
uint64_t cli_integer(const cli_call *call, const char *option);
double cli_number(const cli_call *call, const char *option);
const char *cli_text(const cli_call *call, const char *option);
cli_words cli_list(const cli_call *call, const char *option);
/* The JSON file that the first argument names or, in the server, the request's body. */
cg_status cli_read_input(const cli_call *call, cg_document **out, cg_error *error);

/* For a command that needs the cache only at times. The framework closes it. */
cg_status cli_open_cache(cli_call *call, cg_error *error);
/* The open cache, or NULL. */
cg_cache *cli_cache(const cli_call *call);
/* Says so, and what to do, if the open cache holds nothing: its folder may have been mistyped. */
bool cli_note_if_empty(const cli_call *call);
/* Shows progress and notices, and cancels on Ctrl-C. The cache already has it. */
const cg_monitor *cli_monitor(const cli_call *call);

/* Output, to the file of -o or to standard output. A file appears whole or not at all. */
const char *cli_format(const cli_call *call);
bool cli_format_is(const cli_call *call, const char *format);
/* Writes the document in the chosen format. "json" suits any document. */
cg_status cli_write_document(cli_call *call, const cg_document *document, cg_error *error);
/* The same, to a file of its own. */
cg_status cli_save_document(cli_call *call, const cg_document *document, const char *path,
                            cg_error *error);
/* Writes the document, by `print` if the format is "text", and frees it. `print` may be NULL. */
typedef void (*cli_print_fn)(cli_call *call, const cg_document *document);
cg_status cli_report(cli_call *call, cg_document *document, cli_print_fn print, cg_error *error);
/* Prints text for people. Control characters other than newline and tab become '?'. */
CLI_PRINTF(2) void cli_print(cli_call *call, const char *format, ...);
/* Keeps the output although the command will fail: for a batch in which some items did. */
void cli_keep_output(cli_call *call);
/* A cg_write_fn whose `user` is the call. */
bool cli_write(void *call, const char *bytes, size_t length);

/* A line on standard error, subject to --quiet and --verbose. */
CLI_PRINTF(3) void cli_say(const cli_call *call, cg_notice_level level, const char *format, ...);
/* Fills in `error` and returns `status`. An empty message prints nothing. */
CLI_PRINTF(3) cg_status cli_fail(cg_error *error, cg_status status, const char *format, ...);
/* CG_BAD_INPUT, with the command's usage after the problem. */
cg_status cli_misuse(const cli_call *call, const char *problem, cg_error *error);

/* A count as "1,930,376", or a size as "274.1 MB": cli_print(call, "%s", cli_count(n).text). */
typedef struct {
    char text[64];
} cli_figure;
cli_figure cli_count(double count);
cli_figure cli_counted(double count, const char *noun); /* "1 triple", "2 triples" */
cli_figure cli_bytes(double bytes);

/* A value of a document, at a path made as by printf. A missing string reads as "". */
CLI_PRINTF(2) const char *cli_string_at(const cg_document *document, const char *path, ...);
CLI_PRINTF(2) double cli_number_at(const cg_document *document, const char *path, ...);
CLI_PRINTF(2) size_t cli_count_at(const cg_document *document, const char *path, ...);

#endif
