/* The store's failures, in words for the user. */
#include <errno.h>

#include "graph/store_private.h"

#define START_AFRESH "It was left as it is: restore it, move it away, or choose another --cache"

cg_status cg_store_explain(const cg_store *store, int failure, cg_error *error)
{
    const char *cause = "is damaged. " START_AFRESH;
    switch (failure) {
    case 0:
        return CG_OK;
    case ENOMEM:
        return CG_FAIL_MEMORY(error);
    case ECANCELED:
        return CG_FAIL(error, CG_CANCELLED, "stopped on request");
    case CG_STORE_TRUNCATED:
        cause = "is empty or truncated, as after an unfinished copy. " START_AFRESH;
        break;
    case CG_STORE_TOO_NEW:
        cause = "is in a newer format than this release reads. Upgrade cluegraph, or choose "
                "another --cache";
        break;
    case MDB_INVALID:
    case MDB_VERSION_MISMATCH:
    case MDB_INCOMPATIBLE:
    case MDB_NOTFOUND:
        cause = "is not a cluegraph cache. " START_AFRESH;
        break;
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
    case EIO: /* which is how LMDB reports a short write */
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "cannot write the cache in %s: the disk is full or failing (%s). Free some "
                       "space and run the command again",
                       store->directory, strerror(failure));
    case MDB_CORRUPTED:
    case MDB_PAGE_NOTFOUND:
    case MDB_KEYEXIST:
        break;
    default:
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "cannot use the cache in %s: %s. Check the folder and its permissions, or "
                       "choose another --cache",
                       store->directory, mdb_strerror(failure));
    }
    return CG_FAIL(error, CG_CACHE_FAILED, "%s/" CG_DATA_FILE " %s", store->directory, cause);
}
