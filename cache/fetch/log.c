#include "cache/fetch/log.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#define ENTRY_NOTES "fetched/"
#define SOURCE_NOTES "source/"

typedef struct {
    char bytes[32];
    size_t length;
} note_key;

static cg_span span_of(const note_key *key)
{
    return (cg_span){key->bytes, key->length};
}

/* An IRI may be too long for a key, and one with no triples has no node. Two hashes stand for it.
 */
static note_key entry_key(cg_asked asked, cg_span subject)
{
    const uint64_t hashes[] = {cg_span_hash(subject),
                               cg_span_hash(cg_span_from(subject, subject.length ? 1 : 0))};
    note_key key = {ENTRY_NOTES, sizeof ENTRY_NOTES + sizeof hashes};
    key.bytes[sizeof ENTRY_NOTES - 1] = (char)asked;
    memcpy(key.bytes + sizeof ENTRY_NOTES, hashes, sizeof hashes);
    return key;
}

static note_key source_key(uint64_t source)
{
    note_key key;
    key.length = (size_t)snprintf(key.bytes, sizeof key.bytes, SOURCE_NOTES "%016" PRIx64, source);
    return key;
}

static uint64_t source_number(cg_span description)
{
    return cg_span_hash(description) | 1;
}

static cg_fetch_record unpack(cg_span note)
{
    cg_fetch_record entry = {0};
    if (note.length == sizeof entry)
        memcpy(&entry, note.data, sizeof entry);
    return entry;
}

int64_t cg_fetch_log_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * CG_MICROSECONDS + now.tv_nsec / 1000;
}

cg_fetch_record cg_fetch_log_read(cg_snapshot *snapshot, cg_asked asked, cg_span subject)
{
    const note_key key = entry_key(asked, subject);
    return unpack(cg_snapshot_note(snapshot, span_of(&key)));
}

cg_status cg_fetch_log_write(cg_writer *writer, cg_asked asked, cg_span subject,
                             cg_fetch_record entry, cg_error *error)
{
    const note_key key = entry_key(asked, subject);
    return cg_writer_note(writer, span_of(&key), (cg_span){(const char *)&entry, sizeof entry},
                          error);
}

uint64_t cg_source_describe(const char *endpoint, const cg_scope *scope, cg_buffer *out)
{
    json_t *source = json_pack("{s:s, s:O}", "endpoint", endpoint, "scope", scope);
    if (source)
        cg_json_write(out, source, true);
    out->failed |= !source;
    json_decref(source);
    return source_number(cg_buffer_view(out));
}

cg_status cg_source_write(cg_writer *writer, cg_span description, cg_error *error)
{
    const note_key key = source_key(source_number(description));
    if (cg_snapshot_note(cg_writer_snapshot(writer), span_of(&key)).data)
        return CG_OK;
    return cg_writer_note(writer, span_of(&key), description, error);
}

cg_status cg_sources_covering(cg_snapshot *snapshot, const cg_scope *scope, cg_sources *out,
                              cg_error *error)
{
    cg_span key = {0};
    cg_span text = {0};
    while (cg_snapshot_next_note(snapshot, cg_span_of(SOURCE_NOTES), &key, &text)) {
        json_t *source = json_loadb(text.data, text.length, 0, NULL);
        const bool covers = source && cg_scope_covers(json_object_get(source, "scope"), scope);
        json_decref(source);
        if (covers && !CG_PUSH(out, source_number(text)))
            return CG_FAIL_MEMORY(error);
    }
    return cg_snapshot_status(snapshot, error);
}

static json_t *endpoint_json(cg_snapshot *snapshot, uint64_t number)
{
    const note_key key = source_key(number);
    const cg_span text = cg_snapshot_note(snapshot, span_of(&key));
    json_t *source = text.data ? json_loadb(text.data, text.length, 0, NULL) : NULL;
    const char *endpoint = cg_json_text(source, "endpoint");
    json_t *json = json_string(endpoint ? endpoint : "an unknown endpoint");
    json_decref(source);
    return json;
}

