/* What the three kinds of plot have in common: the document's frame, and the proof. */
#ifndef CG_PLOTS_PLOT_H
#define CG_PLOTS_PLOT_H

#include "plots/world/builder.h"

typedef struct {
    cg_plot_context context;
    cg_game game;
    json_t *root;
} cg_plot_draft;

typedef struct {
    const char *kind;
    const char *names[2];
    /* Builds the world, and puts all else into the root. */
    cg_status (*write)(cg_plot_draft *draft, const char *const *names);
} cg_plot_order;

/* Hands a plot over only once the checker has passed it. */
cg_status cg_plot_make(cg_cache *cache, cg_plot_order order, const cg_plot_options *options,
                       cg_document **out, cg_error *error);

/* The minutes of play to aim at, and how many riddles fill so many. */
unsigned cg_plot_minutes(const cg_plot_draft *draft);
size_t cg_riddles_in(const cg_plot_context *context, double minutes);

/* The title, the other set pieces and the credits. Their slots must be bound, and the world whole.
 */
void cg_draft_put_frame(cg_plot_draft *draft);
/* "cast" and "paths": the trails' common start, and then each one's end. */
void cg_draft_put_trails(cg_plot_draft *draft, const cg_path *trails, size_t count);

#endif
