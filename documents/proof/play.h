/* Plays a plot by the rules of play until nothing more can be done. */
#ifndef CG_DOCUMENTS_PROOF_PLAY_H
#define CG_DOCUMENTS_PROOF_PLAY_H

#include "documents/plot.h"

typedef struct {
    bool known;
    bool usable;
    size_t revealer;   /* the first to reveal it; CG_PLOT_NONE when it is known at the start */
    size_t riddle;     /* the one that had to be solved for that, or CG_PLOT_NONE */
    size_t first_lock; /* the objects that it opens are a list through `next_lock` */
    size_t next_lock;
} cg_play_object;

typedef struct {
    const cg_plot *plot;
    size_t forced; /* an object whose lock is ignored, or CG_PLOT_NONE */
    cg_play_object *objects;
    size_t *tellers;       /* of each fact: the first, but the culprit last; or CG_PLOT_NONE */
    size_t *first_tellers; /* the same, even if it is the culprit */
    bool *solved;          /* of each riddle: it can be, from facts learned before */
    cg_plot_list order;    /* the usable objects, in the order of use */
} cg_play;

/* The result lives in `arena`. False when memory runs out. */
bool cg_play_run(const cg_plot *plot, size_t forced, cg_arena *arena, cg_play *play);

#endif
