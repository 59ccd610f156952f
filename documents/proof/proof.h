/* Whether a plot can be won, why, and how. */
#ifndef CG_DOCUMENTS_PROOF_PROOF_H
#define CG_DOCUMENTS_PROOF_PROOF_H

#include "base/array.h"
#include "documents/proof/play.h"

typedef CG_ARRAY(const char *) cg_sentences;

typedef struct {
    size_t object;
    const char *text;
} cg_proof_step;

/* The walkthrough and the deduction mean something only when there are no flaws. */
typedef struct {
    const cg_plot *plot;
    cg_arena arena;
    cg_play play;
    cg_sentences flaws;
    cg_sentences warnings; /* untidy, but no bar to winning */
    cg_sentences deduction;
    CG_ARRAY(size_t) goals; /* the objects that the player must use; some may repeat */
    bool *needed_facts;
    CG_ARRAY(cg_proof_step) walkthrough;
} cg_proof;

/* The plot outlives the proof. After a failure there is nothing to free. */
cg_status cg_proof_make(const cg_plot *plot, cg_proof *proof, cg_error *error);
void cg_proof_free(cg_proof *proof);

/* CG_NO_RESULT, naming the first flaw, when there is one. */
cg_status cg_proof_verdict(const cg_proof *proof, cg_error *error);
#endif
