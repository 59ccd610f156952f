/* Standard error: messages, and on a terminal the progress bar. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "cli/call.h"

#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define GREEN "\033[32m"
#define PLAIN "\033[0m"
#define ERASE_LINE "\r\033[K"

enum {
    BAR_WIDTH = 10,
    DEFAULT_COLUMNS = 80
};

/* In seconds. Work that is over within the first delay draws nothing. */
static const double first_draw_delay = 0.2;
static const double redraw_delay = 0.1;
static const double estimate_delay = 1;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static const char *colour(const cli_console *console, const char *code)
{
    return console->uses_colour ? code : "";
}

void cli_console_clear(cli_console *console)
{
    if (console->progress_visible)
        fputs(ERASE_LINE, stderr);
    console->progress_visible = false;
}

static CLI_PRINTF(4) void print_line(cli_console *console, const char *code, const char *label,
                                     const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_safe_text(format, arguments);
    va_end(arguments);
    flockfile(stderr);
    cli_console_clear(console);
    fprintf(stderr, "%s%s%s%s\n", colour(console, code), label, colour(console, *code ? PLAIN : ""),
            text ? text : "out of memory");
    funlockfile(stderr);
    free(text);
}

static void show_notice(void *user, cg_notice_level level, const char *message)
{
    cli_console *console = user;
    const bool warns = level == CG_NOTICE_WARNING;
    if ((int)level >= console->least_level)
        print_line(console, warns ? YELLOW : "", warns ? "warning: " : "", "%s", message);
}

void cli_console_report(cli_console *console, const cg_error *error)
{
    if (error->message[0])
        print_line(console, error->status == CG_NO_RESULT ? YELLOW : RED, "cluegraph: ", "%s",
                   error->message);
}

void cli_say(const cli_call *call, cg_notice_level level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_safe_text(format, arguments);
    va_end(arguments);
    if (text)
        call->console.monitor.notice(call->console.monitor.user, level, text);
    free(text);
}

static void append_bar(cli_phrase *line, double share)
{
    cli_append(line, " [");
    for (int cell = 0; cell < BAR_WIDTH; cell++)
        cli_append(line, cell < (int)(share * BAR_WIDTH) ? "#" : "-");
    cli_append(line, "] %3d%%", (int)(share * 100));
}

static void append_time_left(cli_phrase *line, double seconds)
{
    if (seconds >= 2 * 3600)
        cli_append(line, "  %.1f h left", seconds / 3600);
    else if (seconds >= 2 * 60)
        cli_append(line, "  %.0f min left", seconds / 60);
    else
        cli_append(line, "  %.0f s left", seconds + 0.5);
}

static cli_phrase progress_line(const cli_console *console, const cg_progress *progress, double now)
{
    cli_phrase line = console->stage;
    if (progress->total && progress->done <= progress->total) {
        append_bar(&line, (double)progress->done / (double)progress->total);
        const double elapsed = now - console->stage_start;
        const uint64_t gained = progress->done - console->stage_start_done;
        if (elapsed >= estimate_delay && gained)
            append_time_left(&line,
                             elapsed * (double)(progress->total - progress->done) / (double)gained);
    }
    if (progress->detail)
        cli_append(&line, "  %s", progress->detail);
    return line;
}

/* A line that wrapped could not be erased. Bytes are never fewer than columns. */
static size_t fitting_length(const char *line)
{
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    const size_t room = (window.ws_col ? window.ws_col : (size_t)DEFAULT_COLUMNS) - 1;
    size_t length = strcspn(line, "\n\t");
    while (length > room || (length && (line[length] & 0xC0) == 0x80))
        length--;
    return length;
}

static void show_progress(void *user, const cg_progress *progress)
{
    cli_console *console = user;
    const double now = seconds_now();
    if (strcmp(console->stage.text, progress->stage) != 0 ||
        progress->done < console->stage_start_done) {
        snprintf(console->stage.text, sizeof console->stage.text, "%s", progress->stage);
        console->stage_start = now;
        console->stage_start_done = progress->done;
    }
    if (now < console->next_draw)
        return;
    cli_phrase line = progress_line(console, progress, now);
    const size_t length = fitting_length(line.text);
    cli_disarm(line.text, length);
    flockfile(stderr);
    fprintf(stderr, ERASE_LINE "%s%.*s%s", colour(console, GREEN), (int)length, line.text,
            colour(console, PLAIN));
    console->progress_visible = true;
    funlockfile(stderr);
    console->next_draw = now + redraw_delay;
}

static bool is_cancelled(void *user)
{
    (void)user;
    return cli_interrupted();
}

void cli_console_start(cli_call *call)
{
    const char *terminal = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    const bool is_capable = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    const bool is_quiet = cli_given(call, "quiet");
    cli_console *console = &call->console;
    console->least_level = cli_given(call, "verbose") ? CG_NOTICE_DETAIL : CG_NOTICE_INFO;
    if (is_quiet)
        console->least_level = CG_NOTICE_WARNING + 1;
    console->uses_colour = is_capable && !(no_colour && *no_colour);
    console->next_draw = seconds_now() + first_draw_delay;
    console->monitor = (cg_monitor){.size = sizeof console->monitor,
                                    .user = console,
                                    .progress = is_capable && !is_quiet ? show_progress : NULL,
                                    .notice = show_notice,
                                    .cancelled = is_cancelled};
}

const cg_monitor *cli_monitor(const cli_call *call)
{
    return &call->console.monitor;
}
