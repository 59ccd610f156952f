/* The text of queries. In all of them ?x is a node that is asked about, ?p a predicate and ?y the
 * triple's other end. Where ?y redirects, ?t0 is its target by the scope's first redirect
 * predicate, ?t1 by the second, and so on.
 *
 * Two rules keep Blazegraph and QLever from reading the whole store: each triple pattern has an
 * end that a plain VALUES or a pattern before it binds, and an OPTIONAL is one pattern with a
 * constant predicate. Only the look-ups that scan names break the first. */
#ifndef CG_CRAWLER_SPARQL_QUERY_H
#define CG_CRAWLER_SPARQL_QUERY_H

#include "crawler/sparql/scope.h"
#include "crawler/sparql/terms.h"

/* In one query: Virtuoso sorts no more. */
#define CG_MOST_ROWS 10000
/* A page's key ?k is a hash in so many hexadecimal digits. A join's last row has this key. */
#define CG_KEY_LENGTH 32
#define CG_LAST_KEY "z"

static inline bool cg_is_page_key(cg_span key)
{
    return key.length == CG_KEY_LENGTH && strspn(key.data, "0123456789abcdef") == CG_KEY_LENGTH;
}

/* The parts of a node's triples that are fetched, and recorded, apart. */
typedef enum {
    CG_SIDE_OWN,        /* those whose subject it is */
    CG_SIDE_LABELS,     /* its labels in every language */
    CG_SIDE_INCOMING,   /* the links that lead to it */
    CG_SIDE_REDIRECTED, /* those of them whose subject is a redirect, which a hub has few of */
    CG_SIDE_COUNT
} cg_side;

static inline bool cg_side_is_incoming(cg_side side)
{
    return side >= CG_SIDE_INCOMING;
}

typedef struct {
    cg_span iri; /* passes cg_sparql_is_iri */
    cg_side side;
    /* The crawl sets the rest. */
    bool skipped; /* as a hub's links are, or because the server could not give them */
    bool counted; /* to the end, so that `rows` is no mere lower bound */
    uint64_t rows;
} cg_fetch_request;

/* A `brief` query leaves out the lists of predicates, and so brings more than the scope asks. */
typedef struct {
    const cg_scope *scope;
    bool brief;
    bool only_aliases;    /* of CG_SIDE_REDIRECTED, ask only for the redirects to the node itself */
    const char *variants; /* if set, IRIs that match this regular expression count as redirects */
} cg_query_form;

/* One or more requests, all for the same side. */
typedef struct {
    cg_query_form form;
    const cg_fetch_request *requests;
    size_t count;
} cg_batch;

/* Gives ?n, the number of rows, for each ?x that has any. A `bound` other than 0 stops the server
 * after that many rows in all. */
void cg_sparql_count(cg_buffer *out, cg_batch batch, uint64_t bound);
/* The rows in any order, and one with only ?n, their number. `limit` counts that one too. */
void cg_sparql_rows(cg_buffer *out, cg_batch batch, uint64_t limit);
/* The first `limit` rows whose key ?k comes after `cursor`, in the order of the keys. */
void cg_sparql_page(cg_buffer *out, cg_batch batch, cg_span cursor, uint64_t limit);

typedef struct {
    const cg_span *items; /* each passes cg_sparql_is_iri */
    size_t count;
} cg_iris;

/* Asks for the nodes that have a step to one of the hubs, and one to or from a partner other than
 * that hub. The server goes through the partners' links, and never through the hubs'. */
typedef struct {
    cg_iris hubs;
    cg_iris partners;
} cg_join;

/* A page of those nodes, as ?y. A row with CG_LAST_KEY follows the last of them. */
void cg_sparql_join(cg_buffer *out, cg_query_form form, cg_join join, cg_span cursor);

/* A fact that many may have: a link with this predicate to this node. */
typedef struct {
    cg_span node;
    cg_span predicate;
    unsigned weight;
} cg_shared_fact;

/* Gives ?y for the `limit` nodes whose facts weigh the most, and then a row with no ?y. */
void cg_sparql_sharers(cg_buffer *out, const cg_shared_fact *facts, size_t count, size_t limit);

typedef enum {
    CG_LOOKUP_EXACT, /* a label or an alias is the text, as typed or with capitals */
    CG_LOOKUP_ALIKE, /* but for case, accents and punctuation, the label or the IRI's end is */
    CG_LOOKUP_WITHIN /* or has the text within it */
} cg_lookup;

/* Gives ?x for the nodes that may bear a name. Only the exact look-up uses an index; the others
 * read a bounded number of names, and so cover only a small graph whole. */
void cg_sparql_lookup(cg_buffer *out, const cg_scope *scope, cg_span text, cg_lookup how);

#endif
