/* Nobody is born, or dies, in two towns that lie far apart. Where the data says so, a town stays
 * only if its link is confirmed and its rival's is not. */
#include <math.h>

#include "graph/view/fields.h"
#include "graph/view/inferences.h"

#define FAR_DEGREES 2.0 /* about 220 km */

enum {
    MOST_TOWNS = 16 /* of one node; one with more is a list, and is left alone */
};

typedef struct {
    cg_link step;
    double latitude;
    double longitude;
} town;

static bool lie_far_apart(const town *a, const town *b)
{
    const double east =
        remainder(a->longitude - b->longitude, 360) * cos((a->latitude + b->latitude) * M_PI / 360);
    return hypot(a->latitude - b->latitude, east) > FAR_DEGREES;
}

/* Returns how many there are, which may be more than fit. */
static size_t list_towns(cg_view *view, cg_node node, town towns[MOST_TOWNS])
{
    size_t count = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            if (cg_link_incoming(run.items[i]))
                continue;
            const cg_meaning meaning =
                cg_predicate_cache_meaning(&view->predicates, cg_link_predicate(run.items[i]));
            if (meaning.relation < 0 || meaning.inverse ||
                !view->profile->relations[meaning.relation].one_place)
                continue;
            const cg_link step = {cg_view_target(view, run.items[i].node),
                                  (uint32_t)meaning.relation << CG_LINK_FLAG_BITS};
            bool is_new = cg_traits_kind(cg_view_traits(view, step.node)) == CG_KIND_CITY;
            for (size_t j = 0; is_new && j < count && j < MOST_TOWNS; j++)
                is_new = cg_link_order(towns[j].step) != cg_link_order(step);
            if (is_new && count++ < MOST_TOWNS)
                towns[count - 1].step = step;
        }
    }
    return count;
}

/* Keeps the towns that have a position and may have a rival, and returns how many. */
static size_t locate(cg_view *view, town *towns, size_t count)
{
    bool has_rival[MOST_TOWNS] = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            has_rival[i] |= i != j && towns[i].step.label == towns[j].step.label;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        town *next = &towns[kept];
        next->step = towns[i].step;
        kept += has_rival[i] && cg_view_position(view, cg_view_literals(view, next->step.node),
                                                 &next->latitude, &next->longitude);
    }
    return kept;
}

static void refute_rivals(cg_view *view, cg_node node)
{
    town towns[MOST_TOWNS];
    size_t count = list_towns(view, node, towns);
    count = count <= MOST_TOWNS ? locate(view, towns, count) : 0;
    for (size_t i = 0; i < count; i++) {
        const cg_link step = towns[i].step;
        bool loses = false;
        for (size_t j = 0; j < count && !loses; j++)
            loses = towns[j].step.label == step.label && lie_far_apart(&towns[i], &towns[j]) &&
                    (!cg_view_confirms(view, node, step) ||
                     cg_view_confirms(view, node, towns[j].step));
        if (loses)
            cg_view_require(view, CG_PUSH(&view->inferences.refuted,
                                          (cg_refuted){node, step.node, cg_link_predicate(step)}));
    }
}

void cg_infer_rival_places(cg_view *view)
{
    bool wanted = false;
    for (size_t i = 0; i < view->profile->relation_count; i++)
        wanted |= view->profile->relations[i].one_place;
    for (cg_node node = 0;
         wanted && node < view->snapshot->totals.nodes && !view->snapshot->txn.failure; node++)
        if (cg_traits_kind(cg_view_traits(view, node)) == CG_KIND_PERSON)
            refute_rivals(view, node);
}
