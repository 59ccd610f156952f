/* What the handles and sessions of one open cache share. Only cache.c and session.c see it. */
#ifndef CG_CACHE_SESSION_H
#define CG_CACHE_SESSION_H

#include <pthread.h>

#include "cache/cache.h"
#include "cluegraph/sharing.h"

typedef struct cg_loaded_profile {
    cg_profile *profile;
    char *name;
    cg_buffer text;
    struct cg_loaded_profile *older; /* kept, since a running call may still read by it */
} cg_loaded_profile;

typedef struct cg_shared_cache {
    char *directory;
    struct cg_remote *remote; /* still owned here when `base` has forgotten it */

    pthread_mutex_t lock; /* guards the rest, and what `remote` points to */
    /* What a new session starts from. Its monitor is the one that the endpoint reports to: that of
     * the call which has the fetch turn. */
    cg_cache base;
    cg_loaded_profile *profiles; /* the newest first */
    struct cg_session *idle;     /* the last used first, since its memory is the warmest */
    size_t handles;
    bool fetching; /* some call has the fetch turn */
} cg_shared_cache;

/* Takes over `loaded`, and makes it the profile of `cache` and of all later sessions. */
void cg_session_adopt_profile(cg_cache *cache, cg_loaded_profile *loaded);
void cg_sessions_free(cg_shared_cache *shared);
void cg_cache_close_view(cg_cache *cache);

#endif
