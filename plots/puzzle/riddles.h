/* Riddles: two clues that together fit one of three or four people. */
#ifndef CG_PLOTS_PUZZLE_RIDDLES_H
#define CG_PLOTS_PUZZLE_RIDDLES_H

#include "plots/puzzle/clues.h"

enum {
    CG_MAX_HELPERS = 64, /* a set of them is a bit each in a uint64_t */
    CG_MAX_CHOICES = 4,
    CG_RIDDLE_CLUES = 2
};

/* The people who may be offered as choices, the fittest first. */
typedef struct {
    cg_node nodes[CG_MAX_HELPERS];
    size_t count;
} cg_helpers;

typedef struct {
    cg_node answer;
    cg_node choices[CG_MAX_CHOICES];
    size_t choice_count;                                 /* 0 when there is no riddle */
    cg_statement facts[CG_MAX_CHOICES][CG_RIDDLE_CLUES]; /* of each choice, on each clue's topic */
    cg_clue clues[CG_RIDDLE_CLUES];
    bool is_contest; /* it asks for the eldest or youngest of those who fit its other clue */
    int near_misses; /* how many of the clues fit a wrong choice too */
    int merit;
} cg_riddle;

/* Those around the suspects and the centre of the game's circle. */
void cg_helpers_gather(cg_game *game, cg_helpers *helpers);
/* The first of `helpers`, and people who share a characteristic with `person`. */
cg_helpers cg_helpers_like(cg_game *game, const cg_helpers *helpers, cg_node person);
/* The best riddle with that answer. It changes nothing in the game. */
cg_riddle cg_riddle_draft(cg_game *game, const cg_helpers *helpers, cg_node answer);
/* Settles the clues' wording and the order of the choices, and adds their facts to the plot. */
void cg_riddle_keep(cg_game *game, cg_riddle *riddle);
/* "Find the one who studied at Yale, and who was born before Max Planck." */
const char *cg_word_riddle_task(cg_plot_context *context, const cg_riddle *riddle);

#endif
