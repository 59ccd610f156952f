#include "crawler/rdf/unpack.h"

#include "crawler/io/archive.h"
#include "crawler/io/gzip.h"
#include "crawler/rdf/document.h"

enum {
    MOST_LAYERS = 4,
    MAGIC_BYTES = 512
};

typedef struct {
    const char *name;
    const char *member; /* its path in the archives around it; NULL outside any */
    int depth;
} layer;

static cg_status read_layer(cg_rdf_reader *reader, cg_stream *stream, layer at);

static cg_status read_gzip(cg_rdf_reader *reader, cg_stream *packed, layer at)
{
    cg_gzip gzip = {.packed = packed, .name = at.name};
    cg_stream content;
    CG_TRY(cg_gzip_open(&gzip, &content, reader->error));
    const cg_status status = read_layer(reader, &content, at);
    cg_stream_free(&content);
    cg_gzip_close(&gzip);
    return status;
}

/* What macOS adds to the archives that it makes. */
static bool is_finder_metadata(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return strncmp(name, "._", 2) == 0 || strcmp(name, ".DS_Store") == 0;
}

static cg_status read_member(cg_rdf_reader *reader, cg_stream *content, const char *path, layer at)
{
    if (is_finder_metadata(path))
        return CG_OK;
    if (strcmp(path, "[Content_Types].xml") == 0 || strncmp(path, "xl/", 3) == 0 ||
        strcmp(path, "META-INF/manifest.xml") == 0)
        return CG_FAIL(
            reader->error, CG_BAD_INPUT,
            "%s is a workbook or an office document; save the table as CSV, and import that",
            at.name);
    cg_buffer name = {0};
    cg_buffer_format(&name, "%s/%s", at.name, path);
    cg_status status = cg_buffer_status(&name, reader->error);
    if (status == CG_OK) {
        const char *member = name.data + strlen(reader->input->name);
        status = read_layer(reader, content, (layer){name.data, member, at.depth});
    }
    cg_buffer_free(&name);
    return status;
}

static cg_status read_archive(cg_rdf_reader *reader, const cg_packing *packing, cg_stream *packed,
                              layer at)
{
    cg_archive *archive = NULL;
    cg_status status = cg_archive_open(packing, packed, at.name, &archive, reader->error);
    while (status == CG_OK) {
        cg_stream content;
        const char *path = NULL;
        status = cg_archive_next(archive, &content, &path, reader->error);
        if (!content.pull)
            break;
        status = path ? read_member(reader, &content, path, at) : read_layer(reader, &content, at);
        cg_stream_free(&content);
    }
    cg_archive_close(archive);
    return status;
}

static cg_status read_layer(cg_rdf_reader *reader, cg_stream *stream, layer at)
{
    cg_span head;
    CG_TRY(cg_stream_peek(stream, MAGIC_BYTES, &head, reader->error));
    const bool gzip = cg_span_starts(head, cg_span_of("\x1F\x8B"));
    const cg_packing *packing = cg_packing_of(head);
    if (!gzip && !packing) {
        CG_TRY(cg_rdf_read_document(reader, stream, at.name, at.member));
        return cg_stream_drain(stream, reader->error);
    }
    if (++at.depth > MOST_LAYERS)
        return CG_FAIL(reader->error, CG_LIMIT,
                       "%s is packed in more than the limit of %d layers; unpack it first", at.name,
                       MOST_LAYERS);
    return gzip ? read_gzip(reader, stream, at) : read_archive(reader, packing, stream, at);
}

cg_status cg_rdf_unpack(cg_rdf_reader *reader, cg_stream *stream, const char *name)
{
    CG_TRY(read_layer(reader, stream, (layer){.name = name}));
    if (reader->left_out > CG_RDF_LEFT_OUT_SHOWN)
        cg_rdf_notice_add(reader, CG_NOTICE_WARNING, "%s: %" PRIu64 " files in all were left out",
                          name, reader->left_out);
    if (!reader->documents)
        return CG_FAIL(reader->error, CG_BAD_INPUT,
                       "%s is an archive with no RDF in it; check that it is the right file", name);
    return CG_OK;
}
