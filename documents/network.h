/* A network, read from JSON. */
#ifndef CG_DOCUMENTS_NETWORK_H
#define CG_DOCUMENTS_NETWORK_H

#include "documents/paths.h"

typedef struct {
    const json_t *nodes;
    const json_t *links;
    json_t *places; /* each node's index, by its IRI */
} cg_saved_network;

/* Refuses a network that is malformed, too new or inconsistent. The root outlives `network`, and
 * after a failure there is nothing to free. */
cg_status cg_saved_network_read(const json_t *root, cg_saved_network *network, cg_error *error);
void cg_saved_network_free(cg_saved_network *network);

/* The index of the node with this IRI; SIZE_MAX when there is none. */
size_t cg_saved_network_find(const cg_saved_network *network, const json_t *iri);
/* A link as a step from its subject to its object. */
cg_route_step cg_saved_network_step(const cg_saved_network *network, size_t index);

#endif
