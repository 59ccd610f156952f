/* Bodies joined by springs that act only outside their range. */
#ifndef CG_GENERATORS_MAP_LAYOUT_SPRINGS_H
#define CG_GENERATORS_MAP_LAYOUT_SPRINGS_H

#include "base/random.h"
#include "generators/geometry.h"

/* A body may leave the plane for a while, which lets a folded layout open out. */
typedef struct {
    cg_point at;
    double height;
    bool pinned; /* springs move only the other end */
} cg_body;

typedef struct {
    uint16_t first;
    uint16_t second;
    cg_range length;
    double stiffness; /* the share of its error that one pull removes */
} cg_spring;

typedef struct {
    int rounds;
    double first_force; /* multiplies each stiffness, and changes evenly to last_force */
    double last_force;
    double flattening;      /* the share of its height that a body loses each round */
    const cg_point *bounds; /* half the size of a box about the origin to stay in; may be NULL */
} cg_settling;

/* Reorders the springs. */
void cg_springs_settle(cg_body *bodies, size_t body_count, cg_spring *springs, size_t spring_count,
                       const cg_settling *settling, cg_random *random);

/* Moves the middle of the bodies' bounding box to the origin, and gives the box's size. */
cg_point cg_bodies_centre(cg_body *bodies, size_t count);

#endif
