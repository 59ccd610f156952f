/* What an HTTP server needs beside the questions themselves: the explorer's page, the groups that
 * its filters offer, and the schemas with which to describe its answers. */
#ifndef CLUEGRAPH_EXPLORER_H
#define CLUEGRAPH_EXPLORER_H

#include "cache.h"

/* Writes the explorer: one HTML page, which asks the API at "api/v1/" beside its own address.
 * Errors: CG_WRITE_FAILED. */
CG_API cg_status cg_explorer_page(cg_write_fn write, void *user, cg_error *error);

/* The profile's groups of relations in turn, then NULL. Unlike cg_list_relations it counts nothing,
 * so it is quick on any cache. The name lasts until the cache closes. */
CG_API cg_status cg_relation_group(cg_cache *cache, size_t index, const char **out,
                                   cg_error *error);

/* The JSON Schema of a kind of document, such as "cluegraph-plot", or NULL if the kind has none.
 * A static string. It may refer to another kind's by file name, such as "paths.schema.json". */
CG_API const char *cg_document_schema(const char *kind);

#endif
