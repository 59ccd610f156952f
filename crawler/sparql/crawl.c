#include "crawler/sparql/crawl.h"

#include <math.h>

#include "base/text.h"
#include "crawler/sparql/rows.h"

enum {
    MOST_NODES = 1000,
    MOST_HALVINGS = 6,
    ROWS_COUNTED = 1000000, /* by one query, so that no server counts a vast hub to its end */
    ROWS_UNSORTED = 100000, /* of one node, in one reply */
    FIRST_GUESS = 30,       /* at the rows of a node */
    REDIRECTED_ATTEMPTS = 6
};

static const double recovery = 0.25;    /* of a halving, with each good reply */
static const double guess_margin = 1.2; /* so that a batch of uncounted nodes seldom overflows */

typedef enum {
    COUNT,
    ROWS,
    PAGES
} step;

/* A run of the requests, which is sorted by IRI, and what to do with it next. */
typedef struct {
    step step;
    cg_fetch_request *requests;
    size_t count;
    uint64_t limit; /* of the query in flight */
    unsigned failures;
    cg_triple_set got;
    /* For pages. */
    char cursor[CG_KEY_LENGTH + 1];
    uint64_t rows;     /* different ones so far */
    uint64_t expected; /* in all; 0 when unknown */
} task;

typedef struct {
    cg_crawler *crawler;
    CG_ARRAY(task) waiting; /* a stack, so that what is begun is finished, or fails, first */
    task flying[CG_HTTP_SLOTS];
    CG_ARRAY(cg_fetch_request) given_up;
    bool out_of_memory;
} crawl;

static void add_task(crawl *state, step next, cg_fetch_request *requests, size_t count)
{
    if (count)
        state->out_of_memory |=
            !CG_PUSH(&state->waiting, (task){next, requests, count, .limit = 0});
}

/* Each half is asked on its own, and a single node's rows in pages. */
static void divide(crawl *state, step next, cg_fetch_request *requests, size_t count)
{
    add_task(state, count == 1 && next == ROWS ? PAGES : next, requests + count / 2,
             count - count / 2);
    add_task(state, next, requests, count / 2);
}

static void resume(crawl *state, task *unfinished)
{
    if (CG_PUSH(&state->waiting, *unfinished))
        unfinished->got = (cg_triple_set){0};
    else
        state->out_of_memory = true;
}

static uint64_t scaled(const cg_crawler *crawler, double most)
{
    return (uint64_t)(most / exp2(crawler->halvings));
}

static double likely_rows(const cg_crawler *crawler, const cg_fetch_request *request)
{
    if (request->side == CG_SIDE_INCOMING)
        return (double)request->rows;
    const double usual = crawler->usual_rows[request->side];
    return guess_margin * (usual > 0 ? usual : FIRST_GUESS);
}

/* Keeps the requests that fit one query, and leaves the rest waiting. Pages make the server hash
 * and sort all of a node's rows, so a large node is tried whole until a cap has shown itself. */
static void trim(crawl *state, task *next)
{
    const cg_crawler *crawler = state->crawler;
    uint64_t room = scaled(crawler, CG_MOST_ROWS);
    room = crawler->row_cap && crawler->row_cap < room ? crawler->row_cap : room;
    size_t count = 0;
    for (double rows = 1; count < next->count && count < scaled(crawler, MOST_NODES); count++) {
        rows += next->step == ROWS ? likely_rows(crawler, &next->requests[count]) : 0;
        if (count && rows > (double)room)
            break;
    }
    add_task(state, next->step, next->requests + count, next->count - count);
    next->count = count;
    const uint64_t first = next->step == ROWS ? next->requests->rows : 0;
    if (first >= room && (crawler->row_cap || first > scaled(crawler, ROWS_UNSORTED)))
        next->step = PAGES;
    else if (next->step == ROWS)
        next->limit = first >= room ? 2 * first : CG_MOST_ROWS;
}

static uint64_t hub_limit_of(const cg_crawler *crawler, const task *one)
{
    return one->requests->side == CG_SIDE_INCOMING ? crawler->hub_limit : UINT64_MAX;
}

