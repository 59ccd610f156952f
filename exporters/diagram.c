#include "exporters/diagram.h"

#include "base/text.h"
#include "documents/paths.h"
#include "documents/sentences.h"

/* Frees the text. */
static const char *keep(cg_diagram *diagram, cg_buffer *text)
{
    const char *kept = cg_arena_copy(&diagram->arena, cg_text_trim(cg_buffer_view(text)));
    diagram->arena.failed |= text->failed;
    cg_buffer_free(text);
    return kept;
}

static const char *member(cg_diagram *diagram, const json_t *owner, const char *key)
{
    cg_buffer text = {0};
    cg_prose_member(&text, owner, key);
    return keep(diagram, &text);
}

/* Gives the index that `key` had before, or else `index`. */
static size_t remember(cg_diagram *diagram, const char *key, size_t index)
{
    const json_t *earlier = json_object_get(diagram->seen, key);
    if (earlier)
        return (size_t)json_integer_value(earlier);
    diagram->arena.failed |=
        json_object_set_new(diagram->seen, key, json_integer((json_int_t)index)) != 0;
    return index;
}

static size_t add_path_node(cg_diagram *diagram, const json_t *node, const char *role)
{
    const char *key = cg_arena_format(&diagram->arena, "node %s", cg_json_text(node, "iri"));
    const size_t index = remember(diagram, key, diagram->nodes.count);
    if (index < diagram->nodes.count)
        return index;
    const json_t *latitude = json_object_get(node, "lat");
    const json_t *longitude = json_object_get(node, "lon");
    const cg_diagram_node added = {.label = member(diagram, node, "label"),
                                   .kind = member(diagram, node, "kind"),
                                   .iri = member(diagram, node, "iri"),
                                   .id = "",
                                   .role = role,
                                   .located = latitude && longitude,
                                   .latitude = json_number_value(latitude),
                                   .longitude = json_number_value(longitude)};
    diagram->arena.failed |= !CG_PUSH(&diagram->nodes, added);
    return index;
}

static void add_step(cg_diagram *diagram, cg_route_step step, cg_listed_route route)
{
    const size_t from = add_path_node(diagram, step.from, "");
    const size_t to = add_path_node(diagram, step.to, "");
    const bool forward = step.from == step.subject;
    const cg_diagram_edge edge = {
        .source = forward ? from : to,
        .target = forward ? to : from,
        .label = member(diagram, step.link, "label"),
        .predicate = member(diagram, step.link, "predicate"),
        .phrase = member(diagram, step.link, "phrase"),
        .is_reversed = !forward,
        .relation = member(diagram, step.link, "relation"),
        .correction = (size_t)json_integer_value(json_object_get(step.link, "correction"))};
    const char *key = cg_arena_format(&diagram->arena, "edge %zu %zu %s", edge.source, edge.target,
                                      edge.predicate);
    const size_t index = remember(diagram, key, diagram->edges.count);
    if (index == diagram->edges.count && !CG_PUSH(&diagram->edges, edge)) {
        diagram->arena.failed = true;
    } else if (index < diagram->edges.count) {
        cg_diagram_edge *kept = &diagram->edges.items[index];
        size_t *rank = route.ranking == CG_ROUTE_CLOSEST ? &kept->closest : &kept->route;
        *rank = *rank ? *rank : route.rank;
    }
}

static void add_paths(cg_diagram *diagram, const json_t *root)
{
    const json_t *from = json_object_get(root, "from");
    const json_t *to = json_object_get(root, "to");
    diagram->title = cg_arena_format(&diagram->arena, "%s to %s", member(diagram, from, "label"),
                                     member(diagram, to, "label"));
    add_path_node(diagram, from, "from");
    add_path_node(diagram, to, "to");
    cg_listed_route route;
    for (size_t index = 0; (route = cg_route_at(root, index)).path; index++)
        for (size_t i = 0; i < cg_route_length(route.path); i++)
            add_step(diagram, cg_route_step_at(route.path, i), route);
}

static void add_network(cg_diagram *diagram, const cg_export_input *input)
{
    const cg_saved_network *network = input->network;
    diagram->title = member(diagram, input->root, "title");
    for (size_t i = 0; i < json_array_size(network->nodes); i++) {
        const json_t *node = json_array_get(network->nodes, i);
        add_path_node(diagram, node, json_is_true(json_object_get(node, "given")) ? "given" : "");
    }
    for (size_t i = 0; i < json_array_size(network->links); i++)
        add_step(diagram, cg_saved_network_step(network, i), (cg_listed_route){0});
}

static const char *role_of(const cg_plot *plot, size_t index)
{
    if (cg_plot_is_target(plot, index))
        return "target";
    if (plot->objects[index].suspect != CG_PLOT_NONE)
        return "suspect";
    return plot->objects[index].known_at_start ? "start" : "";
}

static void add_relation(cg_diagram *diagram, size_t source, const char *label, size_t target)
{
    if (source != CG_PLOT_NONE)
        diagram->arena.failed |= !CG_PUSH(
            &diagram->edges, (cg_diagram_edge){source, target, label, "", "", .relation = ""});
}

static void add_plot(cg_diagram *diagram, const cg_plot *plot)
{
    diagram->title = plot->title;
    for (size_t i = 0; i < plot->object_count; i++) {
        const cg_plot_object *object = &plot->objects[i];
        const json_t *entry = json_array_get(json_object_get(plot->root, "objects"), i);
        const cg_diagram_node node = {.label = object->name,
                                      .kind = cg_plot_type_name(object->type),
                                      .iri = member(diagram, entry, "iri"),
                                      .id = member(diagram, entry, "id"),
                                      .role = role_of(plot, i),
                                      .located = object->located,
                                      .latitude = object->latitude,
                                      .longitude = object->longitude};
        diagram->arena.failed |= !CG_PUSH(&diagram->nodes, node);
        add_relation(diagram, object->container, "contains", i);
        add_relation(diagram, object->key, "unlocks", i);
        for (size_t j = 0; j < object->gain.reveals.count; j++) {
            const size_t revealed = object->gain.reveals.items[j];
            const bool is_riddle = cg_plot_withholder(plot, i, revealed) != CG_PLOT_NONE;
            add_relation(diagram, i, is_riddle ? "riddle" : "reveals", revealed);
        }
    }
}

cg_status cg_diagram_export(const cg_export_input *input, cg_diagram_writer *write, cg_buffer *out,
                            cg_error *error)
{
    cg_diagram diagram = {.seen = json_object()};
    cg_buffer credits = {0};
    if (input->plot) {
        cg_buffer_format(&credits, "%s ", input->plot->notice);
        add_plot(&diagram, input->plot);
    } else if (input->network) {
        add_network(&diagram, input);
    } else {
        add_paths(&diagram, input->root);
    }
    cg_prose_credits(&credits, input->root);
    diagram.credits = keep(&diagram, &credits);
    if (diagram.arena.failed)
        out->failed = true;
    else
        write(&diagram, input, out);
    json_decref(diagram.seen);
    free(diagram.nodes.items);
    free(diagram.edges.items);
    cg_arena_free(&diagram.arena);
    return cg_buffer_status(out, error);
}
