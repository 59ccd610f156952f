#include "base/elitism.h"

#include <string.h>

/* An insertion sort, because the order of equals must not depend on the C library. */
static void rank(const cg_elitism *loop, void **ranking, size_t count, size_t fitness)
{
    for (size_t i = 1; i < count; i++) {
        void *moved = ranking[i];
        size_t at = i;
        for (; at && loop->beats(loop->context, moved, ranking[at - 1], fitness); at--)
            ranking[at] = ranking[at - 1];
        ranking[at] = moved;
    }
}

static void keep_among(const cg_elitism *loop, void *const *survivors, size_t count,
                       const void *best)
{
    for (size_t i = 0; i < count; i++)
        if (!loop->beats(loop->context, best, survivors[i], CG_OVERALL))
            return;
    memcpy(survivors[count - 1], best, loop->member_size);
}

static void refill(const cg_elitism *loop, void *const *ranking, size_t survivors,
                   cg_random *random)
{
    for (size_t parent = 0; parent < survivors; parent++)
        for (size_t child = parent + survivors; child < loop->population; child += survivors)
            loop->breed(loop->context, ranking[parent],
                        ranking[(parent + child / survivors) % survivors], ranking[child], random);
}

void cg_elitism_run(const cg_elitism *loop, cg_random *random, void *best)
{
    const size_t survivors = loop->population >> loop->fitness_count;
    void *ranking[CG_ELITISM_MAX_POPULATION] = {0};
    for (size_t i = 0; i < loop->population; i++) {
        ranking[i] = (char *)loop->members + i * loop->member_size;
        loop->create(loop->context, i, ranking[i], random);
    }
    memcpy(best, loop->members, loop->member_size);
    for (size_t generation = 0; survivors && generation < loop->generations; generation++) {
        for (size_t fitness = 0; fitness < loop->fitness_count; fitness++) {
            rank(loop, ranking, loop->population >> fitness, fitness);
            for (size_t i = 0; fitness == 0 && i < loop->population; i++)
                if (loop->beats(loop->context, ranking[i], best, CG_OVERALL))
                    memcpy(best, ranking[i], loop->member_size);
        }
        if (loop->is_done && loop->is_done(loop->context, best))
            return;
        if (loop->best_survives)
            keep_among(loop, ranking, survivors, best);
        refill(loop, ranking, survivors, random);
    }
}
