/* What an HTTP server needs beside the questions themselves: the explorer's page, and the schemas
 * with which to describe its answers. */
#ifndef CLUEGRAPH_EXPLORER_H
#define CLUEGRAPH_EXPLORER_H

#include "core.h"

/* Writes the explorer: one HTML page, which asks the API at "api/v1/" beside its own address.
 * Errors: CG_WRITE_FAILED. */
CG_API cg_status cg_explorer_page(cg_write_fn write, void *user, cg_error *error);

/* The JSON Schema of a kind of document, such as "cluegraph-plot", or NULL if the kind has none.
 * A static string. */
CG_API const char *cg_document_schema(const char *kind);

#endif
