/* A batch of pairs on several threads. Each takes the next pair, and leaves its outcome in a ring;
 * whoever finds the ring's oldest outcomes ready hands them over, so they stay in input order. */
#include <pthread.h>
#include <sched.h>

#include "base/monitor.h"
#include "cache/fetch/fetch.h"
#include "queries/names/resolve.h"
#include "service/paths.h"

enum {
    RING = 256, /* how far the threads may run ahead of a slow pair */
    MOST_GUESSES_NOTED = 20,
    MANY_PAIRS = 8,
    NODES_A_PAIR_COVERS = 8192,
    MOST_NODES_COVERED = 4 << 20
};

typedef struct {
    bool ready;
    const cg_document *result;
    cg_error failure;
} outcome;

typedef struct {
    const cg_question *question;
    const cg_pair *pairs;
    size_t count;
    cg_pair_fn receive;
    void *user;
    cg_known_list *lists; /* shared by the threads' views; NULL if each has its own */
    bool covers_graph;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t moved;
    size_t taken;
    size_t delivered;
    bool delivering;
    const char *guessed[MOST_GUESSES_NOTED]; /* names that were taken for someone */
    size_t guess_count;
    cg_error stop; /* why the batch ends early */
    outcome ring[RING];
} batch;

typedef struct {
    batch *batch;
    pthread_t thread;
    cg_view *view; /* NULL when the pairs go through the cache's own, to fetch what they lack */
    cg_finder *finder;
    bool reports; /* it runs on the caller's thread */
    cg_path_parts parts;
    cg_document *made[RING]; /* they share its parts, so no other thread may free them */
    size_t freed;            /* the pairs below this have no result there */
} worker;

static bool ends_batch(cg_status status)
{
    return status == CG_CANCELLED || status == CG_CACHE_FAILED || status == CG_NO_MEMORY;
}

static void hand_over(batch *b, size_t index, const outcome *next, cg_error *stop)
{
    if (!next->result && ends_batch(next->failure.status))
        *stop = next->failure;
    else if (!b->receive(b->user, index, next->result, next->result ? NULL : &next->failure))
        cg_error_set(stop, CG_CANCELLED, "stopped on request");
}

/* Called with the lock held, which it lets go of while the receiver runs. */
static void deliver(batch *b)
{
    while (!b->delivering && b->stop.status == CG_OK && b->ring[b->delivered % RING].ready) {
        const size_t index = b->delivered;
        cg_error stop;
        stop.status = CG_OK;
        b->delivering = true;
        pthread_mutex_unlock(&b->lock);
        hand_over(b, index, &b->ring[index % RING], &stop);
        pthread_mutex_lock(&b->lock);
        if (stop.status != CG_OK)
            b->stop = stop;
        b->ring[index % RING].ready = b->delivering = false;
        b->delivered++;
        pthread_cond_broadcast(&b->moved);
    }
}

static void free_results(worker *w, size_t end)
{
    for (; w->freed < end; w->freed++) {
        cg_document_free(w->made[w->freed % RING]);
        w->made[w->freed % RING] = NULL;
    }
}

static void answer(worker *w, size_t index)
{
    const batch *b = w->batch;
    const cg_monitor *monitor = &b->question->cache->monitor;
    outcome *out = &w->batch->ring[index % RING];
    cg_document **result = &w->made[index % RING];
    cg_status status = cg_check_cancel(monitor, &out->failure);
    if (status == CG_OK && w->view)
        status = cg_question_ask_view(b->question, b->pairs[index], &w->parts, w->finder, result,
                                      &out->failure);
    else if (status == CG_OK)
        status = cg_question_ask(b->question, b->pairs[index], result, &out->failure);
    out->result = *result;
    out->failure.status = status;
}

/* Called with the lock held. */
static void remember_guess(worker *w, const char *name)
{
    batch *b = w->batch;
    const cg_view_memory *memory = w->view ? cg_view_recall(w->view, name) : NULL;
    if (!memory || memory->node == CG_NO_ID)
        return;
    size_t at = 0;
    while (at < b->guess_count && strcmp(b->guessed[at], name) != 0)
        at++;
    if (at == b->guess_count && at < MOST_GUESSES_NOTED)
        b->guessed[b->guess_count++] = name;
}

/* At the end, since only the caller's thread may give notices. */
static void note_guesses(const batch *b, cg_view *view)
{
    for (size_t i = 0; i < b->guess_count; i++) {
        cg_node node = CG_NO_ID;
        cg_error error;
        if (cg_name_resolve(view, b->guessed[i], &node, &error) == CG_OK)
            cg_name_note(view, b->guessed[i], node, &b->question->cache->monitor);
    }
}

