/* What an endpoint's answer to a SELECT amounts to: rows, or a fault and what to do about it. */
#ifndef CG_CRAWLER_SPARQL_RESULTS_H
#define CG_CRAWLER_SPARQL_RESULTS_H

#include "base/arena.h"
#include "base/json.h"
#include "base/triple.h"

#define CG_QUOTED_BYTES 400

typedef enum {
    CG_REPLY_ROWS,      /* though a row cap may have cut them without a word */
    CG_REPLY_TOO_HEAVY, /* ask for less */
    CG_REPLY_TRY_AGAIN,
    CG_REPLY_REFUSED, /* asking again will not help */
    CG_REPLY_NO_MEMORY
} cg_verdict;

typedef struct {
    cg_verdict verdict;
    char fault[320]; /* for any other verdict than rows: clean text, such as "HTTP 502" */
    char words[CG_QUOTED_BYTES]; /* and what the server said, if that was plain text */
    json_t *rows;
} cg_reply;

/* `partial` says that a header marked the result as such. */
cg_reply cg_reply_read(long http_status, bool partial, cg_span body);
cg_reply cg_reply_fault(cg_verdict verdict, const char *format, ...) CG_PRINTF(2, 3);
void cg_reply_free(cg_reply *reply);

size_t cg_reply_count(const cg_reply *reply);
/* The text bound to a variable, until the reply is freed. `data` is NULL when it is unbound. */
cg_span cg_reply_text(const cg_reply *reply, size_t row, const char *variable);
bool cg_reply_is_blank(const cg_reply *reply, size_t row, const char *variable);
/* Copies a variable's IRI into `arena`. False when it is bound to no legal one. */
bool cg_reply_iri(const cg_reply *reply, size_t row, const char *variable, cg_arena *arena,
                  cg_span *iri);
/* Copies the triple that three variables spell into `arena`. False when they spell none that a file
 * could hold, as with an illegal IRI. */
bool cg_reply_triple(const cg_reply *reply, size_t row, const char *const variables[3],
                     cg_arena *arena, cg_triple *triple);

#endif
