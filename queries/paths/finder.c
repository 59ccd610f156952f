/* A search, step by step: build a trellis for each length, count its paths, score the best. */
#include <math.h>

#include "cluegraph/paths.h"
#include "queries/paths/count.h"
#include "queries/paths/score.h"

enum {
    LEAST_STAGE_LIMIT = 20 * 1000 * 1000
};

struct cg_finder {
    cg_search search;
    cg_tally tally;
    cg_arena memory; /* lasts for a search */
    cg_arena scratch;
};

cg_status cg_finder_new(cg_view *view, cg_finder **out, cg_error *error)
{
    *out = malloc(sizeof **out);
    if (!*out)
        return CG_FAIL_MEMORY(error);
    const cg_stamps stamps = {.size = cg_snapshot_totals(cg_view_snapshot(view)).nodes};
    **out = (cg_finder){.search = {.view = view, .stamps = stamps}, .tally = {.places = stamps}};
    return CG_OK;
}

void cg_finder_free(cg_finder *finder)
{
    if (!finder)
        return;
    free(finder->search.stamps.slots);
    free(finder->search.blocked.items);
    free(finder->tally.places.slots);
    free(finder->tally.nodes.items);
    cg_arena_free(&finder->memory);
    cg_arena_free(&finder->scratch);
    free(finder);
}

static uint64_t stage_limit(const cg_search *search, size_t length)
{
    if (length <= CG_ALWAYS_EXACT)
        return 0;
    const uint64_t share = cg_search_budget(search) / 4;
    if (search->query->stage_limit)
        return search->query->stage_limit;
    return share > LEAST_STAGE_LIMIT ? share : LEAST_STAGE_LIMIT;
}

static cg_status build_and_count(cg_finder *finder, size_t length, cg_trellis *trellis)
{
    cg_search *search = &finder->search;
    const cg_path_query *query = search->query;
    const cg_walks walks = {query->from, query->to, length, stage_limit(search, length)};
    CG_TRY(query->shortest ? cg_trellis_shortest(search, &finder->memory, trellis)
                           : cg_trellis_build(search, walks, &finder->memory, trellis));
    search->estimated |= trellis->thinning > 1;
    if (!trellis->length)
        return CG_OK;
    CG_TRY(cg_tally_enrol(search, &finder->tally, trellis, &finder->memory));
    return cg_count_paths(search, &finder->tally, trellis, &finder->scratch);
}

cg_status cg_finder_search(cg_finder *finder, const cg_path_query *query, cg_arena *arena,
                           cg_path_result *result, cg_error *error)
{
    cg_search *search = &finder->search;
    cg_tally *tally = &finder->tally;
    cg_trellis trellises[CG_MAX_EDGES] = {0};
    const size_t count = query->shortest ? 1 : query->max_edges;
    cg_arena_reset(&finder->memory);
    CG_TRY(cg_search_start(search, query, error));
    CG_TRY(cg_tally_start(search, tally, &finder->memory));
    for (size_t i = 0; i < count; i++)
        CG_TRY(build_and_count(finder, i + 1, &trellises[i]));
    if (!(tally->paths < 0x1p960))
        return CG_FAIL(error, CG_LIMIT, "there are too many paths to count; try --avoid");
    cg_tally_close(tally);

    *result = (cg_path_result){.max_edges = query->shortest ? (unsigned)trellises[0].length
                                                            : query->max_edges};
    cg_scorer scorer = {search, tally, NULL, &finder->memory, arena};
    if (tally->paths > 0) {
        CG_TRY(cg_ranker_new(search, tally, trellises, count, &finder->memory, &scorer.ranker));
        CG_TRY(cg_score_paths(&scorer, result));
    }
    result->path_count = result->count ? round(tally->paths) : 0;
    result->exact = !search->estimated;
    return finder->memory.failed ? CG_FAIL_MEMORY(error) : cg_view_status(search->view, error);
}
