/* From the rows of a reply to triples. */
#ifndef CG_CRAWLER_SPARQL_ROWS_H
#define CG_CRAWLER_SPARQL_ROWS_H

#include "base/array.h"
#include "crawler/sparql/query.h"
#include "crawler/sparql/results.h"

/* Start from {0}. Running out of memory sets `text.failed`. */
typedef struct {
    cg_arena text;
    CG_ARRAY(cg_triple) triples;
} cg_triple_set;

void cg_triple_set_free(cg_triple_set *set);

/* Adds a row's triple, if the scope wants it, and the redirects of its other end. False for a row
 * that no file could hold, as with an illegal IRI. */
bool cg_triple_set_add_row(cg_triple_set *set, cg_query_form form, cg_side side,
                           const cg_reply *reply, size_t row);

#endif
