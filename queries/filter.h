/* The relations, years and nodes that a question keeps to. Threads may share a filter. */
#ifndef CG_QUERIES_FILTER_H
#define CG_QUERIES_FILTER_H

#include "base/arena.h"
#include "cluegraph/filters.h"
#include "queries/life.h"

/* {0} lets everything through. */
typedef struct {
    cg_strings only; /* borrowed */
    cg_strings without;
    cg_life era;
    cg_node_array avoid;
} cg_filter;

/* Reads "1850..1900" and the other forms of cg_filters. NULL gives an era that is not `known`. */
cg_status cg_era_parse(const char *text, cg_life *era, cg_error *error);

/* The id by which filters and results name a step's relation. Where the profile has no relations,
 * it is the last part of the predicate's IRI, and lasts until the next symbol is read. */
cg_span cg_relation_id(cg_view *view, cg_symbol relation);

/* Restricts the view's links to the filter's relations, or lifts the restriction if it names none.
 * A name that is no relation or group is CG_BAD_INPUT. */
cg_status cg_filter_apply(const cg_filter *filter, cg_view *view, cg_error *error);
/* False for a person of another era, and for a node to avoid. */
bool cg_filter_admits(const cg_filter *filter, cg_view *view, cg_node node);

#endif
