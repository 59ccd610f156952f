/* Small things that all generators need. */
#ifndef CG_GENERATORS_COMMON_H
#define CG_GENERATORS_COMMON_H

#include "base/json.h"
#include "base/text.h"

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
#endif
