/* Rules most names out of a search with one table look-up a byte, before they are folded. */
#ifndef CG_QUERIES_NAMES_SIEVE_H
#define CG_QUERIES_NAMES_SIEVE_H

#include "base/span.h"

/* A mask has a bit for each wanted letter and, above those, for each wanted pair of neighbouring
 * letters. */
typedef struct {
    uint64_t masks[32][32]; /* by the previous letter and this one */
    uint8_t letters[0x180]; /* what each character up to Latin Extended-A folds to */
    uint64_t wanted;
    unsigned pairs;
} cg_sieve;

/* False when memory runs out. */
bool cg_sieve_start(cg_sieve *sieve);
/* `word` is as cg_text_fold writes it. */
void cg_sieve_want(cg_sieve *sieve, cg_span word);
/* False only if `name`, as stored, cannot hold the wanted words with so few slips among them. */
bool cg_sieve_passes(const cg_sieve *sieve, cg_span name, size_t slips);

#endif
