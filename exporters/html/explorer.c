#include "cluegraph/explorer.h"

#include <stdio.h>

#include "base/data.h"
#include "exporters/html/page.h"

#define KIND_PREFIX "cluegraph-"

/* The explorer plays a game in a frame, and the game brings its own policy. */
static const cg_html_page EXPLORER = {
    .script = "web/explorer/main.js",
    .style = "web/explorer/main.css",
    .policy = CG_HTML_OFFLINE_POLICY "; connect-src 'self'; frame-src 'self'",
};

cg_status cg_explorer_page(cg_write_fn write, void *user, cg_error *error)
{
    cg_buffer out = {0};
    cg_status status =
        cg_html_write_page(&EXPLORER, cg_span_of("cluegraph"), json_null(), &out, error);
    if (status == CG_OK && !write(user, out.data, out.length))
        status = CG_FAIL(error, CG_WRITE_FAILED, "cannot write the explorer's page");
    cg_buffer_free(&out);
    return status;
}

const char *cg_document_schema(const char *kind)
{
    if (!cg_span_starts(cg_span_of(kind), cg_span_of(KIND_PREFIX)))
        return NULL;
    char file[80];
    snprintf(file, sizeof file, "schemas/%.40s.schema.json", kind + strlen(KIND_PREFIX));
    return cg_data(file).data;
}
