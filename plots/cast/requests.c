/* The people whom the user names: the victim, the culprit and other suspects. */
#include "plots/cast/candidates.h"

#include "cache/fetch/fetch.h"
#include "documents/plot.h"

enum {
    FEWEST_RECORDED_DEATHS = 3
};

static cg_status find_person(cg_plot_context *context, const char *name, cg_node *node)
{
    CG_TRY(cg_record_find(context, name, node));
    const cg_entity *entity = &cg_record_of(context, *node)->entity;
    if (entity->kind != CG_KIND_PERSON)
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "the data does not show %s to be a person; 'cluegraph show' tells what it "
                       "has, and 'cluegraph search' finds others of that name",
                       entity->label);
    if (cg_is_among(context->filter.avoid.items, context->filter.avoid.count, *node))
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "%s is both asked for and to be avoided; leave out that --avoid",
                       entity->label);
    return cg_plot_context_status(context);
}

static cg_status refuse_the_living(cg_plot_context *context, cg_node person)
{
    if (cg_may_cast(context, person))
        return cg_plot_context_status(context);
    return CG_FAIL(
        context->error, CG_NO_RESULT,
        "%s may be alive: the data does not show a death beyond doubt. Choose someone else, "
        "or give --allow-living",
        cg_record_of(context, person)->entity.label);
}

/* A family tree records deaths, so those without one may well be alive. A cast of characters
 * seldom does, and there a missing death says nothing. */
static cg_status admit_undying_cast(cg_plot_context *context, cg_node victim)
{
    cg_circle circle;
    const cg_status status = cg_circle_gather(context, victim, &circle);
    size_t deaths = 0;
    for (size_t i = 0; i < circle.people.count; i++)
        deaths += cg_record_of(context, circle.people.items[i].node)->entity.death.happened;
    context->admits_living |= deaths < FEWEST_RECORDED_DEATHS || 2 * deaths < circle.people.count;
    cg_circle_free(&circle);
    return status;
}

cg_status cg_find_victim(cg_plot_context *context, const char *name, cg_node *victim)
{
    CG_TRY(find_person(context, name, victim));
    if (context->profile->own_data)
        CG_TRY(admit_undying_cast(context, *victim));
    CG_TRY(refuse_the_living(context, *victim));
    CG_TRY(cg_fetch_for_plots(context->cache, *victim, context->error));
    return cg_plot_context_refresh(context);
}

static cg_status require(cg_plot_context *context, cg_node victim, const char *name,
                         const char *option, cg_required *required)
{
    cg_node node = CG_NO_ID;
    CG_TRY(find_person(context, name, &node));
    CG_TRY(refuse_the_living(context, node));
    const size_t room = context->options.suspects ? context->options.suspects : CG_MAX_SUSPECTS;
    if (node == victim)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "%s is the victim and cannot be a suspect too; leave out that %s",
                       cg_record_of(context, victim)->name, option);
    if (cg_died_a_child(context, node))
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "%s died as a child, and is never made a suspect; leave out that %s",
                       cg_record_of(context, node)->name, option);
    if (cg_is_among(required->nodes, required->count, node))
        return CG_OK;
    if (required->count == room)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "%s names one person too many, as there is room for %zu suspects; name "
                       "fewer, or raise --suspects",
                       option, room);
    required->nodes[required->count++] = node;
    return CG_OK;
}

static cg_status require_cast(cg_plot_context *context, cg_node victim, const cg_plot *earlier,
                              cg_required *required)
{
    const size_t named = required->count;
    if (!earlier->suspect_count)
        return CG_FAIL(
            context->error, CG_BAD_INPUT,
            "--cast-from needs a mystery or an agent case; an adventure has no suspects");
    cg_node other = CG_NO_ID;
    CG_TRY(cg_record_find(context, earlier->focus.iri, &other));
    if (other != victim)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "the case of --cast-from is about %s; name that victim, or none",
                       earlier->focus.name);
    for (size_t i = 0; i < earlier->suspect_count; i++)
        CG_TRY(require(context, victim, earlier->suspects[i].iri, "--cast-from", required));
    if (named && required->count > earlier->suspect_count)
        return CG_FAIL(
            context->error, CG_NO_RESULT,
            "%s is not in the cast of --cast-from; name one of its suspects as --culprit",
            cg_record_of(context, required->nodes[0])->name);
    return CG_OK;
}

cg_status cg_find_required(cg_plot_context *context, cg_node victim, cg_required *required)
{
    const cg_plot_options *options = &context->options;
    required->count = 0;
    if (options->culprit)
        CG_TRY(require(context, victim, options->culprit, "--culprit", required));
    if (options->cast_from) {
        cg_plot earlier;
        CG_TRY(cg_plot_read(options->cast_from->root, &earlier, context->error));
        const cg_status status = require_cast(context, victim, &earlier, required);
        cg_plot_free(&earlier);
        CG_TRY(status);
    }
    for (size_t i = 0; i < options->with_count; i++)
        CG_TRY(require(context, victim, options->with[i], "--with", required));
    if (required->count)
        CG_TRY(cg_fetch_for_cast(context->cache, required->nodes, required->count, context->error));
    return cg_plot_context_refresh(context);
}
