/* IRIs and strings in the text of a query. */
#ifndef CG_CRAWLER_SPARQL_TERMS_H
#define CG_CRAWLER_SPARQL_TERMS_H

#include "base/buffer.h"

/* Whether it can stand between < and >, and as a language tag. */
bool cg_sparql_is_iri(cg_span text);
bool cg_sparql_is_language(cg_span text);

/* Appends any text as a quoted string. */
void cg_sparql_string(cg_buffer *out, cg_span text);

/* Rewrites a query with a PREFIX for each namespace that it uses often, which makes a list of
 * predicates a third as long. Outside strings, the query has no < but those that start IRIs. */
void cg_sparql_abbreviate(cg_buffer *query);

#endif
