#include "documents/sentences.h"

#include "base/text.h"
#include "documents/paths.h"

void cg_prose_member(cg_buffer *out, const json_t *owner, const char *key)
{
    cg_text_clean(out, cg_span_of(cg_json_text(owner, key)));
}

static void write_node(cg_buffer *out, const json_t *node, bool starts_sentence)
{
    /* Titles such as 2012 and Help! need quotes, unless a qualifier says what they are. */
    const cg_span label = cg_span_of(cg_json_text(node, "label"));
    const bool quoted = cg_json_text_is(node, "kind", "work") && label.length &&
                        label.data[label.length - 1] != ')';
    const size_t start = out->length;
    cg_prose_member(out, node, "article");
    if (out->length > start) {
        if (starts_sentence && out->data[start] == 't')
            out->data[start] = 'T';
        cg_buffer_char(out, ' ');
    }
    cg_buffer_text(out, quoted ? "\"" : "");
    cg_prose_member(out, node, "label");
    cg_buffer_text(out, quoted ? "\"" : "");
}

void cg_prose_step(cg_buffer *out, const json_t *path, size_t index)
{
    const cg_route_step step = cg_route_step_at(path, index);
    const bool forward = step.from == step.subject;
    write_node(out, step.from, true);
    if (cg_span_of(cg_json_text(step.link, "phrase")).length) {
        cg_buffer_char(out, ' ');
        cg_prose_member(out, step.link, "phrase");
        cg_buffer_char(out, ' ');
    } else {
        cg_buffer_text(out, forward ? " has the " : " is the ");
        cg_prose_member(out, step.link, "label");
        cg_buffer_text(out, forward ? " " : " of ");
    }
    write_node(out, step.to, false);
    cg_prose_stop(out);
}

void cg_prose_lead(cg_buffer *out, const cg_plot *plot, size_t lead, cg_plot_list revealed)
{
    size_t places = 0;
    cg_buffer_text(out, plot->objects[lead].mention);
    for (size_t at = plot->objects[lead].container; at != CG_PLOT_NONE;
         at = plot->objects[at].container)
        if (cg_plot_list_has(revealed, at))
            cg_buffer_format(out, "%s%s", places++ ? ", " : " (", plot->objects[at].mention);
    cg_buffer_text(out, places ? ")" : "");
}

void cg_prose_credits(cg_buffer *out, const json_t *root)
{
    const json_t *credits = json_object_get(root, "credits");
    for (size_t i = 0; i < json_array_size(credits); i++) {
        const json_t *credit = json_array_get(credits, i);
        cg_buffer_text(out, i ? "; " : "Data: ");
        cg_prose_member(out, credit, "name");
        if (cg_json_text(credit, "url")) {
            cg_buffer_text(out, " (");
            cg_prose_member(out, credit, "url");
            cg_buffer_char(out, ')');
        }
        if (cg_json_text(credit, "licence")) {
            cg_buffer_text(out, ", ");
            cg_prose_member(out, credit, "licence");
        }
    }
    if (json_array_size(credits))
        cg_prose_stop(out);
}
