/* Rules most names out of a search with one table look-up a byte, before they are folded. */
#ifndef CG_QUERIES_NAMES_PREFILTER_H
#define CG_QUERIES_NAMES_PREFILTER_H

#include "base/span.h"

/* A mask has a bit for each wanted letter and, above those, for each wanted pair of neighbouring
 * letters. */
typedef struct {
    uint64_t masks[32][32]; /* by the previous letter and this one */
    uint8_t letters[0x180]; /* what each character up to Latin Extended-A folds to */
    uint64_t wanted;
    unsigned pairs;
} cg_name_prefilter;

/* False when memory runs out. */
bool cg_name_prefilter_start(cg_name_prefilter *prefilter);
/* `word` is as cg_text_fold writes it. */
void cg_name_prefilter_want(cg_name_prefilter *prefilter, cg_span word);
/* False only if `name`, as stored, cannot hold the wanted words with so few slips among them. */
bool cg_name_prefilter_passes(const cg_name_prefilter *prefilter, cg_span name, size_t slips);

#endif
