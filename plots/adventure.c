/* Data Adventures: one trail, from one person to another. */
#include "cache/fetch/fetch.h"
#include "plots/plot.h"
#include "plots/text/dialogue.h"
#include "plots/world/stops.h"

/* A node of unknown kind may well be a person, and the user has said so by naming it. */
static cg_status find_end(cg_plot_context *context, const char *name, cg_node *node)
{
    CG_TRY(cg_record_find(context, name, node));
    const cg_entity *entity = &cg_record_of(context, *node)->entity;
    if (entity->kind == CG_KIND_PERSON || entity->kind == CG_KIND_THING)
        return CG_OK;
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "an adventure leads from one person to another, but the data has %s down as: "
                   "%s. 'cluegraph path' links things of any kind",
                   entity->label, cg_kind_name(entity->kind));
}

static cg_status find_trail(cg_game *game, cg_node from, cg_node to, cg_path *trail)
{
    cg_plot_context *context = game->context;
    const char *from_name = cg_record_of(context, from)->entity.label;
    if (from == to)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "both names stand for %s; give two different people", from_name);
    const cg_path_query query = {.from = from,
                                 .to = to,
                                 .max_edges = CG_MAJOR_LINKS,
                                 .top = 1,
                                 .avoid = context->filter.avoid.items,
                                 .avoid_count = context->filter.avoid.count,
                                 .monitor = &context->cache->monitor};
    CG_TRY(cg_fetch_for_adventure(context->cache, &query, context->error));
    CG_TRY(cg_plot_context_refresh(context));
    const bool is_long = context->options.length == CG_LENGTH_LONG;
    const cg_trail_style style = {
        .max_edges = CG_MAJOR_LINKS, .expand = is_long, .closest = !is_long};
    cg_game_give_part(game, from);
    cg_game_give_part(game, to);
    const cg_status status = cg_trail_find(context, from, to, style, &game->parts, trail);
    trail->cost = 0;
    if (status != CG_OK || trail->length)
        return status;
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "no chain of up to %d links joins %s and %s, so there is no trail to follow. "
                   "'cluegraph path --shortest' finds people in between to end at instead",
                   CG_MAJOR_LINKS, from_name, cg_record_of(context, to)->entity.label);
}

static void build_long_world(cg_game *game, const cg_path *trail, cg_object *first)
{
    cg_plot_context *context = game->context;
    const cg_branch_style style = {cg_by_difficulty(context, 25, 50, 75), true, "target"};
    const cg_branch branch = cg_build_branch(game, trail, first, style);
    cg_add_small_talk(game, &branch.stops[branch.length]->opening, "absence");
    cg_add_side_branches(game);
    cg_build_locks(game, cg_by_difficulty(context, 0, 0, 2));
}

typedef struct {
    cg_game *game;
    const cg_path *trail;
    cg_stop stops[CG_MAX_STOPS];
    size_t count;
    struct {
        cg_statement links[2];
        size_t length;
    } ties[CG_MAX_STOPS]; /* to the target, of the guides who are not on the trail */
} journey;

static void note_tie(journey *j, const cg_circle *circle, const cg_acquaintance *guide)
{
    if (!guide || guide->tie == CG_TIE_REMOTE)
        return;
    const cg_statement links[] = {{circle->centre, guide->steps[0], CG_BY_LINK},
                                  cg_own_tie(circle, guide)};
    if (!cg_game_may_show(j->game, links[0]) || !cg_game_may_show(j->game, links[1]))
        return;
    j->ties[j->count].length = guide->length;
    for (size_t i = 0; i < guide->length; i++) {
        j->ties[j->count].links[i] = links[i + CG_COUNT(links) - guide->length];
        cg_game_fact(j->game, j->ties[j->count].links[i]);
    }
}

/* Adds `wanted` stops with riddles, whose wrong choices are of the circle of `centre`. A stop with
 * a `guide` is added even without a riddle; for any other a guide is found in that circle. */
static cg_status add_stops(journey *j, cg_node centre, cg_node guide, cg_node site, size_t wanted)
{
    cg_circle circle;
    const cg_status status = cg_circle_gather(j->game->context, centre, &circle);
    cg_helpers helpers;
    j->game->circle = &circle;
    if (status == CG_OK)
        cg_helpers_gather(j->game, &helpers);
    for (size_t i = 0; status == CG_OK && i < wanted; i++) {
        cg_stop *stop = &j->stops[j->count];
        *stop = (cg_stop){guide == CG_NO_ID ? centre : CG_NO_ID, guide, .site = site};
        if (!cg_stop_find_riddle(j->game, &helpers, stop) && guide == CG_NO_ID)
            break;
        stop->sought = CG_NO_ID; /* it only made a guide likelier who is linked to the centre */
        note_tie(j, &circle, cg_circle_find(&circle, stop->guide));
        j->count++;
    }
    j->game->circle = NULL;
    cg_circle_free(&circle);
    return status;
}

