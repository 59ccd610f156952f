/* A network for people to read: a sentence for each link. */
#include "exporters/exporter.h"

#include "documents/sentences.h"
#include "exporters/text_notes.h"

static size_t place_of(const cg_saved_network *network, const json_t *node)
{
    return cg_saved_network_find(network, json_object_get(node, "iri"));
}

/* The sentence starts from the node that is listed first, and a new one of those starts a
 * paragraph, unless the last sentence led to it. */
static void write_links(cg_buffer *out, const cg_saved_network *network)
{
    cg_route_step last = {0};
    for (size_t i = 0; i < json_array_size(network->links); i++) {
        cg_route_step step = cg_saved_network_step(network, i);
        const char *phrase = cg_json_text(step.link, "phrase");
        if (place_of(network, step.to) < place_of(network, step.from) &&
            cg_json_text(step.link, "reverse_phrase")) {
            step.from = step.object;
            step.to = step.subject;
            phrase = cg_json_text(step.link, "reverse_phrase");
        }
        cg_buffer_text(out, step.from == last.from || step.from == last.to ? "   " : "\n   ");
        cg_prose_link(out, step.from, phrase, step.to);
        cg_prose_correction(out, step.link);
        cg_buffer_char(out, '\n');
        last = step;
    }
}

static void write_unjoined(cg_buffer *out, const cg_saved_network *network, const json_t *iris)
{
    const size_t count = json_array_size(iris);
    for (size_t i = 0; i < count; i++) {
        cg_buffer_text(out, i ? cg_prose_separator(i, count) : "\nNo route joins ");
        cg_prose_member(
            out,
            json_array_get(network->nodes, cg_saved_network_find(network, json_array_get(iris, i))),
            "label");
    }
    if (count)
        cg_buffer_text(out, " to the rest. Try --depth 7, or drop a filter.\n");
}

cg_status cg_export_network_text(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const cg_saved_network *network = input->network;
    const double left_out = json_number_value(json_object_get(input->root, "left_out"));
    cg_prose_member(out, input->root, "title");
    cg_buffer_text(out, ": ");
    cg_prose_count(out, (double)json_array_size(network->nodes), "node");
    cg_buffer_text(out, " and ");
    cg_prose_count(out, (double)json_array_size(network->links), "link");
    cg_buffer_text(out, ".\n");
    write_links(out, network);
    write_unjoined(out, network, json_object_get(input->root, "unjoined"));
    if (left_out > 0) {
        cg_buffer_text(out, "\nThese are the closest. A higher --limit makes room for ");
        cg_prose_count(out, left_out, "more node");
        cg_buffer_text(out, ".\n");
    }
    cg_write_gaps(out, input->root);
    cg_write_source(out, input->root);
    return cg_buffer_status(out, error);
}
