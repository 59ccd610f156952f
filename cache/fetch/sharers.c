#include "cache/fetch/sharers.h"

#include <math.h>

#include "crawler/sparql/join.h"

enum {
    SHARERS = 400,
    FEWEST_LINKS = 20,   /* those who share a rarer fact are all fetched anyway */
    MOST_LINKS = 250000, /* to one node, past which it costs much and says next to nothing */
    MOST_FACTS = 300,
    MOST_BRIEF_FACTS = 60
};

typedef struct {
    cg_arena *arena;
    CG_ARRAY(cg_shared_fact) facts;
} fact_list;

typedef struct {
    cg_span victim;
    size_t start; /* of its sharers, among those of all */
    size_t end;
} ranking;

uint32_t cg_sharing_weight(uint64_t sharers)
{
    return (uint32_t)(1000 / log2(2.0 + (double)sharers));
}

void cg_fetch_plan_sharers(cg_fetch_plan *plan, cg_node victim, cg_node_array *out)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    const cg_span iri = cg_snapshot_iri(snapshot, victim);
    cg_span rest = cg_fetch_log_bytes(snapshot, CG_ASKED_SHARERS, iri);
    if (!cg_remote_trusts(plan->remote, cg_fetch_record_take(&rest), plan->fresh_after)) {
        cg_fetch_plan_push(plan, &plan->victims, victim);
        cg_fetch_plan_lack(plan);
        return;
    }
    for (const char *end; rest.length && (end = memchr(rest.data, '\n', rest.length));) {
        const cg_span sharer = {rest.data, (size_t)(end - rest.data)};
        const cg_node node = cg_snapshot_find_node(snapshot, sharer);
        if (node != CG_NO_ID)
            cg_fetch_plan_push(plan, out, cg_view_target(plan->view, node));
        rest = cg_span_from(rest, sharer.length + 1);
    }
}

static void add_predicates(fact_list *list, cg_shared_fact fact, cg_strings predicates)
{
    for (size_t i = 0; i < predicates.count; i++) {
        fact.predicate = cg_span_of(cg_arena_copy(list->arena, cg_span_of(predicates.items[i])));
        if (cg_sparql_is_iri(fact.predicate))
            list->arena->failed |= !CG_PUSH(&list->facts, fact);
    }
}

/* Only the predicates that point at the shared node: its own triples hold the others. */
static void add_fact(fact_list *list, cg_view *view, cg_link step)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    const cg_profile *profile = cg_view_profile(view);
    const cg_fetch_record record = cg_fetch_log_of_node(snapshot, CG_ASKED_INCOMING, step.node);
    if ((record.rows < FEWEST_LINKS && !record.skipped) || record.rows > MOST_LINKS)
        return;
    const cg_shared_fact fact = {
        cg_span_of(cg_arena_copy(list->arena, cg_snapshot_iri(snapshot, step.node))),
        .weight = cg_sharing_weight(record.rows)};
    if (profile->all_links) {
        const char *predicate = cg_snapshot_symbol(snapshot, cg_link_predicate(step)).data;
        add_predicates(list, fact, (cg_strings){&predicate, !cg_link_incoming(step)});
        return;
    }
    const cg_relation *relation = &profile->relations[cg_link_predicate(step)];
    if (relation->symmetric || !cg_link_incoming(step))
        add_predicates(list, fact, relation->predicates);
    if (relation->symmetric || cg_link_incoming(step))
        add_predicates(list, fact, relation->inverses);
}

static int by_rarity(const void *left, const void *right)
{
    const cg_shared_fact *a = left;
    const cg_shared_fact *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    const int by_node = cg_span_compare(a->node, b->node);
    return by_node ? by_node : cg_span_compare(a->predicate, b->predicate);
}

/* Of too many facts the commonest are kept, since the cache has all who share the others. */
static cg_status rank(cg_cache *cache, cg_view *view, cg_node victim, cg_found *found,
                      cg_error *error)
{
    cg_crawler *crawler = &cache->remote->crawler;
    fact_list list = {.arena = &found->arena};
    cg_link_array steps = {0};
    cg_view_facts(view, victim, &steps);
    for (size_t i = 0; i < steps.count; i++)
        add_fact(&list, view, steps.items[i]);
    CG_SORT(&list.facts, by_rarity);
    const size_t most = crawler->form.brief ? MOST_BRIEF_FACTS : MOST_FACTS;
    const size_t count = list.facts.count < most ? list.facts.count : most;
    cg_status status = found->arena.failed ? CG_FAIL_MEMORY(error) : cg_view_status(view, error);
    if (status == CG_OK && count)
        status = cg_crawl_sharers(crawler, list.facts.items + list.facts.count - count, count,
                                  SHARERS, found, error);
    free(steps.items);
    free(list.facts.items);
    return status;
}

static cg_status note_ranking(cg_cache *cache, const cg_found *found, ranking one, cg_error *error)
{
    cg_buffer lines = {0};
    for (size_t i = one.start; i < one.end; i++)
        cg_buffer_format(&lines, "%.*s\n", CG_SPAN_ARGS(found->nodes.items[i]));
    cg_status status = cg_buffer_status(&lines, error);
    if (status == CG_OK)
        status = cg_remote_note_asked(cache, CG_ASKED_SHARERS, one.victim, cg_buffer_view(&lines),
                                      error);
    cg_buffer_free(&lines);
    return status;
}

static cg_status ask_and_store(cg_cache *cache, const cg_fetch_plan *plan, cg_found *found,
                               cg_error *error)
{
    const size_t count = plan->victims.count;
    ranking *all = CG_NEW(&found->arena, ranking, count);
    if (!all)
        return CG_FAIL_MEMORY(error);
    CG_TRY(cg_remote_connect(cache, error));
    for (size_t i = 0; i < count; i++) {
        const cg_span iri = cg_snapshot_iri(cg_view_snapshot(plan->view), plan->victims.items[i]);
        all[i] = (ranking){cg_span_of(cg_arena_copy(&found->arena, iri)), found->nodes.count, 0};
        cg_remote_report(cache, 0);
        CG_TRY(rank(cache, plan->view, plan->victims.items[i], found, error));
        all[i].end = found->nodes.count;
    }
    CG_TRY(cg_remote_fetch_iris(cache, (cg_iris){found->nodes.items, found->nodes.count},
                                CG_SIDE_OWN, plan->fresh_after, error));
    for (size_t i = 0; i < count; i++)
        CG_TRY(note_ranking(cache, found, all[i], error));
    return CG_OK;
}

cg_status cg_fetch_sharers(cg_cache *cache, const cg_fetch_plan *plan, cg_error *error)
{
    cg_found found = {0};
    const cg_status status = ask_and_store(cache, plan, &found, error);
    cg_found_free(&found);
    return status;
}
