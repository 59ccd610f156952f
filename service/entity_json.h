/* A thing as `search` and `show` report it. NULL means that memory ran out. */
#ifndef CG_SERVICE_ENTITY_JSON_H
#define CG_SERVICE_ENTITY_JSON_H

#include "base/json.h"
#include "graph/view.h"

/* A node as in a path, with its short name, description, picture and dates. */
json_t *cg_entity_json(cg_view *view, cg_node node);
/* A line that tells it from its namesakes: see cg_name_hint. */
json_t *cg_hint_json(cg_view *view, cg_node node);
/* Its links and facts, grouped by relation, with at most `limit` nodes in a group. */
json_t *cg_facts_json(cg_view *view, cg_node node, size_t limit);
/* Adds "merged", the twins that the node stands for, and "dropped", the first `limit` of the links
 * that the profile takes for false, each with its reason. False when memory runs out. */
bool cg_put_doubts(json_t *entity, cg_view *view, cg_node node, size_t limit);
/* The stored triples whose subject it is, in order of text. */
json_t *cg_triples_json(cg_view *view, cg_node node);

#endif
