/* Making, listing and undoing corrections. */
#include <inttypes.h>
#include <time.h>

#include "base/options.h"
#include "cache/corrections/private.h"

static cg_span keep(cg_arena *arena, cg_span text)
{
    const char *copy = cg_arena_copy(arena, text);
    return (cg_span){copy, arena->failed ? 0 : text.length};
}

void cg_correction_list_add(cg_correction_list *list, cg_correction_record record)
{
    record.subject = keep(&list->text, record.subject);
    record.predicate = keep(&list->text, record.predicate);
    record.object = keep(&list->text, record.object);
    list->text.failed |= !CG_PUSH(&list->records, record);
}

void cg_correction_list_free(cg_correction_list *list)
{
    free(list->records.items);
    cg_arena_free(&list->text);
}

const char *cg_correction_verb(cg_correction_action action)
{
    static const char *const verbs[] = {"remove", "add", "same", "hide"};
    return verbs[action - CG_CORRECT_REMOVE];
}

static cg_status read_all(cg_snapshot *snapshot, cg_correction_list *list, cg_error *error)
{
    for (cg_correction_record record = {0}; cg_snapshot_next_correction(snapshot, &record);)
        cg_correction_list_add(list, record);
    return list->text.failed ? CG_FAIL_MEMORY(error) : cg_snapshot_status(snapshot, error);
}

/* Whether the later of the two could change what the earlier one does. */
static bool interact(const cg_correction_record *a, const cg_correction_record *b)
{
    const bool same_subject = cg_span_equal(a->subject, b->subject);
    return cg_span_equal(a->predicate, b->predicate) &&
           ((same_subject && cg_span_equal(a->object, b->object)) ||
            (same_subject && cg_correction_field(a->predicate) != CG_FIELD_COUNT) ||
            (cg_span_equal(a->subject, b->object) && cg_span_equal(a->object, b->subject)));
}

static bool repeats(const cg_correction_record *a, const cg_correction_record *b)
{
    return a->action == b->action && cg_span_equal(a->subject, b->subject) &&
           cg_span_equal(a->object, b->object);
}

/* The stored correction that says the same, unless a later one has contradicted it. */
static const cg_correction_record *find_equal(const cg_correction_list *stored,
                                              const cg_correction_record *record)
{
    for (size_t i = stored->records.count; i-- > 0;) {
        const cg_correction_record *other = &stored->records.items[i];
        if (!interact(other, record))
            continue;
        if (repeats(other, record))
            return other;
        const bool is_date = cg_correction_field(record->predicate) != CG_FIELD_COUNT;
        if (other->action != record->action || (is_date && record->action == CG_CORRECT_ADD))
            break;
    }
    return NULL;
}

/* A view gives the predicate of an added fact by its id, so it must have one. */
static void add_symbols(const cg_profile *profile, cg_writer *writer, cg_span predicate)
{
    const cg_field field = cg_correction_field(predicate);
    if (field != CG_FIELD_COUNT && profile->fields[field].count) {
        cg_writer_symbol(writer, cg_span_of(profile->fields[field].items[0]));
        cg_writer_symbol(writer, cg_span_of(""));
    } else if (field == CG_FIELD_COUNT && predicate.length) {
        cg_writer_symbol(writer, predicate);
    }
}

static cg_status write_new(const cg_cache *cache, cg_writer *writer, cg_correction_list *stored,
                           cg_correction_list *list, cg_error *error)
{
    CG_TRY(read_all(cg_writer_snapshot(writer), stored, error));
    const uint32_t last_before = cg_snapshot_last_correction(cg_writer_snapshot(writer));
    uint32_t last = last_before;
    for (size_t i = 0; i < list->records.count; i++) {
        cg_correction_record *record = &list->records.items[i];
        const cg_correction_record *equal = find_equal(stored, record);
        record->number = equal ? equal->number : ++last;
        record->time = equal ? equal->time : time(NULL);
        if (equal)
            continue;
        if (stored->records.count >= CG_MAX_CORRECTIONS)
            return CG_FAIL(error, CG_LIMIT,
                           "a cache holds at most %d corrections; undo some, or mend the data and "
                           "import it with --replace",
                           CG_MAX_CORRECTIONS);
        if (!CG_PUSH(&stored->records, *record))
            return CG_FAIL_MEMORY(error);
        add_symbols(cache->profile, writer, record->predicate);
        CG_TRY(cg_writer_correct(writer, record, error));
    }
    return last == last_before ? CG_OK : cg_writer_commit(writer, NULL, error);
}

