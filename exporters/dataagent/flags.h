/* A plot's progress as the DATA Agent client keeps it: numbered flags, set by items and lines of
 * dialogue, any one of which makes an object show. */
#ifndef CG_EXPORTERS_DATAAGENT_FLAGS_H
#define CG_EXPORTERS_DATAAGENT_FLAGS_H

#include "exporters/exporter.h"

#define CG_AGENT_NO_FLAG (-1)

typedef struct {
    const cg_plot *plot;
    const cg_proof *proof;
    cg_arena arena;
    json_t **conditions; /* of each object, or NULL for one that shows from the start */
    size_t *last_walks;  /* of each object: the number of the last walk that reached it */
    size_t walk_count;
    int *fact_flags;
    int next_flag;
    /* The client sizes its table of flags by the highest that a fact has, so the highest of all is
     * kept for `truth`, the fact that exposes the lie. */
    int last_flag;
    size_t truth;
    bool failed;
} cg_agent_flags;

/* Running out of memory sets `failed`. The flags must be freed in any case. */
void cg_agent_flags_start(cg_agent_flags *flags, const cg_export_input *input);
void cg_agent_flags_free(cg_agent_flags *flags);

/* A new flag, which gives the player `gain` and belongs to the object `source`. */
int cg_agent_flag_for(cg_agent_flags *flags, size_t source, const cg_plot_gain *gain);

#endif
