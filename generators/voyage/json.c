/* The voyage as a "cluegraph-voyage" document. */
#include "documents/paths.h"
#include "documents/sentences.h"
#include "generators/common.h"
#include "generators/voyage/voyage.h"

/* The published six digits: type, subtype, resource, enemy, current and wind. */
static int code_of(const cg_chart_cell *cell)
{
    if (cg_is_water(cell))
        return 100000 + 10000 * (cell->kind + 1) + 10 * (cell->current + 1) + cell->wind + 1;
    return 200000 + 10000 * (cell->kind - CG_CLIFF + 1) + 1000 * cell->supply;
}

static json_t *cells_json(const cg_chart *chart)
{
    json_t *rows = json_array();
    const cg_chart_cell *cell = chart->cells;
    for (int y = 0; y < chart->frame.height; y++) {
        json_t *row = json_array();
        for (int x = 0; x < chart->frame.width; x++)
            cg_json_push(&row, json_integer(code_of(cell++)));
        cg_json_push(&rows, row);
    }
    return rows;
}

static json_t *cell_json(const cg_chart *chart, uint32_t cell)
{
    const cg_point at = cg_chart_point(chart, cell);
    return json_pack("{si si}", "x", (int)at.x, "y", (int)at.y);
}

static json_t *parameters_json(const cg_voyage *voyage, const cg_voyage_recipe *recipe)
{
    const cg_voyage_parameters *it = &voyage->parameters;
    int placed[1 + CG_WOOD] = {0};
    for (uint32_t i = 0; i < cg_chart_size(&voyage->chart); i++)
        placed[voyage->chart.cells[i].supply]++;
    json_t *all = recipe->itinerary ? json_pack("{si}", "length", it->length)
                                    : json_pack("{si si si}", "least_distance", it->least_distance,
                                                "greatest_distance", it->greatest_distance, "land",
                                                (int)recipe->options.land_percent);
    if (recipe->itinerary && recipe->itinerary->chain)
        cg_json_put(&all, "chain", json_integer((json_int_t)recipe->itinerary->chain));
    cg_json_put(&all, "water", json_integer(placed[CG_FRESH_WATER]));
    cg_json_put(&all, "food", json_integer(placed[CG_FOOD]));
    cg_json_put(&all, "wood", json_integer(placed[CG_WOOD]));
    cg_json_put(&all, "direction", json_boolean(it->direction));
    return all;
}

static json_t *rules_json(const cg_chart *chart)
{
    json_t *drift = json_array();
    for (size_t i = 0; i < CG_SEA_STATES; i++)
        cg_json_push(&drift, json_pack("[iii]", cg_drift_weights[i][0], cg_drift_weights[i][1],
                                       cg_drift_weights[i][2]));
    return json_pack("{si si si si si si si si si si si si so}", "sight", CG_SIGHT, "crew", CG_CREW,
                     "hull", CG_HULL, "water", chart->water, "food", chart->food, "wood",
                     CG_WOOD_STORE, "storm_damage", CG_STORM_DAMAGE, "cliff_damage",
                     CG_CLIFF_DAMAGE, "repair", CG_REPAIR, "thirst", CG_THIRST, "hunger", CG_HUNGER,
                     "hardship_per_sailor", CG_HARDSHIP_PER_SAILOR, "drift", drift);
}

static json_t *trial_json(const cg_trial *trial, bool has_goal)
{
    json_t *it = json_pack("{si si sf}", "plays", trial->plays, "won", trial->won, "median_minutes",
                           cg_round(trial->median, 1));
    if (has_goal)
        cg_json_put(&it, "met_goal", json_integer(trial->met));
    return it;
}

static json_t *simulation_json(const cg_voyage *voyage, const cg_voyage_options *options)
{
    const bool has_goal = options->most_minutes > 0;
    json_t *it = trial_json(&voyage->trial, has_goal);
    cg_json_put(&it, "move_seconds", json_real(options->move_seconds));
    if (has_goal) {
        cg_json_put(
            &it, "goal",
            json_pack("{sf sf}", "min", options->least_minutes, "max", options->most_minutes));
        cg_json_put(&it, "untuned", trial_json(&voyage->untuned, true));
    }
    return it;
}

