/* What the graph says about one node, in a form fit to show. */
#ifndef CG_QUERIES_ENTITY_H
#define CG_QUERIES_ENTITY_H

#include "base/arena.h"
#include "graph/view/fields.h"

/* Clean text in `arena`: the label in the best language, or else a name made from the IRI. */
const char *cg_entity_label(cg_view *view, cg_node node, cg_arena *arena);
cg_kind cg_entity_kind(cg_view *view, cg_node node);
/* Why no path visits the node: "sensitive", "unlabelled", "commonplace", "correction", "foreign"
 * (outside the profile's namespaces), "vocabulary" (a class or a web page in a user's file) or
 * "junk". Else NULL. */
const char *cg_entity_hidden_as(cg_view *view, cg_node node);

static inline bool cg_entity_is_titled(const cg_profile *profile, cg_span iri)
{
    return cg_profile_is_titled(profile, iri);
}

/* Others mention it, but it has no triple of its own. */
bool cg_entity_is_bare(cg_view *view, cg_node node);
/* Its stored links in both directions, whatever the profile makes of them: a measure of fame. */
size_t cg_entity_link_count(cg_view *view, cg_node node);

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

/* Sets only `located`, the latitude and the longitude. */
void cg_entity_locate(cg_view *view, cg_node node, cg_entity *entity);
/* Whether the data shows a death, even of unknown date, or a birth too long ago. */
bool cg_entity_is_dead(cg_view *view, const cg_entity *person);
/* The text goes into `arena`. */
cg_entity cg_entity_read(cg_view *view, cg_node node, cg_arena *arena);

#endif
