/* One line of N-Triples or N-Quads. */
#ifndef CG_CRAWLER_RDF_NTRIPLES_H
#define CG_CRAWLER_RDF_NTRIPLES_H

#include "base/arena.h"
#include "base/triple.h"

typedef struct {
    bool graphs;  /* a fourth term may name a graph, which is dropped */
    bool lenient; /* an IRI may hold ^ ` { | } unescaped, as Virtuoso writes them */
    cg_arena *arena;
} cg_rdf_line_rules;

/* Takes a line and its end off the front of `text`, and returns what is wrong with it, or NULL.
 * A blank line or a comment gives a subject of length 0. Terms point into the text, or into the
 * arena if they had escapes. Blank nodes keep the labels that the line gave them. */
const char *cg_rdf_take_line(cg_span *text, const cg_rdf_line_rules *rules, cg_triple *triple);

#endif