static void *work(void *argument)
{
    worker *w = argument;
    batch *b = w->batch;
    w->parts.view = w->view;
    if (b->lists)
        cg_view_share_lists(w->view, b->lists);
    if (w->finder && b->count >= MANY_PAIRS)
        cg_finder_expect_many(w->finder, b->covers_graph);
    pthread_mutex_lock(&b->lock);
    while (b->stop.status == CG_OK && b->taken < b->count) {
        if (b->taken - b->delivered == RING) {
            pthread_cond_wait(&b->moved, &b->lock);
            continue;
        }
        const size_t index = b->taken++;
        const size_t delivered = b->delivered;
        pthread_mutex_unlock(&b->lock);
        free_results(w, delivered);
        answer(w, index);
        pthread_mutex_lock(&b->lock);
        remember_guess(w, b->pairs[index].from);
        remember_guess(w, b->pairs[index].to);
        b->ring[index % RING].ready = true;
        deliver(b);
        if (w->reports && !b->delivering) /* so that it never runs beside the receiver */
            cg_report_progress(&b->question->cache->monitor,
                               (cg_progress){"searching", b->delivered, b->count, NULL});
    }
    pthread_mutex_unlock(&b->lock);
    return NULL;
}

static void tidy(worker *w)
{
    free_results(w, w->freed + RING);
    cg_path_parts_free(&w->parts);
}

static size_t thread_count(const batch *b)
{
    cpu_set_t cores;
    size_t count = b->question->threads;
    if (!count)
        count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
    return count < b->count ? count : b->count;
}

/* A view that cannot be opened, as when another process has just grown the file, only means fewer
 * threads. */
static size_t open_workers(batch *b, cg_view *first, worker *workers, size_t wanted)
{
    cg_cache *cache = b->question->cache;
    for (size_t i = 1; i < wanted; i++) {
        worker *w = &workers[i];
        w->batch = b;
        if (cg_view_open(cache->store, cache->profile, cache->allow_sensitive, &w->view, NULL) ||
            cg_snapshot_generation(cg_view_snapshot(w->view)) !=
                cg_snapshot_generation(cg_view_snapshot(first)) ||
            cg_filter_apply(&b->question->filter, w->view, NULL) ||
            cg_finder_new(w->view, &w->finder, NULL) || pthread_create(&w->thread, NULL, work, w))
            return i;
    }
    return wanted;
}

/* Such a batch touches most pages of the arrays by node. Mapping them at once, and sharing the
 * lists, makes two threads a fifth faster. */
static bool covers_graph(const batch *b, const cg_view *view)
{
    const size_t nodes = cg_snapshot_totals(cg_view_snapshot(view)).nodes;
    return nodes <= MOST_NODES_COVERED && b->count > 1 + nodes / NODES_A_PAIR_COVERS;
}

static cg_status run(batch *b, cg_error *error)
{
    cg_cache *cache = b->question->cache;
    worker own = {.batch = b, .reports = true};
    if (!cg_fetch_online(cache))
        CG_TRY(cg_filter_view(cache, &b->question->filter, &own.view, &own.finder, error));
    const size_t wanted = own.view ? thread_count(b) : 1;
    worker *workers = calloc(wanted + 1, sizeof *workers);
    if (!workers)
        return CG_FAIL_MEMORY(error);
    b->covers_graph = own.view && covers_graph(b, own.view);
    b->lists = wanted > 1 || b->covers_graph ? cg_view_new_lists(own.view, b->covers_graph) : NULL;
    const size_t started = open_workers(b, own.view, workers, wanted);
    work(&own);
    for (size_t i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
    note_guesses(b, own.view);
    for (size_t i = 1; i < wanted; i++) {
        tidy(&workers[i]);
        cg_finder_free(workers[i].finder);
        cg_view_close(workers[i].view);
    }
    tidy(&own);
    if (b->lists)
        cg_view_forget_lists(own.view);
    free(b->lists);
    free(workers);
    if (b->stop.status != CG_OK && error)
        *error = b->stop;
    return b->stop.status;
}

cg_status cg_find_pairs(cg_cache *cache, const cg_pair *pairs, size_t pair_count,
                        const cg_path_options *options, cg_pair_fn receive, void *user,
                        cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_question question;
    batch *b = calloc(1, sizeof *b);
    if (!b)
        return CG_FAIL_MEMORY(error);
    b->question = &question;
    b->pairs = pairs;
    b->count = pair_count;
    b->receive = receive;
    b->user = user;
    pthread_mutex_init(&b->lock, NULL);
    pthread_cond_init(&b->moved, NULL);
    cg_status status = cg_question_read(cache, options, &question, error);
    if (status == CG_OK)
        status = run(b, error);
    pthread_cond_destroy(&b->moved);
    pthread_mutex_destroy(&b->lock);
    cg_question_free(&question);
    free(b);
    return status;
}
