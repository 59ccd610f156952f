#include "generators/map/layout/springs.h"

#define ROUNDS_PER_SHUFFLE 8

static void move(cg_body *body, cg_body step, double share)
{
    if (body->pinned)
        return;
    body->at = (cg_point){body->at.x + step.at.x * share, body->at.y + step.at.y * share};
    body->height += step.height * share;
}

static void pull(cg_body *bodies, const cg_spring *spring, double force, cg_random *random)
{
    cg_body *a = &bodies[spring->first];
    cg_body *b = &bodies[spring->second];
    const double dx = b->at.x - a->at.x;
    const double dy = b->at.y - a->at.y;
    const double dh = b->height - a->height;
    const double length = sqrt(dx * dx + dy * dy + dh * dh);
    const double excess = length - cg_clamp(length, spring->length.min, spring->length.max);
    if (excess == 0 || (a->pinned && b->pinned))
        return;
    if (length < 1e-6) {
        cg_body *loose = a->pinned ? b : a;
        loose->at.x += cg_random_unit(random) - 0.5;
        loose->at.y += cg_random_unit(random) - 0.5;
        return;
    }
    const double share = cg_clamp(spring->stiffness * force, 0, 1) * excess / length / 2;
    const cg_body step = {.at = {dx, dy}, .height = dh};
    move(a, step, share);
    move(b, step, -share);
}

static void confine(cg_body *body, const cg_settling *settling)
{
    body->height *= 1 - settling->flattening;
    if (!settling->bounds)
        return;
    body->at.x = cg_clamp(body->at.x, -settling->bounds->x, settling->bounds->x);
    body->at.y = cg_clamp(body->at.y, -settling->bounds->y, settling->bounds->y);
}

void cg_springs_settle(cg_body *bodies, size_t body_count, cg_spring *springs, size_t spring_count,
                       const cg_settling *settling, cg_random *random)
{
    const double change = pow(settling->last_force / settling->first_force, 1.0 / settling->rounds);
    double force = settling->first_force;
    for (int round = 0; round < settling->rounds; round++) {
        if (round % ROUNDS_PER_SHUFFLE == 0)
            cg_random_shuffle(random, springs, spring_count, sizeof *springs);
        for (size_t i = 0; i < spring_count; i++)
            pull(bodies, &springs[i], force, random);
        for (size_t i = 0; i < body_count; i++)
            confine(&bodies[i], settling);
        force *= change;
    }
}

cg_point cg_bodies_centre(cg_body *bodies, size_t count)
{
    cg_point low = bodies[0].at;
    cg_point high = low;
    for (size_t i = 1; i < count; i++) {
        low = (cg_point){fmin(low.x, bodies[i].at.x), fmin(low.y, bodies[i].at.y)};
        high = (cg_point){fmax(high.x, bodies[i].at.x), fmax(high.y, bodies[i].at.y)};
    }
    const cg_point middle = cg_point_between(low, high, 0.5);
    for (size_t i = 0; i < count; i++)
        bodies[i].at = (cg_point){bodies[i].at.x - middle.x, bodies[i].at.y - middle.y};
    return (cg_point){high.x - low.x, high.y - low.y};
}
