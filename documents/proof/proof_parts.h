/* What the files that make a proof share. Running out of memory sets proof->arena.failed. */
#ifndef CG_DOCUMENTS_PROOF_PROOF_PARTS_H
#define CG_DOCUMENTS_PROOF_PROOF_PARTS_H

#include "documents/proof/proof.h"

/* Adds a sentence, and its full stop, to one of the proof's lists. */
void cg_proof_say(cg_proof *proof, cg_sentences *list, const char *format, ...) CG_PRINTF(3, 4);
/* The facts' sentences, each with a space after it. */
const char *cg_proof_recite(cg_proof *proof, cg_plot_list facts);
#define CG_FLAW(proof, ...) cg_proof_say(proof, &(proof)->flaws, __VA_ARGS__)

/* Each is a goal when it can be reached, and else a flaw. `what` names its part in the case. */
void cg_proof_need_object(cg_proof *proof, size_t object, const char *what);
void cg_proof_need_person(cg_proof *proof, const cg_plot_person *person);
void cg_proof_need_fact(cg_proof *proof, size_t fact, const char *what);
void cg_proof_need_facts(cg_proof *proof, cg_plot_list facts, const char *what);
void cg_proof_check_world(cg_proof *proof);

/* Whether a clue is well formed, and its description fits only one thing. If not, adds a flaw about
 * `what`. `needs` must list the facts that it goes by. */
bool cg_proof_check_clue(cg_proof *proof, cg_plot_clue clue, cg_plot_list needs, const char *what);
/* Whether a clue's own fact passes its test. */
bool cg_clue_holds(const cg_plot *plot, cg_plot_clue clue);
/* Whether a fact gives `person` a value on the topic that the fact `model` gives `owner`. */
bool cg_fact_is_on_topic(const cg_plot *plot, size_t fact, const char *person, size_t model,
                         const char *owner);
/* Whether any fact shows that `person` fits a clue whose own fact is about `owner`. */
bool cg_clue_fits(const cg_plot *plot, cg_plot_clue clue, const char *owner, const char *person);
/* The fact that rules a choice out of a riddle, or CG_PLOT_NONE. */
size_t cg_riddle_objection(const cg_plot *plot, const cg_plot_riddle *riddle, size_t choice);

void cg_proof_check_riddles(cg_proof *proof);
void cg_proof_check_evidence(cg_proof *proof);
void cg_proof_check_claims(cg_proof *proof);
/* Fills in the walkthrough's objects, and gives for each object whether it is among them. */
const bool *cg_proof_plan(cg_proof *proof);
void cg_proof_write_walkthrough(cg_proof *proof);
/* These two follow the walkthrough. */
void cg_proof_check_clock(cg_proof *proof);
void cg_proof_write_reasoning(cg_proof *proof);

#endif
