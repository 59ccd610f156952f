/* Paths in the form that path results and plots share. NULL means that memory ran out. */
#ifndef CG_CACHE_PATH_JSON_H
#define CG_CACHE_PATH_JSON_H

#include "base/json.h"
#include "cache/cache.h"

/* {"iri", "label", "kind"}, with "lat" and "lon" where they are known. */
json_t *cg_node_json(cg_view *view, cg_node node);
json_t *cg_path_json(cg_view *view, const cg_path *path);
/* The same, sharing the JSON of its two ends with other paths. `arena` is scratch. */
json_t *cg_path_json_between(cg_view *view, const cg_path *path, json_t *from, json_t *to,
                             cg_arena *arena);
/* Sets "complete" and, if there are gaps, names them. False when memory runs out. */
bool cg_put_completeness(json_t *root, cg_view *view, const cg_node_array *gaps);
/* The "credits" array: where the cache's data is from. */
json_t *cg_credits_json(const cg_cache *cache);

#endif
