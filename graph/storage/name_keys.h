/* What the name index holds. The rule is part of the cache's format: see cg_snapshot_named. */
#ifndef CG_GRAPH_STORAGE_NAME_KEYS_H
#define CG_GRAPH_STORAGE_NAME_KEYS_H

#include "base/buffer.h"

typedef struct {
    cg_buffer decoded;
    cg_buffer folded;
} cg_name_keys;

bool cg_is_naming_predicate(cg_span predicate);
/* Both give false for what is not indexed, and when memory runs out: see cg_name_keys_failed. */
bool cg_name_key_of_iri(cg_name_keys *keys, cg_span iri, uint32_t *hash);
bool cg_name_key_of_literal(cg_name_keys *keys, cg_span text, uint32_t *hash);
bool cg_name_keys_failed(const cg_name_keys *keys);
void cg_name_keys_free(cg_name_keys *keys);

#endif