/* A node that the server has failed to count is counted only as far as the hub limit. */
static uint64_t count_bound(const cg_crawler *crawler, const task *one)
{
    if (crawler->hub_limit >= INT32_MAX)
        return 0;
    const uint64_t bound = one->failures ? 0 : scaled(crawler, ROWS_COUNTED);
    return bound > crawler->hub_limit ? bound : crawler->hub_limit + 1;
}

static bool next_query(void *user, size_t slot, cg_query *query)
{
    crawl *state = user;
    const cg_crawler *crawler = state->crawler;
    if (!state->waiting.count || state->out_of_memory)
        return false;
    task *next = &state->flying[slot];
    *next = state->waiting.items[--state->waiting.count];
    if (next->step != PAGES)
        trim(state, next);
    const cg_batch batch = {crawler->form, next->requests, next->count};
    query->only_iris = cg_side_is_incoming(next->requests->side);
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
static bool is_hopeless(const cg_crawler *crawler, const task *heavy, cg_query_fault fault)
{
    if (heavy->count > 1)
        return false;
    if (heavy->requests->side == CG_SIDE_REDIRECTED)
        return fault == CG_QUERY_OVERRAN || heavy->failures >= REDIRECTED_ATTEMPTS;
    return heavy->step == COUNT && fault == CG_QUERY_OVERRAN &&
           heavy->limit == crawler->hub_limit + 1 && heavy->limit;
}

static void give_up(crawl *state, task *heavy)
{
    heavy->requests->skipped = true;
    heavy->requests->rows = heavy->step == COUNT ? heavy->limit : 0;
    state->out_of_memory |= !CG_PUSH(&state->given_up, *heavy->requests);
    cg_triple_set_free(&heavy->got);
}

static bool shorten(crawl *state, task *heavy)
{
    const bool was_brief = state->crawler->form.brief;
    state->crawler->form.brief = true;
    if (was_brief && heavy->count > 1)
        divide(state, heavy->step, heavy->requests, heavy->count);
    else if (!was_brief)
        resume(state, heavy);
    return !was_brief || heavy->count > 1;
}

/* For one node. A server that has yet to give any rows is probably failing at everything. */
static bool can_shrink(const cg_crawler *crawler, const task *heavy)
{
    if (heavy->step == COUNT)
        return heavy->failures == 1;
    return heavy->limit > 1 && (crawler->has_worked || heavy->failures <= 2);
}

static bool narrow(void *user, size_t slot, cg_query_fault fault)
{
    crawl *state = user;
    task *heavy = &state->flying[slot];
    if (fault == CG_QUERY_TOO_LONG)
        return shorten(state, heavy);
    state->crawler->halvings = fmin(state->crawler->halvings + 1, MOST_HALVINGS);
    heavy->failures++;
    if (is_hopeless(state->crawler, heavy, fault)) {
        give_up(state, heavy);
    } else if (heavy->count > 1 || heavy->step == ROWS) {
        divide(state, heavy->step, heavy->requests, heavy->count);
    } else if (can_shrink(state->crawler, heavy)) {
        heavy->limit = (heavy->limit + 3) / 4;
        resume(state, heavy);
    } else {
        return false;
    }
    return true;
}

static int compare_requests(const void *a, const void *b)
{
    const cg_fetch_request *first = a;
    const cg_fetch_request *second = b;
    const int by_side = (int)first->side - (int)second->side;
    return by_side ? by_side : cg_span_compare(first->iri, second->iri);
}

static cg_fetch_request *request_of_row(const task *asked, const cg_reply *reply, size_t row)
{
    const cg_fetch_request key = {.iri = cg_reply_text(reply, row, "x"),
                                  .side = asked->requests->side};
    return key.iri.data ? bsearch(&key, asked->requests, asked->count, sizeof key, compare_requests)
                        : NULL;
}

/* Moves the hubs to the front, keeps the rest sorted, and counts the hubs. */
static size_t hubs_first(cg_fetch_request *requests, size_t count)
{
    size_t hubs = 0;
    for (size_t i = 0; i < count; i++) {
        const cg_fetch_request request = requests[i];
        if (request.skipped) {
            memmove(requests + hubs + 1, requests + hubs, (i - hubs) * sizeof request);
            requests[hubs++] = request;
        }
    }
    return hubs;
}

static cg_status deliver(const crawl *state, const cg_fetch_request *requests, size_t count,
                         const cg_triple_set *got, cg_error *error)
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

static bool read_count(const cg_reply *reply, size_t row, uint64_t *count)
{
    const cg_span text = cg_reply_text(reply, row, "n");
    double number = 0;
    if (!text.data || !cg_text_number(text, &number) || number < 0)
        return false;
    *count = (uint64_t)fmin(number, UINT32_MAX);
    return true;
}

static uint64_t read_counts(const cg_crawler *crawler, const task *asked, const cg_reply *reply)
{
    uint64_t total = 0;
    for (size_t i = 0; i < asked->count; i++)
        asked->requests[i].rows = 0;
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        cg_fetch_request *request = request_of_row(asked, reply, row);
        if (request && read_count(reply, row, &request->rows)) {
            request->skipped = request->rows > crawler->hub_limit;
            total += request->rows;
        }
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

/* A node that a count leaves out may have been cut from it, so it is asked for with the others. */
static cg_status take_counts(crawl *state, task *asked, const cg_reply *reply, cg_error *error)
{
    const uint64_t total = read_counts(state->crawler, asked, reply);
    const bool is_whole = !asked->limit || total < asked->limit;
    for (size_t i = 0; i < asked->count; i++)
        asked->requests[i].counted = is_whole;
    if (counts_nothing(reply))
        return deliver(state, asked->requests, asked->count, &asked->got, error);
    const size_t hubs = hubs_first(asked->requests, asked->count);
    if (is_whole || hubs)
        add_task(state, is_whole ? ROWS : COUNT, asked->requests + hubs, asked->count - hubs);
    else
        divide(state, asked->count == 1 ? ROWS : COUNT, asked->requests, asked->count);
    return deliver(state, asked->requests, hubs, &asked->got, error);
}

static bool gather(crawl *state, task *asked, const cg_reply *reply, size_t row)
{
    const bool is_legal =
        cg_triple_set_add_row(&asked->got, state->crawler->form, asked->requests->side, reply, row);
    state->crawler->illegal_rows += !is_legal;
    return is_legal;
}

/* `total` is the server's count, or 0 if that was cut too. */
static void retry_rows(crawl *state, task *asked, const cg_reply *reply, uint64_t total)
{
    cg_crawler *crawler = state->crawler;
    const size_t rows = cg_reply_count(reply);
    if (rows < asked->limit && (rows <= total || !total))
        crawler->row_cap = rows;
    if (asked->count > 1) {
        double *usual = &crawler->usual_rows[asked->requests->side];
        *usual = fmax(*usual, (double)total / (double)asked->count);
    }
    divide(state, ROWS, asked->requests, asked->count);
    if (asked->count == 1 && !state->out_of_memory)
        state->waiting.items[state->waiting.count - 1].expected = total;
}

/* A hub that was cut from a count shows itself here, and is skipped all the same. */
static void accept_rows(crawl *state, task *asked, const cg_reply *reply, const uint32_t *rows)
{
    for (size_t i = 0; i < asked->count; i++) {
        cg_fetch_request *request = &asked->requests[i];
        request->skipped = !request->rows && rows[i] > hub_limit_of(state->crawler, asked);
        request->counted = true;
        request->rows = rows[i];
    }
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        const cg_fetch_request *request = request_of_row(asked, reply, row);
        if (request && !request->skipped && cg_reply_text(reply, row, "p").data)
            gather(state, asked, reply, row);
    }
    /* A few nodes, such as the famous people at a path's ends, say little about the next. */
    double *usual = &state->crawler->usual_rows[asked->requests->side];
    const double before = *usual > 0 ? *usual : FIRST_GUESS;
    *usual = (before * MOST_NODES / 10 + (double)cg_reply_count(reply)) /
             (MOST_NODES / 10.0 + (double)asked->count);
}

/* Some engines give no row at all for the count of nothing. */
static cg_status take_rows(crawl *state, task *asked, const cg_reply *reply, cg_error *error)
{
    uint32_t rows[MOST_NODES] = {0};
    uint64_t received = 0;
    uint64_t total = 0;
    bool has_total = cg_reply_count(reply) == 0;
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        const cg_fetch_request *request = request_of_row(asked, reply, row);
        if (request && cg_reply_text(reply, row, "p").data) {
            rows[request - asked->requests]++;
            received++;
        } else {
            has_total |= read_count(reply, row, &total);
        }
    }
    if (!has_total || received != total) {
        retry_rows(state, asked, reply, total);
        return CG_OK;
    }
    accept_rows(state, asked, reply, rows);
    return deliver(state, asked->requests, asked->count, &asked->got, error);
}

