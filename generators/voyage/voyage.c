/* The public calls. */
#include "generators/voyage/voyage.h"

#include "base/monitor.h"
#include "base/options.h"
#include "generators/common.h"

#define DEFAULT_LAND_PERCENT 30
#define DEFAULT_MOVE_SECONDS 4
#define SOLUTION_TRIES 200
#define GOAL_SHARE 0.7

typedef struct {
    const char *name;
    double value; /* 0 when it is not given */
    cg_range range;
} setting;

static cg_status check_settings(const setting *all, size_t count, cg_error *error)
{
    for (const setting *it = all; it < all + count; it++)
        if (it->value != 0 && !(it->value >= it->range.min && it->value <= it->range.max))
            return CG_FAIL(error, CG_BAD_INPUT, "%s must be from %d to %d", it->name,
                           (int)it->range.min, (int)it->range.max);
    return CG_OK;
}

static cg_status check_chart_and_goal(const cg_voyage_options *o, cg_error *error)
{
    const setting all[] = {
        {"the direction", o->direction, {CG_DIRECTION_TOLD, CG_DIRECTION_HIDDEN}},
        {"the width", o->width, {CG_VOYAGE_MIN_SIDE, CG_VOYAGE_MAX_SIDE}},
        {"the height", o->height, {CG_VOYAGE_MIN_SIDE, CG_VOYAGE_MAX_SIDE}},
        {"the percentage of land", o->land_percent, {15, 45}},
        {"the seconds of a move", o->move_seconds, {0, 60}},
        {"the least minutes", o->least_minutes, {0, CG_VOYAGE_MAX_MINUTES}},
        {"the most minutes", o->most_minutes, {0, CG_VOYAGE_MAX_MINUTES}}};
    CG_TRY(check_settings(all, CG_COUNT(all), error));
    if (o->least_minutes && o->least_minutes >= o->most_minutes)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the minutes must be a range from less to more, such as 5..10");
    return CG_OK;
}

/* Their ranges depend on the chart's size. */
static cg_status check_parameters(const cg_voyage_options *o, cg_error *error)
{
    const setting all[] = {
        {"the least distance", o->least_distance, cg_voyage_range(o, CG_LEAST_DISTANCE)},
        {"the greatest distance", o->greatest_distance, cg_voyage_range(o, CG_GREATEST_DISTANCE)},
        {"the count of cells with water", o->water, cg_voyage_range(o, CG_WATER_CELLS)},
        {"the count of cells with food", o->food, cg_voyage_range(o, CG_FOOD_CELLS)},
        {"the count of cells with wood", o->wood, cg_voyage_range(o, CG_WOOD_CELLS)},
        {"the length", o->length, cg_voyage_range(o, CG_LENGTH)}};
    CG_TRY(check_settings(all, CG_COUNT(all), error));
    if (o->greatest_distance && o->least_distance >= o->greatest_distance)
        return CG_FAIL(error, CG_BAD_INPUT, "the least distance must be below the greatest");
    return CG_OK;
}

static cg_status read_options(const cg_voyage_options *given, bool has_plot, cg_voyage_options *o,
                              cg_error *error)
{
    CG_TRY(cg_options_read(o, sizeof *o, given, error));
    CG_TRY(check_chart_and_goal(o, error));
    if (has_plot && (o->least_distance || o->greatest_distance || o->width || o->height ||
                     o->land_percent || o->direction == CG_DIRECTION_HIDDEN))
        cg_notice(o->monitor, CG_NOTICE_WARNING,
                  "a plot's ports set the distances, the size and the land, and are on the "
                  "player's chart; the options for those are ignored");
    if (!has_plot && (o->chain || o->length))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a chain and a length belong to the voyage of a plot; give the plot too");
    o->land_percent = o->land_percent ? o->land_percent : DEFAULT_LAND_PERCENT;
    o->move_seconds = o->move_seconds ? o->move_seconds : DEFAULT_MOVE_SECONDS;
    if (has_plot) {
        o->width = o->height = o->least_distance = o->greatest_distance = 0;
    } else {
        o->width = o->width ? o->width : cg_voyage_default_side(o);
        o->height = o->height ? o->height : cg_voyage_default_side(o);
    }
    return check_parameters(o, error);
}

/* The player's first try has the dice with which a sailor won. */
static bool find_solution(cg_voyage *voyage, cg_sailor *sailor, uint64_t seed)
{
    cg_random random = cg_random_start(seed, "solution");
    for (int i = 0; i < SOLUTION_TRIES; i++) {
        voyage->dice = (uint32_t)cg_random_next(&random);
        const cg_ship ship = cg_sailor_play(sailor, voyage->dice, &random, voyage->solution);
        if (cg_ship_has_won(&ship))
            return true;
    }
    return false;
}

