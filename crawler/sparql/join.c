#include "crawler/sparql/join.h"

enum {
    MOST_HUBS = 500,
    MOST_PARTNERS = 1500,
    MOST_PAGES = 10,        /* of one part; each makes the server work all of it out again */
    PAIR_ATTEMPTS = 5,      /* at one hub with one partner */
    FAILURES_IN_A_ROW = 20, /* after which a hub is given up; an overrun counts as two */
    HUBS_GIVEN_UP = 2,      /* in a row, after which all are */
    SHARER_ATTEMPTS = 4
};

typedef struct {
    cg_join join;
    char cursor[CG_KEY_LENGTH + 1];
    uint64_t rows;
    unsigned failures;
} task;

typedef struct {
    cg_crawler *crawler;
    uint64_t most_nodes;
    cg_found *found;
    CG_ARRAY(task) waiting; /* a stack */
    task flying[CG_HTTP_SLOTS];
    unsigned failures;       /* since the last good reply */
    unsigned hubs_given_up;  /* since the last good reply */
    const cg_span *hopeless; /* the hub that was last given up */
    bool out_of_memory;
} joining;

void cg_found_free(cg_found *found)
{
    cg_arena_free(&found->arena);
    free(found->nodes.items);
    free(found->parts.items);
    *found = (cg_found){0};
}

static void add_task(joining *state, task next)
{
    state->out_of_memory |= !CG_PUSH(&state->waiting, next);
}

static void close_part(joining *state, cg_join join, bool finished)
{
    state->out_of_memory |= !CG_PUSH(&state->found->parts, (cg_join_part){join, finished});
}

/* Halves the hubs or the partners, or else the other. False for a single pair. */
static bool halve(joining *state, cg_join join, bool by_hubs)
{
    if (join.hubs.count == 1 && join.partners.count == 1)
        return false;
    by_hubs = join.partners.count == 1 || (by_hubs && join.hubs.count > 1);
    task halves[2] = {{.join = join}, {.join = join}};
    cg_iris *first = by_hubs ? &halves[0].join.hubs : &halves[0].join.partners;
    cg_iris *second = by_hubs ? &halves[1].join.hubs : &halves[1].join.partners;
    first->count /= 2;
    *second = (cg_iris){second->items + first->count, second->count - first->count};
    add_task(state, halves[1]);
    add_task(state, halves[0]);
    return true;
}

static bool is_hopeless(const joining *state, cg_join join)
{
    return state->hubs_given_up >= HUBS_GIVEN_UP ||
           (join.hubs.count == 1 && join.hubs.items == state->hopeless);
}

static bool next_query(void *user, size_t slot, cg_query *query)
{
    joining *state = user;
    while (state->waiting.count && !state->out_of_memory) {
        const task next = state->waiting.items[--state->waiting.count];
        if (is_hopeless(state, next.join)) {
            close_part(state, next.join, false);
        } else if (next.join.hubs.count > MOST_HUBS || next.join.partners.count > MOST_PARTNERS) {
            halve(state, next.join, next.join.hubs.count > MOST_HUBS);
        } else {
            state->flying[slot] = next;
            query->only_iris = true;
            cg_sparql_join(&query->text, state->crawler->form, next.join, cg_span_of(next.cursor));
            return true;
        }
    }
    return false;
}

static bool shorten(joining *state, const task *heavy)
{
    if (state->crawler->form.brief)
        return halve(state, heavy->join, heavy->join.hubs.count > 2 * heavy->join.partners.count);
    state->crawler->form.brief = true;
    add_task(state, *heavy);
    return true;
}

/* The partners decide the server's work, so they are halved first. But a server that fails on
 * every part must not be asked for each pair in turn. */
static bool narrow(void *user, size_t slot, cg_query_fault fault)
{
    joining *state = user;
    task *heavy = &state->flying[slot];
    if (fault == CG_QUERY_TOO_LONG)
        return shorten(state, heavy);
    state->failures += fault == CG_QUERY_OVERRAN ? 2 : 1;
    const bool fails_often = state->failures >= FAILURES_IN_A_ROW / 2;
    if (state->failures >= FAILURES_IN_A_ROW && heavy->join.hubs.count == 1) {
        state->hopeless = heavy->join.hubs.items;
        state->hubs_given_up++;
        state->failures = FAILURES_IN_A_ROW / 2;
    }
    if (halve(state, heavy->join, fails_often))
        return true;
    if (fault == CG_QUERY_FAILED && ++heavy->failures < PAIR_ATTEMPTS)
        add_task(state, *heavy);
    else
        close_part(state, heavy->join, false);
    return true;
}

