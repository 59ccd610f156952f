/* Choosing the suspects, the culprit and the topics of a case. It sees only a table of numbers. */
#ifndef CG_PLOTS_CAST_CASTING_H
#define CG_PLOTS_CAST_CASTING_H

#include "plots/cast/evolution.h"

enum {
    CG_MAX_CANDIDATES = 64, /* a set of them is a bit each in a uint64_t */
    CG_MAX_TOPICS = 48,
    CG_MAX_VALUES = 6,
    CG_CLAIM_TOPICS = 3,
    CG_LOOSE_PENALTY = 1500 /* of a topic that is a last resort */
};

/* What one candidate has on one topic. */
typedef struct {
    size_t count;
    uint64_t rivals[CG_MAX_VALUES]; /* for each value, the others who have it or one like it */
    uint64_t identity;              /* the same for candidates with the same values */
    int year;                       /* the value, if it is a year; else 0 */
} cg_cell;

typedef struct {
    size_t candidate_count;
    size_t required; /* this many of the first candidates must be cast */
    bool first_is_culprit;
    size_t topic_count; /* a topic that is there twice can clear two suspects */
    bool without_gaps;  /* mystery: a topic is evidence only if every suspect has a value on it */
    cg_cell cells[CG_MAX_CANDIDATES][CG_MAX_TOPICS];
    bool exclusive[CG_MAX_TOPICS]; /* a person can have only one value, so a second is a lie */
    int shared[CG_MAX_CANDIDATES][CG_MAX_CANDIDATES]; /* facts shared */
    int distance[CG_MAX_CANDIDATES]; /* from the victim: the cast's sum is kept low */
    int penalty[CG_MAX_TOPICS];      /* mystery: added to that sum for each topic used */
} cg_lineup;

/* Suspects and topics are each in an order drawn by the seed, and indexes are into those lists. */
typedef struct {
    cg_genome chosen;
    cg_fitness fitness;
    size_t suspect_count;
    size_t topic_count;
    size_t culprit;
    size_t cleared_by[CG_MAX_SUSPECTS]; /* mystery: the topic that clears each innocent */
    bool out_of_memory;
} cg_cast;

/* Each gives false when it finds no solvable cast of `count` suspects. */
bool cg_cast_mystery(const cg_lineup *lineup, size_t count, cg_difficulty difficulty,
                     cg_random *random, cg_cast *cast);
bool cg_cast_agent(const cg_lineup *lineup, size_t count, cg_difficulty difficulty,
                   cg_random *random, cg_cast *cast);

/* The first of a cell's values that none of `people` could share; its count when there is none. */
size_t cg_cell_own_value(const cg_cell *cell, uint64_t people);
uint64_t cg_people_set(const cg_genome *genome, size_t count);

#endif
