#include "base/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

enum {
    NAME_ATTEMPTS = 100
};

static bool name_beside(const char *target, int attempt, char name[PATH_MAX])
{
    errno = ENAMETOOLONG;
    return snprintf(name, PATH_MAX, "%s.%ld-%d.part", target, (long)getpid(), attempt) < PATH_MAX;
}

/* Such a file can be named only through /proc. */
static bool open_unnamed(cg_draft *draft, const char *target, mode_t mode)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", target);
    draft->descriptor = open(dirname(folder), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
    snprintf(draft->path, sizeof draft->path, "/proc/self/fd/%d", draft->descriptor);
    if (draft->descriptor >= 0 && access(draft->path, F_OK) != 0)
        cg_draft_close(draft);
    return draft->descriptor >= 0;
}

bool cg_draft_open(cg_draft *draft, const char *target, mode_t mode)
{
    draft->named = false;
    if (open_unnamed(draft, target, mode))
        return true;
    /* mkstemp would ignore the umask. */
    for (int attempt = 0; attempt < NAME_ATTEMPTS && name_beside(target, attempt, draft->path);
         attempt++) {
        draft->descriptor = open(draft->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        draft->named = draft->descriptor >= 0;
        if (draft->named || errno != EEXIST)
            break;
    }
    return draft->named;
}

static bool link_as(const cg_draft *draft, const char *name)
{
    return linkat(AT_FDCWD, draft->path, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

bool cg_draft_publish(cg_draft *draft, const char *target)
{
    if (!draft->named && link_as(draft, target))
        return true;
    /* A link cannot replace a file, but a rename can. */
    for (int attempt = 0; !draft->named && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        char name[PATH_MAX];
        draft->named = name_beside(target, attempt, name) && link_as(draft, name);
        if (draft->named)
            snprintf(draft->path, sizeof draft->path, "%s", name);
    }
    if (!draft->named || rename(draft->path, target) != 0)
        return false;
    draft->named = false;
    return true;
}

void cg_draft_close(cg_draft *draft)
{
    const int cause = errno;
    if (draft->named)
        unlink(draft->path);
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    draft->named = false;
    draft->descriptor = -1;
    errno = cause;
}
