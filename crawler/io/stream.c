#include "crawler/io/stream.h"

#include <stdlib.h>

enum {
    MARGIN = 1 << 20
};

static cg_status fill(cg_stream *stream, cg_buffer *out, size_t length, cg_error *error)
{
    while (out->length < length && !stream->drained) {
        const size_t before = out->length;
        CG_TRY(stream->pull(stream->source, length - before, out, error));
        CG_TRY(cg_buffer_status(out, error));
        stream->drained = out->length == before;
    }
    return cg_buffer_status(out, error);
}

static cg_span waiting(const cg_stream *stream, size_t limit)
{
    const cg_span all = cg_span_from(cg_buffer_view(&stream->ahead), stream->taken);
    return (cg_span){all.data, all.length < limit ? all.length : limit};
}

cg_status cg_stream_peek(cg_stream *stream, size_t wanted, cg_span *out, cg_error *error)
{
    const cg_span held = waiting(stream, wanted);
    if (held.length < wanted && stream->taken) {
        memmove(stream->ahead.data, held.data, held.length);
        cg_buffer_truncate(&stream->ahead, held.length);
        stream->taken = 0;
    }
    const cg_status status = fill(stream, &stream->ahead, stream->taken + wanted, error);
    *out = waiting(stream, wanted);
    return status;
}

void cg_stream_skip(cg_stream *stream, size_t count)
{
    stream->taken += count;
}

cg_status cg_stream_read(cg_stream *stream, size_t wanted, cg_buffer *out, cg_error *error)
{
    const size_t length = out->length + wanted;
    const cg_span held = waiting(stream, wanted);
    cg_buffer_span(out, held);
    cg_stream_skip(stream, held.length);
    CG_TRY(fill(stream, out, length, error));
    if (out->length > length) {
        cg_buffer_add(&stream->ahead, out->data + length, out->length - length);
        cg_buffer_truncate(out, length);
    }
    if (stream->taken == stream->ahead.length) {
        cg_buffer_truncate(&stream->ahead, 0);
        stream->taken = 0;
    }
    return cg_buffer_status(&stream->ahead, error);
}

cg_status cg_stream_drain(cg_stream *stream, cg_error *error)
{
    cg_span rest;
    do {
        CG_TRY(cg_stream_peek(stream, CG_STREAM_STEP, &rest, error));
        cg_stream_skip(stream, rest.length);
    } while (rest.length);
    return CG_OK;
}

void cg_stream_free(cg_stream *stream)
{
    cg_buffer_free(&stream->ahead);
}

bool cg_has_headroom(size_t bytes)
{
    void *volatile block = malloc(bytes + MARGIN); /* volatile, or the call is optimised away */
    const bool had = block != NULL;
    free(block);
    return had;
}
