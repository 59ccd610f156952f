#include "crawler/io/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <stdlib.h>

enum {
    TAR_BLOCK = 512,
    ZIP_END_RECORD = 22,
    LONGEST_ZIP_END = ZIP_END_RECORD + 65535
};

struct cg_packing {
    const char *name;
    size_t offset; /* of the magic bytes */
    cg_span magic;
    int (*support)(struct archive *);
    bool has_members;
};

struct cg_archive {
    const cg_packing *packing;
    struct archive *library;
    cg_stream *packed;
    const char *name;
    cg_buffer tail;     /* the last bytes that were read */
    int64_t bytes_read; /* from `packed` */
    cg_error fault;     /* of `packed` */
};

static const cg_packing packings[] = {
    {"bzip2", 0, {"BZh", 3}, archive_read_support_filter_bzip2, false},
    {"xz", 0, {"\xFD\x37zXZ", 5}, archive_read_support_filter_xz, false},
    {"zstd", 0, {"\x28\xB5\x2F\xFD", 4}, archive_read_support_filter_zstd, false},
    {"zstd", 0, {"\x50\x2A\x4D\x18", 4}, archive_read_support_filter_zstd, false}, /* pzstd */
    {"zip", 0, {"PK\3\4", 4}, archive_read_support_format_zip_streamable, true},
    {"zip", 0, {"PK\5\6", 4}, archive_read_support_format_zip_streamable, true}, /* empty */
    {"tar", 257, {"ustar\0", 6}, archive_read_support_format_tar, true},
    {"tar", 257, {"ustar  \0", 8}, archive_read_support_format_tar, true}};

const cg_packing *cg_packing_of(cg_span head)
{
    for (const cg_packing *packing = packings; packing < packings + CG_COUNT(packings); packing++)
        if (head.length > packing->offset &&
            cg_span_starts(cg_span_from(head, packing->offset), packing->magic))
            return packing;
    return NULL;
}

cg_status cg_archive_damaged(const char *name, const char *packing, const char *detail,
                             cg_error *error)
{
    if (!detail || strcasestr(detail, "truncated"))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s is cut short: its %s data is truncated; download or copy it again", name,
                       packing);
    return CG_FAIL(error, CG_BAD_INPUT,
                   "%s is damaged or cut short (%s: %s); download or copy it again", name, packing,
                   detail);
}

static cg_status failure(const cg_archive *archive, cg_error *error)
{
    /* Some of the library's decompressors call a failed allocation damage, but leave errno. */
    const bool starved = errno == ENOMEM || archive_errno(archive->library) == ENOMEM;
    const char *detail = archive_error_string(archive->library);
    if (archive->fault.status != CG_OK)
        return CG_FAIL(error, archive->fault.status, "%s", archive->fault.message);
    if (starved)
        return CG_FAIL_MEMORY(error);
    if (detail && (strcasestr(detail, "passphrase") || strcasestr(detail, "unsupported") ||
                   strstr(detail, "too much memory")))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "%s is encrypted, or packed in a way that cannot be read (%s); unpack it "
                       "first",
                       archive->name, detail);
    /* These are the library's words for xz data that ends too soon, and for half a header. */
    const bool cut = detail && (strstr(detail, "No progress") || strstr(detail, "Unrecognized"));
    return cg_archive_damaged(archive->name, archive->packing->name, cut ? NULL : detail, error);
}

static la_ssize_t feed(struct archive *library, void *user, const void **block)
{
    (void)library;
    cg_archive *archive = user;
    cg_buffer *tail = &archive->tail;
    if (tail->length > 8 * (size_t)LONGEST_ZIP_END) {
        memmove(tail->data, tail->data + tail->length - LONGEST_ZIP_END, LONGEST_ZIP_END);
        cg_buffer_truncate(tail, LONGEST_ZIP_END);
    }
    const size_t before = tail->length;
    if (cg_stream_read(archive->packed, CG_STREAM_STEP, tail, &archive->fault) != CG_OK)
        return ARCHIVE_FATAL;
    *block = tail->data + before;
    archive->bytes_read += (int64_t)(tail->length - before);
    return (la_ssize_t)(tail->length - before);
}

