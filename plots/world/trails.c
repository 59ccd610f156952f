#include "plots/world/trails.h"

#include "plots/world/places.h"

enum {
    ROUTES_WEIGHED = 10,
    MIXED_ROUTES_WEIGHED = 40
};

/* In the units of a path's score, which is at most 3. */
static const double NONSENSE = 10;
static const double AWKWARD = 0.6;
static const double EACH_SORT = 0.3;
static const double EACH_PERSON = 0.8; /* on a closest route, where each is a stop */
static const double COST_OF_A_POINT = 10;

static bool repeats_a_name(cg_plot_context *context, cg_node node, const cg_node *others,
                           size_t count)
{
    const uint64_t name = cg_record_of(context, node)->name_hash;
    for (size_t i = 0; i < count; i++)
        if (cg_record_of(context, others[i])->name_hash == name)
            return true;
    return false;
}

/* A country is no place to ask after someone, and of an unknown thing nothing can be said. */
static bool is_hard_to_place(cg_plot_context *context, cg_node node)
{
    const cg_kind kind = cg_kind_of(context, node);
    if (kind == CG_KIND_BUILDING || kind == CG_KIND_PERSON)
        return cg_city_of(context, node) == CG_NO_ID;
    return kind == CG_KIND_COUNTRY || kind == CG_KIND_PLACE || kind == CG_KIND_THING;
}

/* In the story everyone is alive or has only just died, and nobody was born in a university. */
static bool is_awkward_link(cg_plot_context *context, cg_statement link)
{
    const cg_relation *relation = cg_relation_of(context, link.step);
    const cg_node object = cg_link_incoming(link.step) ? link.about : link.step.node;
    return cg_statement_is_about_death(context, link) ||
           (relation->role && cg_kind_of(context, object) == CG_KIND_BUILDING);
}

static unsigned sort_bit(cg_kind kind)
{
    if (kind == CG_KIND_PERSON)
        return 1;
    return cg_kind_is_place(kind) ? 2 : 4;
}

static bool admits(void *user, cg_node node)
{
    cg_plot_context *context = user;
    return cg_is_available(context, node) &&
           (cg_kind_of(context, node) != CG_KIND_PERSON || !cg_is_notorious(context, node));
}

static double merit(cg_plot_context *context, const cg_path *route, bool mixed,
                    const cg_node_array *used)
{
    double merit = route->score - route->cost / COST_OF_A_POINT;
    unsigned sorts = 0;
    for (size_t i = 0; i < route->length; i++) {
        if (!cg_statement_is_plausible(context, cg_trail_link(route, i)))
            merit -= NONSENSE;
        if (is_awkward_link(context, cg_trail_link(route, i)))
            merit -= AWKWARD;
    }
    for (size_t i = 1; i < route->length; i++) {
        const cg_node node = route->nodes[i];
        if (repeats_a_name(context, node, used->items, used->count) ||
            repeats_a_name(context, node, route->nodes, i))
            merit -= NONSENSE;
        if (is_hard_to_place(context, node))
            merit -= AWKWARD;
        if (cg_kind_of(context, node) == CG_KIND_PERSON && !cg_may_cast(context, node))
            merit -= AWKWARD;
        if (cg_kind_of(context, node) == CG_KIND_PERSON && route->cost > 0)
            merit += EACH_PERSON;
        sorts |= sort_bit(cg_kind_of(context, node));
    }
    return mixed ? merit + EACH_SORT * (__builtin_popcount(sorts) + (double)route->length) : merit;
}

static cg_status find_route(cg_plot_context *context, cg_node from, cg_node to,
                            cg_trail_style style, cg_node_array *used, cg_path *best)
{
    const cg_path_query query = {.from = from,
                                 .to = to,
                                 .max_edges = style.max_edges,
                                 .top = style.mixed || style.closest ? MIXED_ROUTES_WEIGHED
                                                                     : ROUTES_WEIGHED,
                                 .avoid = used->items,
                                 .avoid_count = used->count,
                                 .monitor = &context->cache->monitor,
                                 .admits = admits,
                                 .user = context};
    cg_path_result found;
    CG_TRY((style.closest ? cg_finder_closest : cg_finder_search)(
        context->finder, &query, &context->arena, &found, context->error));
    *best = (cg_path){0};
    double best_merit = 0;
    for (size_t i = 0; i < found.count; i++) {
        const double own = merit(context, &found.paths[i], style.mixed, used);
        if (i == 0 || own > best_merit) {
            *best = found.paths[i];
            best_merit = own;
        }
    }
    for (size_t i = 1; i < best->length; i++)
        cg_plot_context_require(context, CG_PUSH(used, best->nodes[i]));
    return cg_plot_context_status(context);
}

static cg_status expand(cg_plot_context *context, cg_node_array *used, cg_path *trail)
{
    const cg_path major = *trail;
    trail->length = 0;
    trail->nodes = CG_RAW(&context->arena, cg_node, CG_LONGEST_TRAIL + 1);
    trail->steps = CG_RAW(&context->arena, cg_link, CG_LONGEST_TRAIL);
    if (!trail->nodes || !trail->steps)
        return CG_FAIL_MEMORY(context->error);
    trail->nodes[0] = major.nodes[0];
    for (size_t at = 0; at < major.length; at++) {
        cg_path minor;
        CG_TRY(find_route(context, major.nodes[at], major.nodes[at + 1],
                          (cg_trail_style){.max_edges = CG_MINOR_LINKS}, used, &minor));
        if (!minor.length)
            minor = (cg_path){.length = 1, .steps = &major.steps[at]};
        for (size_t i = 0; i < minor.length; i++) {
            trail->steps[trail->length++] = minor.steps[i];
            trail->nodes[trail->length] = minor.steps[i].node;
        }
    }
    return CG_OK;
}

cg_status cg_trail_find(cg_plot_context *context, cg_node from, cg_node to, cg_trail_style style,
                        cg_node_array *used, cg_path *trail)
{
    CG_TRY(find_route(context, from, to, style, used, trail));
    return style.expand && trail->length ? expand(context, used, trail) : CG_OK;
}
