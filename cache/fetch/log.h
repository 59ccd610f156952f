/* The cache's record of what was fetched, when, from where and under which scope. A record is
 * written by the same commit as the triples that it vouches for. */
#ifndef CG_CACHE_FETCH_LOG_H
#define CG_CACHE_FETCH_LOG_H

#include "crawler/sparql/query.h"
#include "graph/writer.h"

#define CG_NOTE_FETCHED "fetched/" /* starts the key of every note that vouches for triples */
#define CG_MICROSECONDS INT64_C(1000000)

/* What a record is about. The letters are stored. */
typedef enum {
    CG_ASKED_OWN = 'o', /* the sides of a node, by its IRI */
    CG_ASKED_LABELS = 'l',
    CG_ASKED_INCOMING = 'i',
    CG_ASKED_REDIRECTED = 'r',
    CG_ASKED_AS_HUB = 'h',     /* a record of each join that had the node among its hubs... */
    CG_ASKED_AS_PARTNER = 'p', /* ...or its partners */
    CG_ASKED_SHARERS = 'b',    /* who shares the most with a victim; their IRIs follow the record */
    CG_ASKED_NAME = 'n',       /* the bearers of a name */
    CG_ASKED_SEARCH = 's'      /* the things whose names hold a text */
} cg_asked;

enum {
    CG_SKIPPED = 1,        /* the rows were not fetched, and there are at least that many */
    CG_SKIPPED_COUNTED = 2 /* there are exactly that many */
};

typedef struct {
    uint64_t source; /* stands for an endpoint and a scope; 0 when there is no record */
    int64_t time;    /* in microseconds since 1970 */
    uint32_t rows;   /* for a join, a number that tells it from others of the same time */
    uint32_t skipped;
} cg_fetch_record;

typedef CG_ARRAY(uint64_t) cg_sources;

cg_asked cg_asked_of_side(cg_side side);
int64_t cg_fetch_log_now(void);

/* All that is stored about a subject: a record, and perhaps more after it. */
cg_span cg_fetch_log_bytes(cg_snapshot *snapshot, cg_asked asked, cg_span subject);
cg_status cg_fetch_log_write_bytes(cg_writer *writer, cg_asked asked, cg_span subject,
                                   cg_span bytes, cg_error *error);
/* Takes a record off the front of such bytes. Its source is 0 when there is none. */
cg_fetch_record cg_fetch_record_take(cg_span *bytes);

cg_fetch_record cg_fetch_log_read(cg_snapshot *snapshot, cg_asked asked, cg_span subject);
cg_fetch_record cg_fetch_log_of_node(cg_snapshot *snapshot, cg_asked asked, cg_node node);
/* Whether the node is a skipped hub that may have more links than `max_degree` (0: no limit). */
bool cg_fetch_log_exceeds(cg_snapshot *snapshot, cg_node node, uint64_t max_degree);
cg_status cg_fetch_log_write(cg_writer *writer, cg_asked asked, cg_span subject,
                             cg_fetch_record record, cg_error *error);

/* Appends the text that describes a source, and gives its number. */
uint64_t cg_source_describe(const char *endpoint, const cg_scope *scope, cg_buffer *out);
cg_status cg_source_write(cg_writer *writer, cg_span description, cg_error *error);
/* Appends the stored sources whose fetches brought all that `scope` asks for. */
cg_status cg_sources_covering(cg_snapshot *snapshot, const cg_scope *scope, cg_sources *out,
                              cg_error *error);

/* Sets "fetched" in a report: for one node or, with CG_NO_ID, for each endpoint. */
cg_status cg_fetch_log_report(cg_snapshot *snapshot, cg_node node, json_t *report, cg_error *error);

#endif
