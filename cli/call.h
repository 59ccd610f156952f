/* One run of the program, as the framework sees it. Commands include command.h alone. */
#ifndef CLI_CALL_H
#define CLI_CALL_H

#include <stdio.h>

#include "cli/text.h"

/* Each option that was given, with its value. The values of one option lie side by side. */
typedef struct {
    const cli_option **options;
    const char **values;
    size_t count;
} cli_settings;

/* Standard error. */
typedef struct {
    cg_monitor monitor;
    int least_level; /* of the notices to show */
    bool uses_colour;
    bool
        progress_visible; /* guarded by the lock of stderr, since a batch prints from its threads */
    cli_phrase stage;
    double stage_start;
    uint64_t stage_start_done;
    double next_draw;
} cli_console;

typedef struct {
    cli_phrase format;
    const char *path; /* NULL for standard output */
    char *target;     /* the file that `path` leads to, and the draft that will replace it */
    char *draft;
    FILE *stream;
    bool is_terminal;
    bool written;
    bool is_kept; /* whatever the status */
    int failure;  /* errno of the first failed write */
} cli_output;

struct cli_call {
    const cli_command *command; /* NULL when none was named */
    const char **arguments;
    size_t argument_count;
    cli_settings settings;
    cli_console console;
    cli_output output;
    cg_cache *cache;
    bool is_served;   /* it is an HTTP request, with no terminal and no files */
    const char *body; /* of that request */
    size_t body_length;
};

/* arguments.c: reads the command line and the environment. The caller frees even after failure. */
cg_status cli_parse(cli_call *call, cli_words words, cg_error *error);
/* Makes room for so many arguments and options of call->command; cli_parse does so itself. */
bool cli_reserve(cli_call *call, size_t word_count);
cg_status cli_check_arguments(const cli_call *call, cg_error *error);
void cli_free_arguments(cli_call *call);

/* settings.c: checks a value and keeps it. */
cg_status cli_set(cli_call *call, const cli_option *option, const char *value, cg_error *error);
cg_status cli_read_environment(cli_call *call, cg_error *error);

/* console.c */
void cli_console_start(cli_call *call);
void cli_console_clear(cli_console *console);
void cli_console_report(cli_console *console, const cg_error *error);

/* formats.c: the words that --format takes, and the choice among them. */
cli_phrase cli_formats_of(const cli_command *command);
/* The file of -o; NULL when there is none, or it names a folder. */
const char *cli_output_path(const cli_call *call);
cg_status cli_choose_format(cli_call *call, cg_error *error);

/* output.c: closing gives the run's final status, from the command's and that of the writes. */
cg_status cli_output_open(cli_output *output, const char *path, cg_error *error);
cg_status cli_output_close(cli_output *output, cg_status status, cg_error *error);

/* process.c: signals and the standard streams. */
void cli_prepare_process(void);
bool cli_interrupted(void);
/* Dies of the signal that cancelled the run, if one did, so that a calling script stops too. */
void cli_end_if_interrupted(void);

#endif
