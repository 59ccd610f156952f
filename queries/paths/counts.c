#include "queries/paths/counts.h"

#include <math.h>

cg_status cg_path_counts_start(cg_path_search *search, cg_path_counts *tally, cg_arena *arena)
{
    for (size_t i = 0; i < tally->listed.count; i++)
        tally->visits[tally->listed.items[i]] = 0;
    tally->listed.count = 0;
    if (tally->untidy || !tally->visits) {
        free(tally->visits);
        tally->visits = cg_array_by_node(&search->stamps, sizeof *tally->visits);
    }
    tally->untidy = true;
    tally->paths = 0;
    tally->relation_count = cg_view_relation_count(search->view);
    tally->uses = CG_NEW(arena, double, (tally->relation_count + 1) * CG_COUNT_LANES);
    tally->used = CG_RAW(arena, cg_symbol, tally->relation_count + 1);
    if (!tally->visits || !tally->uses || !tally->used)
        return CG_FAIL_MEMORY(search->error);
    const cg_node ends[] = {search->query->from, search->query->to};
    return cg_path_counts_list(search, tally, (cg_nodes){ends, CG_COUNT(ends)});
}

cg_status cg_path_counts_list(cg_path_search *search, cg_path_counts *tally, cg_nodes nodes)
{
    if (!CG_RESERVE(&tally->listed, tally->listed.count + nodes.count))
        return CG_FAIL_MEMORY(search->error);
    if (nodes.count)
        memcpy(tally->listed.items + tally->listed.count, nodes.items,
               nodes.count * sizeof *nodes.items);
    tally->listed.count += nodes.count;
    return CG_OK;
}

static void gather_uses(cg_path_counts *tally)
{
    tally->used_count = 0;
    tally->fewest_uses = INFINITY;
    for (size_t relation = 0; relation < tally->relation_count; relation++) {
        double sum = 0;
        for (size_t lane = 0; lane < CG_COUNT_LANES; lane++)
            sum += tally->uses[relation * CG_COUNT_LANES + lane];
        tally->uses[relation] = sum;
        if (sum > 0) {
            tally->used[tally->used_count++] = (cg_symbol)relation;
            tally->fewest_uses = sum < tally->fewest_uses ? sum : tally->fewest_uses;
        }
    }
}

void cg_path_counts_close(cg_path_search *search, cg_path_counts *tally)
{
    tally->visits[search->query->from] = tally->visits[search->query->to] = tally->paths;
    search->overflowed |= tally->paths >= CG_EXACT_COUNTS;
    tally->untidy = search->overflowed;
    double fewest = tally->paths;
    for (size_t i = 0; i < tally->listed.count && fewest > 1; i++) {
        const double visits = tally->visits[tally->listed.items[i]];
        if (visits > 0 && visits < fewest)
            fewest = visits;
    }
    tally->fewest_visits = fewest;
    gather_uses(tally);
}

void cg_path_counts_free(cg_path_counts *tally)
{
    free(tally->visits);
    free(tally->listed.items);
}
