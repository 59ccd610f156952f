/* A plot as a game, and a path result as a picture: one page each, with everything inside it. */
#include "base/data.h"
#include "base/markup.h"
#include "exporters/exporter.h"
#include "exporters/html/bundle.h"
#include "exporters/html/plot.h"

#define OFFLINE_POLICY                                                                             \
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "                  \
    "base-uri 'none'; form-action 'none'; img-src data:"

typedef struct {
    const char *script;
    const char *style;
    const char *outline; /* the world map, or NULL */
    const char *policy;
} page;

static const page GAME = {
    .script = "web/game/main.js",
    .style = "web/game/main.css",
    .outline = "web/game/map/outline.json",
    .policy = OFFLINE_POLICY " https://*.wikimedia.org https://en.wikipedia.org; "
                             "frame-src https://www.openstreetmap.org",
};

static const page PATHS = {
    .script = "web/paths/main.js",
    .style = "web/paths/main.css",
    .policy = OFFLINE_POLICY,
};

/* With every '<' escaped, no text in the JSON can end the element or open a comment. */
static void add_data_block(cg_buffer *out, const char *id, cg_span json)
{
    cg_markup(out, "<script type=\"application/json\" id=\"%s\">", id);
    for (size_t i = 0; i < json.length; i++) {
        if (json.data[i] == '<')
            cg_buffer_text(out, "\\u003c");
        else
            cg_buffer_char(out, json.data[i]);
    }
    cg_buffer_text(out, "</script>\n");
}

static cg_status add_document(cg_buffer *out, const json_t *document, cg_error *error)
{
    cg_buffer json = {0};
    cg_json_write(&json, document, true);
    add_data_block(out, "document", cg_buffer_view(&json));
    const cg_status status = cg_buffer_status(&json, error);
    cg_buffer_free(&json);
    return status;
}

/* Copies the template up to `slot`, and returns what follows the slot. */
static const char *copy_until(cg_buffer *out, const char *template, const char *slot)
{
    const char *found = strstr(template, slot);
    cg_buffer_add(out, template, (size_t)(found - template));
    return found + strlen(slot);
}

static cg_status write_page(const page *kind, cg_span title, const json_t *document, cg_buffer *out,
                            cg_error *error)
{
    const char *rest = copy_until(out, cg_data("web/page.html").data, "@policy@");
    cg_buffer_text(out, kind->policy);
    rest = copy_until(out, rest, "@title@");
    cg_markup_text(out, title);
    rest = copy_until(out, rest, "/* @style@ */");
    CG_TRY(cg_html_bundle(out, kind->style, error));
    rest = copy_until(out, rest, "<!-- @data@ -->");
    CG_TRY(add_document(out, document, error));
    if (kind->outline)
        add_data_block(out, "outline", cg_data(kind->outline));
    rest = copy_until(out, rest, "/* @script@ */");
    CG_TRY(cg_html_bundle(out, kind->script, error));
    cg_buffer_text(out, rest);
    return cg_buffer_status(out, error);
}

cg_status cg_export_plot_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    json_t *plot = cg_html_plot(input->story);
    if (!plot)
        return CG_FAIL_MEMORY(error);
    const cg_status status = write_page(&GAME, cg_span_of(input->story->title), plot, out, error);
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
    const cg_status status = title.failed
                                 ? CG_FAIL_MEMORY(error)
                                 : write_page(&PATHS, cg_buffer_view(&title), result, out, error);
    cg_buffer_free(&title);
    return status;
}
