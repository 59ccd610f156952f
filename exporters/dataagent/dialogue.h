/* A person's dialogue and claims as the DATA Agent client's nodes. */
#ifndef CG_EXPORTERS_DATAAGENT_DIALOGUE_H
#define CG_EXPORTERS_DATAAGENT_DIALOGUE_H

#include "exporters/dataagent/flags.h"

/* Appends the nodes, whose ids are their places in `nodes`, and gives the root's id. */
json_int_t cg_agent_add_dialogue(cg_agent_flags *flags, size_t person, json_t *nodes);

/* `text` or, when that is empty, `gain` in words. NULL when memory runs out. */
json_t *cg_agent_wording(const cg_plot *plot, const char *text, const cg_plot_gain *gain);

#endif
