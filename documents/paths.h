/* The paths of a path result or a plot, read from JSON. */
#ifndef CG_DOCUMENTS_PATHS_H
#define CG_DOCUMENTS_PATHS_H

#include "base/json.h"

/* Refuses a path result that is malformed, too new or inconsistent, and names the key. */
cg_status cg_path_result_check(const json_t *root, cg_error *error);
/* Refuses any of a document's "paths" whose links do not fit its nodes. */
cg_status cg_routes_check(const json_t *root, cg_error *error);

/* One link of a path that has passed those checks. */
typedef struct {
    const json_t *from;
    const json_t *to;
    const json_t *subject; /* the same two nodes, in the triple's order */
    const json_t *object;
    const json_t *link;
} cg_route_step;

static inline size_t cg_route_length(const json_t *path)
{
    return json_array_size(json_object_get(path, "links"));
}

typedef struct {
    const json_t *path;
    enum {
        CG_ROUTE_CLOSEST,
        CG_ROUTE_UNUSUAL,
        CG_ROUTE_EXPANDED
    } ranking;
    size_t rank; /* from 1; the expanded route follows the unusual ones */
} cg_listed_route;

/* A path result's closest routes, its most unusual ones, its expanded one, then a NULL path. */
cg_listed_route cg_route_at(const json_t *root, size_t index);
cg_route_step cg_route_step_at(const json_t *path, size_t index);

#endif
