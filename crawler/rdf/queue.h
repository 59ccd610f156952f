/* Batches of triples, on their way from the thread that parses to the thread that stores. */
#ifndef CG_CRAWLER_RDF_QUEUE_H
#define CG_CRAWLER_RDF_QUEUE_H

#include <pthread.h>

#include "base/arena.h"
#include "base/array.h"
#include "base/buffer.h"
#include "base/triple.h"

enum {
    CG_RDF_BATCHES = 8
};

typedef struct {
    cg_notice_level level;
    const char *text;
} cg_rdf_notice;

typedef struct {
    cg_buffer text; /* a block of the document; terms with no escapes point into it */
    cg_arena arena; /* the other terms, and the notices */
    CG_ARRAY(cg_triple) triples;
    CG_ARRAY(cg_rdf_notice) notices;
    uint64_t bytes_read; /* of the file, when the batch was sent */
} cg_rdf_batch;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    cg_rdf_batch batches[CG_RDF_BATCHES];
    size_t sent;
    size_t released;
    bool closed;
} cg_rdf_queue;

#define CG_RDF_QUEUE_INIT                                                                          \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER                     \
    }

/* The parser's side: the batch being filled, and sending it, which waits for an empty one.
 * Sending gives false once the queue is closed. The sent batch stays readable until the next send.
 */
cg_rdf_batch *cg_rdf_queue_current(cg_rdf_queue *queue);
bool cg_rdf_queue_send(cg_rdf_queue *queue);

/* The other side: waits for a batch, which it then releases. NULL when closed and empty. */
const cg_rdf_batch *cg_rdf_queue_receive(cg_rdf_queue *queue);
void cg_rdf_queue_release(cg_rdf_queue *queue);

/* Either side closes the queue when it has finished or failed. */
void cg_rdf_queue_close(cg_rdf_queue *queue);
bool cg_rdf_queue_closed(cg_rdf_queue *queue);
void cg_rdf_queue_free(cg_rdf_queue *queue);

#endif
