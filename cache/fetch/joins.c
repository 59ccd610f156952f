#include "cache/fetch/joins.h"

#include <inttypes.h>

#include "base/random.h"
#include "crawler/sparql/join.h"

/* The better is the larger. */
typedef enum {
    NOT_ASKED,
    UNFINISHED,
    JOINED
} pair_state;

/* Some hubs against one list of partners. */
typedef struct {
    cg_fetch_plan *plan;
    const cg_node_array *partners;
    cg_span *records; /* of each partner */
    bool *unjoined;   /* whether it is missing for a hub that has been joined with others */
} comparison;

static uint64_t key_of(cg_fetch_record record)
{
    return cg_scramble((uint64_t)record.time ^ record.source) + record.rows;
}

static cg_span records_of(cg_snapshot *snapshot, cg_asked role, cg_node node)
{
    return cg_fetch_log_bytes(snapshot, role, cg_snapshot_iri(snapshot, node));
}

/* From the key of each of the hub's joins that still counts, to its pair_state. */
static cg_map joins_of_hub(cg_fetch_plan *plan, cg_node hub)
{
    cg_map joins = {0};
    cg_span rest = records_of(cg_view_snapshot(plan->view), CG_ASKED_AS_HUB, hub);
    for (cg_fetch_record record; (record = cg_fetch_record_take(&rest)).source;) {
        if (record.skipped ? !cg_remote_trusts_failure(plan->remote, record, plan->fresh_after)
                           : !cg_remote_trusts(plan->remote, record, plan->fresh_after))
            continue;
        uint32_t *state = cg_map_put(&joins, key_of(record));
        plan->failed |= !state;
        if (state)
            *state = record.skipped ? UNFINISHED : JOINED;
    }
    return joins;
}

static pair_state state_of(const cg_map *joins, cg_span records)
{
    uint32_t best = NOT_ASKED;
    for (cg_fetch_record record;
         best != JOINED && (record = cg_fetch_record_take(&records)).source;) {
        const uint32_t *state = cg_map_get(joins, key_of(record));
        best = state && *state > best ? *state : best;
    }
    return (pair_state)best;
}

/* The worst state of a hub's pairs. `is_new` says that it has never been joined. */
static pair_state compare_hub(comparison *with, cg_node hub, bool *is_new)
{
    cg_map joins = joins_of_hub(with->plan, hub);
    pair_state worst = JOINED;
    *is_new = joins.count == 0;
    for (size_t i = 0; i < with->partners->count; i++) {
        if (with->partners->items[i] == hub)
            continue;
        const pair_state state = *is_new ? NOT_ASKED : state_of(&joins, with->records[i]);
        with->unjoined[i] |= state == NOT_ASKED && !*is_new;
        worst = state < worst ? state : worst;
    }
    cg_map_free(&joins);
    return worst;
}

static bool start_comparison(comparison *with, cg_fetch_plan *plan, const cg_node_array *partners)
{
    *with = (comparison){plan, partners, calloc(partners->count + 1, sizeof(cg_span)),
                         calloc(partners->count + 1, sizeof(bool))};
    plan->failed |= !with->records || !with->unjoined;
    for (size_t i = 0; with->records && i < partners->count; i++)
        with->records[i] =
            records_of(cg_view_snapshot(plan->view), CG_ASKED_AS_PARTNER, partners->items[i]);
    return with->records && with->unjoined;
}

static void end_comparison(comparison *with)
{
    free(with->records);
    free(with->unjoined);
}

bool cg_fetch_plan_joined(cg_fetch_plan *plan, const cg_node_array *hubs,
                          const cg_node_array *partners)
{
    comparison with;
    bool is_new = false;
    bool joined = start_comparison(&with, plan, partners);
    for (size_t i = 0; joined && i < hubs->count; i++)
        joined = compare_hub(&with, hubs->items[i], &is_new) == JOINED;
    end_comparison(&with);
    return joined;
}

/* The plan takes over the hubs. */
static void add_join(const comparison *with, cg_node_array hubs, bool with_all)
{
    cg_fetch_plan *plan = with->plan;
    cg_missing_join join = {.hubs = hubs};
    for (size_t i = 0; hubs.count && i < with->partners->count; i++)
        if (with_all || with->unjoined[i])
            cg_fetch_plan_push(plan, &join.partners, with->partners->items[i]);
    if (join.partners.count && CG_PUSH(&plan->joins, join)) {
        cg_fetch_plan_lack(plan);
        return;
    }
    plan->failed |= hubs.count > 0;
    free(hubs.items);
    free(join.partners.items);
}

