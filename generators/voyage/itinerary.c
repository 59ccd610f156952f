#include "generators/voyage/itinerary.h"

#include "base/data.h"
#include "base/monitor.h"
#include "base/text.h"
#include "documents/paths.h"

/* A named port is taken unless the nearest coast is much nearer. */
#define PORT_DETOUR_FACTOR 1.15
#define PORT_DETOUR_KM 150.0
#define SHORTEST_VOYAGE_KM 150.0
#define KM_PER_DEGREE (CG_EARTH_RADIUS_KM * CG_RADIANS)

typedef struct {
    const cg_plot *plot;
    cg_arena *arena;
    json_t *table; /* of ports */
    cg_earth_grid sea;
    CG_ARRAY(uint32_t) coast; /* the cells of sea that lie beside land */
} planner;

static bool list_coast(planner *p)
{
    const uint8_t *cells = p->sea.cells;
    const uint32_t width = (uint32_t)p->sea.width;
    for (uint32_t i = width; i < width * (uint32_t)(p->sea.height - 1); i++)
        if (cells[i] && !(cells[i - 1] && cells[i + 1] && cells[i - width] && cells[i + width]) &&
            !CG_PUSH(&p->coast, i))
            return false;
    return true;
}

static uint32_t nearest_coast(const planner *p, cg_position from)
{
    uint32_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < p->coast.count; i++) {
        const cg_position at = cg_earth_cell_centre(&p->sea, p->coast.items[i]);
        const double km = fabs(at.latitude - from.latitude) * KM_PER_DEGREE < least
                              ? cg_geo_km(from, at)
                              : INFINITY;
        nearest = km < least ? p->coast.items[i] : nearest;
        least = fmin(least, km);
    }
    return nearest;
}

/* The nearest port of the table; with `avoided`, the nearest that is a voyage away from there. */
static cg_voyage_stop nearest_named_port(const planner *p, cg_position from,
                                         const cg_position *avoided)
{
    const json_t *ports = json_object_get(p->table, "ports");
    cg_voyage_stop nearest = {0};
    double least = INFINITY;
    for (size_t i = 0; i < json_array_size(ports); i++) {
        const json_t *row = json_array_get(ports, i);
        const cg_position at = {json_number_value(json_array_get(row, 1)),
                                json_number_value(json_array_get(row, 2))};
        if (cg_geo_km(from, at) < least &&
            (!avoided || cg_geo_km(*avoided, at) > SHORTEST_VOYAGE_KM)) {
            least = cg_geo_km(from, at);
            nearest = (cg_voyage_stop){json_string_value(json_array_get(row, 0)), at, 0, 0};
        }
    }
    nearest.name = cg_clean_line(p->arena, nearest.name);
    nearest.anchorage = nearest_coast(p, nearest.position);
    return nearest;
}

static cg_voyage_stop port_of(const planner *p, const cg_plot_object *city)
{
    const cg_position from = cg_geo_position_of(city);
    const cg_voyage_stop named = nearest_named_port(p, from, NULL);
    const uint32_t coast = nearest_coast(p, from);
    const cg_position shore = cg_earth_cell_centre(&p->sea, coast);
    const double km = cg_geo_km(from, shore);
    if (cg_geo_km(from, named.position) <= PORT_DETOUR_FACTOR * km + PORT_DETOUR_KM)
        return named;
    if (km < KM_PER_DEGREE / 3)
        return (cg_voyage_stop){city->name, from, coast, 0};
    return (cg_voyage_stop){cg_arena_format(p->arena, "the coast nearest %s", city->name), shore,
                            coast, 0};
}

/* The city that the plot puts a node in. The first node, a victim, is where the player starts. */
static const cg_plot_object *city_of_node(const cg_plot *plot, const json_t *node, bool is_first)
{
    size_t found = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->object_count && found == CG_PLOT_NONE; i++)
        found =
            *plot->objects[i].iri && cg_json_text_is(node, "iri", plot->objects[i].iri) ? i : found;
    for (size_t i = 0; i < plot->object_count && found == CG_PLOT_NONE && is_first; i++)
        found = plot->objects[i].known_at_start ? i : found;
    const cg_plot_object *city = found == CG_PLOT_NONE ? NULL : cg_geo_city_of(plot, found);
    return city && city->located ? city : NULL;
}

