/* How the names of real things stand in an English sentence. The word lists are the grammar's. */
#ifndef CG_PLOTS_TEXT_NAMING_H
#define CG_PLOTS_TEXT_NAMING_H

#include "plots/context.h"

/* Takes the next word off the front of `text`. False at its end. */
bool cg_take_word(cg_span *text, cg_span *word);
/* The noun that a name is built on: "Institute" in "Institute for Advanced Study". */
cg_span cg_head_word(const char *name);
/* With a small first letter, unless other capitals show it to be a proper name. */
const char *cg_lower_name(cg_plot_context *context, const char *name);

const char *cg_short_name(cg_plot_context *context, const cg_entity *entity);
/* The short name with the article, letter case or quotation marks that it needs. */
const char *cg_mention(cg_plot_context *context, const cg_entity *entity, const char *name);
/* The first sentence of the description, without its brackets. NULL when there is none to show. */
const char *cg_summary(cg_plot_context *context, const cg_entity *entity);

#endif
