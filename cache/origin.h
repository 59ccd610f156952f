/* Knowing a file again at its next import. Only hashes of its place are stored, since a cache may
 * be shipped to others. */
#ifndef CG_CACHE_ORIGIN_H
#define CG_CACHE_ORIGIN_H

#include "cache/cache.h"

typedef struct {
    char name[17]; /* for cg_writer_set_origin; empty for a pipe, which has no place */
    bool known;    /* an earlier import has recorded what it brought */
} cg_file_origin;

/* A file is the same if it has the same path, or lies in the same place relative to the cache, as
 * after a folder that holds both was moved. Call it before the writer is given anything. */
cg_status cg_file_origin_find(const cg_cache *cache, cg_writer *writer, const char *path,
                              cg_file_origin *out, cg_error *error);

#endif