/* These give false when there are too many visits. */
static bool add_visit(cg_itinerary *it, cg_visit visit)
{
    if (it->visit_count == CG_MAX_PORTS - 1)
        return false;
    it->visits[it->visit_count++] = visit;
    return true;
}

static bool visit_cities(const cg_plot *plot, cg_itinerary *it)
{
    for (const cg_plot_object *city = plot->objects; city < plot->objects + plot->object_count;
         city++)
        if (city->type == CG_PLOT_CITY && city->located && !add_visit(it, (cg_visit){.city = city}))
            return false;
    return true;
}

static bool visit_nodes(const cg_plot *plot, const json_t *path, cg_itinerary *it)
{
    const json_t *nodes = json_object_get(path, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++)
        if (!add_visit(it, (cg_visit){city_of_node(plot, json_array_get(nodes, i), i == 0), path,
                                      i ? i - 1 : 0, i > 0}))
            return false;
    return true;
}

/* A whole path, told where its last node is, or else the last before that which has a city. */
static cg_visit visit_of_path(const cg_plot *plot, const json_t *path)
{
    const json_t *nodes = json_object_get(path, "nodes");
    cg_visit visit = {NULL, path, 0, json_array_size(json_object_get(path, "links"))};
    for (size_t i = visit.link_count; i > 0 && !visit.city; i--)
        visit.city = city_of_node(plot, json_array_get(nodes, i), false);
    return visit;
}

/* Each visit is followed by the nearest by sea of those left. Those without a city come last. */
static void order_by_sea(const planner *p, cg_itinerary *it)
{
    uint32_t anchorages[CG_MAX_PORTS] = {0};
    for (size_t i = 0; i < it->visit_count; i++)
        anchorages[i] = it->visits[i].city ? port_of(p, it->visits[i].city).anchorage : 0;
    for (size_t next = anchorages[0] ? 1 : 2; next + 1 < it->visit_count; next++) {
        uint16_t *steps =
            anchorages[next - 1] ? cg_sea_distances(&p->sea, anchorages[next - 1]) : NULL;
        p->arena->failed |= anchorages[next - 1] && !steps;
        size_t nearest = next;
        for (size_t i = next + 1; steps && i < it->visit_count; i++)
            nearest = steps[anchorages[i]] < steps[anchorages[nearest]] ? i : nearest;
        free(steps);
        const cg_visit visit = it->visits[nearest];
        const uint32_t anchorage = anchorages[nearest];
        it->visits[nearest] = it->visits[next];
        anchorages[nearest] = anchorages[next];
        it->visits[next] = visit;
        anchorages[next] = anchorage;
    }
}

/* From the victim's city to each suspect's, in an order that ignores who is guilty. */
static bool visit_suspects(const planner *p, const json_t *paths, cg_itinerary *it)
{
    const json_t *first = json_array_get(paths, 0);
    const json_t *victim = json_array_get(json_object_get(first, "nodes"), 0);
    add_visit(it, (cg_visit){city_of_node(p->plot, victim, true), first, 0, 0});
    for (size_t i = 0; i < json_array_size(paths); i++)
        if (!add_visit(it, visit_of_path(p->plot, json_array_get(paths, i))))
            return false;
    order_by_sea(p, it);
    return true;
}

static void list_stops(const planner *p, cg_itinerary *it)
{
    const cg_plot_object *last = NULL;
    for (size_t i = 0; i < it->visit_count; i++) {
        if (!it->visits[i].city || it->visits[i].city == last)
            continue;
        cg_voyage_stop stop = port_of(p, last = it->visits[i].city);
        stop.first_visit = it->stop_count ? i : 0;
        if (!it->stop_count || cg_geo_km(it->stops[it->stop_count - 1].position, stop.position) >
                                   SHORTEST_VOYAGE_KM / 2)
            it->stops[it->stop_count++] = stop;
    }
}

