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

/* The last step of writing a file: if `status` is CG_OK, these deliver `content`. */
cg_status cg_write_and_free(cg_status status, cg_buffer *content, cg_write_fn write, void *user,
                            cg_error *error);
cg_status cg_save_and_free(cg_status status, cg_buffer *content, const char *path, cg_error *error);

/* As cg_json_push, for each item of another list, which may be NULL. */
void cg_json_push_all(json_t **list, const json_t *items);
/* Appends a whole JSON file, in which the rows of the grid under `key` come last and each on a
 * line, so that a person can read them. Sets out->failed. */
void cg_json_finish_grid(const json_t *root, const char *key, cg_buffer *out);

#endif
