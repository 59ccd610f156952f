/* Results for spreadsheets: a row for each link of a route or of a network, or for each person. */
#include "exporters/exporter.h"

#include "documents/paths.h"
#include "documents/sentences.h"

/* Excel reads UTF-8 only after a byte-order mark. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Quotes do not stop a spreadsheet from running a formula; an apostrophe does. */
static void write_first_cell(cg_buffer *out, const json_t *owner, const char *key)
{
    cg_buffer cell = {0};
    cg_prose_member(&cell, owner, key);
    if (strcmp(key, "phrase") == 0)
        cg_prose_correction(&cell, owner);
    const char *text = cg_buffer_string(&cell);
    const char first = text[strspn(text, " ")];
    const bool is_quoted = strpbrk(text, ",;\"") != NULL;
    cg_buffer_text(out, is_quoted ? "\"" : "");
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

static void write_cell(cg_buffer *out, const json_t *owner, const char *key)
{
    cg_buffer_char(out, ',');
    write_first_cell(out, owner, key);
}

static void write_step(cg_buffer *out, const json_t *path, size_t index)
{
    const cg_route_step step = cg_route_step_at(path, index);
    const json_t *score = json_object_get(path, json_object_get(path, "cost") ? "cost" : "score");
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
    const bool is_closest = !json_object_get(input->root, "path_count");
    cg_buffer_format(out,
                     BYTE_ORDER_MARK
                     "route,%s,step,from,phrase,to,link,forward,from_iri,predicate,to_iri\r\n",
                     is_closest ? "cost" : "score");
    cg_listed_route route;
    for (size_t index = 0; (route = cg_route_at(input->root, index)).path; index++)
        for (size_t i = 0;
             (is_closest || route.ranking != CG_ROUTE_CLOSEST) && i < cg_route_length(route.path);
             i++) {
            if (route.ranking == CG_ROUTE_EXPANDED)
                cg_buffer_text(out, "expanded");
            else
                cg_buffer_format(out, "%zu", route.rank);
            write_step(out, route.path, i);
        }
    return cg_buffer_status(out, error);
}

cg_status cg_export_network_csv(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    cg_buffer_text(out, BYTE_ORDER_MARK "from,phrase,to,relation,from_iri,predicate,to_iri\r\n");
    for (size_t i = 0; i < json_array_size(input->network->links); i++) {
        const cg_route_step step = cg_saved_network_step(input->network, i);
        write_first_cell(out, step.from, "label");
        write_cell(out, step.link, "phrase");
        write_cell(out, step.to, "label");
        write_cell(out, step.link, "relation");
        write_cell(out, step.from, "iri");
        write_cell(out, step.link, "predicate");
        write_cell(out, step.to, "iri");
        cg_buffer_text(out, "\r\n");
    }
    return cg_buffer_status(out, error);
}

static void write_year(cg_buffer *out, const json_t *person, const char *key)
{
    const json_t *year = json_object_get(json_object_get(person, key), "year");
    cg_buffer_char(out, ',');
    if (json_is_integer(year))
        cg_buffer_format(out, "%lld", (long long)json_integer_value(year));
}

cg_status cg_export_people_csv(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const json_t *people = json_object_get(input->root, "people");
    cg_buffer_text(out, BYTE_ORDER_MARK "name,born,died,description,iri\r\n");
    for (size_t i = 0; i < json_array_size(people); i++) {
        const json_t *person = json_array_get(people, i);
        write_first_cell(out, person, "list_name");
        write_year(out, person, "birth");
        write_year(out, person, "death");
        write_cell(out, person, "description");
        write_cell(out, person, "iri");
        cg_buffer_text(out, "\r\n");
    }
    return cg_buffer_status(out, error);
}
