/* Positions on the Earth, and the cities of a plot. */
#ifndef CG_GENERATORS_GEO_H
#define CG_GENERATORS_GEO_H

#include <math.h>

#include "documents/plot.h"

#define CG_RADIANS (M_PI / 180)
#define CG_EARTH_RADIUS_KM 6371.0

/* In degrees north and east. */
typedef struct {
    double latitude;
    double longitude;
} cg_position;

/* Along the great circle. */
double cg_geo_km(cg_position a, cg_position b);
/* How far east one longitude lies of another, from 0 up to 360. */
double cg_geo_degrees_east(double from, double to);
/* The western edge of the narrowest band of longitudes that holds all the positions. */
double cg_geo_western_edge(const cg_position *positions, size_t count);

/* The city that an object is or lies in. NULL when it is in none. */
const cg_plot_object *cg_geo_city_of(const cg_plot *plot, size_t object);

static inline cg_position cg_geo_position_of(const cg_plot_object *city)
{
    return (cg_position){city->latitude, city->longitude};
}

#endif
