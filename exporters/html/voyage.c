/* A voyage as a game in one page. */
#include "base/json_schema.h"
#include "exporters/exporter.h"
#include "exporters/html/page.h"

static const cg_html_page VOYAGE = {
    .script = "web/voyage/main.js",
    .style = "web/voyage/main.css",
    .policy = CG_HTML_OFFLINE_POLICY,
};

static json_int_t number_at(const json_t *object, const char *key)
{
    return (json_int_t)json_number_value(json_object_get(object, key));
}

static bool is_on_grid(const json_t *point, const json_t *size)
{
    return number_at(point, "x") < number_at(size, "width") &&
           number_at(point, "y") < number_at(size, "height");
}

static cg_status check_grid(const json_t *root, cg_error *error)
{
    const json_t *size = json_object_get(root, "size");
    const json_t *rows = json_object_get(root, "cells");
    const json_t *ports = json_object_get(root, "ports");
    bool fits = (json_int_t)json_array_size(rows) == number_at(size, "height");
    for (size_t y = 0; y < json_array_size(rows); y++)
        fits &= (json_int_t)json_array_size(json_array_get(rows, y)) == number_at(size, "width");
    if (!fits)
        return CG_INCONSISTENT(error, "%s do not have the width and height of its size", "cells");
    fits = is_on_grid(json_object_get(root, "start"), size) &&
           is_on_grid(json_object_get(root, "end"), size);
    for (size_t i = 0; i < json_array_size(ports); i++)
        fits &= is_on_grid(json_array_get(ports, i), size);
    return fits ? CG_OK
                : CG_INCONSISTENT(error, "%s lies outside its cells",
                                  "the start, the end or a port");
}

cg_status cg_export_voyage_html(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    CG_TRY(cg_schema_check("voyage", input->root, error));
    CG_TRY(check_grid(input->root, error));
    return cg_html_write_page(&VOYAGE, cg_span_of(cg_json_text(input->root, "title")), input->root,
                              out, error);
}
