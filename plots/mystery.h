/* A murder case. Until its last step, the making of one never looks at who the culprit is, so
 * nothing in the world's shape can give that away. */
#ifndef CG_PLOTS_MYSTERY_H
#define CG_PLOTS_MYSTERY_H

#include "plots/cast/candidates.h"
#include "plots/plot.h"

typedef struct {
    cg_draft *draft;
    cg_plot_context *context;
    bool is_agent;
    size_t wanted; /* suspects */
    cg_candidates candidates;
    cg_cast cast;
    cg_node suspects[CG_MAX_SUSPECTS];
    cg_path trails[CG_MAX_SUSPECTS];
    cg_branch branches[CG_MAX_SUSPECTS];
    cg_node_array used; /* the victim, the suspects and all on the trails */
} cg_case;

/* case_cast.c: the suspects, the culprit and a trail to each suspect. */
cg_status cg_case_cast(cg_case *c, cg_node victim);
/* motives.c: adds "motives", and has the household hint at them. */
void cg_case_add_motives(cg_case *c);
/* proofs.c: add "evidence" or "claims", and put the facts that they rest on into the world. */
void cg_case_add_evidence(cg_case *c);
void cg_case_add_claims(cg_case *c);

static inline const cg_suspect *cg_case_suspect(const cg_case *c, size_t suspect)
{
    return &c->candidates.people[c->cast.chosen.people[suspect]];
}

#endif
