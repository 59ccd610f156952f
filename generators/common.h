/* Small things that both generators need. */
#ifndef CG_GENERATORS_COMMON_H
#define CG_GENERATORS_COMMON_H

#include "base/arena.h"
#include "base/json.h"

/* `chosen`, or else the document's "seed". */
uint64_t cg_seed_of(const uint64_t *chosen, const json_t *document);
/* The document's credits as a sentence, or "". */
const char *cg_credits_of(const json_t *document, cg_arena *arena);
/* A copy of the document's JSON or, without one, a built-in file under data/. */
cg_status cg_given_or_built_in(const cg_document *given, const char *name, json_t **out,
                               cg_error *error);

/* A name short enough for a label and not among the `count` taken, such as "Paris (2)". */
const char *cg_distinct_name(cg_arena *arena, const char *name, const char *const *taken,
                             size_t count);
/* The index of the name that is exactly `text`, or else of the only one that differs from it in
 * case, accents or punctuation alone. `count` when there is none. */
size_t cg_name_index(cg_span text, const char *const *names, size_t count);

/* These take over `value`. On a failure the container is freed and becomes NULL, which makes the
 * json_pack that it is meant for fail in turn. */
void cg_json_push(json_t **list, json_t *value);
void cg_json_put(json_t **object, const char *key, json_t *value);
/* Appends a whole JSON file and frees `root`. NULL sets out->failed. */
void cg_json_finish(json_t *root, cg_buffer *out);

#endif
