#include "cache/fetch/log.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "crawler/sparql/address.h"

#define SOURCE_NOTES "source/"

typedef struct {
    char bytes[32];
    size_t length;
} note_key;

static cg_span span_of(const note_key *key)
{
    return (cg_span){key->bytes, key->length};
}

/* Two hashes stand for the IRI, which may be too long for a key and may have no node. */
static note_key record_key(cg_asked asked, cg_span subject)
{
    const uint64_t hashes[] = {cg_span_hash(subject),
                               cg_span_hash(cg_span_from(subject, subject.length ? 1 : 0))};
    note_key key = {CG_NOTE_FETCHED, sizeof CG_NOTE_FETCHED + sizeof hashes};
    key.bytes[sizeof CG_NOTE_FETCHED - 1] = (char)asked;
    memcpy(key.bytes + sizeof CG_NOTE_FETCHED, hashes, sizeof hashes);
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

cg_asked cg_asked_of_side(cg_side side)
{
    static const cg_asked asked[CG_SIDE_COUNT] = {CG_ASKED_OWN, CG_ASKED_LABELS, CG_ASKED_INCOMING,
                                                  CG_ASKED_REDIRECTED};
    return asked[side];
}

cg_fetch_record cg_fetch_record_take(cg_span *bytes)
{
    cg_fetch_record record = {0};
    if (bytes->length >= sizeof record) {
        memcpy(&record, bytes->data, sizeof record);
        *bytes = cg_span_from(*bytes, sizeof record);
    }
    return record;
}

int64_t cg_fetch_log_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * CG_MICROSECONDS + now.tv_nsec / 1000;
}

cg_span cg_fetch_log_bytes(cg_snapshot *snapshot, cg_asked asked, cg_span subject)
{
    const note_key key = record_key(asked, subject);
    return cg_snapshot_note(snapshot, span_of(&key));
}

cg_status cg_fetch_log_write_bytes(cg_writer *writer, cg_asked asked, cg_span subject,
                                   cg_span bytes, cg_error *error)
{
    const note_key key = record_key(asked, subject);
    return cg_writer_note(writer, span_of(&key), bytes, error);
}

cg_fetch_record cg_fetch_log_read(cg_snapshot *snapshot, cg_asked asked, cg_span subject)
{
    cg_span bytes = cg_fetch_log_bytes(snapshot, asked, subject);
    return cg_fetch_record_take(&bytes);
}

cg_fetch_record cg_fetch_log_of_node(cg_snapshot *snapshot, cg_asked asked, cg_node node)
{
    return cg_fetch_log_read(snapshot, asked, cg_snapshot_iri(snapshot, node));
}

bool cg_fetch_log_exceeds(cg_snapshot *snapshot, cg_node node, uint64_t max_degree)
{
    if (!max_degree)
        return false;
    const cg_fetch_record record = cg_fetch_log_of_node(snapshot, CG_ASKED_INCOMING, node);
    return record.skipped == CG_SKIPPED || (record.skipped && record.rows > max_degree);
}

cg_status cg_fetch_log_write(cg_writer *writer, cg_asked asked, cg_span subject,
                             cg_fetch_record record, cg_error *error)
{
    return cg_fetch_log_write_bytes(writer, asked, subject,
                                    (cg_span){(const char *)&record, sizeof record}, error);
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
        json_t *source = NULL;
        if (cg_json_load(text, 0, "a note", &source, NULL) == CG_NO_MEMORY)
            return CG_FAIL_MEMORY(error);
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
    json_t *source = NULL;
    if (text.data && cg_json_load(text, 0, "a note", &source, NULL) == CG_NO_MEMORY)
        return NULL;
    const char *endpoint = cg_json_text(source, "endpoint");
    cg_buffer shown = {0}; /* the first release stored an address's key */
    if (!endpoint || cg_address_public(endpoint, &shown, NULL) == CG_BAD_INPUT)
        cg_buffer_text(&shown, "an unknown endpoint");
    json_t *json = shown.failed ? NULL : json_string(shown.data);
    cg_buffer_free(&shown);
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
    const char *state = incoming.skipped ? "hub" : "all";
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
} endpoint_total;

typedef CG_ARRAY(endpoint_total) endpoint_totals;

/* Sources that differ only in their scope count towards the first of them. */
static endpoint_total *total_of(cg_snapshot *snapshot, endpoint_totals *all, cg_fetch_record record)
{
    size_t at = 0;
    while (at < all->count && all->items[at].source != record.source)
        at++;
    if (at == all->count) {
        json_t *endpoint = endpoint_json(snapshot, record.source);
        if (!endpoint ||
            !CG_PUSH(all, (endpoint_total){record.source, endpoint, 0, INT64_MAX, 0})) {
            json_decref(endpoint);
            return NULL;
        }
    }
    endpoint_total *first = all->items;
    while (!json_equal(first->endpoint, all->items[at].endpoint))
        first++;
    return first;
}

static int by_start(const void *left, const void *right)
{
    const endpoint_total *a = left;
    const endpoint_total *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

static bool count_records(cg_snapshot *snapshot, endpoint_totals *all)
{
    const note_key own = record_key(CG_ASKED_OWN, cg_span_of(""));
    cg_span key = {0};
    cg_span note = {0};
    while (cg_snapshot_next_note(snapshot, (cg_span){own.bytes, sizeof CG_NOTE_FETCHED}, &key,
                                 &note)) {
        const cg_fetch_record record = cg_fetch_record_take(&note);
        endpoint_total *sum = total_of(snapshot, all, record);
        if (!sum)
            return false;
        sum->nodes += record.rows > 0;
        sum->first = record.time < sum->first ? record.time : sum->first;
        sum->last = record.time > sum->last ? record.time : sum->last;
    }
    return true;
}

static bool report_endpoints(cg_snapshot *snapshot, json_t *report)
{
    endpoint_totals all = {0};
    bool whole =
        count_records(snapshot, &all) && json_object_set_new(report, "fetched", json_array()) == 0;
    CG_SORT(&all, by_start);
    for (size_t i = 0; i < all.count; i++) {
        const endpoint_total *sum = &all.items[i];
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
