/* The people of a graph, by what they did and when. */
#ifndef CG_QUERIES_PEOPLE_H
#define CG_QUERIES_PEOPLE_H

#include "queries/life.h"

#define CG_MOST_PEOPLE_WORDS 16

typedef struct {
    const char *text; /* may be NULL */
    cg_life era;
    bool victims;
    size_t limit;
    const cg_monitor *monitor;
} cg_people_query;

/* Appends the best known `limit` of those who match, and counts them all in `total`. */
cg_status cg_select_people(cg_view *view, const cg_people_query *query, cg_node_array *out,
                           size_t *total, cg_error *error);

#endif
