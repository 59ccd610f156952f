/* Results go to standard output or to a file, which is written as a draft and then renamed. */
#include <errno.h>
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

static FILE *open_draft(cli_output *output, mode_t mode)
{
    output->target = realpath(output->path, NULL); /* a symbolic link stays one */
    if (!output->target)
        output->target = strdup(output->path);
    char *draft = NULL;
    if (!output->target || asprintf(&draft, "%s.XXXXXX", output->target) < 0)
        return NULL;
    const int descriptor = mkstemp(draft);
    if (descriptor < 0) {
        free(draft);
        return NULL;
    }
    output->draft = draft;
    fchmod(descriptor, mode);
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        close(descriptor);
    return stream;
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
    if (output->stream && (output->path ? fclose(output->stream) : fflush(output->stream)) != 0)
        note_failure(output);
    const bool is_wanted =
        status == CG_OK || output->is_kept || (status == CG_NO_RESULT && output->written);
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
