/* Results go to standard output or to a file, which is written as a draft and named once whole. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/call.h"

static cg_status cannot_write(const cli_output *output, int cause, cg_error *error)
{
    return cli_fail(error, CG_WRITE_FAILED,
                    "cannot write %s: %s; check the folder, its permissions and the free space",
                    output->path ? output->path : "to standard output", strerror(cause));
}

static mode_t new_file_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

typedef struct {
    char text[32];
} open_file_name;

static open_file_name name_of(int descriptor)
{
    open_file_name name;
    snprintf(name.text, sizeof name.text, "/proc/self/fd/%d", descriptor);
    return name;
}

/* A file with no name cannot be left behind, even by a kill. Not every file system has them. */
static int open_unnamed(const char *target)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", target);
    const int descriptor = open(dirname(folder), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);
    if (descriptor < 0 || access(name_of(descriptor).text, F_OK) == 0)
        return descriptor;
    close(descriptor);
    return -1;
}

/* Makes an empty file beside the target, and gives its descriptor. */
static int open_named(cli_output *output)
{
    char *draft = NULL;
    if (asprintf(&draft, "%s.XXXXXX", output->target) < 0)
        return -1;
    const int descriptor = mkostemp(draft, O_CLOEXEC);
    if (descriptor < 0)
        free(draft);
    else
        output->draft = draft;
    return descriptor;
}

static FILE *open_draft(cli_output *output, mode_t mode)
{
    char resolved[PATH_MAX]; /* a symbolic link stays one */
    output->target = strdup(realpath(output->path, resolved) ? resolved : output->path);
    int descriptor = output->target ? open_unnamed(output->target) : -1;
    if (output->target && descriptor < 0)
        descriptor = open_named(output);
    if (descriptor < 0)
        return NULL;
    fchmod(descriptor, mode);
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        close(descriptor);
    return stream;
}

/* Links an unnamed draft as the target or, since a link replaces no file, under a name beside it.
 */
static bool name_draft(cli_output *output)
{
    const open_file_name source = name_of(fileno(output->stream));
    if (linkat(AT_FDCWD, source.text, AT_FDCWD, output->target, AT_SYMLINK_FOLLOW) == 0)
        return true;
    const int placeholder = errno == EEXIST ? open_named(output) : -1;
    return placeholder >= 0 && close(placeholder) == 0 && unlink(output->draft) == 0 &&
           linkat(AT_FDCWD, source.text, AT_FDCWD, output->draft, AT_SYMLINK_FOLLOW) == 0;
}

static FILE *open_file(cli_output *output)
{
    struct stat old;
    if (stat(output->path, &old) != 0)
        return open_draft(output, new_file_mode());
    if (!S_ISREG(old.st_mode))
        return fopen(output->path, "we");
    return access(output->path, W_OK) == 0 ? open_draft(output, old.st_mode & 0777) : NULL;
}

cg_status cli_output_open(cli_output *output, const char *path, cg_error *error)
{
    output->path = path && strcmp(path, "-") != 0 && strcmp(path, "/dev/stdout") != 0 ? path : NULL;
    output->stream = output->path ? open_file(output) : stdout;
    if (!output->stream)
        return cannot_write(output, errno, error);
    output->is_terminal = isatty(fileno(output->stream));
    return CG_OK;
}

static void note_failure(cli_output *output)
{
    if (!output->failure)
        output->failure = errno ? errno : EIO;
}

static void put(cli_output *output, const char *bytes, size_t length)
{
    output->written = true;
    if (!output->failure && fwrite(bytes, 1, length, output->stream) != length)
        note_failure(output);
}

static void put_on_terminal(cli_output *output, const char *bytes, size_t length)
{
    char *copy = malloc(length + 1);
    if (!copy) {
        note_failure(output);
        return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < length; i++)
        if (bytes[i] != '\r') /* CSV ends its lines with one */
            copy[kept++] = bytes[i];
    cli_disarm(copy, kept);
    put(output, copy, kept);
    free(copy);
}

bool cli_write(void *call, const char *bytes, size_t length)
{
    cli_call *owner = call;
    if (owner->output.is_terminal) {
        flockfile(stderr);
        cli_console_clear(&owner->console);
        put_on_terminal(&owner->output, bytes, length);
        funlockfile(stderr);
    } else {
        put(&owner->output, bytes, length);
    }
    return !owner->output.failure;
}

void cli_print(cli_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = cli_safe_text(format, arguments);
    va_end(arguments);
    if (text)
        cli_write(call, text, strlen(text));
    else
        note_failure(&call->output);
    free(text);
}

void cli_keep_output(cli_call *call)
{
    call->output.is_kept = true;
}

cg_status cli_output_close(cli_output *output, cg_status status, cg_error *error)
{
    const bool is_wanted =
        status == CG_OK || output->is_kept || (status == CG_NO_RESULT && output->written);
    if (output->stream && fflush(output->stream) != 0)
        note_failure(output);
    if (output->stream && output->target && !output->draft && is_wanted && !output->failure &&
        !name_draft(output))
        note_failure(output);
    if (output->stream && output->path && fclose(output->stream) != 0)
        note_failure(output);
    if (output->draft && is_wanted && !output->failure &&
        rename(output->draft, output->target) != 0)
        note_failure(output);
    if (output->draft && (!is_wanted || output->failure))
        unlink(output->draft);
    free(output->draft);
    free(output->target);
    /* A reader such as `head` has all that it wants, which is no failure. */
    if (output->failure == EPIPE)
        return status == CG_WRITE_FAILED || status == CG_CANCELLED ? CG_OK : status;
    return output->failure ? cannot_write(output, output->failure, error) : status;
}
