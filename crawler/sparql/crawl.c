#include "crawler/sparql/crawl.h"

#include <math.h>

#include "base/array.h"
#include "base/text.h"

enum {
    MOST_NODES = 500,
    MOST_HALVINGS = 6,
    ROWS_COUNTED = 100000, /* by one query, so that no server counts a hub to its end */
    KEY_LENGTH = 32
};

static const double recovery = 0.25; /* of a halving, with each good reply */

typedef enum {
    COUNT,
    ROWS,
    PAGES
} step;

typedef struct {
    cg_arena text;
    CG_ARRAY(cg_triple) triples;
    uint64_t rows; /* different ones, in the pages so far */
} row_set;

/* A run of the requests, which is sorted by IRI, and what to do with it next. */
typedef struct {
    step step;
    cg_fetch_request *requests;
    size_t count;
    uint64_t limit; /* of the query in flight */
    char cursor[KEY_LENGTH + 1];
    row_set got;
} job;

typedef struct {
    cg_crawler *crawler;
    CG_ARRAY(job) waiting; /* a stack, so that what is begun is finished, or fails, first */
    job flying[CG_HTTP_SLOTS];
    CG_ARRAY(cg_fetch_request) uncounted;
    bool out_of_memory;
} crawl;

static void clear_rows(row_set *got)
{
    cg_arena_free(&got->text);
    free(got->triples.items);
    *got = (row_set){0};
}

static void add_job(crawl *state, step next, cg_fetch_request *requests, size_t count)
{
    if (count)
        state->out_of_memory |= !CG_PUSH(&state->waiting, (job){next, requests, count, .limit = 0});
}

/* Each half is asked on its own, and a single node's rows in pages. */
static void divide(crawl *state, step next, cg_fetch_request *requests, size_t count)
{
    add_job(state, count == 1 && next == ROWS ? PAGES : next, requests + count / 2,
            count - count / 2);
    add_job(state, next, requests, count / 2);
}

static void resume(crawl *state, job *paging)
{
    if (CG_PUSH(&state->waiting, *paging))
        paging->got = (row_set){0};
    else
        state->out_of_memory = true;
}

static uint64_t scaled(const cg_crawler *crawler, double most)
{
    return (uint64_t)(most / exp2(crawler->slack));
}

/* Pages make the server hash and sort all of a node's rows, so a large node is tried whole until a
 * cap has shown itself. */
static bool fits_unsorted(const cg_crawler *crawler, const cg_fetch_request *request)
{
    return !crawler->row_cap && request->rows < scaled(crawler, ROWS_COUNTED);
}

/* Keeps the requests that fit one query, and leaves the rest waiting. A batch stays below the cap,
 * so that a row too many would be seen. */
static void trim(crawl *state, job *next)
{
    const cg_crawler *crawler = state->crawler;
    uint64_t room = scaled(crawler, CG_MOST_ROWS);
    if (crawler->row_cap && crawler->row_cap <= room)
        room = crawler->row_cap - 1;
    size_t count = 0;
    uint64_t rows = 0;
    for (; count < next->count && count < scaled(crawler, MOST_NODES); count++) {
        if (next->step == ROWS && rows + next->requests[count].rows > room)
            break;
        rows += next->requests[count].rows;
    }
    const size_t taken = count ? count : 1;
    add_job(state, next->step, next->requests + taken, next->count - taken);
    next->count = taken;
    if (!count && fits_unsorted(crawler, next->requests))
        rows = next->requests->rows;
    else if (!count)
        next->step = PAGES;
    next->limit = next->step == ROWS ? rows + 1 : 0;
}

static uint64_t hub_limit_of(const cg_crawler *crawler, const job *one)
{
    return one->requests[0].incoming ? crawler->hub_limit : UINT64_MAX;
}

static uint64_t count_bound(const cg_crawler *crawler, const job *one)
{
    const uint64_t limit = hub_limit_of(crawler, one);
    if (limit >= INT32_MAX)
        return 0;
    return one->count > 1 && limit < ROWS_COUNTED ? ROWS_COUNTED : limit + 1;
}

static bool next_query(void *user, size_t slot, cg_query *query)
{
    crawl *state = user;
    const cg_crawler *crawler = state->crawler;
    if (!state->waiting.count || state->out_of_memory)
        return false;
    job *next = &state->flying[slot];
    *next = state->waiting.items[--state->waiting.count];
    if (next->step != PAGES)
        trim(state, next);
    const cg_batch batch = {crawler->scope, next->requests, next->count};
    query->only_iris = next->step == COUNT || next->requests[0].incoming;
    if (next->step == COUNT) {
        next->limit = count_bound(crawler, next);
        cg_sparql_count(&query->text, batch, next->limit);
    } else if (next->step == ROWS) {
        cg_sparql_rows(&query->text, batch, next->limit);
    } else {
        next->limit = next->limit ? next->limit : scaled(crawler, CG_MOST_ROWS);
        cg_sparql_page(&query->text, batch, cg_span_of(next->cursor), next->limit);
    }
    return true;
}