/* With one port for all its cities, the chain's last link is found at the next port. */
static void add_second_stop(const planner *p, cg_itinerary *it, const cg_monitor *monitor)
{
    const cg_voyage_stop *only = &it->stops[0];
    it->stops[1] = nearest_named_port(p, only->position, &only->position);
    it->stops[1].first_visit = it->visit_count > 1 ? it->visit_count - 1 : 1;
    it->stop_count = 2;
    cg_notice(monitor, CG_NOTICE_WARNING,
              "all the chain's cities are nearest to %s, so the voyage goes on to %s", only->name,
              it->stops[1].name);
}

/* Takes the itinerary of that chain, 0 for a tour, if it has more ports than `best`. */
static cg_status try_chain(const planner *p, size_t chain, cg_itinerary *best, cg_error *error)
{
    const json_t *paths = json_object_get(p->plot->root, "paths");
    cg_itinerary it = {.chain = chain};
    if (!(chain                    ? visit_nodes(p->plot, json_array_get(paths, chain - 1), &it)
          : json_array_size(paths) ? visit_suspects(p, paths, &it)
                                   : visit_cities(p->plot, &it)))
        return CG_FAIL(error, CG_LIMIT, "the plot has more than a voyage's limit of %d stops",
                       CG_MAX_PORTS - 1);
    list_stops(p, &it);
    if (it.stop_count > best->stop_count)
        *best = it;
    return CG_OK;
}

static cg_status choose_chain(const planner *p, size_t chain, cg_itinerary *best, cg_error *error)
{
    const size_t count = json_array_size(json_object_get(p->plot->root, "paths"));
    if (chain > count)
        return CG_FAIL(error, CG_BAD_INPUT, "the plot has no chain %zu; it has %zu", chain, count);
    const bool tries_each = !chain && count && cg_json_text_is(p->plot->root, "kind", "adventure");
    for (size_t i = tries_each ? 1 : chain; i <= (tries_each ? count : chain); i++)
        CG_TRY(try_chain(p, i, best, error));
    if (!best->stop_count)
        return CG_FAIL(
            error, CG_NO_RESULT,
            "no city on the plot's chain has coordinates, so it has no ports; make the plot from "
            "data that has them, or give no plot and sail among made-up islands");
    return CG_OK;
}

static cg_status plan(planner *p, size_t chain, const cg_monitor *monitor, cg_itinerary *it,
                      cg_error *error)
{
    CG_TRY(cg_json_parse(cg_data("voyage/ports.json"), "ports.json", &p->table, error));
    if (!cg_earth_grid_read("sea", p->arena, &p->sea) || !list_coast(p))
        return CG_FAIL_MEMORY(error);
    CG_TRY(choose_chain(p, chain, it, error));
    if (it->stop_count == 1)
        add_second_stop(p, it, monitor);
    if (!cg_itinerary_find_route(it, &p->sea, p->arena) ||
        !cg_earth_shapes_read("land", p->arena, &it->land) ||
        !cg_earth_shapes_read("straits", p->arena, &it->straits) ||
        !cg_earth_grid_read("winds", p->arena, &it->winds) ||
        !cg_earth_grid_read("currents", p->arena, &it->currents) || p->arena->failed)
        return CG_FAIL_MEMORY(error);
    return CG_OK;
}

cg_status cg_itinerary_plan(const cg_plot *plot, size_t chain, const cg_monitor *monitor,
                            cg_arena *arena, cg_itinerary *itinerary, cg_error *error)
{
    planner p = {.plot = plot, .arena = arena};
    *itinerary = (cg_itinerary){0};
    const cg_status status = plan(&p, chain, monitor, itinerary, error);
    json_decref(p.table);
    free(p.coast.items);
    return status;
}
