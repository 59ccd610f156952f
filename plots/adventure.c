/* Data Adventures: one trail, from one person to another. */
#include "plots/plot.h"
#include "plots/text/dialogue.h"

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

static cg_status find_trail(cg_plot_context *context, cg_node from, cg_node to, cg_path *trail)
{
    const char *from_name = cg_record_of(context, from)->entity.label;
    if (from == to)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "both names stand for %s; give two different people", from_name);
    const cg_trail_style style = {.max_edges = CG_MAJOR_LINKS,
                                  .expand = context->options.length == CG_LENGTH_LONG};
    cg_node_array used = {0};
    cg_plot_context_require(context, CG_PUSH(&used, from) && CG_PUSH(&used, to));
    const cg_status status = cg_trail_find(context, from, to, style, &used, trail);
    free(used.items);
    if (status != CG_OK || trail->length)
        return status;
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "no chain of up to %d links joins %s and %s, so there is no trail to follow. "
                   "'cluegraph path --shortest' finds people in between to end at instead",
                   CG_MAJOR_LINKS, from_name, cg_record_of(context, to)->entity.label);
}

static void build_world(cg_game *game, const cg_path *trail)
{
    cg_plot_context *context = game->context;
    cg_object *house = cg_build_first_house(game, trail, 1);
    cg_object *first = cg_add_real_person(game, trail->nodes[0], "contact", house);
    first->speaks_for = first->node;
    cg_line_reveal(&game->start, first);
    const cg_branch_style style = {cg_by_difficulty(context, 25, 50, 75), true, "target"};
    const cg_branch branch = cg_build_branch(game, trail, first, style);
    cg_add_small_talk(game, &branch.stops[branch.length]->opening, "absence");
    cg_add_side_branches(game);
    cg_build_locks(game, cg_by_difficulty(context, 0, 0, 2));
}

static cg_status write_adventure(cg_draft *draft, const char *const *names)
{
    cg_plot_context *context = &draft->context;
    cg_node from = CG_NO_ID;
    cg_node to = CG_NO_ID;
    cg_path trail = {0};
    CG_TRY(find_end(context, names[0], &from));
    CG_TRY(find_end(context, names[1], &to));
    CG_TRY(find_trail(context, from, to, &trail));
    const cg_record *seeker = cg_record_of(context, from);
    const cg_record *target = cg_record_of(context, to);
    cg_plot_context_seed(
        context, cg_arena_format(&context->arena, "%s %s", seeker->entity.iri, target->entity.iri));
    cg_bind(context, "seeker", seeker->mention);
    cg_bind(context, "target", target->mention);
    build_world(&draft->game, &trail);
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
