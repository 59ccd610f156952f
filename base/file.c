#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/draft.h"

enum {
    READ_STEP = 64 << 10
};

static cg_status cannot_read(const char *path, cg_error *error)
{
    return CG_FAIL(error, CG_BAD_INPUT, "cannot read %s: %s; check the path and its permissions",
                   path, strerror(errno));
}

static cg_status cannot_write(const char *path, cg_error *error)
{
    return CG_FAIL(error, CG_WRITE_FAILED,
                   "cannot write %s: %s; check the folder, its permissions and the free space",
                   path, strerror(errno));
}

static cg_status read_all(int descriptor, const char *path, size_t limit, cg_buffer *out,
                          cg_error *error)
{
    struct stat facts;
    const bool too_big =
        fstat(descriptor, &facts) == 0 && (uint64_t)facts.st_size > limit && S_ISREG(facts.st_mode);
    for (size_t total = 0; !too_big && total <= limit;) {
        if (!cg_buffer_reserve(out, READ_STEP))
            return CG_FAIL_MEMORY(error);
        const ssize_t got = read(descriptor, out->data + out->length, READ_STEP);
        if (got <= 0)
            return got ? cannot_read(path, error) : CG_OK;
        total += (size_t)got;
        out->length += (size_t)got;
        out->data[out->length] = '\0';
    }
    return CG_FAIL(error, CG_LIMIT,
                   "%s is larger than the limit of %zu KiB; check that it is the right file", path,
                   limit >> 10);
}

cg_status cg_file_read(const char *path, size_t limit, cg_buffer *out, cg_error *error)
{
    if (strcmp(path, "-") == 0)
        return read_all(STDIN_FILENO, "standard input", limit, out, error);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return cannot_read(path, error);
    const cg_status status = read_all(descriptor, path, limit, out, error);
    close(descriptor);
    return status;
}

bool cg_file_write_all(int descriptor, cg_span content)
{
    while (content.length) {
        const ssize_t written = write(descriptor, content.data, content.length);
        if (written < 0 && errno != EINTR)
            return false;
        content = cg_span_from(content, written < 0 ? 0 : (size_t)written);
    }
    return true;
}

static bool write_and_close(int descriptor, cg_span content)
{
    if (descriptor < 0)
        return false;
    const bool written = cg_file_write_all(descriptor, content);
    return close(descriptor) == 0 && written;
}

cg_status cg_file_write(const char *path, cg_span content, cg_error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(open(path, O_WRONLY | O_CLOEXEC), content)
                   ? CG_OK
                   : cannot_write(path, error);
    char resolved[PATH_MAX]; /* a symbolic link stays one */
    const char *target = exists && realpath(path, resolved) ? resolved : path;
    cg_draft draft;
    const bool written = cg_draft_open(&draft, target, exists ? old.st_mode & 0777 : 0666) &&
                         cg_file_write_all(draft.descriptor, content) &&
                         cg_draft_publish(&draft, target);
    cg_draft_close(&draft);
    return written ? CG_OK : cannot_write(path, error);
}

cg_status cg_file_make_folder(const char *path, cg_error *error)
{
    char *parents = strdup(path);
    if (!parents)
        return CG_FAIL_MEMORY(error);
    for (char *slash = strchr(parents, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(parents, 0777); /* a failure here shows in the last step */
        *slash = '/';
    }
    free(parents);
    struct stat facts;
    if (mkdir(path, 0777) == 0 ||
        (errno == EEXIST && !stat(path, &facts) && S_ISDIR(facts.st_mode)))
        return CG_OK;
    return cannot_write(path, error);
}