/* Each person on the trail is a stop. If they are too few, people near the target follow them. */
static cg_status plan_stops(journey *j, size_t riddles)
{
    cg_plot_context *context = j->game->context;
    const cg_node *nodes = j->trail->nodes;
    const cg_node target = nodes[j->trail->length];
    for (size_t i = 0; i < j->trail->length; i++)
        cg_game_fact(j->game, cg_trail_link(j->trail, i));
    for (size_t i = 1; i < j->trail->length; i++) {
        const cg_node site =
            cg_kind_of(context, nodes[i - 1]) == CG_KIND_BUILDING ? nodes[i - 1] : CG_NO_ID;
        if (cg_kind_of(context, nodes[i]) == CG_KIND_PERSON)
            CG_TRY(add_stops(j, nodes[i], nodes[i], site, 1));
    }
    if (j->count < riddles)
        CG_TRY(add_stops(j, target, CG_NO_ID, CG_NO_ID, riddles - j->count));
    j->stops[j->count++] = (cg_stop){target, CG_NO_ID, .site = CG_NO_ID};
    return CG_OK;
}

/* Each person on the trail tells the links that led to them, which would have spoilt the riddle. */
static void tell_links(journey *j)
{
    cg_plot_context *context = j->game->context;
    const cg_path *trail = j->trail;
    size_t told = 0;
    for (const cg_stop *stop = j->stops; stop < j->stops + j->count; stop++) {
        cg_object *teller = stop->guide_object ? stop->guide_object : stop->sought_object;
        const size_t index = (size_t)(stop - j->stops);
        cg_bind(context, "who", cg_record_of(context, trail->nodes[trail->length])->mention);
        if (j->ties[index].length)
            cg_add_facts(j->game, teller, cg_say(context, "ask_connection"), j->ties[index].links,
                         j->ties[index].length);
        size_t at = told + 1;
        while (at <= trail->length && trail->nodes[at] != teller->node)
            at++;
        if (at > trail->length)
            continue;
        cg_statement links[CG_MAJOR_LINKS];
        for (size_t i = told; i < at; i++)
            links[i - told] = cg_trail_link(trail, i);
        links[at - 1 - told] = (cg_statement){
            teller->node, cg_link_mirror(trail->nodes[at - 1], trail->steps[at - 1]), CG_BY_LINK};
        cg_bind(context, "who", cg_record_of(context, trail->nodes[told])->mention);
        cg_add_facts(j->game, teller, cg_say(context, "ask_connection"), links, at - told);
        told = at;
    }
}

static cg_status build_short_world(cg_plot_draft *draft, const cg_path *trail, cg_object *first)
{
    cg_plot_context *context = &draft->context;
    journey j = {.game = &draft->game, .trail = trail};
    CG_TRY(plan_stops(&j, cg_riddles_in(context, cg_plot_minutes(draft) - 1.0)));
    cg_stops_build(j.game, j.stops, j.count, &first, 1, "target");
    CG_TRY(cg_plot_context_status(context));
    tell_links(&j);
    cg_add_small_talk(j.game, &j.stops[j.count - 1].sought_object->opening, "absence");
    cg_stops_finish(j.game, j.stops, j.count, cg_by_difficulty(context, 0, 0, 2), draft->root);
    return CG_OK;
}

static cg_status build_world(cg_plot_draft *draft, const cg_path *trail)
{
    cg_game *game = &draft->game;
    cg_object *house = cg_build_first_house(game, trail, 1);
    cg_object *first = cg_add_real_person(game, trail->nodes[0], "contact", house);
    first->speaks_for = first->node;
    cg_line_reveal(&game->start, first);
    if (draft->context.options.length != CG_LENGTH_LONG)
        return build_short_world(draft, trail, first);
    build_long_world(game, trail, first);
    return CG_OK;
}

static cg_status write_adventure(cg_plot_draft *draft, const char *const *names)
{
    cg_plot_context *context = &draft->context;
    cg_node from = CG_NO_ID;
    cg_node to = CG_NO_ID;
    cg_path trail = {0};
    context->admits_living = true; /* nobody is accused of anything */
    CG_TRY(find_end(context, names[0], &from));
    CG_TRY(find_end(context, names[1], &to));
    CG_TRY(find_trail(&draft->game, from, to, &trail));
    const cg_plot_record *seeker = cg_record_of(context, from);
    const cg_plot_record *target = cg_record_of(context, to);
    cg_plot_context_seed(
        context, cg_arena_format(&context->arena, "%s %s", seeker->entity.iri, target->entity.iri));
    cg_bind(context, "seeker", seeker->mention);
    cg_bind(context, "target", target->mention);
    CG_TRY(build_world(draft, &trail));
    cg_draft_put_frame(draft);
    cg_put_text(context, draft->root, "from", seeker->entity.iri);
    cg_put_text(context, draft->root, "to", target->entity.iri);
    cg_draft_put_trails(draft, &trail, 1);
    return CG_OK;
}

cg_status cg_plot_adventure(cg_cache *cache, const char *from, const char *to,
                            const cg_plot_options *options, cg_document **out, cg_error *error)
{
    return cg_plot_make(cache, (cg_plot_order){"adventure", {from, to}, write_adventure}, options,
                        out, error);
}
