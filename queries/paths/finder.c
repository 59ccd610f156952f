/* A search, step by step: count the paths of each length, then score the best. Four and five links
 * are counted by two_hop.h, and every other length has a trellis. */
#include <math.h>

#include "queries/paths/closest.h"
#include "queries/paths/count_seven.h"
#include "queries/paths/count_six.h"
#include "queries/paths/score.h"

enum {
    STAGE_LIMIT = 20 * 1000 * 1000,
    /* In a larger graph each link costs a cache miss, and so several times as long. */
    MOST_NODES_IN_CACHE = 1 << 20,
    SEVEN_LINK_DIVISOR = 5,
    SIX_LINK_DIVISOR = 20
};

struct cg_finder {
    cg_path_search search;
    cg_path_counts counts;
    cg_two_hop hops;
    cg_via_paths via;
    cg_closest_memory *closest;
    cg_arena memory; /* lasts for a search */
    cg_arena scratch;
};

cg_status cg_finder_new(cg_view *view, cg_finder **out, cg_error *error)
{
    *out = malloc(sizeof **out);
    if (!*out)
        return CG_FAIL_MEMORY(error);
    const cg_node_ids numbers = {.size = cg_snapshot_totals(cg_view_snapshot(view)).nodes};
    **out = (cg_finder){.search = {.view = view, .numbers = numbers}};
    return CG_OK;
}

void cg_finder_free(cg_finder *finder)
{
    if (!finder)
        return;
    free(finder->search.numbers.slots);
    free(finder->search.blocked.items);
    cg_path_counts_free(&finder->counts);
    cg_two_hop_free(&finder->hops);
    cg_via_free(&finder->via);
    cg_closest_memory_free(finder->closest);
    cg_arena_free(&finder->memory);
    cg_arena_free(&finder->scratch);
    free(finder);
}

void cg_finder_expect_many(cg_finder *finder, bool covering)
{
    finder->search.numbers.dense = true;
    finder->search.numbers.map_now = covering;
}

static uint64_t stage_limit(const cg_path_search *search, size_t length)
{
    if (length <= CG_ALWAYS_EXACT)
        return 0;
    if (search->query->stage_limit)
        return search->query->stage_limit;
    const uint64_t share = cg_path_search_budget(search) / 4;
    const uint64_t limit = share > STAGE_LIMIT ? share : STAGE_LIMIT;
    if (search->numbers.size <= MOST_NODES_IN_CACHE || (length < 7 && !search->estimated))
        return limit;
    /* With a stage this large, seven links are past counting exactly, so a sample will do. Beside
     * them the paths of six are a few in a thousand, and need a smaller one still. */
    return limit / (length == 7 ? SEVEN_LINK_DIVISOR : SIX_LINK_DIVISOR);
}

static cg_status count_by_trellis(cg_finder *finder, size_t length, cg_trellis *trellis)
{
    cg_path_search *search = &finder->search;
    const cg_path_query *query = search->query;
    const cg_walks walks = {query->from, query->to, length, stage_limit(search, length)};
    CG_TRY(query->shortest ? cg_trellis_shortest(search, &finder->memory, trellis)
                           : cg_trellis_build(search, walks, &finder->memory, trellis));
    search->estimated |= trellis->thinning > 1;
    if (!trellis->length)
        return CG_OK;
    for (size_t at = 1; at < trellis->length; at++)
        CG_TRY(cg_path_counts_list(search, &finder->counts, cg_stage_nodes(&trellis->stages[at])));
    search->estimated |= length == CG_ALWAYS_EXACT; /* only when the frontiers have overflowed */
    if (length == 7 && !search->estimated) {
        CG_TRY(cg_count_seven(search, &finder->hops, &finder->counts));
        if (!search->estimated)
            return CG_OK;
    }
    cg_arena_reset(&finder->scratch);
    CG_TRY(cg_trellis_count(search, trellis, &finder->counts, &finder->scratch));
    return length == 6 && !search->estimated ? cg_discount_cycles(search, trellis, &finder->counts)
                                             : CG_OK;
}

