#include "crawler/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/monitor.h"
#include "base/random.h"
#include "crawler/rdf/term.h"

enum {
    POLL_MILLISECONDS = 100
};

static cg_status cannot_read(const cg_rdf_input *input, cg_error *error)
{
    return CG_FAIL(error, CG_BAD_INPUT, "cannot read %s: %s; check the path and its permissions",
                   input->name, strerror(errno));
}

cg_status cg_rdf_input_open(cg_rdf_input *input, const char *path, cg_error *error)
{
    *input = (cg_rdf_input){.name = "standard input", .descriptor = STDIN_FILENO};
    if (strcmp(path, "-") != 0) {
        input->name = path;
        input->descriptor = open(path, O_RDONLY | O_CLOEXEC);
        input->opened = input->descriptor >= 0;
    }
    if (input->descriptor < 0 && strstr(path, "://"))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s is an address, not a file; download it first, or pipe it in as -", path);
    struct stat facts;
    if (input->descriptor < 0 || fstat(input->descriptor, &facts) != 0)
        return cannot_read(input, error);
    if (S_ISDIR(facts.st_mode))
        return CG_FAIL(error, CG_BAD_INPUT, "%s is a folder; name the files in it", input->name);
    input->size = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
    return CG_OK;
}

void cg_rdf_input_close(cg_rdf_input *input)
{
    if (input->opened)
        close(input->descriptor);
}

static cg_status pull_file(void *source, size_t wanted, cg_buffer *out, cg_error *error)
{
    cg_rdf_input *input = source;
    if (!cg_buffer_reserve(out, wanted))
        return CG_FAIL_MEMORY(error);
    while (!cg_rdf_queue_closed(input->queue)) {
        CG_TRY(cg_check_cancel(input->monitor, error));
        struct pollfd waiting = {input->descriptor, POLLIN, 0};
        if (!input->size && poll(&waiting, 1, POLL_MILLISECONDS) <= 0)
            continue;
        const ssize_t got = read(input->descriptor, out->data + out->length, wanted);
        if (got >= 0) {
            input->bytes_read += (size_t)got;
            out->length += (size_t)got;
            out->data[out->length] = '\0';
            return CG_OK;
        }
        if (errno != EINTR && errno != EAGAIN)
            return cannot_read(input, error);
    }
    return CG_FAIL(error, CG_CANCELLED, "the reading was stopped");
}

static cg_status pull_text(void *source, size_t wanted, cg_buffer *out, cg_error *error)
{
    cg_rdf_input *input = source;
    const size_t left = input->text.length - input->bytes_read;
    const size_t length = left < wanted ? left : wanted;
    if (length)
        cg_buffer_add(out, input->text.data + input->bytes_read, length);
    input->bytes_read += length;
    return cg_buffer_status(out, error);
}

cg_stream cg_rdf_input_stream(cg_rdf_input *input)
{
    return (cg_stream){.pull = input->descriptor < 0 ? pull_text : pull_file, .source = input};
}

uint64_t cg_rdf_input_hash(cg_rdf_input *input)
{
    if (input->hash || !input->size)
        return input->hash;
    if (input->descriptor < 0)
        return input->hash = cg_span_hash(input->text);
    char block[CG_STREAM_STEP];
    ssize_t got = 0;
    for (off_t at = 0; (got = pread(input->descriptor, block, sizeof block, at)) > 0; at += got) {
        input->hash = cg_scramble(input->hash) ^ cg_span_hash((cg_span){block, (size_t)got});
        if (cg_check_cancel(input->monitor, NULL) != CG_OK)
            break;
    }
    return input->hash;
}

void cg_rdf_input_address(const cg_rdf_input *input, const char *member, cg_buffer *out)
{
    char *path = input->opened && input->size ? realpath(input->name, NULL) : NULL;
    out->failed |= input->opened && input->size && !path && errno == ENOMEM;
    cg_buffer_text(out, "file://");
    cg_rdf_percent_encode(out, cg_span_of(path ? path : "/dev/stdin"));
    cg_rdf_percent_encode(out, cg_span_of(member));
    free(path);
}
