/* Clues: a fact given by way of others. "Was born in Göttingen" becomes "was born where Max Planck
 * died". The person by whose fact a clue goes is its reference. */
#ifndef CG_PLOTS_PUZZLE_CLUES_H
#define CG_PLOTS_PUZZLE_CLUES_H

#include "plots/cast/attributes.h"
#include "plots/world/world.h"

typedef enum {
    CG_CLUE_SAME,
    CG_CLUE_BEFORE,
    CG_CLUE_AFTER
} cg_clue_test;

typedef struct {
    unsigned depth;    /* how many of these three facts it has */
    cg_statement fact; /* what it is a clue to */
    cg_statement via;  /* the reference's fact */
    cg_statement who;  /* by which the reference is described */
    cg_clue_test test; /* how the value of `fact` stands to that of `via` */
} cg_clue;

/* Those whom a player will test against a clue, besides the person of its fact. */
typedef struct {
    const cg_node *nodes;
    size_t count;
} cg_rivals;

/* The depth that suits the difficulty. */
unsigned cg_clue_depth(const cg_plot_context *context);
/* A clue to a fact's very value, as near to `depth` as the data allows. */
cg_clue cg_clue_for(cg_game *game, cg_statement fact, unsigned depth, cg_rivals rivals);
/* A clue that puts a year before or after one that lies strictly between it and `limit`. Its depth
 * is 1 if there is none. */
cg_clue cg_clue_between(cg_game *game, cg_statement fact, int limit, unsigned depth,
                        cg_rivals rivals);

static inline cg_clue cg_clue_reversed(cg_clue clue)
{
    clue.test = clue.test == CG_CLUE_BEFORE ? CG_CLUE_AFTER : CG_CLUE_BEFORE;
    return clue;
}

/* Adds its facts to the plot, and keeps later ones from making it ambiguous. Until then, the
 * functions above change nothing. */
void cg_clue_keep(cg_game *game, const cg_clue *clue);
json_t *cg_clue_json(cg_game *game, const cg_clue *clue);
/* Appends `who` and `via`, those that it has, to a list of facts. */
void cg_clue_add_needs(cg_game *game, const cg_clue *clue, json_t *needs);

/* "was born where Max Planck died" */
const char *cg_word_clue(cg_plot_context *context, const cg_clue *clue);
/* `sentence`, after the one that describes the clue's reference if there must be one. */
const char *cg_word_with_reference(cg_plot_context *context, const cg_clue *clue,
                                   const char *sentence);

#endif
