/* A murder case. Only its evidence and its lie depend on who the culprit is, so nothing in the
 * world's shape can give that away. */
#ifndef CG_PLOTS_MYSTERY_H
#define CG_PLOTS_MYSTERY_H

#include "plots/cast/candidates.h"
#include "plots/plot.h"
#include "plots/world/stops.h"

typedef struct {
    cg_plot_draft *draft;
    cg_plot_context *context;
    cg_game *game;
    bool is_agent;
    bool is_long;
    cg_node victim;
    cg_candidates candidates;
    cg_cast cast;
    cg_node suspects[CG_MAX_SUSPECTS];
    cg_path ties[CG_MAX_SUSPECTS];   /* the closest route to each suspect */
    cg_path trails[CG_MAX_SUSPECTS]; /* the same, unless the case is long */
    cg_branch branches[CG_MAX_SUSPECTS];
    cg_stop stops[CG_MAX_STOPS];
    size_t stop_count;
} cg_case;

/* mystery_cast.c: the suspects, the culprit, and the ties and trails. */
cg_status cg_case_cast(cg_case *c);
/* world/motives.c: the first adds "motives" and their facts; the second has each suspect own to
 * the tie. */
void cg_case_add_motives(cg_case *c);
void cg_case_tell_ties(cg_case *c);
/* puzzle/: these add "evidence" or "claims", and put the facts that they rest on into the world. */
void cg_case_add_evidence(cg_case *c);
cg_status cg_case_add_claims(cg_case *c);

/* What a suspect has on one of the lineup's topics: a value that is theirs alone, if any is. NULL
 * if they have none. */
const cg_statement *cg_case_value(const cg_case *c, size_t suspect, size_t topic);

static inline cg_object *cg_case_suspect(const cg_case *c, size_t suspect)
{
    return c->branches[suspect].stops[c->branches[suspect].length];
}

#endif
