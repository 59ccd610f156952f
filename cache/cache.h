/* The inside of a cg_cache. */
#ifndef CG_CACHE_CACHE_H
#define CG_CACHE_CACHE_H

#include "cluegraph/cache.h"
#include "graph/writer.h"
#include "queries/paths.h"

/* Notes that several files read. */
#define CG_NOTE_PROFILE "profile"           /* the profile that the cache was filled under */
#define CG_NOTE_PROFILE_TEXT "profile-text" /* its JSON, if it was a file */
#define CG_NOTE_IMPORT "import/"    /* + a key for each imported file: its record, as JSON */
#define CG_NOTE_ENDPOINT "endpoint" /* the endpoint that it was last filled from */

/* A caller's cg_cache is a handle. Each public call swaps it for a session: a cg_cache that the
 * call has to itself, with its own store handle, view, finder and copy of the fetch state. So the
 * code below the public functions needs no locks. It borrows every field from `shared`, and frees
 * none. */
struct cg_cache {
    struct cg_shared_cache *shared; /* cache/session.h */
    cg_store *store;
    cg_profile *profile;
    const char *profile_name; /* a built-in name or an absolute path */
    cg_span profile_text;     /* of a profile that is a file */
    const char *directory;    /* NULL for the sample */
    bool profile_chosen;      /* by the caller or by an earlier fill, and not just the default */
    bool allow_sensitive;
    bool offline; /* a handle whose calls may not fetch */
    bool retry;   /* one whose calls ignore the endpoint's last failure */
    bool is_session;
    bool cannot_reindex; /* it has tried: see cache/reindex.h */
    cg_monitor monitor;
    struct cg_remote *remote; /* cache/fetch/fetch.h */
    cg_view *view;
    cg_finder *finder;
};

/* The first statement of every public function that takes a cache. It points `cache` at a session
 * until the function returns. A session, and NULL, stay as they are. */
#define CG_CACHE_ENTER(cache, error)                                                               \
    __attribute__((cleanup(cg_session_end))) cg_cache *borrowed_session = NULL;                    \
    CG_TRY(cg_session_begin(&(cache), &borrowed_session, error))
cg_status cg_session_begin(cg_cache **cache, cg_cache **borrowed, cg_error *error);
void cg_session_end(cg_cache **borrowed);

/* Waits until no other call is using the endpoint, and keeps it until this call ends. */
cg_status cg_cache_take_fetch_turn(cg_cache *cache, cg_error *error);

/* Reads the graph by another profile, in this call and all later ones. It closes the view. */
cg_status cg_cache_use_profile(cg_cache *cache, const char *name, cg_error *error);

/* The graph as it is now, and a finder for it; `finder` may be NULL. The cache keeps both. They
 * last until the next cg_cache_view, cg_cache_write or fetch; node ids last for ever. */
cg_status cg_cache_view(cg_cache *cache, cg_view **view, cg_finder **finder, cg_error *error);

/* Closes the cache's view and opens a writer. It records the profile if the cache has none yet. */
cg_status cg_cache_write(cg_cache *cache, bool fetched, cg_writer **writer, cg_error *error);
/* Makes the profile in use the cache's own, as import and prefetch do and a mere query does not. */
cg_status cg_cache_note_profile(const cg_cache *cache, cg_writer *writer, cg_error *error);

/* Fills the temporary store of a sample cache. */
cg_status cg_import_sample(cg_cache *cache, cg_error *error);

#endif
