/* The cache's record of what was fetched, when, from where and under which scope. An entry is
 * written by the same commit as the triples that it vouches for. */
#ifndef CG_CACHE_FETCH_LOG_H
#define CG_CACHE_FETCH_LOG_H

#include "crawler/sparql/scope.h"
#include "graph/writer.h"

#define CG_MICROSECONDS INT64_C(1000000)

typedef enum {
    CG_ASKED_OWN = 'o',      /* a node's own triples, by its IRI */
    CG_ASKED_INCOMING = 'i', /* the links that lead to it */
    CG_ASKED_NAME = 'n',     /* the bearers of a name */
    CG_ASKED_SEARCH = 's'    /* the things whose names hold a text */
} cg_asked;

typedef struct {
    uint64_t source; /* stands for an endpoint and a scope; 0 when there is no entry */
    int64_t time;    /* in microseconds since 1970 */
    uint32_t rows;
    uint32_t hub; /* 1: it has at least that many rows, and they were skipped */
} cg_fetch_record;

typedef CG_ARRAY(uint64_t) cg_sources;

int64_t cg_fetch_log_now(void);
cg_fetch_record cg_fetch_log_read(cg_snapshot *snapshot, cg_asked asked, cg_span subject);
cg_status cg_fetch_log_write(cg_writer *writer, cg_asked asked, cg_span subject,
                             cg_fetch_record entry, cg_error *error);

/* Appends the text that describes a source, and gives its number. */
uint64_t cg_source_describe(const char *endpoint, const cg_scope *scope, cg_buffer *out);
cg_status cg_source_write(cg_writer *writer, cg_span description, cg_error *error);
/* Appends the stored sources whose fetches brought all that `scope` asks for. */
cg_status cg_sources_covering(cg_snapshot *snapshot, const cg_scope *scope, cg_sources *out,
                              cg_error *error);

/* Sets "fetched" in a report, if anything was: for one node or, with CG_NO_ID, for each endpoint.
 */
cg_status cg_fetch_log_report(cg_snapshot *snapshot, cg_node node, json_t *report, cg_error *error);

#endif
