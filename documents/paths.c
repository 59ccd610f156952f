#include "documents/paths.h"

#include <stdio.h>

#include "base/json_schema.h"

cg_listed_route cg_route_at(const json_t *root, size_t index)
{
    const json_t *closest = json_object_get(root, "closest");
    const json_t *paths = json_object_get(root, "paths");
    if (index < json_array_size(closest))
        return (cg_listed_route){json_array_get(closest, index), CG_ROUTE_CLOSEST, index + 1};
    index -= json_array_size(closest);
    if (index == json_array_size(paths))
        return (cg_listed_route){json_object_get(root, "expanded"), CG_ROUTE_EXPANDED, index + 1};
    return (cg_listed_route){json_array_get(paths, index), CG_ROUTE_UNUSUAL, index + 1};
}

cg_route_step cg_route_step_at(const json_t *path, size_t index)
{
    const json_t *nodes = json_object_get(path, "nodes");
    const json_t *link = json_array_get(json_object_get(path, "links"), index);
    const json_t *from = json_array_get(nodes, index);
    const json_t *to = json_array_get(nodes, index + 1);
    const bool forward = json_is_true(json_object_get(link, "forward"));
    return (cg_route_step){from, to, forward ? from : to, forward ? to : from, link};
}

static bool same_node(const json_t *a, const json_t *b)
{
    return json_equal(json_object_get(a, "iri"), json_object_get(b, "iri"));
}

static cg_status check_route(const json_t *root, const json_t *path, const char *key,
                             cg_error *error)
{
    const size_t links = cg_route_length(path);
    if (json_array_size(json_object_get(path, "nodes")) != links + 1)
        return CG_INCONSISTENT(error, "%s.nodes must hold one more than %s.links", key, key);
    const json_t *from = json_object_get(root, "from");
    if (json_is_object(from) &&
        (!same_node(cg_route_step_at(path, 0).from, from) ||
         !same_node(cg_route_step_at(path, links - 1).to, json_object_get(root, "to"))))
        return CG_INCONSISTENT(error, "%s.nodes does not lead from \"from\" to \"to\"", key);
    return CG_OK;
}

static cg_status check_routes(const json_t *root, const char *list, cg_error *error)
{
    const json_t *paths = json_object_get(root, list);
    for (size_t i = 0; i < json_array_size(paths); i++) {
        char key[32];
        snprintf(key, sizeof key, "%s[%zu]", list, i);
        CG_TRY(check_route(root, json_array_get(paths, i), key, error));
    }
    return CG_OK;
}

cg_status cg_routes_check(const json_t *root, cg_error *error)
{
    return check_routes(root, "paths", error);
}

cg_status cg_path_result_check(const json_t *root, cg_error *error)
{
    CG_TRY(cg_schema_check("paths", root, error));
    CG_TRY(cg_routes_check(root, error));
    CG_TRY(check_routes(root, "closest", error));
    if (!json_object_get(root, "closest") && !json_object_get(root, "path_count"))
        return CG_INCONSISTENT(error, "%s is missing", "path_count");
    const json_t *expanded = json_object_get(root, "expanded");
    return expanded ? check_route(root, expanded, "expanded", error) : CG_OK;
}
