/* The triples of a path result, and its nodes' labels, as Turtle. */
#include "exporters/diagram.h"

/* No escape lets a Turtle IRI hold a space or an angle bracket. */
static void write_iri(cg_buffer *out, const char *iri)
{
    cg_buffer_char(out, '<');
    for (const char *at = iri; *at; at++)
        if (strchr(" <>", *at))
            cg_buffer_format(out, "%%%02X", (unsigned)*at);
        else if (strchr("\"{}|^`\\", *at))
            cg_buffer_format(out, "\\u%04X", (unsigned)*at);
        else
            cg_buffer_char(out, *at);
    cg_buffer_char(out, '>');
}

static void write_label(cg_buffer *out, const cg_diagram_node *node)
{
    write_iri(out, node->iri);
    cg_buffer_text(out, " rdfs:label \"");
    for (const char *at = node->label; *at; at++) {
        if (*at == '"' || *at == '\\')
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, *at);
    }
    cg_buffer_text(out, "\" .\n");
}

static void write_triple(cg_buffer *out, const cg_diagram *diagram, const cg_diagram_edge *edge)
{
    write_iri(out, diagram->nodes.items[edge->source].iri);
    cg_buffer_char(out, ' ');
    write_iri(out, edge->predicate);
    cg_buffer_char(out, ' ');
    write_iri(out, diagram->nodes.items[edge->target].iri);
    if (edge->correction)
        cg_buffer_format(out, " . # added by you: correction %zu\n", edge->correction);
    else
        cg_buffer_text(out, " .\n");
}

static void write_graph(const cg_diagram *diagram, const cg_export_input *input, cg_buffer *out)
{
    const size_t listed = json_array_size(json_object_get(input->root, "paths"));
    cg_buffer_format(out, "# %s\n", diagram->title);
    if (*diagram->credits)
        cg_buffer_format(out, "# %s\n", diagram->credits);
    cg_buffer_text(out, "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n");
    for (size_t i = 0, route = 0, closest = 0; i < diagram->edges.count; i++) {
        const cg_diagram_edge *edge = &diagram->edges.items[i];
        const size_t unusual = edge->closest ? 0 : edge->route;
        if (edge->closest && edge->closest != closest)
            cg_buffer_format(out, "\n# Closest route %zu\n", edge->closest);
        else if (unusual != route && unusual > listed)
            cg_buffer_text(out, "\n# The expanded route\n");
        else if (unusual != route)
            cg_buffer_format(out, "\n# Route %zu\n", edge->route);
        route = unusual;
        closest = edge->closest;
        write_triple(out, diagram, edge);
    }
    cg_buffer_char(out, '\n');
    for (size_t i = 0; i < diagram->nodes.count; i++)
        write_label(out, &diagram->nodes.items[i]);
}

cg_status cg_export_turtle(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_diagram_export(input, write_graph, out, error);
}
