/* The text of queries. In all of them ?x is a node that is asked about, ?p a predicate and ?y the
 * triple's other end. Where ?y redirects, ?r is the predicate that says so and ?t the target. */
#ifndef CG_CRAWLER_SPARQL_QUERY_H
#define CG_CRAWLER_SPARQL_QUERY_H

#include "crawler/sparql/scope.h"

/* In one query: Virtuoso sorts no more. */
#define CG_MOST_ROWS 10000

/* One side of a node: its own triples, or the links that lead to it. */
typedef struct {
    cg_span iri; /* passes cg_sparql_is_iri */
    bool incoming;
    bool hub;      /* the crawl sets these two: whether it was skipped... */
    uint64_t rows; /* ...and how many rows it has or, for a hub, has at least */
} cg_fetch_request;

/* One or more requests, all of the same direction. */
typedef struct {
    const cg_scope *scope;
    const cg_fetch_request *requests;
    size_t count;
} cg_batch;

/* Whether it can stand between < and >, and as a language tag. */
bool cg_sparql_is_iri(cg_span text);
bool cg_sparql_is_language(cg_span text);

/* Gives ?n, the number of rows, for each ?x that has any. A `bound` other than 0 stops the server
 * after that many rows in all. */
void cg_sparql_count(cg_buffer *out, cg_batch batch, uint64_t bound);
/* Up to `limit` rows, in any order. */
void cg_sparql_rows(cg_buffer *out, cg_batch batch, uint64_t limit);
/* The first `limit` rows whose key ?k comes after `cursor`, in the order of the keys. */
void cg_sparql_page(cg_buffer *out, cg_batch batch, cg_span cursor, uint64_t limit);

typedef enum {
    CG_LOOKUP_EXACT, /* the label is the text, as typed or with capitals */
    CG_LOOKUP_ALIKE, /* but for case, accents and punctuation, the label or the IRI's end is */
    CG_LOOKUP_WITHIN /* or has the text within it */
} cg_lookup;

/* Gives ?x for the nodes that may bear a name. Only the exact look-up uses an index; the others
 * read a bounded number of names, and so cover only a small graph whole. */
void cg_sparql_lookup(cg_buffer *out, const cg_scope *scope, const char *const *labels,
                      size_t label_count, cg_span text, cg_lookup how);

#endif
