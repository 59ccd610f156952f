/* A finished voyage, and its written forms. */
#ifndef CG_GENERATORS_VOYAGE_VOYAGE_H
#define CG_GENERATORS_VOYAGE_VOYAGE_H

#include "generators/tiles/tile_map.h"
#include "generators/voyage/tuning.h"

struct cg_voyage {
    cg_arena arena;
    cg_voyage_parameters parameters;
    cg_chart chart;
    cg_trial trial;                    /* on plays that the tuning never saw */
    cg_trial untuned;                  /* the default voyage on the same plays; only with a goal */
    uint32_t dice;                     /* of the player's first try */
    char solution[CG_MOST_ORDERS + 1]; /* orders that win with those dice */
    cg_document *document;
    cg_tile_map map;
};

/* `plot` may be NULL. NULL when memory runs out. */
json_t *cg_voyage_json(cg_voyage *voyage, const cg_voyage_recipe *recipe, const cg_plot *plot);
/* Fills in the map from the chart and the document. False when memory runs out. */
bool cg_voyage_draw(cg_voyage *voyage);

#endif
