/* What the three kinds of plot have in common: the document's frame, and the proof. */
#ifndef CG_PLOTS_PLOT_H
#define CG_PLOTS_PLOT_H

#include "plots/builder.h"

typedef struct {
    cg_author author;
    cg_world world;
    json_t *root;
} cg_draft;

/* Whatever this returns, end with cg_draft_close. */
cg_status cg_draft_open(cg_draft *draft, const char *kind, cg_cache *cache,
                        const cg_plot_options *options, cg_error *error);
/* The title, the other set pieces and the credits. Their slots must be bound. */
void cg_draft_put_frame(cg_draft *draft);
/* "cast" and "paths": the trails' common start, and then each one's end. */
void cg_draft_put_trails(cg_draft *draft, const cg_path *trails, size_t count);
/* If `status` is CG_OK, adds the world and hands the plot over, once the checker has passed it. */
cg_status cg_draft_close(cg_draft *draft, cg_status status, cg_document **out);

/* The value that suits the difficulty. */
unsigned cg_by_difficulty(const cg_author *author, unsigned easy, unsigned normal, unsigned hard);

#endif
