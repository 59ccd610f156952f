/* Paths, or a plot's clue graph, for Graphviz. */
#include "exporters/diagram.h"

#include "base/text.h"

enum {
    LONGEST_TEXT = 3000 /* escaped, it stays within the 16 KB that Graphviz reads */
};

static const struct {
    const char *kind;
    const char *shape;
    const char *colour;
} looks[] = {{"person", "ellipse", "#fde3c8"}, {"city", "box3d", "#cfe6f7"},
             {"country", "box3d", "#cfe6f7"},  {"place", "box3d", "#cfe6f7"},
             {"building", "box", "#d9efd3"},   {"organisation", "box", "#d9efd3"},
             {"item", "note", "#fff6c2"},      {"work", "note", "#fff6c2"},
             {"award", "octagon", "#ead9f3"},  {"event", "cds", "#f9d9de"},
             {NULL, "tab", "#ececec"}};

static void write_attribute(cg_buffer *out, const char *lead, const char *text)
{
    const cg_span kept = cg_text_cut(cg_span_of(text), LONGEST_TEXT);
    cg_buffer_format(out, "%s=\"", lead);
    for (size_t i = 0; i < kept.length; i++) {
        if (text[i] == '"' || text[i] == '\\')
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, text[i]);
        if (text[i] == '&')
            cg_buffer_text(out, "amp;");
    }
    cg_buffer_char(out, '"');
}

/* Graphviz copies an address into SVG much as it is, so one that needs escaping is no link. */
static bool is_web_address(const char *iri)
{
    return (strncmp(iri, "http://", 7) == 0 || strncmp(iri, "https://", 8) == 0) &&
           !strpbrk(iri, "\"\\<> ") && strlen(iri) <= LONGEST_TEXT;
}

static void write_node(cg_buffer *out, const cg_diagram_node *node, size_t index)
{
    size_t look = 0;
    while (looks[look].kind && strcmp(looks[look].kind, node->kind) != 0)
        look++;
    cg_buffer_format(out, "  n%zu ", index);
    write_attribute(out, "[label", node->label);
    cg_buffer_format(out, ", shape=%s, fillcolor=\"%s\"", looks[look].shape, looks[look].colour);
    if (*node->role)
        cg_buffer_format(out, ", penwidth=2.5, color=\"%s\"",
                         strcmp(node->role, "suspect") == 0 ? "#b3261e" : "#222222");
    if (is_web_address(node->iri))
        write_attribute(out, ", URL", node->iri);
    cg_buffer_text(out, "];\n");
}

/* The edge runs along the route, which lays the picture out from one end to the other. */
static void write_link(cg_buffer *out, const cg_diagram_edge *edge)
{
    cg_buffer_format(out, "  n%zu -> n%zu ", edge->is_reversed ? edge->target : edge->source,
                     edge->is_reversed ? edge->source : edge->target);
    write_attribute(out, "[label", *edge->phrase ? edge->phrase : edge->label);
    if (edge->is_reversed && !*edge->phrase)
        cg_buffer_text(out, ", dir=back");
    if (edge->correction)
        cg_buffer_text(out, ", style=dashed, xlabel=\"added by you\"");
    if (edge->closest)
        cg_buffer_format(out, ", penwidth=%s, color=\"#1f6fb2\"];\n",
                         edge->closest == 1 ? "3" : "1.2");
    else
        cg_buffer_text(out, edge->route == 1 ? ", penwidth=2.5, color=\"#222222\"];\n" : "];\n");
}

static void write_relation(cg_buffer *out, const cg_diagram_edge *edge)
{
    cg_buffer_format(out, "  n%zu -> n%zu [class=%s", edge->source, edge->target, edge->label);
    if (strcmp(edge->label, "contains") == 0)
        cg_buffer_text(out, ", style=dotted, arrowhead=none, weight=4");
    else if (strcmp(edge->label, "riddle") == 0)
        cg_buffer_text(out, ", label=riddle, color=\"#1f6fb2\"");
    else if (strcmp(edge->label, "unlocks") == 0)
        cg_buffer_text(out, ", label=unlocks, style=dashed, color=\"#b3261e\"");
    cg_buffer_text(out, "];\n");
}

static void write_graph(const cg_diagram *diagram, const cg_export_input *input, cg_buffer *out)
{
    cg_buffer_text(out, "digraph cluegraph {\n");
    write_attribute(out, "  graph [label", diagram->title);
    write_attribute(out, ", tooltip", diagram->credits);
    cg_buffer_text(out, ",\n         labelloc=t, rankdir=LR, fontname=Helvetica, fontsize=20];\n"
                        "  node [style=filled, color=\"#888888\", fontname=Helvetica];\n"
                        "  edge [color=\"#777777\", fontname=Helvetica, fontsize=11];\n");
    for (size_t i = 0; i < diagram->nodes.count; i++)
        write_node(out, &diagram->nodes.items[i], i);
    for (size_t i = 0; i < diagram->edges.count; i++)
        (input->plot ? write_relation : write_link)(out, &diagram->edges.items[i]);
    cg_buffer_text(out, "}\n");
}

cg_status cg_export_dot(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_diagram_export(input, write_graph, out, error);
}
