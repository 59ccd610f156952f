/* From a caller's filters to a view that keeps to them. */
#ifndef CG_SERVICE_FILTERS_H
#define CG_SERVICE_FILTERS_H

#include "cache/cache.h"
#include "queries/filter.h"

/* Checks the filters, which may be NULL and outlive `filter`, and resolves the names to avoid. The
 * caller frees filter->avoid.items, even after a failure. */
cg_status cg_filter_read(cg_cache *cache, const cg_filters *filters, cg_filter *filter,
                         cg_error *error);
/* Adds more names to avoid. */
cg_status cg_filter_avoid(cg_cache *cache, cg_strings names, cg_filter *filter, cg_error *error);
/* cg_cache_view, restricted to the filter's relations until the next cg_cache_view. */
cg_status cg_filter_view(cg_cache *cache, const cg_filter *filter, cg_view **view,
                         cg_finder **finder, cg_error *error);

/* What the callbacks of a query need. It outlives the search. */
typedef struct {
    const cg_cache *cache;
    cg_view *view;
    const cg_filter *filter;
    bool known_only; /* keep to nodes whose own triples the cache holds */
    uint64_t max_degree;
} cg_search_scope;

/* Gives a query the filter's nodes and era, and tells it of the hubs that were not fetched. */
void cg_scope_query(cg_search_scope *scope, cg_path_query *query);

#endif
