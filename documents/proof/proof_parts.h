/* What the files that make a proof share. Running out of memory sets proof->arena.failed. */
#ifndef CG_DOCUMENTS_PROOF_PROOF_PARTS_H
#define CG_DOCUMENTS_PROOF_PROOF_PARTS_H

#include "documents/proof/proof.h"

/* Adds a sentence, and its full stop, to one of the proof's lists. */
void cg_proof_say(cg_proof *proof, cg_sentences *list, const char *format, ...) CG_PRINTF(3, 4);
#define CG_FLAW(proof, ...) cg_proof_say(proof, &(proof)->flaws, __VA_ARGS__)

/* Each is a goal when it can be reached, and else a flaw. `what` names its part in the case. */
void cg_proof_need_object(cg_proof *proof, size_t object, const char *what);
void cg_proof_need_person(cg_proof *proof, const cg_plot_person *person);
void cg_proof_need_fact(cg_proof *proof, size_t fact, const char *what);
void cg_proof_check_world(cg_proof *proof);

void cg_proof_check_evidence(cg_proof *proof);
void cg_proof_check_claims(cg_proof *proof);
/* Fills in the walkthrough's objects, and gives for each object whether it is among them. */
const bool *cg_proof_plan(cg_proof *proof);
void cg_proof_write_walkthrough(cg_proof *proof);
#endif
