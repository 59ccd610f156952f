/* Major and minor paths. */
#include "queries/paths.h"

cg_status cg_finder_expand(cg_finder *finder, const cg_path_query *query, const cg_path *major,
                           cg_arena *arena, cg_path *expanded, cg_error *error)
{
    const size_t most = major->length * CG_MINOR_LINKS;
    cg_node *used = CG_RAW(arena, cg_node, query->avoid_count + most + 1);
    cg_path whole = *major;
    whole.length = 0;
    whole.visits = whole.uses = NULL;
    whole.nodes = CG_RAW(arena, cg_node, most + 1);
    whole.steps = CG_RAW(arena, cg_link, most);
    if (!used || !whole.nodes || !whole.steps)
        return CG_FAIL_MEMORY(error);
    cg_path_query minor = {.max_edges = CG_MINOR_LINKS,
                           .top = 1,
                           .avoid = used,
                           .max_degree = query->max_degree,
                           .timeout = query->timeout,
                           .monitor = query->monitor,
                           .admits = query->admits,
                           .user = query->user};
    for (size_t i = 0; i < query->avoid_count; i++)
        used[minor.avoid_count++] = query->avoid[i];
    for (size_t at = 0; at <= major->length; at++)
        used[minor.avoid_count++] = major->nodes[at];

    whole.nodes[0] = major->nodes[0];
    for (size_t at = 0; at < major->length; at++) {
        cg_path_result found;
        minor.from = major->nodes[at];
        minor.to = major->nodes[at + 1];
        CG_TRY(cg_finder_search(finder, &minor, arena, &found, error));
        const cg_path direct = {.length = 1, .steps = &major->steps[at]};
        const cg_path *piece = found.count ? &found.paths[0] : &direct;
        for (size_t i = 0; i < piece->length; i++) {
            whole.steps[whole.length++] = piece->steps[i];
            whole.nodes[whole.length] = piece->steps[i].node;
            if (i + 1 < piece->length)
                used[minor.avoid_count++] = piece->steps[i].node;
        }
    }
    *expanded = whole;
    return CG_OK;
}
