/* The pool of sessions. It grows to the number of calls that have run at once. */
#include "cache/session.h"

#include <time.h>

#include "base/monitor.h"
#include "cache/fetch/remote.h"

enum {
    TURN_POLL_NANOSECONDS = 10 * 1000 * 1000
};

typedef struct cg_session {
    cg_cache cache;   /* first, so that the two pointers convert */
    cg_remote remote; /* a shallow copy of the shared one */
    bool has_remote;
    bool has_turn;
    struct cg_session *next;
} cg_session;

static void free_sessions(cg_session *session)
{
    while (session) {
        cg_session *next = session->next;
        cg_cache_close_view(&session->cache);
        cg_store_close(session->cache.store);
        free(session);
        session = next;
    }
}

void cg_sessions_free(cg_shared_cache *shared)
{
    free_sessions(shared->idle);
    shared->idle = NULL;
}

static bool is_outdated(const cg_session *session)
{
    const cg_cache *cache = &session->cache;
    return cache->view && (cache->profile != cache->shared->base.profile ||
                           !cg_snapshot_is_current(cg_view_snapshot(cache->view)));
}

/* Called with the lock held. The caller frees them once it has let go, since that can be slow. */
static cg_session *take_outdated(cg_shared_cache *shared)
{
    cg_session *outdated = NULL;
    for (cg_session **link = &shared->idle; *link;) {
        cg_session *session = *link;
        if (is_outdated(session)) {
            *link = session->next;
            session->next = outdated;
            outdated = session;
        } else {
            link = &session->next;
        }
    }
    return outdated;
}

void cg_cache_tidy(cg_cache *cache)
{
    pthread_mutex_lock(&cache->shared->lock);
    cg_session *outdated = take_outdated(cache->shared);
    pthread_mutex_unlock(&cache->shared->lock);
    free_sessions(outdated);
}

bool cg_cache_fetches(cg_cache *cache)
{
    pthread_mutex_lock(&cache->shared->lock);
    const cg_remote *remote = cache->shared->base.remote;
    const bool fetches = remote && !remote->offline && !cache->offline;
    pthread_mutex_unlock(&cache->shared->lock);
    return fetches;
}

/* This and `start` are called with the lock held. */
static cg_status take_session(cg_shared_cache *shared, cg_session **out, cg_error *error)
{
    if (shared->idle) {
        *out = shared->idle;
        shared->idle = shared->idle->next;
        return CG_OK;
    }
    cg_session *session = calloc(1, sizeof *session);
    if (!session)
        return CG_FAIL_MEMORY(error);
    const cg_status status =
        cg_store_share(shared->base.store, &session->cache.monitor, &session->cache.store, error);
    if (status == CG_OK)
        *out = session;
    else
        free(session);
    return status;
}

static void start(cg_session *session, const cg_cache *handle)
{
    const cg_cache kept = session->cache;
    cg_cache *cache = &session->cache;
    *cache = handle->shared->base;
    cache->store = kept.store;
    cache->view = kept.view;
    cache->finder = kept.finder;
    cache->monitor = handle->monitor;
    session->has_remote = cache->remote != NULL;
    if (!cache->remote)
        return;
    session->remote = *cache->remote;
    session->remote.offline |= handle->offline;
    if (handle->retry)
        session->remote.failure.status = CG_OK;
    session->remote.options.monitor = &cache->monitor;
    cache->remote = &session->remote;
}

cg_status cg_session_begin(cg_cache **cache, cg_cache **borrowed, cg_error *error)
{
    if (!*cache || (*cache)->is_session)
        return CG_OK;
    cg_shared_cache *shared = (*cache)->shared;
    pthread_mutex_lock(&shared->lock);
    cg_session *outdated = take_outdated(shared);
    cg_session *session = NULL;
    const cg_status status = take_session(shared, &session, error);
    if (session)
        start(session, *cache);
    pthread_mutex_unlock(&shared->lock);
    free_sessions(outdated);
    if (session)
        *cache = *borrowed = &session->cache;
    return status;
}

void cg_session_end(cg_cache **borrowed)
{
    cg_session *session = (cg_session *)*borrowed;
    if (!session)
        return;
    if (session->cache.view && cg_view_status(session->cache.view, NULL) != CG_OK)
        cg_cache_close_view(&session->cache);
    cg_shared_cache *shared = session->cache.shared;
    pthread_mutex_lock(&shared->lock);
    if (session->has_turn) {
        *shared->remote = session->remote;
        shared->fetching = session->has_turn = false;
    }
    if (session->has_remote && !session->cache.remote)
        shared->base.remote = NULL; /* see cg_remote_note_import */
    session->cache.monitor = (cg_monitor){0};
    session->next = shared->idle;
    shared->idle = session;
    pthread_mutex_unlock(&shared->lock);
}

static bool try_turn(cg_session *session)
{
    cg_shared_cache *shared = session->cache.shared;
    pthread_mutex_lock(&shared->lock);
    if (!shared->fetching) {
        shared->fetching = session->has_turn = true;
        shared->base.monitor = session->cache.monitor;
        session->remote.options.monitor = &shared->base.monitor;
        session->remote.crawler = shared->remote->crawler;
    }
    pthread_mutex_unlock(&shared->lock);
    return session->has_turn;
}

/* Polls, since a wait on a lock could not be cancelled. */
cg_status cg_cache_take_fetch_turn(cg_cache *cache, cg_error *error)
{
    cg_session *session = (cg_session *)cache;
    if (!cache->is_session || session->has_turn)
        return CG_OK;
    while (!try_turn(session)) {
        cg_report_progress(&cache->monitor, (cg_progress){.stage = "waiting for another fetch"});
        CG_TRY(cg_check_cancel(&cache->monitor, error));
        nanosleep(&(struct timespec){.tv_nsec = TURN_POLL_NANOSECONDS}, NULL);
    }
    return CG_OK;
}

static void read_by(cg_cache *cache, const cg_loaded_profile *loaded)
{
    cache->profile = loaded->profile;
    cache->profile_chosen = true;
    cache->profile_name = loaded->name;
    cache->profile_text = (cg_span){loaded->text.data, loaded->text.length};
}

void cg_session_adopt_profile(cg_cache *cache, cg_loaded_profile *loaded)
{
    cg_shared_cache *shared = cache->shared;
    cg_cache_close_view(cache);
    pthread_mutex_lock(&shared->lock);
    loaded->older = shared->profiles;
    shared->profiles = loaded;
    read_by(&shared->base, loaded);
    read_by(cache, loaded);
    pthread_mutex_unlock(&shared->lock);
}