static cg_status read_page(crawl *state, task *asked, const cg_reply *reply, cg_error *error)
{
    const uint64_t before = asked->rows;
    for (size_t row = 0; row < cg_reply_count(reply); row++) {
        const cg_span key = cg_reply_text(reply, row, "k");
        if (!cg_is_page_key(key) || !request_of_row(asked, reply, row))
            continue;
        const int order = cg_span_compare(key, cg_span_of(asked->cursor));
        const bool in_order = order > 0 || (order == 0 && asked->rows > before);
        if (gather(state, asked, reply, row) && !in_order)
            return fail_as_nonsense("a page is out of order", error);
        if (order > 0) {
            asked->rows++;
            memcpy(asked->cursor, key.data, CG_KEY_LENGTH);
        }
    }
    if (asked->rows == before && cg_reply_count(reply))
        return fail_as_nonsense("a page has none of the rows asked for", error);
    return CG_OK;
}

static cg_status take_page(crawl *state, task *asked, const cg_reply *reply, cg_error *error)
{
    cg_fetch_request *request = asked->requests;
    CG_TRY(read_page(state, asked, reply, error));
    request->counted = !cg_reply_count(reply) || asked->rows == asked->expected;
    request->skipped = !request->rows && asked->rows > hub_limit_of(state->crawler, asked);
    if (request->skipped)
        cg_triple_set_free(&asked->got);
    if (request->skipped || request->counted) {
        request->rows = asked->rows;
        return deliver(state, request, 1, &asked->got, error);
    }
    asked->limit = (uint64_t)fmin(ceil((double)asked->limit * exp2(recovery)), CG_MOST_ROWS);
    asked->failures = 0;
    resume(state, asked);
    return CG_OK;
}

