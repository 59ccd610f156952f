/* A view kept to some of its relations, for --only and --without. */
#include "graph/view/private.h"

void cg_restriction_forget_lists(cg_view_restriction *restriction)
{
    free(restriction->lists);
    restriction->lists = NULL;
    cg_arena_free(&restriction->memory);
}

void cg_view_restrict(cg_view *view, const bool *allowed)
{
    cg_view_restriction *restriction = &view->restriction;
    const size_t count = cg_view_relation_count(view);
    if (allowed && !restriction->allowed)
        restriction->allowed = calloc(count + 1, sizeof *allowed);
    restriction->active = allowed && cg_view_require(view, restriction->allowed != NULL);
    if (allowed && restriction->allowed && memcmp(restriction->allowed, allowed, count) != 0) {
        memcpy(restriction->allowed, allowed, count);
        cg_restriction_forget_lists(restriction);
    }
}

bool cg_view_allows(const cg_view *view, cg_link step)
{
    return !view->restriction.active || view->restriction.allowed[cg_link_predicate(step)];
}

static cg_links allowed_part(cg_view *view, cg_links all)
{
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++)
        count += cg_view_allows(view, all.items[i]);
    if (count == all.count || count == 0)
        return (cg_links){all.items, count};
    cg_link *items = CG_RAW(&view->restriction.memory, cg_link, count);
    if (!cg_view_require(view, items != NULL))
        return (cg_links){0};
    for (size_t i = 0, kept = 0; items && i < all.count; i++)
        if (cg_view_allows(view, all.items[i]))
            items[kept++] = all.items[i];
    return (cg_links){items, count};
}

cg_links cg_restriction_links(cg_view *view, cg_node node)
{
    cg_view_restriction *restriction = &view->restriction;
    const size_t nodes = view->snapshot->totals.nodes;
    if (!restriction->lists)
        restriction->lists = cg_array_zeroed(nodes + 1, sizeof *restriction->lists, false);
    if (!cg_view_require(view, restriction->lists != NULL) || !restriction->lists || node >= nodes)
        return (cg_links){0};
    if (!restriction->lists[node].items)
        restriction->lists[node] = allowed_part(view, cg_view_all_links(view, node));
    return restriction->lists[node];
}
