/* bzip2, xz, zstd, zip and tar, through libarchive. */
#ifndef CG_CRAWLER_IO_ARCHIVE_H
#define CG_CRAWLER_IO_ARCHIVE_H

#include "crawler/io/stream.h"

typedef struct cg_archive cg_archive;
typedef struct cg_packing cg_packing;

/* How a file with these first bytes is packed; NULL when in none of these ways. */
const cg_packing *cg_packing_of(cg_span head);

/* `packed` and `name` must outlast the archive. Close it even after a failure. */
cg_status cg_archive_open(const cg_packing *packing, cg_stream *packed, const char *name,
                          cg_archive **out, cg_error *error);
/* Starts the next file, or sets `content` to zero when there is none and the archive is whole.
 * `path` is NULL for what a compressor holds, and otherwise lasts until the next call. */
cg_status cg_archive_next(cg_archive *archive, cg_stream *content, const char **path,
                          cg_error *error);
void cg_archive_close(cg_archive *archive);

/* `detail` is NULL when the data just ends too soon. */
cg_status cg_archive_damaged(const char *name, const char *packing, const char *detail,
                             cg_error *error);

#endif