static cg_status receive(void *user, size_t slot, const cg_reply *reply, cg_error *error)
{
    crawl *state = user;
    cg_crawler *crawler = state->crawler;
    task *asked = &state->flying[slot];
    crawler->has_worked = true;
    crawler->halvings = fmax(crawler->halvings - recovery, 0);
    if (cg_reply_count(reply) > crawler->row_cap)
        crawler->row_cap = 0;
    const cg_status status = asked->step == COUNT  ? take_counts(state, asked, reply, error)
                             : asked->step == ROWS ? take_rows(state, asked, reply, error)
                                                   : take_page(state, asked, reply, error);
    cg_triple_set_free(&asked->got);
    return status;
}

size_t cg_fetch_requests_sort(cg_fetch_request *requests, size_t count)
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
    crawl state = {.crawler = crawler};
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && requests[end].side == requests[start].side)
            end++;
        add_task(&state, requests[start].side == CG_SIDE_INCOMING ? COUNT : ROWS, requests + start,
                 end - start);
    }
    cg_status status =
        cg_endpoint_run(crawler->endpoint, &(cg_asker){&state, next_query, receive, narrow}, error);
    if (status == CG_OK)
        status =
            deliver(&state, state.given_up.items, state.given_up.count, &(cg_triple_set){0}, error);
    free(state.given_up.items);
    for (size_t i = 0; i < state.waiting.count; i++)
        cg_triple_set_free(&state.waiting.items[i].got);
    for (size_t slot = 0; slot < CG_HTTP_SLOTS; slot++)
        cg_triple_set_free(&state.flying[slot].got);
    free(state.waiting.items);
    return status;
}
