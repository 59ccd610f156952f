/* A node's labels, dates and other fields, of which the data may give several values. The choice
 * among them never depends on the order of import. */
#ifndef CG_GRAPH_VIEW_FIELDS_H
#define CG_GRAPH_VIEW_FIELDS_H

#include "base/arena.h"
#include "graph/view.h"

/* Takes the next of a node's packed literals that fills `field`. */
bool cg_view_take_field(cg_view *view, cg_span *literals, cg_field field, cg_literal *literal);
/* Whether `a` comes before `b`: by the profile's order of predicates, and then by text. */
bool cg_view_prefers(cg_view *view, const cg_literal *a, const cg_literal *b);
/* The field's text in the best language; empty when there is none. */
cg_span cg_view_text(cg_view *view, cg_span literals, cg_field field, bool any_language);
/* The same in just one language, such as "de", which may be empty. */
cg_span cg_view_text_in(cg_view *view, cg_span literals, cg_field field, cg_span language);
/* These append a name, and give false when there is none: the given name and the family name, and
 * the best name that the node's literals give it. Neither is cleaned. */
bool cg_view_name_from_parts(cg_view *view, cg_span literals, cg_buffer *out);
bool cg_view_stated_name(cg_view *view, cg_node node, cg_buffer *out);

/* In degrees; false when the literals give no place on Earth. */
bool cg_view_position(cg_view *view, cg_span literals, double *latitude, double *longitude);

typedef struct {
    bool happened; /* the data has the field, if only as "unknown" */
    bool known;    /* some source gives a year */
    bool disputed; /* the sources give different years */
    int year;
    int month; /* 0 when unknown or disputed */
    int day;
    /* The years that it may stand for, given disputes and rounding: sources write "the 20th
     * century" as 1901-01-01. */
    int earliest_year;
    int latest_year;
    cg_symbol predicate; /* the stored literal that says so */
    const char *literal;
    uint32_t correction; /* the number of the one that added it, or 0 */
} cg_date;

/* `field` is the birth date or the death date. With no arena, `literal` is NULL. */
cg_date cg_view_date(cg_view *view, cg_node node, cg_field field, cg_arena *arena);

#endif
