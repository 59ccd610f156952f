/* A file that gets its name only once it is whole. Until then it has none, so that not even a kill
 * leaves it behind; on a file system that cannot do that, it has a name ending in ".part".
 * These give false with errno set. */
#ifndef CG_BASE_DRAFT_H
#define CG_BASE_DRAFT_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int descriptor; /* open for reading and writing; -1 once closed */
    bool named;
    char path[PATH_MAX]; /* by which it can be opened again */
} cg_draft;

/* Starts a file in the folder of `target`. */
bool cg_draft_open(cg_draft *draft, const char *target, mode_t mode);
/* Names it `target`, in place of any file of that name. */
bool cg_draft_publish(cg_draft *draft, const char *target);
/* Also removes it, unless it was published. Keeps errno. */
void cg_draft_close(cg_draft *draft);

#endif
