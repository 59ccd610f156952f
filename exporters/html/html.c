/* A path result or a network as a picture. */
#include "exporters/exporter.h"
#include "exporters/html/page.h"

static const cg_html_page PICTURE = {
    .script = "web/paths/main.js",
    .style = "web/paths/main.css",
    .policy = CG_HTML_OFFLINE_POLICY,
};

static const char *node_name(const json_t *node)
{
    const char *label = cg_json_text(node, "label");
    return label ? label : cg_json_text(node, "iri");
}

static cg_status write_picture(cg_buffer *title, const json_t *result, cg_buffer *out,
                               cg_error *error)
{
    const cg_status status =
        title->failed ? CG_FAIL_MEMORY(error)
                      : cg_html_write_page(&PICTURE, cg_buffer_view(title), result, out, error);
    cg_buffer_free(title);
    return status;
}

cg_status cg_export_paths_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    cg_buffer title = {0};
    cg_buffer_format(&title, "What links %s and %s",
                     node_name(json_object_get(input->root, "from")),
                     node_name(json_object_get(input->root, "to")));
    return write_picture(&title, input->root, out, error);
}

cg_status cg_export_network_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const char *given = cg_json_text(input->root, "title");
    cg_buffer title = {0};
    cg_buffer_text(&title, given ? given : "A network");
    return write_picture(&title, input->root, out, error);
}
