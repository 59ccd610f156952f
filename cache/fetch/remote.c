/* Settling which endpoint a cache has, and on what terms it is asked. */
#include "cache/fetch/remote.h"

#include <inttypes.h>
#include <math.h>

#include "base/data.h"
#include "base/monitor.h"
#include "cache/fetch/fetch.h"
#include "cache/fetch/spellings.h"
#include "crawler/sparql/address.h"

enum {
    HUB_LIMIT = 5000,
    REQUESTS = 4,
    ATTEMPTS = 7,
    MOST_ATTEMPTS = 100,
    RATE = 20,
    TIMEOUT = 130, /* a little more than DBpedia gives a query */
    LONGEST_TIMEOUT = 86400,
    REPLY_BYTES = 64 << 20,
    MOST_REPLY_BYTES = 1 << 30,
    FETCH = 50000,
    LONGEST_CONTACT = 200,
    RETRY_SECONDS = 3600,     /* after which a query that was too heavy is tried again */
    SHORTEST_FRESHNESS = 3600 /* seconds; so that a question never outlives its own fetches */
};

/* It goes into a header, between brackets. */
static cg_status check_contact(const char *contact, cg_error *error)
{
    bool valid = strlen(contact) <= LONGEST_CONTACT;
    for (const char *at = contact; *at; at++)
        valid &= (unsigned char)*at >= ' ' && *at != 0x7F;
    return valid ? CG_OK
                 : CG_FAIL(error, CG_BAD_INPUT,
                           "--contact takes an e-mail or web address: one line of up to %d bytes",
                           LONGEST_CONTACT);
}

static cg_status check_options(const cg_cache_options *options, cg_error *error)
{
    if (options->max_requests > CG_HTTP_SLOTS)
        return CG_FAIL(error, CG_BAD_INPUT, "--max-requests goes up to %d", CG_HTTP_SLOTS);
    if (options->max_attempts > MOST_ATTEMPTS)
        return CG_FAIL(error, CG_BAD_INPUT, "--max-attempts goes up to %d", MOST_ATTEMPTS);
    if (options->max_reply > MOST_REPLY_BYTES)
        return CG_FAIL(error, CG_BAD_INPUT, "--max-reply goes up to %d bytes", MOST_REPLY_BYTES);
    if (!(options->request_timeout >= 0 && options->request_timeout <= LONGEST_TIMEOUT))
        return CG_FAIL(error, CG_BAD_INPUT, "--request-timeout goes up to a day");
    if (!(options->max_rate >= 0 && options->max_age >= 0))
        return CG_FAIL(error, CG_BAD_INPUT, "--max-rate and --max-age take a number above 0");
    for (size_t i = 0; i < options->header_count; i++)
        CG_TRY(cg_header_check(options->headers[i], error));
    return options->contact ? check_contact(options->contact, error) : CG_OK;
}

/* Empty for a cache that is no copy of any endpoint. */
static cg_span choose_address(const cg_cache *cache, const cg_cache_options *options,
                              cg_snapshot *snapshot)
{
    const cg_span own = cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_ENDPOINT));
    cg_span key = {0};
    cg_span record = {0};
    const bool imported =
        !own.data && (cg_snapshot_totals(snapshot).nodes ||
                      cg_snapshot_next_note(snapshot, cg_span_of(CG_NOTE_IMPORT), &key, &record));
    if (imported && (options->offline || !options->endpoint))
        return cg_span_of("");
    if (options->endpoint)
        return cg_span_of(options->endpoint);
    return own.data ? own : cg_span_of(cache->profile->source.endpoint);
}

static bool is_at(const char *listed, const char *address)
{
    return listed && strcmp(listed, address) == 0;
}

static void adopt_terms(cg_remote *remote, const cg_source *source)
{
    cg_endpoint_options *options = &remote->options;
    if (source->max_requests && source->max_requests < options->max_requests)
        options->max_requests = source->max_requests;
    if (source->max_rate > 0 && source->max_rate < options->max_rate)
        options->max_rate = source->max_rate;
    remote->scans &= !source->too_large_to_scan;
    if (source->successor && !is_at(source->successor, options->name))
        options->successor = cg_arena_copy(&remote->arena, cg_span_of(source->successor));
}

/* A source's terms hold for its endpoints under any profile. */
static void adopt_terms_of_address(cg_remote *remote)
{
    const char *address = remote->options.name;
    for (const cg_data_file *file = cg_data_files; file->name; file++) {
        const cg_span text = {(const char *)file->bytes, *file->size};
        if (!cg_span_starts(cg_span_of(file->name), cg_span_of("profiles/")) ||
            !memmem(text.data, text.length, address, strlen(address)))
            continue;
        cg_profile *profile = NULL;
        const cg_status status = cg_profile_parse(text, file->name, &profile, NULL);
        remote->arena.failed |= status == CG_NO_MEMORY;
        if (status == CG_OK &&
            (is_at(profile->source.endpoint, address) || is_at(profile->source.successor, address)))
            adopt_terms(remote, &profile->source);
        cg_profile_free(profile);
    }
}

static void read_pace(cg_remote *remote, const cg_source *source, const cg_cache_options *given)
{
    cg_endpoint_options *options = &remote->options;
    options->max_requests = REQUESTS;
    options->max_rate = RATE;
    remote->scans = true;
    adopt_terms(remote, source);
    if (!is_at(source->endpoint, options->name))
        adopt_terms_of_address(remote);
    options->max_requests = given->max_requests ? given->max_requests : options->max_requests;
    options->max_rate = given->max_rate > 0 ? given->max_rate : options->max_rate;
}