/* At most two joins are asked for: new hubs with all partners, and old ones with new partners. */
void cg_fetch_plan_join(cg_fetch_plan *plan, const cg_node_array *hubs,
                        const cg_node_array *partners)
{
    if (!hubs->count)
        return;
    comparison with;
    cg_node_array unjoined[2] = {{0}};
    const bool started = start_comparison(&with, plan, partners);
    for (size_t i = 0; started && i < hubs->count; i++) {
        bool is_new = false;
        const pair_state state = compare_hub(&with, hubs->items[i], &is_new);
        if (state != JOINED)
            cg_fetch_plan_push(plan, &plan->gaps, hubs->items[i]);
        if (state == NOT_ASKED)
            cg_fetch_plan_push(plan, &unjoined[is_new], hubs->items[i]);
    }
    add_join(&with, unjoined[true], true);
    add_join(&with, unjoined[false], false);
    end_comparison(&with);
}

static cg_iris copy_iris(cg_snapshot *snapshot, const cg_node_array *nodes, cg_arena *arena)
{
    cg_span *iris = CG_NEW(arena, cg_span, nodes->count);
    for (size_t i = 0; iris && i < nodes->count; i++)
        iris[i] = cg_span_of(cg_arena_copy(arena, cg_snapshot_iri(snapshot, nodes->items[i])));
    return (cg_iris){iris, nodes->count};
}

static bool is_among(const cg_span *iri, cg_iris iris)
{
    return (uintptr_t)iri - (uintptr_t)iris.items < iris.count * sizeof *iri;
}

/* A writer does not read its own notes, so all of a node's new records are written at once. */
static cg_status write_role(cg_writer *writer, const cg_found *found, cg_fetch_record record,
                            cg_asked role, const cg_span *iri, cg_error *error)
{
    cg_buffer records = {0};
    cg_buffer_span(&records, cg_fetch_log_bytes(cg_writer_snapshot(writer), role, *iri));
    for (size_t i = 0; i < found->parts.count; i++) {
        const cg_join_part *part = &found->parts.items[i];
        record.rows = (uint32_t)i;
        record.skipped = part->finished ? 0 : CG_SKIPPED;
        if (is_among(iri, role == CG_ASKED_AS_HUB ? part->join.hubs : part->join.partners))
            cg_buffer_add(&records, &record, sizeof record);
    }
    const cg_status status =
        records.failed
            ? CG_FAIL_MEMORY(error)
            : cg_fetch_log_write_bytes(writer, role, *iri, cg_buffer_view(&records), error);
    cg_buffer_free(&records);
    return status;
}

typedef struct {
    cg_join join;
    const cg_found *found;
} outcome;

static cg_status write_join(const cg_remote *remote, cg_writer *writer, const void *subject,
                            cg_error *error)
{
    const outcome *done = subject;
    const cg_fetch_record record = cg_remote_new_record(remote);
    for (size_t i = 0; i < done->join.hubs.count; i++)
        CG_TRY(write_role(writer, done->found, record, CG_ASKED_AS_HUB, &done->join.hubs.items[i],
                          error));
    for (size_t i = 0; i < done->join.partners.count; i++)
        CG_TRY(write_role(writer, done->found, record, CG_ASKED_AS_PARTNER,
                          &done->join.partners.items[i], error));
    return CG_OK;
}

static cg_status ask_and_store(cg_cache *cache, const cg_join *joins, const cg_fetch_plan *plan,
                               uint64_t most_nodes, cg_found *found, cg_error *error)
{
    cg_fetch_progress *progress = &cache->remote->progress;
    CG_TRY(cg_remote_connect(cache, error));
    cg_remote_report(cache, 0);
    CG_TRY(cg_crawl_joins(&cache->remote->crawler, joins, plan->joins.count, most_nodes, found,
                          error));
    if (most_nodes && found->nodes.count > most_nodes)
        return CG_FAIL(error, CG_LIMIT,
                       "the next step would take %zu fetches, and --max-fetch is %" PRIu64,
                       found->nodes.count, most_nodes);
    progress->from += (progress->to - progress->from) / 4;
    CG_TRY(cg_remote_fetch_iris(cache, (cg_iris){found->nodes.items, found->nodes.count},
                                CG_SIDE_OWN, plan->fresh_after, error));
    for (size_t i = 0; i < plan->joins.count; i++)
        CG_TRY(cg_remote_commit(cache, write_join, &(outcome){joins[i], found}, error));
    return CG_OK;
}

cg_status cg_fetch_joins(cg_cache *cache, const cg_fetch_plan *plan, uint64_t most_nodes,
                         cg_error *error)
{
    cg_snapshot *snapshot = cg_view_snapshot(plan->view);
    cg_found found = {0};
    cg_join *joins = CG_NEW(&found.arena, cg_join, plan->joins.count);
    for (size_t i = 0; joins && i < plan->joins.count; i++)
        joins[i] = (cg_join){copy_iris(snapshot, &plan->joins.items[i].hubs, &found.arena),
                             copy_iris(snapshot, &plan->joins.items[i].partners, &found.arena)};
    const cg_status status = found.arena.failed || !joins
                                 ? CG_FAIL_MEMORY(error)
                                 : ask_and_store(cache, joins, plan, most_nodes, &found, error);
    cg_found_free(&found);
    return status;
}
