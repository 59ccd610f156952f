/* Points on the map. A tile's centre has whole coordinates, and y grows southwards. */
#ifndef CG_GENERATORS_GEOMETRY_H
#define CG_GENERATORS_GEOMETRY_H

#include <math.h>

typedef struct {
    double x;
    double y;
} cg_point;

typedef struct {
    double min;
    double max;
} cg_range;

static inline double cg_clamp(double value, double least, double most)
{
    return value < least ? least : value > most ? most : value;
}

static inline double cg_point_distance(cg_point a, cg_point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline cg_point cg_point_between(cg_point a, cg_point b, double share)
{
    return (cg_point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

/* How far a value lies outside a range. */
static inline double cg_range_miss(cg_range range, double value)
{
    return fabs(value - cg_clamp(value, range.min, range.max));
}

#endif
