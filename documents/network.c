#include "documents/network.h"

#include "base/json_schema.h"

size_t cg_saved_network_find(const cg_saved_network *network, const json_t *iri)
{
    const json_t *place = json_object_get(network->places, json_string_value(iri));
    return place ? (size_t)json_integer_value(place) : SIZE_MAX;
}

cg_route_step cg_saved_network_step(const cg_saved_network *network, size_t index)
{
    const json_t *link = json_array_get(network->links, index);
    const json_t *from = json_array_get(
        network->nodes, cg_saved_network_find(network, json_object_get(link, "from")));
    const json_t *to =
        json_array_get(network->nodes, cg_saved_network_find(network, json_object_get(link, "to")));
    return (cg_route_step){from, to, from, to, link};
}

static cg_status index_nodes(const json_t *root, cg_saved_network *network, cg_error *error)
{
    const json_t *unjoined = json_object_get(root, "unjoined");
    for (size_t i = 0; i < json_array_size(network->nodes); i++)
        if (!cg_json_set(network->places, cg_json_text(json_array_get(network->nodes, i), "iri"),
                         json_integer((json_int_t)i)))
            return CG_FAIL_MEMORY(error);
    for (size_t i = 0; i < json_array_size(network->links); i++) {
        const cg_route_step step = cg_saved_network_step(network, i);
        if (!step.from || !step.to)
            return CG_INCONSISTENT(error, "an end of links[%zu] is not among the nodes", i);
    }
    for (size_t i = 0; i < json_array_size(unjoined); i++)
        if (cg_saved_network_find(network, json_array_get(unjoined, i)) == SIZE_MAX)
            return CG_INCONSISTENT(error, "unjoined[%zu] is not among the nodes", i);
    return CG_OK;
}

cg_status cg_saved_network_read(const json_t *root, cg_saved_network *network, cg_error *error)
{
    CG_TRY(cg_schema_check("network", root, error));
    *network = (cg_saved_network){json_object_get(root, "nodes"), json_object_get(root, "links"),
                                  json_object()};
    const cg_status status = index_nodes(root, network, error);
    if (status != CG_OK)
        cg_saved_network_free(network);
    return status;
}

void cg_saved_network_free(cg_saved_network *network)
{
    json_decref(network->places);
}
