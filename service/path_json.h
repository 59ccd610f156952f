/* Paths in the form that path results and plots share. NULL means that memory ran out. */
#ifndef CG_SERVICE_PATH_JSON_H
#define CG_SERVICE_PATH_JSON_H

#include "base/json.h"
#include "base/map.h"
#include "cache/cache.h"

/* {"iri", "label", "kind"}, with "lat" and "lon" where they are known. */
json_t *cg_node_json(cg_view *view, cg_node node);
/* A family tree has many people of one name and no qualifiers. For such a person, gives the year of
 * birth that tells them apart, and otherwise 0. */
int cg_namesake_year(cg_view *view, cg_node node, const char *label);
json_t *cg_link_json(cg_view *view, cg_link step, cg_stored_triple triple);
json_t *cg_path_json(cg_view *view, const cg_path *path);

/* The JSON of the nodes and links met so far, which later paths share: building it anew took as
 * long as the search. Start from {.view}. */
typedef struct {
    cg_view *view;
    CG_ARRAY(json_t *) all;
    cg_map nodes; /* to one more than a place in `all` */
    cg_map links;
    cg_arena scratch;
} cg_path_parts;

/* As cg_node_json and cg_path_json, but what they give must not be changed. */
json_t *cg_path_parts_end(cg_path_parts *parts, cg_node node);
json_t *cg_path_parts_join(cg_path_parts *parts, const cg_path *path, json_t *from, json_t *to);
/* Forgets the parts if they have grown many. Call it between questions. */
void cg_path_parts_trim(cg_path_parts *parts);
void cg_path_parts_free(cg_path_parts *parts);

/* A number of paths: an integer, unless it is too large for one. */
json_t *cg_count_json(double count);
/* Sets "complete" and, if there are gaps, names them. False when memory runs out. */
bool cg_put_completeness(json_t *root, cg_view *view, const cg_node_array *gaps);
/* The "credits" array: where the cache's data is from. */
json_t *cg_credits_json(const cg_cache *cache);

/* Takes over `root`, which is NULL if it could not be built. A damaged cache explains that better
 * than a lack of memory, and so is reported first. */
cg_status cg_finish_result(cg_view *view, json_t *root, cg_document **out, cg_error *error);

#endif
