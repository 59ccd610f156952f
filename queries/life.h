/* The years in which a person may have been alive. */
#ifndef CG_QUERIES_LIFE_H
#define CG_QUERIES_LIFE_H

#include "graph/view.h"

/* With one date missing, the life is taken to be as long as it could be. */
typedef struct {
    bool known;
    int first;
    int last;
} cg_life;

static inline cg_life cg_life_of(cg_view *view, cg_node node)
{
    const int longest = 105;
    const cg_years years = cg_view_years(view, node);
    return (cg_life){years.birth || years.death, years.birth ? years.birth : years.death - longest,
                     years.death ? years.death : years.birth + longest};
}

/* True unless the dates rule it out. */
static inline bool cg_lives_overlap(cg_life a, cg_life b)
{
    return !a.known || !b.known || (a.first <= b.last && b.first <= a.last);
}

#endif