/* Keys are spread evenly, so the cursor shows what share of the rows has come. */
static double estimate_rows(const task *paging)
{
    char start[9] = "";
    memcpy(start, paging->cursor, sizeof start - 1);
    return (double)paging->rows * 0x1p32 / ((double)strtoul(start, NULL, 16) + 1);
}

static void go_on(joining *state, const task *paging, size_t page_rows)
{
    const double rows = estimate_rows(paging);
    const bool too_many = state->most_nodes && rows > (double)state->most_nodes;
    const bool too_many_pages = paging->rows == page_rows && page_rows >= CG_MOST_ROWS / 10 &&
                                rows > (double)(MOST_PAGES * page_rows);
    if ((too_many || too_many_pages) && halve(state, paging->join, false))
        return;
    if (too_many)
        close_part(state, paging->join, false);
    else
        add_task(state, *paging);
}

static void add_node(cg_found *found, const cg_reply *reply, size_t row)
{
    cg_span iri;
    if (cg_reply_iri(reply, row, "y", &found->arena, &iri))
        found->arena.failed |= !CG_PUSH(&found->nodes, iri);
}

/* The rows are sorted, so a reply that was cut lacks the last key, and says where to go on. */
static cg_status receive(void *user, size_t slot, const cg_reply *reply, cg_error *error)
{
    joining *state = user;
    task *asked = &state->flying[slot];
    const uint64_t before = asked->rows;
    bool ended = false;
    for (size_t row = 0; row < cg_reply_count(reply) && !ended; row++) {
        const cg_span key = cg_reply_text(reply, row, "k");
        ended = cg_span_equal(key, cg_span_of(CG_LAST_KEY));
        if (!cg_is_page_key(key) || cg_span_compare(key, cg_span_of(asked->cursor)) <= 0)
            continue;
        add_node(state->found, reply, row);
        memcpy(asked->cursor, key.data, CG_KEY_LENGTH);
        asked->rows++;
    }
    if (!ended && asked->rows == before)
        return narrow(user, slot, CG_QUERY_FAILED) ? CG_OK : CG_FAIL_MEMORY(error);
    state->failures = state->hubs_given_up = 0;
    if (ended)
        close_part(state, asked->join, true);
    else
        go_on(state, asked, (size_t)(asked->rows - before));
    return CG_OK;
}

cg_status cg_crawl_joins(cg_crawler *crawler, const cg_join *joins, size_t count,
                         uint64_t most_nodes, cg_found *found, cg_error *error)
{
    joining state = {.crawler = crawler, .most_nodes = most_nodes, .found = found};
    for (size_t i = count; i > 0; i--)
        add_task(&state, (task){.join = joins[i - 1]});
    const cg_status status =
        cg_endpoint_run(crawler->endpoint, &(cg_asker){&state, next_query, receive, narrow}, error);
    free(state.waiting.items);
    return status == CG_OK && (state.out_of_memory || found->arena.failed) ? CG_FAIL_MEMORY(error)
                                                                           : status;
}

static cg_status ask_sharers(cg_crawler *crawler, const cg_shared_fact *facts, size_t count,
                             size_t limit, cg_reply *reply, cg_error *error)
{
    cg_buffer query = {0};
    cg_sparql_sharers(&query, facts, count, limit);
    cg_status status = cg_buffer_status(&query, error);
    if (status == CG_OK)
        status = cg_endpoint_ask(crawler->endpoint, cg_buffer_view(&query), true, reply, error);
    cg_buffer_free(&query);
    return status;
}

static bool has_last_row(const cg_reply *reply)
{
    for (size_t row = 0; row < cg_reply_count(reply); row++)
        if (!cg_reply_text(reply, row, "y").data)
            return true;
    return false;
}

/* A reply that is cut every time, as by a low row cap, still holds the best. */
cg_status cg_crawl_sharers(cg_crawler *crawler, const cg_shared_fact *facts, size_t count,
                           size_t limit, cg_found *found, cg_error *error)
{
    cg_reply reply = {0};
    for (unsigned attempt = 0; attempt < SHARER_ATTEMPTS && count && !has_last_row(&reply);
         attempt++) {
        cg_reply_free(&reply);
        CG_TRY(ask_sharers(crawler, facts, count, limit, &reply, error));
        const cg_span last = facts[count - 1].node;
        while (reply.verdict == CG_REPLY_TOO_HEAVY && count &&
               cg_span_equal(facts[count - 1].node, last))
            count--;
    }
    for (size_t row = 0; row < cg_reply_count(&reply); row++)
        add_node(found, &reply, row);
    cg_reply_free(&reply);
    return found->arena.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}
