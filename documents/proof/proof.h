/* Whether a plot can be won, why, and how. */
#ifndef CG_DOCUMENTS_PROOF_PROOF_H
#define CG_DOCUMENTS_PROOF_PROOF_H

#include "base/array.h"
#include "documents/proof/play.h"

typedef CG_ARRAY(const char *) cg_sentences;

typedef struct {
    size_t object;
    const char *text;
    bool pays; /* it feeds a riddle or the proof */
} cg_proof_step;

typedef enum {
    CG_REASON_RIDDLE,
    CG_REASON_EVIDENCE,
    CG_REASON_LIE
} cg_reasoning_kind;

/* One thing that the player has to work out. */
typedef struct {
    cg_reasoning_kind kind;
    size_t object;      /* that poses it, or CG_PLOT_NONE */
    size_t index;       /* among the plot's riddles, evidence or claims */
    cg_plot_list facts; /* all that it takes */
    cg_sentences hints; /* each gives a little more away */
    const char *text;   /* the whole argument, with its answer */
} cg_reasoning_step;

/* The walkthrough, the reasoning and the deduction mean something only when there are no flaws. */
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
    CG_ARRAY(cg_reasoning_step) reasoning;
    size_t grade;           /* the most facts that one clue combines */
    size_t hours;           /* that the walkthrough takes on the plot's clock */
    size_t hours_of_trying; /* that it takes to try everything */
} cg_proof;

/* The plot outlives the proof. After a failure there is nothing to free. */
cg_status cg_proof_make(const cg_plot *plot, cg_proof *proof, cg_error *error);
void cg_proof_free(cg_proof *proof);

/* CG_NO_RESULT, naming the first flaw, when there is one. */
cg_status cg_proof_verdict(const cg_proof *proof, cg_error *error);
/* The "reasoning" of a check report. NULL when memory runs out. */
json_t *cg_reasoning_json(const cg_proof *proof);

#endif