/* A node whose incoming links the server cannot even count is a hub. */
static bool skip_as_hub(crawl *state, const job *heavy)
{
    if (heavy->step != COUNT || heavy->count > 1 || !heavy->limit)
        return false;
    heavy->requests->hub = true;
    heavy->requests->rows = heavy->limit;
    state->out_of_memory |= !CG_PUSH(&state->uncounted, *heavy->requests);
    return true;
}

static bool lighten(void *user, size_t slot, bool overran)
{
    crawl *state = user;
    job *heavy = &state->flying[slot];
    state->crawler->slack = fmin(state->crawler->slack + 1, MOST_HALVINGS);
    if (overran && skip_as_hub(state, heavy))
        return true;
    if (heavy->step == PAGES ? heavy->limit == 1 : heavy->step == COUNT && heavy->count == 1)
        return false;
    heavy->limit /= 2;
    if (heavy->step == PAGES)
        resume(state, heavy);
    else
        divide(state, heavy->step, heavy->requests, heavy->count);
    return true;
}

static int compare_requests(const void *a, const void *b)
{
    const cg_fetch_request *first = a;
    const cg_fetch_request *second = b;
    const int by_side = first->incoming - second->incoming;
    return by_side ? by_side : cg_span_compare(first->iri, second->iri);
}

static cg_fetch_request *request_of_row(const job *asked, const cg_reply *reply, size_t row)
{
    const cg_fetch_request key = {.iri = cg_reply_text(reply, row, "x"),
                                  .incoming = asked->requests->incoming};
    return key.iri.data ? bsearch(&key, asked->requests, asked->count, sizeof key, compare_requests)
                        : NULL;
}

/* Moves the requests that pass to the front, keeps both parts sorted, and counts those that passed.
 */
static size_t sift(cg_fetch_request *requests, size_t count,
                   bool (*passes)(const cg_fetch_request *))
{
    size_t passed = 0;
    for (size_t i = 0; i < count; i++) {
        const cg_fetch_request request = requests[i];
        if (passes(&request)) {
            memmove(requests + passed + 1, requests + passed, (i - passed) * sizeof request);
            requests[passed++] = request;
        }
    }
    return passed;
}

static bool is_hub(const cg_fetch_request *request)
{
    return request->hub;
}

static bool has_rows(const cg_fetch_request *request)
{
    return request->rows > 0;
}

static cg_status deliver(const crawl *state, const cg_fetch_request *requests, size_t count,
                         const row_set *got, cg_error *error)
{
    const cg_fetch_batch batch = {requests, count, got->triples.items, got->triples.count};
    if (state->out_of_memory || got->text.failed)
        return CG_FAIL_MEMORY(error);
    return count ? state->crawler->store(state->crawler->user, &batch, error) : CG_OK;
}

static cg_status fail_as_nonsense(const char *symptom, cg_error *error)
{
    return CG_FAIL(error, CG_ENDPOINT_FAILED,
                   "the endpoint's replies do not fit the queries (%s); it must speak SPARQL 1.1",
                   symptom);
}

static uint64_t read_counts(const cg_crawler *crawler, const job *asked, const cg_reply *reply)
{
    uint64_t total = 0;
    for (size_t i = 0; i < asked->count; i++)
        asked->requests[i].rows = 0;
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        cg_fetch_request *request = request_of_row(asked, reply, row);
        const cg_span text = cg_reply_text(reply, row, "n");
        double rows = 0;
        if (!request || !text.data || !cg_text_number(text, &rows) || rows < 1)
            continue;
        request->rows = (uint64_t)fmin(rows, UINT32_MAX);
        request->hub = request->rows > hub_limit_of(crawler, asked);
        total += request->rows;
    }
    return total;
}

/* Some engines give one row with no node when there is nothing to count. */
static bool counts_nothing(const cg_reply *reply)
{
    for (size_t row = 0; row < cg_reply_count(reply); row++)
        if (cg_reply_text(reply, row, "x").data)
            return false;
    return true;
}

/* A node that a count leaves out may have been cut, so only an empty reply proves it has no rows.
 */
static cg_status take_counts(crawl *state, job *asked, const cg_reply *reply, cg_error *error)
{
    const uint64_t total = read_counts(state->crawler, asked, reply);
    if (!total && counts_nothing(reply))
        return deliver(state, asked->requests, asked->count, &asked->got, error);
    if (!total) {
        divide(state, asked->count == 1 ? ROWS : COUNT, asked->requests, asked->count);
        return CG_OK;
    }
    const size_t hubs = sift(asked->requests, asked->count, is_hub);
    cg_fetch_request *rest = asked->requests + hubs;
    const size_t left = asked->count - hubs;
    if (asked->limit && total >= asked->limit) {
        divide(state, COUNT, rest, left);
    } else {
        const size_t counted = sift(rest, left, has_rows);
        add_job(state, ROWS, rest, counted);
        add_job(state, COUNT, rest + counted, left - counted);
    }
    return deliver(state, asked->requests, hubs, &asked->got, error);
}

