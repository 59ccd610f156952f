/* A plot as a game, and a path result or a network as a picture. */
#include "exporters/exporter.h"
#include "exporters/html/page.h"
#include "exporters/html/plot.h"

static const cg_html_page GAME = {
    .script = "web/game/main.js",
    .style = "web/game/main.css",
    .outline = "web/game/map/outline.json",
    .policy = CG_HTML_OFFLINE_POLICY " https://*.wikimedia.org https://en.wikipedia.org; "
                                     "frame-src https://www.openstreetmap.org",
};

static const cg_html_page PATHS = {
    .script = "web/paths/main.js",
    .style = "web/paths/main.css",
    .policy = CG_HTML_OFFLINE_POLICY,
};

cg_status cg_export_plot_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    json_t *plot = cg_html_plot(input->plot);
    if (!plot)
        return CG_FAIL_MEMORY(error);
    const cg_status status =
        cg_html_write_page(&GAME, cg_span_of(input->plot->title), plot, out, error);
    json_decref(plot);
    return status;
}

static const char *end_name(const json_t *result, const char *end)
{
    const json_t *node = json_object_get(result, end);
    const char *label = cg_json_text(node, "label");
    return label ? label : cg_json_text(node, "iri");
}

cg_status cg_export_paths_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const json_t *result = input->root;
    cg_buffer title = {0};
    cg_buffer_format(&title, "What links %s and %s", end_name(result, "from"),
                     end_name(result, "to"));
    const cg_status status =
        title.failed ? CG_FAIL_MEMORY(error)
                     : cg_html_write_page(&PATHS, cg_buffer_view(&title), result, out, error);
    cg_buffer_free(&title);
    return status;
}
