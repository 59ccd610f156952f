#include "crawler/io/gzip.h"

#include "crawler/io/archive.h"

enum {
    GZIP_WINDOW = MAX_WBITS + 16,
    LARGEST_STEP = 1 << 20
};

static cg_status inflate_some(cg_gzip *gzip, cg_span packed, size_t wanted, cg_buffer *out,
                              cg_error *error)
{
    z_stream *zlib = &gzip->zlib;
    zlib->next_in = (const Bytef *)packed.data;
    zlib->avail_in = (uInt)packed.length;
    zlib->next_out = (Bytef *)out->data + out->length;
    zlib->avail_out = (uInt)wanted;
    const int result = inflate(zlib, Z_NO_FLUSH);
    cg_stream_skip(gzip->packed, packed.length - zlib->avail_in);
    out->length += wanted - zlib->avail_out;
    out->data[out->length] = '\0';
    gzip->inside = result != Z_STREAM_END;
    if (result == Z_MEM_ERROR)
        return CG_FAIL_MEMORY(error);
    if (result == Z_STREAM_END)
        inflateReset(zlib);
    else if (result != Z_OK)
        return cg_archive_damaged(gzip->name, "gzip", zlib->msg, error);
    return CG_OK;
}

static cg_status pull(void *source, size_t wanted, cg_buffer *out, cg_error *error)
{
    cg_gzip *gzip = source;
    wanted = wanted < LARGEST_STEP ? wanted : LARGEST_STEP;
    if (!cg_buffer_reserve(out, wanted))
        return CG_FAIL_MEMORY(error);
    for (const size_t before = out->length; out->length == before;) {
        cg_span packed;
        CG_TRY(cg_stream_peek(gzip->packed, CG_STREAM_STEP, &packed, error));
        if (!packed.length && !gzip->inside)
            break;
        size_t padding = 0;
        while (!gzip->inside && padding < packed.length && !packed.data[padding])
            padding++;
        if (padding)
            cg_stream_skip(gzip->packed, padding);
        else
            CG_TRY(inflate_some(gzip, packed, wanted, out, error));
    }
    return CG_OK;
}

cg_status cg_gzip_open(cg_gzip *gzip, cg_stream *out, cg_error *error)
{
    *out = (cg_stream){.pull = pull, .source = gzip};
    return inflateInit2(&gzip->zlib, GZIP_WINDOW) == Z_OK ? CG_OK : CG_FAIL_MEMORY(error);
}

void cg_gzip_close(cg_gzip *gzip)
{
    inflateEnd(&gzip->zlib);
}
