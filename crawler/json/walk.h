/* One item of JSON-LD as triples: sections 5.1 and 8 of "JSON-LD 1.1 Processing Algorithms and
 * API". A value that the standard rejects is a bad line, and costs only itself. */
#ifndef CG_CRAWLER_JSON_WALK_H
#define CG_CRAWLER_JSON_WALK_H

#include "crawler/json/context.h"

/* Set up `contexts`, and leave the rest zero. A failure is left in contexts.status. */
typedef struct {
    cg_jsonld_contexts contexts;
    cg_buffer spelling;
    uint64_t anonymous; /* blank nodes with no label, so far */
    size_t steps_left;  /* before the item's triples may be sent in parts */
    bool warned;        /* of a key that means nothing */
} cg_jsonld_walk;

void cg_jsonld_walk_item(cg_jsonld_walk *walk, const cg_jsonld_context *active,
                         const cg_json_node *item);

#endif
