/* Telling a document's syntax from its start. Its name only settles what the content leaves open.
 */
#ifndef CG_CRAWLER_RDF_DETECT_H
#define CG_CRAWLER_RDF_DETECT_H

#include "crawler/rdf.h"

typedef enum {
    CG_RDF_UNKNOWN,
    CG_RDF_NTRIPLES,
    CG_RDF_NQUADS,
    CG_RDF_TURTLE,
    CG_RDF_TRIG,
    CG_RDF_XML,
    CG_RDF_JSON
} cg_rdf_syntax;

/* What it takes for a line that is not N-Triples to be tried as Turtle. */
typedef enum {
    CG_TURTLE_NEVER,
    CG_TURTLE_AFTER_DIRECTIVE,
    CG_TURTLE_UNLESS_RELATIVE, /* a relative IRI alone is more likely a fault in a dump */
    CG_TURTLE_ALWAYS
} cg_turtle_use;

typedef struct {
    cg_rdf_syntax syntax; /* unknown stands for any of the first four */
    cg_turtle_use turtle;
    bool quads;
    bool named;          /* the name has an extension of RDF */
    bool doubtful;       /* it may be prose that quotes some RDF */
    const char *refusal; /* what it is instead of RDF, and what to do; or NULL */
} cg_rdf_plan;

cg_rdf_syntax cg_rdf_syntax_named(const char *name);
cg_rdf_plan cg_rdf_plan_for(cg_span head, const char *name, const cg_rdf_options *options);
bool cg_rdf_starts_with_directive(cg_span text);

#endif
