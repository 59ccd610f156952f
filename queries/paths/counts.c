#include "queries/paths/counts.h"

#include <math.h>

cg_status cg_path_counts_start(cg_path_search *search, cg_path_counts *counts, cg_arena *arena)
{
    for (size_t i = 0; i < counts->listed.count; i++)
        counts->visits[counts->listed.items[i]] = 0;
    counts->listed.count = 0;
    if (counts->untidy || !counts->visits) {
        free(counts->visits);
        counts->visits = cg_array_by_node(&search->numbers, sizeof *counts->visits);
    }
    counts->untidy = true;
    counts->paths = 0;
    counts->relation_count = cg_view_relation_count(search->view);
    counts->uses = CG_NEW(arena, double, (counts->relation_count + 1) * CG_COUNT_LANES);
    counts->used = CG_RAW(arena, cg_symbol, counts->relation_count + 1);
    if (!counts->visits || !counts->uses || !counts->used)
        return CG_FAIL_MEMORY(search->error);
    const cg_node ends[] = {search->query->from, search->query->to};
    return cg_path_counts_list(search, counts, (cg_nodes){ends, CG_COUNT(ends)});
}

cg_status cg_path_counts_list(cg_path_search *search, cg_path_counts *counts, cg_nodes nodes)
{
    if (!CG_RESERVE(&counts->listed, counts->listed.count + nodes.count))
        return CG_FAIL_MEMORY(search->error);
    if (nodes.count)
        memcpy(counts->listed.items + counts->listed.count, nodes.items,
               nodes.count * sizeof *nodes.items);
    counts->listed.count += nodes.count;
    return CG_OK;
}

double *cg_path_counts_save(const cg_path_counts *counts)
{
    const size_t use_count = counts->relation_count * CG_COUNT_LANES;
    double *saved = malloc((1 + use_count + counts->listed.count) * sizeof *saved);
    if (!saved)
        return NULL;
    saved[0] = counts->paths;
    memcpy(saved + 1, counts->uses, use_count * sizeof *saved);
    for (size_t i = 0; i < counts->listed.count; i++)
        saved[1 + use_count + i] = counts->visits[counts->listed.items[i]];
    return saved;
}

void cg_path_counts_restore(cg_path_counts *counts, const double *saved)
{
    const size_t use_count = counts->relation_count * CG_COUNT_LANES;
    counts->paths = saved[0];
    memcpy(counts->uses, saved + 1, use_count * sizeof *saved);
    for (size_t i = 0; i < counts->listed.count; i++)
        counts->visits[counts->listed.items[i]] = saved[1 + use_count + i];
}

static void gather_uses(cg_path_counts *counts)
{
    counts->used_count = 0;
    counts->fewest_uses = INFINITY;
    for (size_t relation = 0; relation < counts->relation_count; relation++) {
        double sum = 0;
        for (size_t lane = 0; lane < CG_COUNT_LANES; lane++)
            sum += counts->uses[relation * CG_COUNT_LANES + lane];
        counts->uses[relation] = sum;
        if (sum > 0) {
            counts->used[counts->used_count++] = (cg_symbol)relation;
            counts->fewest_uses = sum < counts->fewest_uses ? sum : counts->fewest_uses;
        }
    }
}

void cg_path_counts_close(cg_path_search *search, cg_path_counts *counts)
{
    counts->visits[search->query->from] = counts->visits[search->query->to] = counts->paths;
    search->overflowed |= counts->paths >= CG_EXACT_COUNTS;
    counts->untidy = search->overflowed;
    double fewest = counts->paths;
    for (size_t i = 0; i < counts->listed.count && fewest > 1; i++) {
        const double visits = counts->visits[counts->listed.items[i]];
        if (visits > 0 && visits < fewest)
            fewest = visits;
    }
    counts->fewest_visits = fewest;
    gather_uses(counts);
}

void cg_path_counts_free(cg_path_counts *counts)
{
    free(counts->visits);
    free(counts->listed.items);
}
