/* Finding the few of a hub's neighbours that matter, without reading them all. The server is asked
 * only who they are; their own triples then show each link. */
#ifndef CG_CRAWLER_SPARQL_JOIN_H
#define CG_CRAWLER_SPARQL_JOIN_H

#include "base/array.h"
#include "crawler/sparql/crawl.h"

/* Some of a join's hubs with some of its partners. */
typedef struct {
    cg_join join;
    bool finished; /* false: the server could not give it, even narrowed */
} cg_join_part;

/* Start from {0}. */
typedef struct {
    cg_arena arena;
    CG_ARRAY(cg_span) nodes;      /* perhaps with repeats */
    CG_ARRAY(cg_join_part) parts; /* they point into the joins, and cover each once */
} cg_found;

void cg_found_free(cg_found *found);

/* A join that is too heavy, or that has more than `most_nodes` (0: any number), is halved until it
 * is one hub with one partner, and then left unfinished. */
cg_status cg_crawl_joins(cg_crawler *crawler, const cg_join *joins, size_t count,
                         uint64_t most_nodes, cg_found *found, cg_error *error);

/* Appends the `limit` nodes whose facts weigh the most. While that is too heavy for the server, the
 * facts about the last node are left out, so the commonest go last. */
cg_status cg_crawl_sharers(cg_crawler *crawler, const cg_shared_fact *facts, size_t count,
                           size_t limit, cg_found *found, cg_error *error);

#endif