/* False for a row that is left out. */
static bool gather(crawl *state, job *asked, const cg_reply *reply, size_t row)
{
    static const char *const sides[2][3] = {{"x", "p", "y"}, {"y", "p", "x"}};
    static const char *const redirect[3] = {"y", "r", "t"};
    row_set *got = &asked->got;
    cg_triple triple;
    if (!cg_reply_triple(reply, row, sides[asked->requests->incoming], &got->text, &triple)) {
        state->crawler->illegal_rows++;
        return false;
    }
    state->out_of_memory |= !CG_PUSH(&got->triples, triple);
    if (cg_reply_text(reply, row, "t").data &&
        cg_reply_triple(reply, row, redirect, &got->text, &triple))
        state->out_of_memory |= !CG_PUSH(&got->triples, triple);
    return true;
}

static bool matches_counts(const job *asked, const cg_reply *reply)
{
    uint64_t rows[MOST_NODES] = {0};
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        const cg_fetch_request *request = request_of_row(asked, reply, row);
        if (request)
            rows[request - asked->requests]++;
    }
    for (size_t i = 0; i < asked->count; i++)
        if (rows[i] != asked->requests[i].rows)
            return false;
    return true;
}

static cg_status take_rows(crawl *state, job *asked, const cg_reply *reply, cg_error *error)
{
    const size_t rows = cg_reply_count(reply);
    if (!matches_counts(asked, reply)) {
        if (rows + 1 < asked->limit)
            state->crawler->row_cap = rows;
        divide(state, ROWS, asked->requests, asked->count);
        return CG_OK;
    }
    for (size_t row = 0; row < rows; row++)
        gather(state, asked, reply, row);
    return deliver(state, asked->requests, asked->count, &asked->got, error);
}

static cg_status take_page(crawl *state, job *asked, const cg_reply *reply, cg_error *error)
{
    cg_fetch_request *request = asked->requests;
    const uint64_t before = asked->got.rows;
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        const cg_span key = cg_reply_text(reply, row, "k");
        if (key.length != KEY_LENGTH || !request_of_row(asked, reply, row))
            continue;
        const int order = cg_span_compare(key, cg_span_of(asked->cursor));
        const bool in_order = (order > 0 || (order == 0 && asked->got.rows > before)) &&
                              strspn(key.data, "0123456789abcdef") == KEY_LENGTH;
        if (gather(state, asked, reply, row) && !in_order)
            return fail_as_nonsense("a page is out of order", error);
        if (in_order && order > 0) {
            asked->got.rows++;
            memcpy(asked->cursor, key.data, KEY_LENGTH);
        }
    }
    if (asked->got.rows == before && cg_reply_count(reply))
        return fail_as_nonsense("a page has none of the rows asked for", error);
    const uint64_t rows = asked->got.rows;
    request->hub = rows > hub_limit_of(state->crawler, asked);
    if (request->hub)
        clear_rows(&asked->got);
    if (request->hub || rows == before || rows == request->rows) {
        request->rows = rows;
        return deliver(state, request, 1, &asked->got, error);
    }
    asked->limit = (uint64_t)fmin(ceil((double)asked->limit * exp2(recovery)), CG_MOST_ROWS);
    resume(state, asked);
    return CG_OK;
}

static cg_status receive(void *user, size_t slot, const cg_reply *reply, cg_error *error)
{
    crawl *state = user;
    cg_crawler *crawler = state->crawler;
    job *asked = &state->flying[slot];
    crawler->slack = fmax(crawler->slack - recovery, 0);
    if (cg_reply_count(reply) > crawler->row_cap)
        crawler->row_cap = 0;
    const cg_status status = asked->step == COUNT  ? take_counts(state, asked, reply, error)
                             : asked->step == ROWS ? take_rows(state, asked, reply, error)
                                                   : take_page(state, asked, reply, error);
    clear_rows(&asked->got);
    return status;
}

static size_t sort_distinct(cg_fetch_request *requests, size_t count)
{
    if (count)
        qsort(requests, count, sizeof *requests, compare_requests);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || compare_requests(&requests[kept - 1], &requests[i]) != 0)
            requests[kept++] = requests[i];
    return kept;
}

cg_status cg_crawl(cg_crawler *crawler, cg_fetch_request *requests, size_t count, cg_error *error)
{
    if (!count)
        return CG_OK;
    crawl state = {.crawler = crawler};
    count = sort_distinct(requests, count);
    size_t own = 0;
    while (own < count && !requests[own].incoming)
        own++;
    add_job(&state, COUNT, requests + own, count - own);
    add_job(&state, COUNT, requests, own);
    cg_status status = cg_endpoint_run(crawler->endpoint,
                                       &(cg_asker){&state, next_query, receive, lighten}, error);
    if (status == CG_OK)
        status =
            deliver(&state, state.uncounted.items, state.uncounted.count, &(row_set){0}, error);
    free(state.uncounted.items);
    for (size_t i = 0; i < state.waiting.count; i++)
        clear_rows(&state.waiting.items[i].got);
    for (size_t slot = 0; slot < CG_HTTP_SLOTS; slot++)
        clear_rows(&state.flying[slot].got);
    free(state.waiting.items);
    return status;
}
