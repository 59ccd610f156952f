/* A path result for spreadsheets: a row for each link of each route. */
#include "exporters/exporter.h"

#include "documents/paths.h"
#include "documents/sentences.h"

/* Quotes do not stop a spreadsheet from running a formula; an apostrophe does. */
static void write_cell(cg_buffer *out, const json_t *owner, const char *key)
{
    cg_buffer cell = {0};
    cg_prose_member(&cell, owner, key);
    const char *text = cg_buffer_string(&cell);
    const char first = text[strspn(text, " ")];
    const bool is_quoted = strpbrk(text, ",;\"") != NULL;
    cg_buffer_text(out, is_quoted ? ",\"" : ",");
    if (first && strchr("=+-@", first))
        cg_buffer_char(out, '\'');
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            cg_buffer_char(out, '"');
        cg_buffer_char(out, *at);
    }
    cg_buffer_text(out, is_quoted ? "\"" : "");
    out->failed |= cell.failed;
    cg_buffer_free(&cell);
}

static void write_step(cg_buffer *out, const json_t *path, size_t index)
{
    const cg_route_step step = cg_route_step_at(path, index);
    const json_t *score = json_object_get(path, "score");
    cg_buffer_char(out, ',');
    if (score)
        cg_buffer_real(out, json_number_value(score));
    cg_buffer_format(out, ",%zu", index + 1);
    write_cell(out, step.from, "label");
    write_cell(out, step.link, "phrase");
    write_cell(out, step.to, "label");
    write_cell(out, step.link, "label");
    cg_buffer_text(out, step.from == step.subject ? ",true" : ",false");
    write_cell(out, step.from, "iri");
    write_cell(out, step.link, "predicate");
    write_cell(out, step.to, "iri");
    cg_buffer_text(out, "\r\n");
}

cg_status cg_export_csv(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    /* Excel reads UTF-8 only after a byte-order mark. */
    cg_buffer_text(out,
                   "\xEF\xBB\xBF"
                   "route,score,step,from,phrase,to,link,forward,from_iri,predicate,to_iri\r\n");
    const json_t *path = NULL;
    for (size_t route = 0; (path = cg_route_at(input->root, route)); route++)
        for (size_t i = 0; i < cg_route_length(path); i++) {
            if (path == json_object_get(input->root, "expanded"))
                cg_buffer_text(out, "expanded");
            else
                cg_buffer_format(out, "%zu", route + 1);
            write_step(out, path, i);
        }
    return cg_buffer_status(out, error);
}