static json_t *time_json(int64_t microseconds)
{
    const time_t seconds = (time_t)(microseconds / CG_MICROSECONDS);
    struct tm parts;
    char text[40] = "";
    if (gmtime_r(&seconds, &parts))
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    return json_string(text);
}

static bool report_node(cg_snapshot *snapshot, cg_node node, json_t *report)
{
    const cg_span iri = cg_snapshot_iri(snapshot, node);
    const cg_fetch_record own = cg_fetch_log_read(snapshot, CG_ASKED_OWN, iri);
    const cg_fetch_record incoming = cg_fetch_log_read(snapshot, CG_ASKED_INCOMING, iri);
    const char *state = incoming.hub ? "hub" : "all";
    return !own.source ||
           json_object_set_new(
               report, "fetched",
               json_pack("{s:o, s:o, s:s}", "endpoint", endpoint_json(snapshot, own.source), "time",
                         time_json(own.time), "incoming", incoming.source ? state : "none")) == 0;
}

typedef struct {
    uint64_t source;
    json_t *endpoint;
    json_int_t nodes;
    int64_t first;
    int64_t last;
} tally;

typedef CG_ARRAY(tally) tallies;

/* Sources that differ only in their scope count towards the first of them. */
static tally *tally_of(cg_snapshot *snapshot, tallies *all, cg_fetch_record entry)
{
    size_t at = 0;
    while (at < all->count && all->items[at].source != entry.source)
        at++;
    if (at == all->count) {
        json_t *endpoint = endpoint_json(snapshot, entry.source);
        if (!endpoint || !CG_PUSH(all, (tally){entry.source, endpoint, 0, INT64_MAX, 0})) {
            json_decref(endpoint);
            return NULL;
        }
    }
    tally *first = all->items;
    while (!json_equal(first->endpoint, all->items[at].endpoint))
        first++;
    return first;
}

static int by_start(const void *left, const void *right)
{
    const tally *a = left;
    const tally *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

static bool count_entries(cg_snapshot *snapshot, tallies *all)
{
    const note_key own = entry_key(CG_ASKED_OWN, cg_span_of(""));
    cg_span key = {0};
    cg_span note = {0};
    while (cg_snapshot_next_note(snapshot, (cg_span){own.bytes, sizeof ENTRY_NOTES}, &key, &note)) {
        const cg_fetch_record entry = unpack(note);
        tally *sum = tally_of(snapshot, all, entry);
        if (!sum)
            return false;
        sum->nodes += entry.rows > 0;
        sum->first = entry.time < sum->first ? entry.time : sum->first;
        sum->last = entry.time > sum->last ? entry.time : sum->last;
    }
    return true;
}

static bool report_endpoints(cg_snapshot *snapshot, json_t *report)
{
    tallies all = {0};
    bool whole =
        count_entries(snapshot, &all) && json_object_set_new(report, "fetched", json_array()) == 0;
    CG_SORT(&all, by_start);
    for (size_t i = 0; i < all.count; i++) {
        const tally *sum = &all.items[i];
        if (whole && sum->nodes)
            whole =
                json_array_append_new(json_object_get(report, "fetched"),
                                      json_pack("{s:O, s:I, s:o, s:o}", "endpoint", sum->endpoint,
                                                "nodes", sum->nodes, "first", time_json(sum->first),
                                                "last", time_json(sum->last))) == 0;
        json_decref(sum->endpoint);
    }
    free(all.items);
    return whole;
}

cg_status cg_fetch_log_report(cg_snapshot *snapshot, cg_node node, json_t *report, cg_error *error)
{
    const bool whole =
        node == CG_NO_ID ? report_endpoints(snapshot, report) : report_node(snapshot, node, report);
    return whole ? cg_snapshot_status(snapshot, error) : CG_FAIL_MEMORY(error);
}