static cg_status count_by_two_hop(cg_finder *finder, size_t max_edges)
{
    cg_path_search *search = &finder->search;
    cg_two_hop *hops = &finder->hops;
    double four = 0;
    double five = 0;
    CG_TRY(cg_two_hop_list(search, hops, max_edges, &finder->counts));
    CG_TRY(cg_two_hop_count_four(search, hops, &finder->counts, &four));
    if (max_edges > 4) {
        CG_TRY(cg_two_hop_count_five(search, hops, &finder->counts, 1, &five));
        cg_two_hop_prune(hops, &finder->counts);
    }
    finder->counts.paths += four + five;
    return hops->filtered.failed ? CG_FAIL_MEMORY(search->error) : CG_OK;
}

static cg_status count_by_way_of(cg_finder *finder, cg_counted *counted)
{
    const cg_path_query *query = finder->search.query;
    counted->via = &finder->via;
    counted->lengths = query->shortest ? 1 : query->max_edges - 1;
    do
        CG_TRY(cg_via_count(&finder->search, ++counted->lengths, &finder->counts, &finder->via));
    while (query->shortest && finder->counts.paths == 0 && counted->lengths < CG_MAX_EDGES);
    return CG_OK;
}

static cg_status count_paths(cg_finder *finder, cg_counted *counted)
{
    const cg_path_query *query = finder->search.query;
    counted->lengths = query->shortest ? 1 : query->max_edges;
    for (size_t length = counted->lengths; length > 0; length--)
        if (!cg_two_hop_serves(length))
            CG_TRY(count_by_trellis(finder, length, &counted->trellises[length - 1]));
    if (counted->lengths < 4)
        return CG_OK;
    /* Last, since the count of seven links uses `hops` for other ends. */
    CG_TRY(cg_two_hop_expand(&finder->search, &finder->hops, query->from, query->to,
                             counted->lengths));
    if (!finder->hops.overflowed)
        return count_by_two_hop(finder, counted->lengths);
    for (size_t length = 4; length <= counted->lengths && cg_two_hop_serves(length); length++)
        CG_TRY(count_by_trellis(finder, length, &counted->trellises[length - 1]));
    return CG_OK;
}

cg_status cg_finder_search(cg_finder *finder, const cg_path_query *query, cg_arena *arena,
                           cg_path_result *result, cg_error *error)
{
    cg_path_search *search = &finder->search;
    cg_path_counts *counts = &finder->counts;
    cg_counted counted = {.counts = counts, .hops = &finder->hops};
    cg_arena_reset(&finder->memory);
    CG_TRY(cg_path_search_start(search, query, error));
    search->numbers.dense |= query->max_edges > 4 && !query->shortest;
    CG_TRY(cg_path_counts_start(search, counts, &finder->memory));
    CG_TRY(query->via ? count_by_way_of(finder, &counted) : count_paths(finder, &counted));
    if (!(counts->paths < 0x1p960))
        return CG_FAIL(error, CG_LIMIT, "there are too many paths to count; try --avoid");
    cg_path_counts_close(search, counts);

    const bool has_trellis = query->shortest && !query->via;
    *result = (cg_path_result){
        .max_edges = (unsigned)(has_trellis ? counted.trellises[0].length : counted.lengths)};
    if (counts->paths > 0)
        CG_TRY(cg_score_paths(search, &counted, &finder->memory, arena, result));
    result->path_count = result->count ? round(counts->paths) : 0;
    result->exact = !search->estimated && !search->overflowed;
    return finder->memory.failed ? CG_FAIL_MEMORY(error) : cg_view_status(search->view, error);
}

cg_status cg_finder_closest(cg_finder *finder, const cg_path_query *query, cg_arena *arena,
                            cg_path_result *result, cg_error *error)
{
    cg_path_search *search = &finder->search;
    cg_arena_reset(&finder->memory);
    CG_TRY(cg_path_search_start(search, query, error));
    CG_TRY(cg_closest_find(search, &finder->closest, &finder->memory, arena, result));
    return cg_view_status(search->view, error);
}
