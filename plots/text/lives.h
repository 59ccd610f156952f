/* Several facts as running text, with each person's life told from its beginning. */
#ifndef CG_PLOTS_TEXT_LIVES_H
#define CG_PLOTS_TEXT_LIVES_H

#include "plots/text/statements.h"

/* "Max Born was born in Breslau in 1882 and studied at Göttingen. Niels Bohr died in 1962." The
 * facts of `speaker`, who may be CG_NO_ID, are in the first person. It reorders `facts`. */
const char *cg_word_lives(cg_plot_context *context, cg_statement *facts, size_t count,
                          cg_node speaker);

#endif
