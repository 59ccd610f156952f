/* Fetching what a question lacks. Offline, and for a cache with no endpoint, these only read. */
#ifndef CG_CACHE_FETCH_FETCH_H
#define CG_CACHE_FETCH_FETCH_H

#include "base/json.h"
#include "cache/cache.h"
#include "queries/filter.h"

/* Works out the cache's endpoint and sets cache->remote. It opens no connection. */
cg_status cg_remote_open(cg_cache *cache, const cg_cache_options *options, cg_error *error);
void cg_remote_close(struct cg_remote *remote);
/* A new cache that import fills is no copy of the default endpoint, and so forgets it. */
void cg_remote_note_import(cg_cache *cache);

/* As cg_name_resolve, but asks the endpoint when the cache cannot say, and reports a guess. */
cg_status cg_fetch_name(cg_cache *cache, const char *name, cg_node *node, cg_error *error);
/* The links that the search needs, along the filter's relations. Fetching may reveal that an end is
 * a redirect, so take cg_view_target of both afterwards. */
cg_status cg_fetch_for_paths(cg_cache *cache, const cg_path_query *query, const cg_filter *filter,
                             cg_error *error);
/* What cg_entity_read and a plot need about these nodes: their own (outgoing) triples. */
cg_status cg_fetch_details(cg_cache *cache, const cg_node *nodes, size_t count, cg_error *error);
/* What `suspects` and the plots need about a victim, the likely suspects and their places. */
cg_status cg_fetch_for_plots(cg_cache *cache, cg_node victim, cg_error *error);
/* What a plot needs about people whom the user has cast. */
cg_status cg_fetch_for_cast(cg_cache *cache, const cg_node *people, size_t count, cg_error *error);
/* As cg_fetch_for_paths, and the places of the nodes that a path could visit. */
cg_status cg_fetch_for_adventure(cg_cache *cache, const cg_path_query *query, cg_error *error);
/* Every step that a path could take from these nodes. */
cg_status cg_fetch_for_links(cg_cache *cache, const cg_node *nodes, size_t count,
                             const cg_filter *filter, cg_error *error);
/* A node's links in both directions, and the details of its neighbours. */
cg_status cg_fetch_for_show(cg_cache *cache, cg_node node, cg_error *error);
/* The things at the endpoint whose names hold `text`, so that a search of the cache finds them. */
cg_status cg_fetch_for_search(cg_cache *cache, const char *text, cg_error *error);
/* The triples that the calls above have added since the cache was opened. */
uint64_t cg_fetch_added(const cg_cache *cache);
/* Whether they may open a connection. */
bool cg_fetch_online(const cg_cache *cache);

/* The rest only ask what the cache holds. They read `view` and settled fields of the cache, so
 * threads with views of their own may call them at once. */

/* Appends the nodes whose missing links could change the search's answer. */
cg_status cg_fetch_gaps(const cg_cache *cache, cg_view *view, const cg_path_query *query,
                        cg_node_array *gaps, cg_error *error);
/* The same for the pool of a victim's suspects. */
cg_status cg_fetch_pool_gaps(const cg_cache *cache, cg_view *view, cg_node victim,
                             cg_node_array *gaps, cg_error *error);

/* And for the links of these nodes. */
cg_status cg_fetch_link_gaps(const cg_cache *cache, cg_view *view, const cg_node *nodes,
                             size_t count, cg_node_array *gaps, cg_error *error);

/* Whether the cache holds a node's own triples, as an imported one always does. A search that keeps
 * to such nodes leaves nothing to fetch about its result. */
bool cg_fetch_known(const cg_cache *cache, cg_view *view, cg_node node);
/* Whether it holds all that cg_fetch_for_cast would bring. */
bool cg_fetch_castable(const cg_cache *cache, cg_view *view, cg_node person);

/* How many incoming links a skipped hub has at the endpoint, at least. 0 for any other node. */
uint64_t cg_fetch_skipped(const cg_cache *cache, cg_view *view, cg_node node);
/* Whether the node is a skipped hub that --max-degree leaves out. */
bool cg_fetch_exceeds(const cg_cache *cache, cg_view *view, cg_node node, uint64_t max_degree);
/* How many people share a fact with the node `shared` at the endpoint, given that the cache shows
 * `seen` of them. It is `seen` once everything that links to `shared` is known. */
uint32_t cg_fetch_estimate(const cg_cache *cache, cg_view *view, cg_node shared, uint32_t seen);

/* When the oldest of these nodes' triples were fetched, in seconds since 1970; 0 if none were. */
int64_t cg_fetch_oldest(const cg_cache *cache, cg_view *view, const cg_node *nodes, size_t count);
/* Adds to a report when and from where data came: for one node or, with CG_NO_ID, for all. */
cg_status cg_fetch_describe(const cg_cache *cache, cg_view *view, cg_node node, json_t *report,
                            cg_error *error);

#endif
