/* The places of paths or of a plot, and the journeys between them, as GeoJSON. */
#include "exporters/diagram.h"

#include <math.h>

#include "documents/paths.h"

/* A line that is cut wherever it crosses longitude 180. */
typedef struct {
    json_t *parts;
    bool started;
    bool failed;
    double longitude;
    double latitude;
} journey;

static void add_position(journey *j, double longitude, double latitude, bool starts_part)
{
    if (starts_part)
        json_array_append_new(j->parts, json_array());
    json_t *part = json_array_get(j->parts, json_array_size(j->parts) - 1);
    j->failed |= json_array_append_new(part, json_pack("[ff]", longitude, latitude)) != 0;
}

static void travel(journey *j, double longitude, double latitude)
{
    if (j->started && longitude == j->longitude && latitude == j->latitude)
        return;
    if (j->started && fabs(longitude - j->longitude) > 180) {
        const double edge = copysign(180, j->longitude);
        const double span = longitude + 2 * edge - j->longitude;
        const double share = span != 0 ? (edge - j->longitude) / span : 0;
        const double crossing = j->latitude + share * (latitude - j->latitude);
        add_position(j, edge, crossing, false);
        add_position(j, -edge, crossing, true);
    }
    add_position(j, longitude, latitude, !j->started);
    *j = (journey){j->parts, true, j->failed, longitude, latitude};
}

/* Takes over the geometry and the properties. */
static bool add_feature(json_t *features, json_t *geometry, json_t *properties)
{
    return json_array_append_new(features, json_pack("{ss so so}", "type", "Feature", "geometry",
                                                     geometry, "properties", properties)) == 0;
}

/* A journey through fewer than two points is left out. Takes over the properties. */
static bool end_journey(journey *j, json_t *features, json_t *properties)
{
    json_t *first = json_array_get(j->parts, 0);
    const bool is_cut = json_array_size(j->parts) > 1;
    if (json_array_size(first) > 1)
        j->failed |=
            !add_feature(features,
                         json_pack("{ss sO}", "type", is_cut ? "MultiLineString" : "LineString",
                                   "coordinates", is_cut ? j->parts : first),
                         json_incref(properties));
    json_decref(properties);
    json_decref(j->parts);
    return !j->failed;
}

static bool add_route(json_t *features, cg_listed_route route)
{
    const json_t *path = route.path;
    const size_t number = route.rank;
    journey j = {.parts = json_array()};
    const json_t *nodes = json_object_get(path, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *longitude = json_object_get(json_array_get(nodes, i), "lon");
        const json_t *latitude = json_object_get(json_array_get(nodes, i), "lat");
        if (longitude && latitude)
            travel(&j, json_number_value(longitude), json_number_value(latitude));
    }
    json_t *name =
        route.ranking == CG_ROUTE_EXPANDED
            ? json_string("The expanded route")
            : json_sprintf("%s %zu", route.ranking == CG_ROUTE_CLOSEST ? "Closest route" : "Route",
                           number);
    return end_journey(&j, features,
                       json_pack("{so ss sO*}", "name", name, "kind", "journey", "score",
                                 json_object_get(path, "score")));
}

static bool add_walkthrough(json_t *features, const cg_plot *plot, const cg_proof *proof)
{
    journey j = {.parts = json_array()};
    for (size_t i = 0; i < proof->walkthrough.count; i++) {
        const cg_plot_object *place = &plot->objects[proof->walkthrough.items[i].object];
        while (place->container != CG_PLOT_NONE)
            place = &plot->objects[place->container];
        if (place->located)
            travel(&j, place->longitude, place->latitude);
    }
    return end_journey(&j, features,
                       json_pack("{ss ss}", "name", "A way to win", "kind", "journey"));
}

static bool add_place(json_t *features, const cg_diagram_node *node)
{
    if (!node->located && strcmp(node->kind, "city") != 0)
        return true;
    json_t *point = node->located ? json_pack("{ss s[ff]}", "type", "Point", "coordinates",
                                              node->longitude, node->latitude)
                                  : json_null();
    return add_feature(features, point,
                       json_pack("{ss ss ss* ss*}", "name", node->label, "kind", node->kind, "iri",
                                 *node->iri ? node->iri : NULL, "object",
                                 *node->id ? node->id : NULL));
}

static bool add_journeys(json_t *features, const cg_export_input *input)
{
    if (input->plot)
        return add_walkthrough(features, input->plot, input->proof);
    cg_listed_route route;
    for (size_t i = 0; (route = cg_route_at(input->root, i)).path; i++)
        if (!add_route(features, route))
            return false;
    return true;
}

static void write_map(const cg_diagram *diagram, const cg_export_input *input, cg_buffer *out)
{
    json_t *features = json_array();
    for (size_t i = 0; i < diagram->nodes.count; i++)
        out->failed |= !add_place(features, &diagram->nodes.items[i]);
    out->failed |= !add_journeys(features, input);
    json_t *root = json_pack("{ss ss ss so}", "type", "FeatureCollection", "name", diagram->title,
                             "attribution", diagram->credits, "features", features);
    out->failed |= !root;
    cg_json_write(out, root, false);
    cg_buffer_char(out, '\n');
    json_decref(root);
}

cg_status cg_export_geojson(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_diagram_export(input, write_map, out, error);
}
