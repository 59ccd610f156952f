/* The pool of suspects: everyone who is linked to the victim or shares a fact with the victim. */
#ifndef CG_QUERIES_SUSPECTS_H
#define CG_QUERIES_SUSPECTS_H

#include "queries/entity.h"

/* One thing that ties a person to the victim. */
typedef struct {
    cg_node person;
    cg_link step;     /* among the victim's facts: to `person`, or to the node that they share */
    uint32_t label;   /* of the person's own step to that node, or back to the victim */
    uint32_t sharers; /* how many people share the fact with the victim; 0 for a direct link */
} cg_tie;

typedef struct {
    cg_node node;
    uint64_t score; /* the weights of the ties, in thousandths */
    cg_tie *ties;
    size_t tie_count;
} cg_suspect;

typedef struct {
    CG_ARRAY(cg_suspect) people; /* the highest score first; living people too */
    CG_ARRAY(cg_tie) ties;
    /* If set: how many people share a fact with `shared`, of whom the cache shows `seen`. */
    uint32_t (*estimate)(void *user, cg_node shared, uint32_t seen);
    void *user;
} cg_pool;

/* Only the relations that the view allows are ties. Start from {0}, and free the pool whatever this
 * returns. */
cg_status cg_pool_gather(cg_view *view, cg_node victim, cg_pool *pool, cg_error *error);
void cg_pool_free(cg_pool *pool);
/* Puts a suspect's ties in order: direct links, then the rarest shared facts. */
void cg_suspect_sort_ties(cg_view *view, const cg_suspect *suspect);

#endif
