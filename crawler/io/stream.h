/* Bytes from a source, with look-ahead. Streams stack: a file, unpacked, decoded. */
#ifndef CG_CRAWLER_IO_STREAM_H
#define CG_CRAWLER_IO_STREAM_H

#include "base/buffer.h"

enum {
    CG_STREAM_STEP = 64 << 10 /* a good amount to look at in one go */
};

/* Set `pull` and `source`, and leave the rest zero. */
typedef struct {
    /* Appends some bytes, about `wanted` of them; none only at the end. */
    cg_status (*pull)(void *source, size_t wanted, cg_buffer *out, cg_error *error);
    void *source;
    cg_buffer ahead;
    size_t taken; /* of `ahead` */
    bool drained; /* the source has no more */
} cg_stream;

/* Shows the next `wanted` bytes, or all that are left, until the next call on the stream. */
cg_status cg_stream_peek(cg_stream *stream, size_t wanted, cg_span *out, cg_error *error);
/* Passes over bytes that were just shown. */
void cg_stream_skip(cg_stream *stream, size_t count);
/* Appends the next `wanted` bytes, or all that are left. */
cg_status cg_stream_read(cg_stream *stream, size_t wanted, cg_buffer *out, cg_error *error);
/* Reads to the end, so that the source checks all of its input. */
cg_status cg_stream_drain(cg_stream *stream, cg_error *error);
void cg_stream_free(cg_stream *stream);

/* Whether this much memory, and a margin, can be had right now. raptor2 and libarchive crash when
 * some of their first allocations fail, so this is asked before they start. */
bool cg_has_headroom(size_t bytes);

#endif
