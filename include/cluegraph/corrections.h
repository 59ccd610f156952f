/* Corrections: the user's own word on a fact. They lie over the stored triples and change none, so
 * they outlive a refresh and a new import, and cg_compact copies them.
 *
 * Each call gives a "cluegraph-corrections" document through `out`, which may be NULL and which the
 * caller frees. Its "corrections" are those that the call made, undid or listed. */
#ifndef CLUEGRAPH_CORRECTIONS_H
#define CLUEGRAPH_CORRECTIONS_H

#include "cache.h"

#define CG_MAX_CORRECTIONS 10000 /* in one cache */

typedef enum {
    CG_CORRECT_REMOVE = 1, /* a fact is wrong */
    CG_CORRECT_ADD,        /* a fact is missing; an added date stands in for the stored ones */
    CG_CORRECT_SAME,       /* `object` is another name for `subject`, which takes over its facts */
    CG_CORRECT_HIDE        /* `subject` is never part of a result */
} cg_correction_action;

typedef struct {
    size_t size;
    const char *subject;  /* a name, as for cg_show */
    const char *relation; /* a relation's id, label or phrase, a predicate, "born" or "died" */
    const char *object;   /* a name or, after "born" and "died", a date */
    cg_correction_action action;
    char reserved[4];
} cg_correction;

/* Makes one correction, and gives it the next number. Making it again changes nothing.
 * Errors: CG_UNKNOWN_NAME, CG_AMBIGUOUS_NAME; CG_BAD_INPUT, as for a fact to remove that the cache
 * does not hold; CG_LIMIT, CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */
CG_API cg_status cg_correct(cg_cache *cache, const cg_correction *correction, cg_document **out,
                            cg_error *error);

/* All of them, the oldest first. Errors: CG_CACHE_FAILED. */
CG_API cg_status cg_corrections_list(cg_cache *cache, cg_document **out, cg_error *error);

/* Takes one back. The others keep their numbers. Errors: CG_BAD_INPUT, CG_CACHE_FAILED. */
CG_API cg_status cg_corrections_undo(cg_cache *cache, uint64_t number, cg_document **out,
                                     cg_error *error);

/* Writes them as text, one a line. Errors: CG_CACHE_FAILED, CG_WRITE_FAILED. */
CG_API cg_status cg_corrections_save(cg_cache *cache, cg_write_fn write, void *user,
                                     cg_error *error);

/* Makes all the corrections in such a file ("-" is standard input), or none. One about an IRI that
 * the cache lacks is kept, and takes effect when the IRI arrives. Errors: as for cg_correct. */
CG_API cg_status cg_corrections_load(cg_cache *cache, const char *path, cg_document **out,
                                     cg_error *error);

#endif
