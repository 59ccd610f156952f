/* The long builder, as in the published games: each node of a trail becomes a stop, whose clue
 * reveals the next. */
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
/* A building named and described by a symbol of the grammar. */
cg_object *cg_invent_building(cg_game *game, const char *symbol, cg_object *city);
/* The person's house if the data gives them that city, and otherwise a hotel or the like. */
cg_object *cg_build_lodging(cg_game *game, cg_node person, cg_object *city);
/* Directions from one person or item to another. */
const char *cg_word_way(cg_plot_context *context, const cg_object *from, const cg_object *to);
/* `first` gives the first clue. */
cg_branch cg_build_branch(cg_game *game, const cg_path *trail, cg_object *first,
                          cg_branch_style style);
/* Locks a building, and leaves the key in sight in another. */
void cg_add_lock(cg_game *game, cg_object *building, cg_object *hiding_place);
/* Locks up to `count` buildings, each with a key that the player comes to before it. */
void cg_build_locks(cg_game *game, size_t count);

#endif
