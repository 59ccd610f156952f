/* From a victim's circle to the table that casting reads, and back to people and facts. */
#ifndef CG_PLOTS_CAST_CANDIDATES_H
#define CG_PLOTS_CAST_CANDIDATES_H

#include "plots/cast/attributes.h"
#include "plots/cast/casting.h"
#include "plots/cast/circle.h"

/* How fit someone is to be a suspect. */
typedef enum {
    CG_INNER_CIRCLE, /* of the victim's time, with a specific tie */
    CG_OUTER_CIRCLE, /* of the victim's time, with a general tie */
    CG_FRINGE,       /* undated, notorious, really killed, or with only a remote tie */
    CG_OUT_OF_TIME,
    CG_RINGS
} cg_ring;

/* Whom the options name: the culprit, if they name one, and then the other suspects. */
typedef struct {
    cg_node nodes[CG_MAX_SUSPECTS];
    size_t count;
} cg_required;

typedef struct {
    cg_circle circle;
    cg_lineup lineup;
    cg_node people[CG_MAX_CANDIDATES]; /* one who is required may be outside the circle */
    cg_ring rings[CG_MAX_CANDIDATES];
    cg_topic topics[CG_MAX_TOPICS];
    cg_statement values[CG_MAX_CANDIDATES][CG_MAX_TOPICS][CG_MAX_VALUES];
    size_t distinct_topics; /* those after these are repeats */
    size_t living;          /* how many were passed over for not being known to be dead */
    size_t filtered;        /* and how many because of the filters */
} cg_candidates;

/* Resolves the victim's name, and fetches all that a case reads. CG_NO_RESULT when that is no
 * person or, unless the options allow it, is not known to be dead. */
cg_status cg_find_victim(cg_plot_context *context, const char *name, cg_node *victim);
/* The same for the suspects that the options name. */
cg_status cg_find_required(cg_plot_context *context, cg_node victim, cg_required *required);

/* Start from zeroes, and free `circle` whatever this returns. */
cg_status cg_candidates_gather(cg_plot_context *context, cg_node victim,
                               const cg_required *required, cg_candidates *out);

#endif