static cg_status tune(cg_voyage *voyage, const cg_voyage_recipe *recipe, cg_error *error)
{
    cg_sailor *sailor =
        cg_voyage_build(recipe, &voyage->parameters, &voyage->chart, &voyage->arena);
    voyage->untuned = sailor ? cg_voyage_try(recipe, sailor, CG_MOST_PLAYS, "fresh plays")
                             : (cg_trial){.plays = CG_MOST_PLAYS};
    return cg_voyage_tune(recipe, &voyage->parameters, error);
}

static cg_status make(cg_voyage *voyage, const cg_voyage_recipe *recipe, const cg_plot *plot,
                      cg_error *error)
{
    const bool has_goal = recipe->options.most_minutes > 0;
    voyage->parameters = cg_voyage_defaults(recipe);
    if (has_goal)
        CG_TRY(tune(voyage, recipe, error));
    cg_sailor *sailor =
        cg_voyage_build(recipe, &voyage->parameters, &voyage->chart, &voyage->arena);
    if (voyage->arena.failed)
        return CG_FAIL_MEMORY(error);
    if (!sailor)
        return CG_FAIL(
            error, CG_NO_RESULT,
            plot ? "the ports lie too close together at this scale; ask for a greater length"
                 : "the islands have no room for such a voyage; ask for a larger size, another "
                   "share of land, or fewer supplies");
    if (!find_solution(voyage, sailor, recipe->seed))
        return CG_FAIL(error, CG_NO_RESULT,
                       "no simulated sailor won this voyage in %d plays; try another seed, or a "
                       "shorter voyage",
                       SOLUTION_TRIES);
    voyage->trial =
        cg_voyage_try(recipe, sailor, has_goal ? CG_MOST_PLAYS : CG_MOST_PLAYS / 4, "fresh plays");
    if (has_goal && voyage->trial.met < GOAL_SHARE * voyage->trial.plays)
        cg_notice(recipe->options.monitor, CG_NOTICE_WARNING,
                  "no voyage was found that meets the goal in 70%% of plays, so this is the best "
                  "one; widen the range of minutes, or try another seed%s",
                  plot ? "" : " or size");
    CG_TRY(cg_document_wrap(cg_voyage_json(voyage, recipe, plot), &voyage->document, error));
    return cg_voyage_draw(voyage) ? CG_OK : CG_FAIL_MEMORY(error);
}

static cg_status make_from_plot(cg_voyage *voyage, cg_voyage_recipe recipe, const json_t *root,
                                cg_error *error)
{
    cg_plot plot;
    cg_itinerary itinerary;
    cg_arena arena = {0};
    CG_TRY(cg_plot_read(root, &plot, error));
    recipe.itinerary = &itinerary;
    cg_status status = cg_itinerary_plan(&plot, recipe.options.chain, recipe.options.monitor,
                                         &arena, &itinerary, error);
    if (status == CG_OK)
        status = make(voyage, &recipe, &plot, error);
    cg_arena_free(&arena);
    cg_plot_free(&plot);
    return status;
}

cg_status cg_voyage_new(const cg_document *plot, const cg_voyage_options *options, cg_voyage **out,
                        cg_error *error)
{
    cg_voyage_recipe recipe = {0};
    *out = NULL;
    CG_TRY(read_options(options, plot != NULL, &recipe.options, error));
    recipe.seed = cg_seed_of(recipe.options.seed, plot ? plot->root : NULL);
    cg_voyage *voyage = calloc(1, sizeof *voyage);
    if (!voyage)
        return CG_FAIL_MEMORY(error);
    const cg_status status = plot ? make_from_plot(voyage, recipe, plot->root, error)
                                  : make(voyage, &recipe, NULL, error);
    if (status == CG_OK)
        *out = voyage;
    else
        cg_voyage_free(voyage);
    return status;
}

const cg_document *cg_voyage_document(const cg_voyage *voyage)
{
    return voyage->document;
}

static cg_status render(const cg_voyage *voyage, cg_world_format format, const char *path,
                        cg_buffer *out, cg_error *error)
{
    if (format != CG_WORLD_JSON)
        return cg_tile_map_render(&voyage->map, format, path, out, error);
    cg_json_finish_grid(voyage->document->root, "cells", out);
    return cg_buffer_status(out, error);
}

cg_status cg_voyage_write(const cg_voyage *voyage, cg_world_format format, cg_write_fn write,
                          void *user, cg_error *error)
{
    cg_buffer out = {0};
    return cg_write_and_free(render(voyage, format, NULL, &out, error), &out, write, user, error);
}

cg_status cg_voyage_save(const cg_voyage *voyage, cg_world_format format, const char *path,
                         cg_error *error)
{
    cg_buffer out = {0};
    return cg_save_and_free(render(voyage, format, path, &out, error), &out, path, error);
}

void cg_voyage_free(cg_voyage *voyage)
{
    if (!voyage)
        return;
    cg_document_free(voyage->document);
    cg_arena_free(&voyage->arena);
    free(voyage);
}
