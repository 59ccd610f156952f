/* Paths, or a plot's clue graph, as GraphML. */
#include "exporters/diagram.h"

#include "base/markup.h"

static const struct {
    const char *owner;
    const char *name;
    const char *type;
} keys[] = {
    {"graph", "title", "string"}, {"graph", "credits", "string"},  {"node", "label", "string"},
    {"node", "kind", "string"},   {"node", "iri", "string"},       {"node", "object", "string"},
    {"node", "role", "string"},   {"node", "lat", "double"},       {"node", "lon", "double"},
    {"edge", "label", "string"},  {"edge", "predicate", "string"}, {"edge", "route", "int"},
    {"edge", "closest", "int"},   {"edge", "relation", "string"},  {"edge", "correction", "int"}};

static void write_data(cg_buffer *out, const char *key, const char *text)
{
    if (*text)
        cg_markup(out, "      <data key=\"%s\">%s</data>\n", key, text);
}

static void write_degrees(cg_buffer *out, const char *key, double degrees)
{
    cg_markup(out, "      <data key=\"%s\">", key);
    cg_buffer_real(out, degrees);
    cg_buffer_text(out, "</data>\n");
}

static void write_node(cg_buffer *out, const cg_diagram_node *node, size_t index)
{
    cg_markup(out, "    <node id=\"n%zu\">\n", index);
    write_data(out, "node_label", node->label);
    write_data(out, "node_kind", node->kind);
    write_data(out, "node_iri", node->iri);
    write_data(out, "node_object", node->id);
    write_data(out, "node_role", node->role);
    if (node->located) {
        write_degrees(out, "node_lat", node->latitude);
        write_degrees(out, "node_lon", node->longitude);
    }
    cg_buffer_text(out, "    </node>\n");
}

static void write_edge(cg_buffer *out, const cg_diagram_edge *edge, size_t index)
{
    cg_markup(out, "    <edge id=\"e%zu\" source=\"n%zu\" target=\"n%zu\">\n", index, edge->source,
              edge->target);
    write_data(out, "edge_label", edge->label);
    write_data(out, "edge_predicate", edge->predicate);
    write_data(out, "edge_relation", edge->relation);
    if (edge->closest)
        cg_markup(out, "      <data key=\"edge_closest\">%zu</data>\n", edge->closest);
    if (edge->route)
        cg_markup(out, "      <data key=\"edge_route\">%zu</data>\n", edge->route);
    if (edge->correction)
        cg_markup(out, "      <data key=\"edge_correction\">%zu</data>\n", edge->correction);
    cg_buffer_text(out, "    </edge>\n");
}

static void write_graph(const cg_diagram *diagram, const cg_export_input *input, cg_buffer *out)
{
    cg_buffer_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (size_t i = 0; i < CG_COUNT(keys); i++)
        cg_markup(out, "  <key id=\"%s_%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                  keys[i].owner, keys[i].name, keys[i].owner, keys[i].name, keys[i].type);
    cg_markup(out, "  <graph id=\"%s\" edgedefault=\"directed\">\n",
              input->plot ? "clues" : "paths");
    cg_markup(out, "    <data key=\"graph_title\">%s</data>\n", diagram->title);
    cg_markup(out, "    <data key=\"graph_credits\">%s</data>\n", diagram->credits);
    for (size_t i = 0; i < diagram->nodes.count; i++)
        write_node(out, &diagram->nodes.items[i], i);
    for (size_t i = 0; i < diagram->edges.count; i++)
        write_edge(out, &diagram->edges.items[i], i);
    cg_buffer_text(out, "  </graph>\n</graphml>\n");
}

cg_status cg_export_graphml(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_diagram_export(input, write_graph, out, error);
}
