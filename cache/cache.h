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

struct cg_cache {
    cg_store *store;
    cg_profile *profile;
    char *profile_name;     /* a built-in name or an absolute path */
    cg_buffer profile_text; /* of a profile that is a file */
    char *directory;        /* NULL for the sample */
    bool allow_sensitive;
    cg_monitor monitor;
    struct cg_remote *remote; /* cache/fetch/fetch.h */
    cg_view *view;
    cg_finder *finder;
};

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
