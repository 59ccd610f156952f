/* The default builder: a few stops of one building each. A riddle leads to a stop's guide, a real
 * person who brings the player to whoever is sought there and poses the next riddle. */
#ifndef CG_PLOTS_WORLD_STOPS_H
#define CG_PLOTS_WORLD_STOPS_H

#include "plots/puzzle/riddles.h"
#include "plots/world/builder.h"

enum {
    CG_MAX_RIDDLES = 20,
    CG_MAX_STOPS = CG_MAX_RIDDLES + 1,
    CG_MAX_CHAINS = 2
};

typedef struct cg_stop {
    cg_node sought; /* a suspect or the target; this and the next two may be CG_NO_ID */
    cg_node guide;
    cg_node site; /* a real building that would suit as its place */
    cg_riddle riddle;

    /* Set by cg_stops_build. */
    cg_object *giver;               /* of the lead to it */
    const struct cg_stop *previous; /* the giver's stop; NULL for the first house */
    cg_object *building;
    cg_object *guide_object;
    cg_object *sought_object;
    cg_line *introduction; /* by which the guide reveals the one sought; NULL without both */
    cg_line *company;      /* by which the guide reveals the wrong choices; or NULL */
} cg_stop;

/* Finds a stop a riddle and, unless it has one, a guide. False if the data gives none. */
bool cg_stop_find_riddle(cg_game *game, const cg_helpers *helpers, cg_stop *stop);
/* The guides take turns to continue the chains, each of which starts at one of `givers`. `role` is
 * that of the people sought. */
void cg_stops_build(cg_game *game, cg_stop *stops, size_t count, cg_object *const *givers,
                    size_t chains, const char *role);
/* Adds locks and, if there are riddles, the plot's "clock". Call it once the world is whole. */
void cg_stops_finish(cg_game *game, const cg_stop *stops, size_t count, unsigned locks,
                     json_t *plot);

#endif
