#include "crawler/rdf/turtle/iri.h"

#include "crawler/rdf/term.h"

/* Each part keeps its punctuation, and is empty when absent. */
typedef struct {
    cg_span scheme;
    cg_span authority;
    cg_span path;
    cg_span query;
    cg_span fragment;
} parts;

static cg_span take_until(cg_span *text, size_t length, const char *stops)
{
    while (length < text->length && !strchr(stops, text->data[length]))
        length++;
    const cg_span taken = {text->data, length};
    *text = cg_span_from(*text, length);
    return taken;
}

static parts split(cg_span iri)
{
    parts found = {.scheme = {iri.data, 0}, .authority = {iri.data, 0}};
    if (cg_rdf_has_scheme(iri)) {
        found.scheme.length = take_until(&iri, 0, ":").length + 1;
        iri = cg_span_from(iri, 1);
    }
    if (cg_span_starts(iri, cg_span_of("//")))
        found.authority = take_until(&iri, 2, "/?#");
    found.path = take_until(&iri, 0, "?#");
    found.query = take_until(&iri, 0, "#");
    found.fragment = iri;
    return found;
}

/* Cuts the path, which starts at `root`, back to its last slash. */
static void drop_file(cg_buffer *out, size_t root)
{
    size_t length = out->length;
    while (length > root && out->data[length - 1] != '/')
        length--;
    cg_buffer_truncate(out, length);
}

static void add_segments(cg_buffer *out, size_t root, cg_span path)
{
    while (path.length) {
        const cg_span name = take_until(&path, 0, "/");
        const size_t slash = path.length > 0;
        path = cg_span_from(path, slash);
        if (!cg_span_equal(name, cg_span_of(".."))) {
            if (!cg_span_equal(name, cg_span_of(".")))
                cg_buffer_add(out, name.data, name.length + slash);
        } else if (out->length > root + 1) {
            cg_buffer_truncate(out, out->length - 1);
            drop_file(out, root);
        }
    }
}

void cg_iri_resolve(cg_buffer *out, cg_span base, cg_span reference)
{
    if (cg_rdf_has_scheme(reference)) {
        cg_buffer_span(out, reference);
        return;
    }
    const parts from = split(base);
    const parts to = split(reference);
    const bool same_path = !to.authority.length && !to.path.length;
    cg_buffer_span(out, from.scheme);
    cg_buffer_span(out, to.authority.length ? to.authority : from.authority);
    const size_t root = out->length;
    if (same_path) {
        cg_buffer_span(out, from.path);
    } else if (!to.authority.length && to.path.data[0] != '/') {
        cg_span folder = from.authority.length && !from.path.length ? cg_span_of("/") : from.path;
        while (folder.length && folder.data[folder.length - 1] != '/')
            folder.length--;
        add_segments(out, root, folder);
    }
    add_segments(out, root, to.path);
    cg_buffer_span(out, same_path && !to.query.length ? from.query : to.query);
    cg_buffer_span(out, to.fragment);
}
