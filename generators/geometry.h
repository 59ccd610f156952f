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

static inline double cg_round(double value, int decimals)
{
    return round(value * pow(10, decimals)) / pow(10, decimals) + 0.0;
}

/* The tile after `at`, north, south, east or west of it, on the line between two tiles. */
static inline cg_point cg_line_step(cg_point from, cg_point to, cg_point at)
{
    /* Cross whichever edge of the tile the line meets first. */
    if ((fabs(at.x - from.x) + 0.5) * fabs(to.y - from.y) <
        (fabs(at.y - from.y) + 0.5) * fabs(to.x - from.x))
        return (cg_point){at.x + (to.x > from.x ? 1 : -1), at.y};
    return (cg_point){at.x, at.y + (to.y > from.y ? 1 : -1)};
}

/* How far a value lies outside a range. */
static inline double cg_range_miss(cg_range range, double value)
{
    return fabs(value - cg_clamp(value, range.min, range.max));
}

#endif
