/* A path result, a network or a plot's clue graph, as nodes and edges. Text is clean but not
 * escaped, and "" where there is none. */
#ifndef CG_EXPORTERS_DIAGRAM_H
#define CG_EXPORTERS_DIAGRAM_H

#include "exporters/exporter.h"

typedef struct {
    const char *label;
    const char *kind; /* a node's kind, or an object's type */
    const char *iri;
    const char *id;   /* an object's */
    const char *role; /* "from" or "to" of paths; "given" of a network; "start", "target" or
                         "suspect" of a plot */
    bool located;
    double latitude;
    double longitude;
} cg_diagram_node;

typedef struct {
    size_t source; /* of paths: the triple's subject */
    size_t target;
    const char *label; /* of a plot: "contains", "reveals", "riddle" or "unlocks" */
    const char *predicate;
    const char *phrase; /* reads along the route */
    bool is_reversed;   /* the route runs from target to source */
    size_t route;       /* the best of the unusual routes that uses it, from 1; 0 for none */
    size_t closest;     /* the same among the closest routes */
    const char *relation;
    size_t correction; /* the one that added the link; 0 for a stored one */
} cg_diagram_edge;

typedef struct {
    cg_arena arena;
    const char *title;
    const char *credits; /* with a plot's notice */
    CG_ARRAY(cg_diagram_node) nodes;
    CG_ARRAY(cg_diagram_edge) edges;
    json_t *seen; /* the nodes of paths by IRI, and their edges by triple */
} cg_diagram;

typedef void cg_diagram_writer(const cg_diagram *diagram, const cg_export_input *input,
                               cg_buffer *out);

/* Makes the diagram, in which each node and each triple stands once, and has `write` append it. */
cg_status cg_diagram_export(const cg_export_input *input, cg_diagram_writer *write, cg_buffer *out,
                            cg_error *error);

#endif