static json_t *link_json(const json_t *path, size_t index)
{
    const cg_route_step step = cg_route_step_at(path, index);
    cg_buffer text = {0};
    cg_prose_step(&text, path, index);
    json_t *link = text.failed ? NULL
                               : json_pack("{ss ss* ss* ss*}", "text", cg_buffer_string(&text),
                                           "subject", cg_json_text(step.subject, "iri"),
                                           "predicate", cg_json_text(step.link, "predicate"),
                                           "object", cg_json_text(step.object, "iri"));
    cg_buffer_free(&text);
    return link;
}

static bool is_listed(const json_t *list, const json_t *item)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_equal(json_array_get(list, i), item))
            return true;
    return false;
}

static void push_once(json_t **list, json_t *item)
{
    if (is_listed(*list, item))
        json_decref(item);
    else
        cg_json_push(list, item);
}

/* A landfall gives the links of the visits whose cities the port serves. */
static json_t *port_json(const cg_chart *chart, const cg_itinerary *it, size_t port)
{
    const cg_voyage_stop *stop = &it->stops[chart->first_stops[port]];
    const size_t next = chart->first_stops[port + 1];
    const size_t end = next < it->stop_count ? it->stops[next].first_visit : it->visit_count;
    json_t *cities = json_array();
    json_t *links = json_array();
    for (const cg_visit *visit = it->visits + stop->first_visit; visit < it->visits + end;
         visit++) {
        if (visit->city)
            push_once(&cities, json_string(visit->city->name));
        for (size_t i = 0; i < visit->link_count; i++)
            push_once(&links, link_json(visit->path, visit->first_link + i));
    }
    const cg_point at = cg_chart_point(chart, chart->ports[port]);
    return json_pack("{ss si si sf sf so so}", "name", stop->name, "x", (int)at.x, "y", (int)at.y,
                     "lat", cg_round(stop->position.latitude, 2), "lon",
                     cg_round(stop->position.longitude, 2), "cities", cities, "links", links);
}

static json_t *label_json(const json_t *node, cg_arena *arena)
{
    const char *label = cg_json_text(node, "label");
    return json_string(cg_clean_line(arena, label ? label : cg_json_text(node, "iri")));
}

static void add_plot(json_t **root, cg_voyage *voyage, const cg_itinerary *it, const cg_plot *plot)
{
    json_t *credits = json_array();
    cg_earth_credit(&credits, "coasts winds currents ports");
    cg_json_push_all(&credits, json_object_get(plot->root, "credits"));
    cg_json_put(root, "credits", credits);
    const json_t *nodes = json_object_get(it->visits[0].path, "nodes");
    if (nodes)
        cg_json_put(root, "from", label_json(json_array_get(nodes, 0), &voyage->arena));
    if (it->chain)
        cg_json_put(root, "to",
                    label_json(json_array_get(nodes, it->visit_count - 1), &voyage->arena));
    cg_json_put(root, "region", cg_bounds_json(voyage->chart.frame.bounds));
    json_t *ports = json_array();
    for (size_t i = 0; i < voyage->chart.port_count; i++)
        cg_json_push(&ports, port_json(&voyage->chart, it, i));
    cg_json_put(root, "ports", ports);
}

static const char *title_of(const cg_chart *chart, const cg_itinerary *it, cg_arena *arena)
{
    if (!it)
        return "A voyage in the fog";
    const char *first = it->stops[0].name;
    const char *last = it->stops[chart->first_stops[chart->port_count - 1]].name;
    return strcmp(first, last) == 0 ? cg_arena_format(arena, "From %s and back", first)
                                    : cg_arena_format(arena, "From %s to %s", first, last);
}

json_t *cg_voyage_json(cg_voyage *voyage, const cg_voyage_recipe *recipe, const cg_plot *plot)
{
    const cg_chart *chart = &voyage->chart;
    json_t *root = json_pack("{ss si sI ss s{si si} so so so so so s{sI ss}}", "format",
                             "cluegraph-voyage", "version", 1, "seed", (json_int_t)recipe->seed,
                             "title", title_of(chart, recipe->itinerary, &voyage->arena), "size",
                             "width", chart->frame.width, "height", chart->frame.height, "start",
                             cell_json(chart, chart->ports[0]), "end",
                             cell_json(chart, chart->ports[chart->port_count - 1]), "parameters",
                             parameters_json(voyage, recipe), "rules", rules_json(chart),
                             "simulation", simulation_json(voyage, &recipe->options), "solution",
                             "dice", (json_int_t)voyage->dice, "orders", voyage->solution);
    if (plot)
        add_plot(&root, voyage, recipe->itinerary, plot);
    cg_json_put(&root, "cells", cells_json(chart));
    return cg_json_keep_if(!voyage->arena.failed, root);
}