static int64_t time_ago(double seconds)
{
    return (int64_t)fmax(1, (double)cg_fetch_log_now() - seconds * 1e6);
}

static void read_terms(cg_cache *cache, const cg_cache_options *given)
{
    cg_remote *remote = cache->remote;
    cg_endpoint_options *options = &remote->options;
    const char **headers = CG_NEW(&remote->arena, const char *, given->header_count + 1);
    for (size_t i = 0; headers && i < given->header_count; i++)
        headers[i] = cg_arena_copy(&remote->arena, cg_span_of(given->headers[i]));
    options->http.headers = headers;
    options->http.header_count = given->header_count;
    options->http.max_reply = given->max_reply ? given->max_reply : REPLY_BYTES;
    options->http.timeout = given->request_timeout > 0 ? given->request_timeout : TIMEOUT;
    if (given->contact && given->contact[0])
        options->http.contact = cg_arena_copy(&remote->arena, cg_span_of(given->contact));
    read_pace(remote, &cache->profile->source, given);
    options->max_attempts = given->max_attempts ? given->max_attempts : ATTEMPTS;
    options->monitor = &cache->monitor;
    remote->crawler.hub_limit = given->hub_limit ? given->hub_limit : HUB_LIMIT;
    remote->max_fetch = given->max_fetch ? given->max_fetch : FETCH;
    remote->offline = given->offline;
    remote->max_age = given->max_age;
    remote->fresh_after = given->max_age > 0 ? time_ago(given->max_age) : 0;
}

static cg_status read_address(cg_remote *remote, cg_span address, cg_error *error)
{
    cg_buffer name = {0};
    remote->options.http.address = cg_arena_copy(&remote->arena, address);
    const cg_status status = cg_address_public(remote->options.http.address, &name, error);
    remote->options.name = cg_arena_copy(&remote->arena, cg_buffer_view(&name));
    cg_buffer_free(&name);
    return remote->arena.failed ? CG_FAIL_MEMORY(error) : status;
}

static cg_status set_up(cg_cache *cache, const cg_cache_options *options, cg_snapshot *snapshot,
                        cg_error *error)
{
    const cg_span address = choose_address(cache, options, snapshot);
    if (!address.length)
        return cg_snapshot_status(snapshot, error);
    cg_remote *remote = cache->remote = calloc(1, sizeof *remote);
    if (!remote)
        return CG_FAIL_MEMORY(error);
    remote->presumed = (options->offline || !options->endpoint) &&
                       !cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_ENDPOINT)).data;
    CG_TRY(read_address(remote, address, error));
    read_terms(cache, options);
    remote->scope = cg_scope_of_profile(cache->profile, cache->allow_sensitive);
    remote->crawler.form = (cg_query_form){remote->scope, .only_aliases = !remote->scans,
                                           .variants = cg_rare_spellings(cache->profile)};
    remote->source = cg_source_describe(remote->options.name, remote->scope, &remote->description);
    if (remote->arena.failed || remote->description.failed ||
        !CG_PUSH(&remote->covering, remote->source))
        return CG_FAIL_MEMORY(error);
    return cg_sources_covering(snapshot, remote->scope, &remote->covering, error);
}

cg_status cg_remote_open(cg_cache *cache, const cg_cache_options *options, cg_error *error)
{
    CG_TRY(check_options(options, error));
    if (options->sample)
        return CG_OK;
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    const cg_status status = set_up(cache, options, snapshot, error);
    cg_snapshot_close(snapshot);
    return status;
}

void cg_remote_close(cg_remote *remote)
{
    if (!remote)
        return;
    const cg_traffic traffic = cg_endpoint_traffic(remote->crawler.endpoint);
    if (traffic.requests)
        cg_notice(remote->options.monitor, CG_NOTICE_DETAIL,
                  "in all: %" PRIu64 " requests, %" PRIu64 " bytes, %" PRIu64 " faults",
                  traffic.requests, traffic.bytes, traffic.faults);
    cg_endpoint_close(remote->crawler.endpoint);
    json_decref(remote->scope);
    cg_buffer_free(&remote->description);
    free(remote->covering.items);
    cg_arena_free(&remote->arena);
    free(remote);
}

void cg_remote_note_import(cg_cache *cache)
{
    if (cache->remote && cache->remote->presumed)
        cache->remote = NULL; /* the shared state frees it */
}

cg_status cg_remote_connect(cg_cache *cache, cg_error *error)
{
    CG_TRY(cg_cache_take_fetch_turn(cache, error));
    cg_remote *remote = cache->remote;
    if (remote->crawler.endpoint)
        return CG_OK;
    return cg_endpoint_open(&remote->options, &remote->crawler.endpoint, error);
}

bool cg_remote_trusts(const cg_remote *remote, cg_fetch_record record, int64_t fresh_after)
{
    for (size_t i = 0; record.time >= fresh_after && i < remote->covering.count; i++)
        if (remote->covering.items[i] == record.source)
            return true;
    return false;
}

bool cg_remote_trusts_failure(const cg_remote *remote, cg_fetch_record record, int64_t fresh_after)
{
    return cg_remote_trusts(remote, record, fresh_after) && record.time > time_ago(RETRY_SECONDS);
}

void cg_remote_age(cg_remote *remote)
{
    const int64_t limit = time_ago(fmax(remote->max_age, SHORTEST_FRESHNESS));
    if (remote->max_age > 0 && limit > remote->fresh_after)
        remote->fresh_after = limit;
}
