#include "crawler/rdf/queue.h"

/* A batch that outgrew this is handed over alone and then freed, so that memory stays flat. */
#define LARGE_BATCH ((size_t)8 << 20)

static bool is_large(const cg_rdf_batch *batch)
{
    return batch->text.capacity + batch->arena.held + batch->triples.capacity * sizeof(cg_triple) >
           LARGE_BATCH;
}

static void free_batch(cg_rdf_batch *batch)
{
    cg_buffer_free(&batch->text);
    cg_arena_free(&batch->arena);
    free(batch->triples.items);
    free(batch->notices.items);
    *batch = (cg_rdf_batch){0};
}

static void empty_batch(cg_rdf_batch *batch)
{
    cg_buffer_truncate(&batch->text, 0);
    cg_arena_reset(&batch->arena);
    batch->triples.count = 0;
    batch->notices.count = 0;
}

cg_rdf_batch *cg_rdf_queue_current(cg_rdf_queue *queue)
{
    return &queue->batches[queue->sent % CG_RDF_BATCHES];
}

bool cg_rdf_queue_send(cg_rdf_queue *queue)
{
    cg_rdf_batch *previous = &queue->batches[(queue->sent + CG_RDF_BATCHES - 1) % CG_RDF_BATCHES];
    const size_t allowed = is_large(previous) ? 1 : CG_RDF_BATCHES - 1;
    pthread_mutex_lock(&queue->lock);
    queue->sent += !queue->closed;
    pthread_cond_signal(&queue->changed);
    while (queue->sent - queue->released > allowed && !queue->closed)
        pthread_cond_wait(&queue->changed, &queue->lock);
    const bool open = !queue->closed;
    pthread_mutex_unlock(&queue->lock);
    if (!open)
        return false;
    if (is_large(previous))
        free_batch(previous);
    empty_batch(cg_rdf_queue_current(queue));
    return true;
}

const cg_rdf_batch *cg_rdf_queue_receive(cg_rdf_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->released == queue->sent && !queue->closed)
        pthread_cond_wait(&queue->changed, &queue->lock);
    const bool ready = queue->released < queue->sent;
    pthread_mutex_unlock(&queue->lock);
    return ready ? &queue->batches[queue->released % CG_RDF_BATCHES] : NULL;
}

void cg_rdf_queue_release(cg_rdf_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->released++;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
}

void cg_rdf_queue_close(cg_rdf_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
}

bool cg_rdf_queue_closed(cg_rdf_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    const bool closed = queue->closed;
    pthread_mutex_unlock(&queue->lock);
    return closed;
}

void cg_rdf_queue_free(cg_rdf_queue *queue)
{
    for (size_t i = 0; i < CG_RDF_BATCHES; i++)
        free_batch(&queue->batches[i]);
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
}
