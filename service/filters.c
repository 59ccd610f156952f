#include "service/filters.h"

#include "base/options.h"
#include "cache/fetch/fetch.h"

cg_status cg_filter_avoid(cg_cache *cache, cg_strings names, cg_filter *filter, cg_error *error)
{
    for (size_t i = 0; i < names.count; i++) {
        cg_node node = CG_NO_ID;
        CG_TRY(cg_fetch_name(cache, names.items[i], &node, error));
        if (!CG_PUSH(&filter->avoid, node))
            return CG_FAIL_MEMORY(error);
    }
    return CG_OK;
}

cg_status cg_filter_view(cg_cache *cache, const cg_filter *filter, cg_view **view,
                         cg_finder **finder, cg_error *error)
{
    CG_TRY(cg_cache_view(cache, view, finder, error));
    return cg_filter_apply(filter, *view, error);
}

cg_status cg_filter_read(cg_cache *cache, const cg_filters *filters, cg_filter *filter,
                         cg_error *error)
{
    cg_filters given;
    *filter = (cg_filter){0};
    CG_TRY(cg_options_read(&given, sizeof given, filters, error));
    filter->only = (cg_strings){given.only, given.only_count};
    filter->without = (cg_strings){given.without, given.without_count};
    CG_TRY(cg_era_parse(given.era, &filter->era, error));
    /* A mistyped relation is refused before anything is fetched, if the profile can tell. */
    cg_view *view = NULL;
    if (given.only_count + given.without_count && !cache->profile->all_links)
        CG_TRY(cg_filter_view(cache, filter, &view, NULL, error));
    return cg_filter_avoid(cache, (cg_strings){given.avoid, given.avoid_count}, filter, error);
}

static bool admits(void *user, cg_node node)
{
    const cg_search_scope *scope = user;
    return cg_filter_admits(scope->filter, scope->view, node) &&
           (!scope->known_only || cg_fetch_known(scope->cache, scope->view, node)) &&
           !(scope->max_degree &&
             cg_fetch_exceeds(scope->cache, scope->view, node, scope->max_degree));
}

static uint64_t absent_links(void *user, cg_node node)
{
    const cg_search_scope *scope = user;
    return cg_fetch_skipped(scope->cache, scope->view, node);
}

void cg_scope_query(cg_search_scope *scope, cg_path_query *query)
{
    const bool is_selective = scope->filter->era.known || scope->known_only || query->max_degree;
    scope->max_degree = query->max_degree;
    query->avoid = scope->filter->avoid.items;
    query->avoid_count = scope->filter->avoid.count;
    query->admits = is_selective ? admits : NULL;
    query->absent_links = absent_links;
    query->user = scope;
}
