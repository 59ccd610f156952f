/* gzip through zlib, because libarchive does not check its checksums. */
#ifndef CG_CRAWLER_IO_GZIP_H
#define CG_CRAWLER_IO_GZIP_H

#define ZLIB_CONST
#include <zlib.h>

#include "crawler/io/stream.h"

/* Set `packed` and `name`, and leave the rest zero. */
typedef struct {
    cg_stream *packed;
    const char *name;
    z_stream zlib;
    bool inside; /* one of the file's streams */
} cg_gzip;

cg_status cg_gzip_open(cg_gzip *gzip, cg_stream *out, cg_error *error);
void cg_gzip_close(cg_gzip *gzip);

#endif
