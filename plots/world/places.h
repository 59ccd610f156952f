/* Which city a thing is in, by the data alone. Each gives CG_NO_ID when the data does not say. */
#ifndef CG_PLOTS_WORLD_PLACES_H
#define CG_PLOTS_WORLD_PLACES_H

#include "plots/records.h"

/* A city itself; a country's or region's capital; the city of a building or an organisation; a
 * person's home, or else where they worked or studied, or the capital of their country. */
cg_node cg_city_of(cg_plot_context *context, cg_node node);
/* The city of a person's residence, else birth, else death. */
cg_node cg_home_of(cg_plot_context *context, cg_node person);
/* Whether the person lived, was born or died in that very city. */
bool cg_is_at_home(cg_plot_context *context, cg_node person, cg_node city);
/* Whether a name holds a city's: "Princeton University" and "Princeton, New Jersey". */
bool cg_names_city(const char *name, const char *city);
/* Whether both have coordinates, and these are less than so far apart. */
bool cg_places_near(const cg_entity *a, const cg_entity *b, double kilometres);

#endif
