/* The one world builder: each node of a trail becomes a stop, whose clue reveals the next. */
#ifndef CG_PLOTS_WORLD_BUILDER_H
#define CG_PLOTS_WORLD_BUILDER_H

#include "plots/world/trails.h"
#include "plots/world/world.h"

typedef struct {
    unsigned vague_percent; /* of the clues */
    bool decoy_buildings;   /* a vague clue may name a city alone */
    const char *last_role;  /* of the person at the trail's end */
} cg_branch_style;

/* The people and items that give a trail's clues, in order, and then the person at its end. */
typedef struct {
    cg_object *stops[CG_LONGEST_TRAIL + 1];
    size_t length; /* in links */
} cg_branch;

/* The house of the person whom the trails start from. The player starts there. */
cg_object *cg_build_first_house(cg_game *game, const cg_path *trails, size_t count);
/* `first` gives the first clue. */
cg_branch cg_build_branch(cg_game *game, const cg_path *trail, cg_object *first,
                          cg_branch_style style);
/* Locks up to `count` buildings, each with a key that the player comes to before it. */
void cg_build_locks(cg_game *game, size_t count);

#endif
