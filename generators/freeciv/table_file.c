#include "generators/freeciv/table_file.h"

#include <fnmatch.h>

#include "base/file.h"
#include "crawler/io/archive.h"
#include "crawler/io/gzip.h"

#define LARGEST_TABLE ((size_t)256 << 20)
#define MAGIC_BYTES 512
#define MOST_LAYERS 3

typedef struct {
    const char *path;
    cg_buffer *out;
    cg_error *error;
} reading;

static cg_status read_layer(const reading *r, cg_stream *stream, int depth);

static cg_status read_plain(const reading *r, cg_stream *stream)
{
    for (size_t before = SIZE_MAX; before != r->out->length;) {
        before = r->out->length;
        if (before > LARGEST_TABLE)
            return CG_FAIL(
                r->error, CG_LIMIT,
                "%s unpacks to more than the limit of %zu MiB; drop some columns, or split it",
                r->path, LARGEST_TABLE >> 20);
        CG_TRY(cg_stream_read(stream, CG_STREAM_STEP, r->out, r->error));
    }
    return cg_buffer_status(r->out, r->error);
}

static cg_status read_gzip(const reading *r, cg_stream *packed, int depth)
{
    cg_gzip gzip = {.packed = packed, .name = r->path};
    cg_stream content;
    CG_TRY(cg_gzip_open(&gzip, &content, r->error));
    const cg_status status = read_layer(r, &content, depth);
    cg_stream_free(&content);
    cg_gzip_close(&gzip);
    return status;
}

/* A name that starts with "._" is what macOS adds to the archives that it makes. */
static bool is_table(const char *member)
{
    const char *name = strrchr(member, '/') ? strrchr(member, '/') + 1 : member;
    return fnmatch("[!.]*.[ct]sv", name, FNM_CASEFOLD) == 0;
}

static cg_status read_members(const reading *r, cg_archive *archive, int depth)
{
    size_t tables = 0;
    for (;;) {
        cg_stream content;
        const char *member = NULL;
        CG_TRY(cg_archive_next(archive, &content, &member, r->error));
        if (!content.pull)
            break;
        const bool wanted = (!member || is_table(member)) && ++tables == 1;
        const cg_status status = wanted ? read_layer(r, &content, depth) : CG_OK;
        cg_stream_free(&content);
        CG_TRY(status);
    }
    if (tables == 1)
        return CG_OK;
    return CG_FAIL(
        r->error, CG_BAD_INPUT,
        tables ? "%s holds several tables; unpack it, and give each one"
               : "%s is a workbook, or an archive with no CSV file; save the sheet of mines as CSV",
        r->path);
}

static cg_status read_layer(const reading *r, cg_stream *stream, int depth)
{
    cg_span head;
    CG_TRY(cg_stream_peek(stream, MAGIC_BYTES, &head, r->error));
    if (depth < MOST_LAYERS && cg_span_starts(head, cg_span_of("\x1F\x8B")))
        return read_gzip(r, stream, depth + 1);
    const cg_packing *packing = depth < MOST_LAYERS ? cg_packing_of(head) : NULL;
    if (!packing)
        return read_plain(r, stream);
    cg_archive *archive = NULL;
    cg_status status = cg_archive_open(packing, stream, r->path, &archive, r->error);
    if (status == CG_OK)
        status = read_members(r, archive, depth + 1);
    cg_archive_close(archive);
    return status;
}

cg_status cg_table_file_read(const char *path, cg_buffer *out, cg_error *error)
{
    cg_stream whole = {.drained = true};
    cg_status status = cg_file_read(path, LARGEST_TABLE, &whole.ahead, error);
    if (status == CG_OK)
        status = read_layer(&(reading){path, out, error}, &whole, 0);
    cg_stream_free(&whole);
    return status;
}