cg_status cg_archive_open(const cg_packing *packing, cg_stream *packed, const char *name,
                          cg_archive **out, cg_error *error)
{
    cg_archive *archive = *out = cg_has_headroom(0) ? calloc(1, sizeof *archive) : NULL;
    if (!archive)
        return CG_FAIL_MEMORY(error);
    *archive = (cg_archive){packing, archive_read_new(), packed, .name = name};
    if (!archive->library)
        return CG_FAIL_MEMORY(error);
    errno = 0;
    const int support = packing->support(archive->library);
    if (!packing->has_members) {
        archive_read_support_format_raw(archive->library);
        archive_read_support_format_empty(archive->library);
    }
    if (errno == ENOMEM)
        return CG_FAIL_MEMORY(error);
    if (support != ARCHIVE_OK) /* the library would run another program */
        return CG_FAIL(error, CG_BAD_INPUT, "this libarchive cannot read %s; unpack %s first",
                       packing->name, name);
    if (archive_read_open(archive->library, archive, NULL, feed, NULL) != ARCHIVE_OK ||
        errno == ENOMEM)
        return failure(archive, error);
    if (!packing->has_members && archive_filter_count(archive->library) < 2)
        return cg_archive_damaged(name, packing->name, NULL, error);
    return CG_OK;
}

static cg_status pull(void *source, size_t wanted, cg_buffer *out, cg_error *error)
{
    const cg_archive *archive = source;
    if (!cg_buffer_reserve(out, wanted))
        return CG_FAIL_MEMORY(error);
    errno = 0;
    const la_ssize_t got = archive_read_data(archive->library, out->data + out->length, wanted);
    if (got < 0)
        return failure(archive, error);
    out->length += (size_t)got;
    out->data[out->length] = '\0';
    return CG_OK;
}

static bool has_zip_end(cg_span tail)
{
    return tail.length >= ZIP_END_RECORD &&
           memmem(tail.data, tail.length - ZIP_END_RECORD + 4, "PK\5\6", 4);
}

static bool has_tar_end(cg_span tail)
{
    static const char empty[TAR_BLOCK];
    return tail.length >= TAR_BLOCK &&
           memcmp(tail.data + tail.length - TAR_BLOCK, empty, TAR_BLOCK) == 0;
}

/* The library says nothing of a cut in a zip's index, between a tar's files or in a stream's
 * header. */
static cg_status check_end(cg_archive *archive, cg_error *error)
{
    const void *block = NULL;
    while (feed(archive->library, archive, &block) > 0)
        continue;
    if (archive->fault.status != CG_OK)
        return failure(archive, error);
    const cg_packing *packing = archive->packing;
    const bool zip = packing->support == archive_read_support_format_zip_streamable;
    if (packing->has_members && !(zip ? has_zip_end : has_tar_end)(cg_buffer_view(&archive->tail)))
        return cg_archive_damaged(archive->name, packing->name, NULL, error);
    if (!packing->has_members && archive_filter_bytes(archive->library, -1) < archive->bytes_read)
        return cg_archive_damaged(archive->name, packing->name,
                                  "stray bytes follow the last whole stream", error);
    return CG_OK;
}

cg_status cg_archive_next(cg_archive *archive, cg_stream *content, const char **path,
                          cg_error *error)
{
    *content = (cg_stream){0};
    struct archive_entry *entry = NULL;
    do {
        errno = 0;
        const int result = archive_read_next_header(archive->library, &entry);
        if (errno == ENOMEM)
            return CG_FAIL_MEMORY(error);
        if (result == ARCHIVE_EOF)
            return check_end(archive, error);
        if (result < ARCHIVE_WARN) /* a warning is for a name that the locale cannot spell */
            return failure(archive, error);
    } while (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry));
    const char *name = archive_entry_pathname(entry);
    *path = !archive->packing->has_members ? NULL : name ? name : "a file";
    *content = (cg_stream){.pull = pull, .source = archive};
    return CG_OK;
}

void cg_archive_close(cg_archive *archive)
{
    if (!archive)
        return;
    archive_read_free(archive->library);
    cg_buffer_free(&archive->tail);
    free(archive);
}
