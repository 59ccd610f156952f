#include "cache/prefetch.h"

#include "cache/fetch/plan.h"

#define PERSON_NOTES "prefetched/" /* + a hash: the IRI of someone whose neighbourhood is held */
#define REFRESH_NOTE "refresh"     /* the refresh that is under way, if any */

enum {
    GROUP = 16 /* people who are fetched together */
};

static const int64_t refresh_lifetime = 86400 * CG_MICROSECONDS;
/* The share of the work that is done before people are joined with each other. */
static const double people_share = 0.7;

typedef struct {
    uint64_t names;
    int64_t start;
} refresh_record;

typedef struct {
    const cg_node_array *people; /* of this call */
    cg_node_array everyone;      /* who was ever prefetched */
} people_lists;

static cg_status commit_note(cg_cache *cache, const char *key, cg_span value, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(cache, true, &writer, error));
    cg_status status = cg_writer_note(writer, cg_span_of(key), value, error);
    if (status == CG_OK)
        status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return status;
}

cg_status cg_refresh_begin(cg_cache *cache, const char *const *names, size_t count, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    refresh_record now = {0, cg_fetch_log_now()};
    for (size_t i = 0; i < count; i++)
        now.names += cg_span_hash(cg_span_of(names[i]));
    refresh_record begun = {0};
    const cg_span note = cg_snapshot_note(cg_view_snapshot(view), cg_span_of(REFRESH_NOTE));
    if (note.length == sizeof begun)
        memcpy(&begun, note.data, sizeof begun);
    if (begun.names == now.names && begun.start <= now.start &&
        begun.start > now.start - refresh_lifetime)
        now = begun;
    cache->remote->fresh_after = now.start;
    return commit_note(cache, REFRESH_NOTE, (cg_span){(const char *)&now, sizeof now}, error);
}

cg_status cg_refresh_end(cg_cache *cache, cg_error *error)
{
    return commit_note(cache, REFRESH_NOTE, (cg_span){0}, error);
}

static cg_status write_people(cg_cache *cache, const cg_node_array *people, cg_writer *writer,
                              cg_error *error)
{
    CG_TRY(cg_cache_note_profile(cache, writer, error));
    for (size_t i = 0; i < people->count; i++) {
        const cg_span iri = cg_snapshot_iri(cg_writer_snapshot(writer), people->items[i]);
        const uint64_t hash = cg_span_hash(iri);
        char key[sizeof PERSON_NOTES + sizeof hash] = PERSON_NOTES;
        memcpy(key + sizeof PERSON_NOTES, &hash, sizeof hash);
        CG_TRY(cg_writer_note(writer, (cg_span){key, sizeof key}, iri, error));
    }
    return cg_writer_commit(writer, NULL, error);
}

static cg_status list_everyone(cg_cache *cache, people_lists *all, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(cache, true, &writer, error));
    const cg_status status = write_people(cache, all->people, writer, error);
    cg_writer_close(writer);
    CG_TRY(status);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_snapshot *snapshot = cg_view_snapshot(view);
    cg_span key = {0};
    cg_span iri = {0};
    while (cg_snapshot_next_note(snapshot, cg_span_of(PERSON_NOTES), &key, &iri)) {
        const cg_node node = cg_snapshot_find_node(snapshot, iri);
        if (node != CG_NO_ID && !CG_PUSH(&all->everyone, node))
            return CG_FAIL_MEMORY(error);
    }
    return cg_view_status(view, error);
}

static void plan_people(cg_fetch_plan *plan, const void *subject)
{
    const cg_node_array *people = subject;
    for (size_t i = 0; i < people->count; i++) {
        cg_fetch_plan_meetings(plan, &people->items[i], 1);
        cg_fetch_plan_plots(plan, people->items[i]);
    }
}

static void plan_newcomers(cg_fetch_plan *plan, const void *subject)
{
    const people_lists *all = subject;
    cg_fetch_plan_meetings(plan, all->people->items, all->people->count);
}

/* Earlier people's neighbourhoods are completed, but not renewed. And what has come since a plot
 * was planned for may have shown two nodes to be one. */
static void plan_everyone(cg_fetch_plan *plan, const void *subject)
{
    const people_lists *all = subject;
    plan->fresh_after = 0;
    cg_fetch_plan_meetings(plan, all->everyone.items, all->everyone.count);
    const bool has_met = !plan->unmet;
    for (size_t i = 0; has_met && i < all->people->count; i++)
        cg_fetch_plan_plots(plan, all->people->items[i]);
}

static cg_status join_people(cg_cache *cache, people_lists *all, cg_error *error)
{
    CG_TRY(list_everyone(cache, all, error));
    cache->remote->progress = (cg_fetch_progress){.start = people_share, .end = 1};
    if (cache->remote->fresh_after)
        CG_TRY(cg_fetch_job_run(cache, (cg_fetch_job){plan_newcomers, .subject = all}, error));
    return cg_fetch_job_run(cache, (cg_fetch_job){plan_everyone, .subject = all}, error);
}

cg_status cg_prefetch_people(cg_cache *cache, const cg_node_array *people, cg_error *error)
{
    const size_t total = people->count;
    const double each = people_share / (double)total;
    for (size_t done = 0; done < total; done += GROUP) {
        const cg_node_array group = {people->items + done,
                                     total - done < GROUP ? total - done : GROUP, 0};
        cache->remote->progress = (cg_fetch_progress){.people_done = done,
                                                      .people = total > GROUP ? total : 0,
                                                      .start = each * (double)done,
                                                      .end = each * (double)(done + group.count)};
        CG_TRY(cg_fetch_job_run(cache, (cg_fetch_job){plan_people, .subject = &group}, error));
    }
    people_lists all = {.people = people};
    const cg_status status = join_people(cache, &all, error);
    free(all.everyone.items);
    return status;
}
