/* A person's circle: everyone within two links, each with the closest route to them. */
#ifndef CG_PLOTS_CAST_CIRCLE_H
#define CG_PLOTS_CAST_CIRCLE_H

#include "plots/text/statements.h"

typedef enum {
    CG_SAME_TIME, /* they shared adult years with the centre */
    CG_UNKNOWN_TIME,
    CG_OTHER_TIME
} cg_time;

typedef enum {
    CG_TIE_SPECIFIC, /* a direct link, or a shared teacher, relative or work */
    CG_TIE_GENERAL,  /* a school, an employer, an honour */
    CG_TIE_REMOTE    /* a place, a trade, a large category */
} cg_tie_sort;

typedef struct {
    cg_node node;
    size_t length;    /* of the closest route: 1 or 2 links */
    cg_link steps[2]; /* from the centre */
    unsigned cost;    /* of that route, as in queries/paths/closeness.h */
    uint64_t
        strength;   /* the sum over all routes of 1 / cost squared, scaled: several ties add up */
    unsigned score; /* as `suspects` gives it, roughly: a link counts 1500, a shared fact less */
    cg_tie_sort tie;
    cg_time time;
} cg_acquaintance;

/* Years of adult life. */
typedef struct {
    bool known;
    int first;
    int last;
} cg_prime;

typedef struct {
    cg_node centre;
    cg_prime prime; /* if the centre has no dates, a guess from those who are linked to them */
    CG_ARRAY(cg_acquaintance) people; /* the closest first; the living too */
    cg_map places;                    /* one more than each node's index in `people` */
} cg_circle;

/* It keeps to the filters. Free the circle whatever this returns. */
cg_status cg_circle_gather(cg_plot_context *context, cg_node centre, cg_circle *circle);
void cg_circle_free(cg_circle *circle);
/* NULL for someone outside the circle. */
const cg_acquaintance *cg_circle_find(const cg_circle *circle, cg_node node);
/* For anyone at all, by their dates alone. */
cg_time cg_circle_time(cg_plot_context *context, const cg_circle *circle, cg_node person);

/* The last link of someone's route, as their own fact. */
static inline cg_statement cg_own_tie(const cg_circle *circle, const cg_acquaintance *person)
{
    const cg_node before = person->length == 1 ? circle->centre : person->steps[0].node;
    return (cg_statement){person->node, cg_link_mirror(before, person->steps[person->length - 1]),
                          CG_BY_LINK};
}

#endif
