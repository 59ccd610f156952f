#include "cache/fetch.h"

#include "queries/names.h"

cg_status cg_remote_open(cg_cache *cache, const cg_cache_options *options, cg_error *error)
{
    (void)options, (void)error;
    cache->remote = NULL;
    return CG_OK;
}

void cg_remote_close(struct cg_remote *remote)
{
    (void)remote;
}

bool cg_fetch_online(const cg_cache *cache)
{
    return cache->remote != NULL;
}

cg_status cg_fetch_name(cg_cache *cache, const char *name, cg_node *node, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    return cg_name_resolve(view, name, node, error);
}

cg_status cg_fetch_for_paths(cg_cache *cache, const cg_path_query *query, cg_error *error)
{
    (void)cache, (void)query, (void)error;
    return CG_OK;
}

cg_status cg_fetch_details(cg_cache *cache, const cg_node *nodes, size_t count, cg_error *error)
{
    (void)cache, (void)nodes, (void)count, (void)error;
    return CG_OK;
}

cg_status cg_fetch_for_plots(cg_cache *cache, cg_node victim, cg_error *error)
{
    (void)cache, (void)victim, (void)error;
    return CG_OK;
}

cg_status cg_fetch_gaps(const cg_cache *cache, cg_view *view, const cg_path_query *query,
                        cg_node_array *gaps, cg_error *error)
{
    (void)cache, (void)view, (void)query, (void)gaps, (void)error;
    return CG_OK;
}

cg_status cg_fetch_describe(const cg_cache *cache, cg_view *view, cg_node node, json_t *report,
                            cg_error *error)
{
    (void)cache, (void)view, (void)node, (void)report, (void)error;
    return CG_OK;
}

cg_status cg_fetch_for_show(cg_cache *cache, cg_node node, cg_error *error)
{
    (void)cache, (void)node, (void)error;
    return CG_OK;
}

cg_status cg_fetch_for_search(cg_cache *cache, const char *text, cg_error *error)
{
    (void)cache, (void)text, (void)error;
    return CG_OK;
}

bool cg_fetch_known(const cg_cache *cache, cg_view *view, cg_node node)
{
    (void)cache, (void)view, (void)node;
    return true;
}
