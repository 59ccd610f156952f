/* What the graph says about one node, in a form fit to show. */
#ifndef CG_QUERIES_ENTITY_H
#define CG_QUERIES_ENTITY_H

#include "base/arena.h"
#include "graph/view.h"

/* Clean text in `arena`: the label in the best language, or else a name made from the IRI. */
const char *cg_entity_label(cg_view *view, cg_node node, cg_arena *arena);
cg_kind cg_entity_kind(cg_view *view, cg_node node);

typedef struct {
    bool known;    /* some source gives a year */
    bool disputed; /* the sources give different years */
    int year;
    int month; /* 0 when unknown or disputed */
    int day;
    cg_symbol predicate; /* the stored literal that says so */
    const char *literal;
} cg_date;

typedef struct {
    cg_node node;
    const char *iri;
    const char *label;
    cg_kind kind;
    const char *description; /* NULL when there is none */
    const char *picture;     /* an http(s) address that the entity itself names, or NULL */
    cg_date birth;
    cg_date death;
    bool located;
    double latitude;
    double longitude;
} cg_entity;

/* The text goes into `arena`. */
cg_entity cg_entity_read(cg_view *view, cg_node node, cg_arena *arena);

#endif