/* Unlike cg_cache_write, this leaves a new cache free to take its profile from its first import.
 * It counts as a fetch, after which a large cache's indexes wait, unless they must be `renewed`. */
static cg_status open_writer(const cg_cache *cache, bool renewed, cg_writer **writer,
                             cg_error *error)
{
    const cg_writer_options options = {.profile = cache->profile, .fetched = !renewed};
    return cg_writer_open(cache->store, &options, writer, error);
}

static bool may_bring_relation(const cg_profile *profile, const cg_correction_list *list)
{
    for (size_t i = 0; profile->other_terms.read && i < list->records.count; i++) {
        const cg_correction_record *record = &list->records.items[i];
        if (record->action == CG_CORRECT_ADD &&
            cg_correction_field(record->predicate) == CG_FIELD_COUNT &&
            cg_profile_meaning(profile, record->predicate).relation < 0)
            return true;
    }
    return false;
}

cg_status cg_corrections_store(cg_cache *cache, cg_correction_list *list, cg_error *error)
{
    cg_writer *writer = NULL;
    cg_correction_list stored = {0};
    if (list->text.failed)
        return CG_FAIL_MEMORY(error);
    CG_TRY(open_writer(cache, may_bring_relation(cache->profile, list), &writer, error));
    const cg_status status = write_new(cache, writer, &stored, list, error);
    cg_correction_list_free(&stored);
    cg_writer_close(writer);
    return status;
}

/* Ends a public call: reports the list if all went well, and frees it. */
static cg_status finish(cg_cache *cache, cg_status status, cg_correction_list *list,
                        cg_document **out, cg_error *error)
{
    if (status == CG_OK)
        status = cg_corrections_report(cache, list, out, error);
    cg_correction_list_free(list);
    return status;
}

cg_status cg_correct(cg_cache *cache, const cg_correction *correction, cg_document **out,
                     cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_correction words;
    CG_TRY(cg_options_read(&words, sizeof words, correction, error));
    cg_correction_list list = {0};
    cg_status status = cg_correction_resolve(cache, &words, &list, error);
    if (status == CG_OK)
        status = cg_corrections_store(cache, &list, error);
    return finish(cache, status, &list, out, error);
}

cg_status cg_corrections_list(cg_cache *cache, cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_correction_list list = {0};
    return finish(cache, read_all(cg_view_snapshot(view), &list, error), &list, out, error);
}

static cg_status find_numbered(cg_snapshot *snapshot, uint64_t number, cg_correction_list *list,
                               cg_error *error)
{
    cg_correction_record record = {.number = (uint32_t)(number - 1)};
    const bool found = number && number < UINT32_MAX &&
                       cg_snapshot_next_correction(snapshot, &record) && record.number == number;
    CG_TRY(cg_snapshot_status(snapshot, error));
    if (!found)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "there is no correction %" PRIu64 "; see 'cluegraph correct list'", number);
    cg_correction_list_add(list, record);
    return list->text.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}

cg_status cg_corrections_undo(cg_cache *cache, uint64_t number, cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_view *view = NULL;
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_correction_list list = {0};
    cg_status status = find_numbered(cg_view_snapshot(view), number, &list, error);
    if (status == CG_OK)
        status = open_writer(cache, false, &writer, error);
    if (status == CG_OK)
        status = cg_writer_undo(writer, (uint32_t)number, error);
    if (status == CG_OK)
        status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return finish(cache, status, &list, out, error);
}
