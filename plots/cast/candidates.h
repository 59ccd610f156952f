/* From a victim's pool to the table that casting reads, and back to people and facts. */
#ifndef CG_PLOTS_CAST_CANDIDATES_H
#define CG_PLOTS_CAST_CANDIDATES_H

#include "plots/cast/attributes.h"
#include "plots/cast/casting.h"
#include "queries/suspects.h"

typedef struct {
    cg_node victim;
    cg_pool pool;
    cg_lineup lineup;
    cg_suspect people[CG_MAX_CANDIDATES]; /* one named by --with may have no ties */
    cg_attributes attributes[CG_MAX_CANDIDATES];
    cg_topic topics[CG_MAX_TOPICS];
    cg_statement values[CG_MAX_CANDIDATES][CG_MAX_TOPICS][CG_MAX_VALUES];
    size_t firm_topics; /* those after these are loose: fields, trades, nationalities */
    size_t living;      /* how many were passed over for not being known to be dead */
} cg_candidates;

/* Resolves the name of a victim or a suspect. CG_NO_RESULT when that is no person or, unless the
 * options allow it, is not known to be dead. */
cg_status cg_find_castable(cg_plot_context *context, const char *name, cg_node *node);
/* Fetches and gathers a victim's pool. Free the pool whatever this returns. */
cg_status cg_find_pool(cg_plot_context *context, cg_node victim, cg_pool *pool);

/* Start from zeroes, and free `pool` whatever this returns. */
cg_status cg_candidates_gather(cg_plot_context *context, cg_node victim, cg_candidates *out);

/* The suspect's own side of a tie. */
static inline cg_statement cg_tie_statement(const cg_tie *tie, cg_node victim)
{
    return (cg_statement){
        tie->person, {tie->sharers ? tie->step.node : victim, tie->label}, CG_BY_LINK};
}

#endif
