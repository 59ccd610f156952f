#include "crawler/sparql/http.h"

#include <curl/curl.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/monitor.h"
#include "crawler/sparql/address.h"

enum {
    MOST_REDIRECTS = 5,
    CONNECT_SECONDS = 15,
    LONGEST_GET = 7800, /* common servers stop at 8 kB, and Virtuoso cuts at 10 kB without a word */
    SHORTEST_GET = 1000
};

typedef struct {
    CURL *handle;
    cg_buffer form;
    cg_buffer body;
    cg_buffer moved_to; /* where a redirect sends the next request */
    unsigned redirects;
    uint64_t max_reply;
    double patience;
    double last_heard;
    bool too_large;
    bool partial;
    bool by_get;
    bool by_digest;
    char fault[CURL_ERROR_SIZE];
} transfer;

struct cg_http {
    cg_http_options options;
    CURLM *multi;
    struct curl_slist *public_headers[2]; /* asking for JSON, and for XML first */
    struct curl_slist *all_headers[2];
    cg_buffer settled; /* where permanent redirects have led */
    cg_buffer agent;
    size_t longest_get; /* in bytes of address; 0 while POST is used */
    bool by_digest;
    transfer transfers[CG_HTTP_SLOTS];
};

static bool add_header(struct curl_slist **list, const char *header)
{
    struct curl_slist *longer = curl_slist_append(*list, header);
    if (longer)
        *list = longer;
    return longer != NULL;
}

static bool list_headers(cg_http *http, bool xml)
{
    const char *const ours[] = {
        xml ? "Accept: application/sparql-results+xml, application/sparql-results+json;q=0.9"
            : "Accept: application/sparql-results+json",
        "Expect:" /* saves a round trip before each long query */};
    bool listed = true;
    for (size_t i = 0; i < CG_COUNT(ours); i++)
        listed = listed && add_header(&http->public_headers[xml], ours[i]) &&
                 add_header(&http->all_headers[xml], ours[i]);
    for (size_t i = 0; i < http->options.header_count; i++)
        listed = listed && add_header(&http->all_headers[xml], http->options.headers[i]);
    return listed;
}

cg_status cg_http_open(const cg_http_options *options, cg_http **out, cg_error *error)
{
    cg_http *http = calloc(1, sizeof *http);
    if (!http || curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
        free(http);
        return CG_FAIL_MEMORY(error);
    }
    http->options = *options;
    http->multi = curl_multi_init();
    cg_buffer_text(&http->settled, options->address);
    cg_buffer_format(&http->agent, "cluegraph/%s (a knowledge-graph path finder%s%s) libcurl",
                     CG_VERSION_TEXT, options->contact ? "; " : "",
                     options->contact ? options->contact : "");
    if (!http->multi || http->agent.failed || !list_headers(http, false) ||
        !list_headers(http, true) || http->settled.failed) {
        cg_http_close(http);
        return CG_FAIL_MEMORY(error);
    }
    *out = http;
    return CG_OK;
}

static void forget_redirects(transfer *one)
{
    one->redirects = 0;
    cg_buffer_free(&one->moved_to);
}

void cg_http_abandon(cg_http *http)
{
    for (size_t i = 0; i < CG_HTTP_SLOTS; i++) {
        transfer *one = &http->transfers[i];
        if (one->handle)
            curl_multi_remove_handle(http->multi, one->handle);
        forget_redirects(one);
        cg_buffer_free(&one->form);
        cg_buffer_free(&one->body);
    }
}

void cg_http_close(cg_http *http)
{
    if (!http)
        return;
    cg_http_abandon(http);
    for (size_t i = 0; i < CG_HTTP_SLOTS; i++)
        curl_easy_cleanup(http->transfers[i].handle);
    curl_multi_cleanup(http->multi);
    for (size_t i = 0; i < CG_COUNT(http->all_headers); i++) {
        curl_slist_free_all(http->public_headers[i]);
        curl_slist_free_all(http->all_headers[i]);
    }
    cg_buffer_free(&http->settled);
    cg_buffer_free(&http->agent);
    free(http);
    curl_global_cleanup();
}

static size_t take_body(const char *bytes, size_t size, size_t count, void *user)
{
    transfer *one = user;
    one->last_heard = cg_seconds();
    one->too_large = one->body.length + size * count > one->max_reply;
    if (!one->too_large)
        cg_buffer_add(&one->body, bytes, size * count);
    one->too_large |= one->body.failed;
    return one->too_large ? 0 : size * count;
}

static size_t take_header(const char *line, size_t size, size_t count, void *user)
{
    static const char state[] = "X-SQL-State:";
    transfer *one = user;
    const size_t length = size * count;
    if (length >= sizeof state && strncasecmp(line, state, sizeof state - 1) == 0)
        one->partial |= memmem(line, length, "S1T", 3) != NULL;
    return length;
}

static int stop_if_stalled(void *user, curl_off_t to_get, curl_off_t got, curl_off_t to_send,
                           curl_off_t sent)
{
    (void)to_get, (void)got, (void)to_send, (void)sent;
    const transfer *one = user;
    return cg_seconds() - one->last_heard > one->patience;
}

/* As the curl command does; the library alone reads neither variable. */
static void trust_named_authorities(CURL *handle)
{
    const char *file = getenv("CURL_CA_BUNDLE");
    if (!file || !*file)
        file = getenv("SSL_CERT_FILE");
    if (file && *file)
        curl_easy_setopt(handle, CURLOPT_CAINFO, file);
}

static CURL *new_handle(const cg_http *http, transfer *one)
{
    CURL *handle = curl_easy_init();
    if (!handle)
        return NULL;
    curl_easy_setopt(handle, CURLOPT_PRIVATE, one);
    curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(handle, CURLOPT_USERAGENT, http->agent.data);
    curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(handle, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, (long)ceil(http->options.timeout * 1000));
    curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, one->fault);
    curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, take_body);
    curl_easy_setopt(handle, CURLOPT_WRITEDATA, one);
    curl_easy_setopt(handle, CURLOPT_HEADERFUNCTION, take_header);
    curl_easy_setopt(handle, CURLOPT_HEADERDATA, one);
    curl_easy_setopt(handle, CURLOPT_XFERINFOFUNCTION, stop_if_stalled);
    curl_easy_setopt(handle, CURLOPT_XFERINFODATA, one);
    curl_easy_setopt(handle, CURLOPT_NOPROGRESS, 0L);
    trust_named_authorities(handle);
    return handle;
}

/* Fewer characters are escaped than libcurl would, which saves a third of a query's bytes. */
static bool is_plain(char byte)
{
    return (unsigned)(byte | 0x20) - 'a' < 26 || (unsigned)byte - '0' < 10 ||
           (byte && strchr("-._~:,()/?*", byte));
}

static void fill_form(cg_buffer *form, cg_span query)
{
    cg_buffer_truncate(form, 0);
    cg_buffer_text(form, "query=");
    for (size_t i = 0; i < query.length; i++) {
        if (is_plain(query.data[i]) || query.data[i] == ' ')
            cg_buffer_char(form, (char)(query.data[i] == ' ' ? '+' : query.data[i]));
        else
            cg_buffer_format(form, "%%%02X", (unsigned char)query.data[i]);
    }
}

bool cg_http_fits(const cg_http *http, cg_span query)
{
    size_t length = http->settled.length + sizeof "?query=";
    for (size_t i = 0; http->longest_get && i < query.length; i++)
        length += is_plain(query.data[i]) || query.data[i] == ' ' ? 1 : 3;
    return !http->longest_get || length <= http->longest_get;
}

/* A POST is always a form, since Virtuoso hangs on a query that is posted bare. */
static bool set_request(transfer *one, const char *target, cg_span query)
{
    fill_form(&one->form, query);
    if (one->form.failed)
        return false;
    if (!one->by_get)
        return !curl_easy_setopt(one->handle, CURLOPT_POSTFIELDS, one->form.data) &&
               !curl_easy_setopt(one->handle, CURLOPT_URL, target);
    cg_buffer address = {0};
    cg_address_with_query(target, cg_buffer_view(&one->form), &address);
    const bool set = !address.failed && !curl_easy_setopt(one->handle, CURLOPT_HTTPGET, 1L) &&
                     !curl_easy_setopt(one->handle, CURLOPT_URL, address.data);
    cg_buffer_free(&address);
    return set;
}

cg_status cg_http_send(cg_http *http, size_t slot, cg_http_query query, double patience,
                       cg_error *error)
{
    transfer *one = &http->transfers[slot];
    if (!one->handle)
        one->handle = new_handle(http, one);
    cg_buffer_free(&one->body);
    one->too_large = one->partial = false;
    one->max_reply = http->options.max_reply;
    one->patience = patience;
    one->by_get = http->longest_get != 0;
    one->by_digest = http->by_digest;
    one->last_heard = cg_seconds();
    const cg_buffer *target = one->redirects ? &one->moved_to : &http->settled;
    const bool trusted = cg_address_shares_secrets(http->options.address, cg_buffer_string(target));
    if (!one->handle || target->failed || !set_request(one, target->data, query.text) ||
        curl_easy_setopt(one->handle, CURLOPT_HTTPAUTH,
                         one->by_digest ? CURLAUTH_DIGEST : CURLAUTH_BASIC) ||
        curl_easy_setopt(one->handle, CURLOPT_HTTPHEADER,
                         (trusted ? http->all_headers : http->public_headers)[query.prefers_xml]) ||
        curl_multi_add_handle(http->multi, one->handle))
        return CG_FAIL_MEMORY(error);
    return CG_OK;
}

static cg_http_outcome outcome_of(const transfer *one, CURLcode code)
{
    switch (code) {
    case CURLE_OK:
        return CG_HTTP_ANSWERED;
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_SSL_CONNECT_ERROR:
        return CG_HTTP_UNREACHABLE;
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_ABORTED_BY_CALLBACK:
        return CG_HTTP_STALLED;
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
        return CG_HTTP_UNSAFE;
    default:
        return one->too_large ? CG_HTTP_TOO_LARGE : CG_HTTP_CUT;
    }
}

/* Redirects are followed here and not by libcurl, which would hand a user's headers to any host. */
static void follow(cg_http *http, transfer *one, const char *target, cg_http_response *response)
{
    cg_buffer checked = {0};
    const bool is_web = cg_address_public(target, &checked, NULL) == CG_OK;
    cg_buffer_free(&checked);
    if (!is_web || one->redirects == MOST_REDIRECTS) {
        response->outcome = CG_HTTP_UNSAFE;
        response->fault = is_web ? "it redirects again and again"
                                 : "it redirects to an address that is neither http nor https";
        return;
    }
    response->outcome = CG_HTTP_SEND_AGAIN;
    cg_buffer_truncate(&one->moved_to, 0);
    cg_buffer_text(&one->moved_to, target);
    if (one->redirects++ == 0 && (response->status == 301 || response->status == 308)) {
        cg_buffer_truncate(&http->settled, 0);
        cg_buffer_text(&http->settled, target);
    }
}

/* Virtuoso refuses a Basic login without saying what it would take. */
static bool may_want_digest(const cg_http *http, const transfer *one)
{
    long offered = 0;
    curl_easy_getinfo(one->handle, CURLINFO_HTTPAUTH_AVAIL, &offered);
    return (!offered || (unsigned long)offered & CURLAUTH_DIGEST) &&
           strchr(http->options.address, '@');
}

/* Learns from a refusal how the server wants to be asked. True if it is worth asking again. */
static bool adapt(cg_http *http, const transfer *one, long status)
{
    if ((status == 405 || status == 501) && !one->by_get) {
        http->longest_get = http->longest_get ? http->longest_get : LONGEST_GET;
        return true;
    }
    if ((status == 414 || status == 431) && one->by_get && one->form.length > SHORTEST_GET) {
        const size_t shorter = one->form.length * 3 / 4;
        http->longest_get = shorter < http->longest_get ? shorter : http->longest_get;
        return true;
    }
    if (status != 401 || one->by_digest || !may_want_digest(http, one))
        return false;
    http->by_digest = true;
    return true;
}

static cg_http_response finish(cg_http *http, transfer *one, CURLcode code)
{
    cg_http_response response = {.slot = (size_t)(one - http->transfers),
                                 .outcome = outcome_of(one, code),
                                 .fault = one->fault[0] ? one->fault : curl_easy_strerror(code),
                                 .partial = one->partial,
                                 .body = cg_buffer_view(&one->body)};
    if (code == CURLE_COULDNT_CONNECT) /* the longer text only repeats the address */
        response.fault = "no connection";
    curl_off_t retry_after = 0;
    curl_off_t bytes = 0;
    const char *target = NULL;
    curl_easy_getinfo(one->handle, CURLINFO_RESPONSE_CODE, &response.status);
    curl_easy_getinfo(one->handle, CURLINFO_RETRY_AFTER, &retry_after);
    curl_easy_getinfo(one->handle, CURLINFO_SIZE_DOWNLOAD_T, &bytes);
    curl_easy_getinfo(one->handle, CURLINFO_REDIRECT_URL, &target);
    response.retry_after = (double)retry_after;
    response.bytes = (uint64_t)bytes;
    if (code == CURLE_OK && target)
        follow(http, one, target, &response);
    else if (code == CURLE_OK && adapt(http, one, response.status))
        response.outcome = CG_HTTP_SEND_AGAIN;
    if (response.outcome != CG_HTTP_SEND_AGAIN)
        forget_redirects(one);
    curl_multi_remove_handle(http->multi, one->handle);
    return response;
}

static bool collect(cg_http *http, cg_http_response *response)
{
    int count = 0;
    curl_multi_perform(http->multi, &count);
    const CURLMsg *message = curl_multi_info_read(http->multi, &count);
    if (!message)
        return false;
    void *one = NULL;
    curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &one);
    *response = finish(http, one, message->data.result);
    return true;
}

bool cg_http_wait(cg_http *http, double seconds, cg_http_response *response)
{
    if (collect(http, response))
        return true;
    curl_multi_poll(http->multi, NULL, 0, (int)ceil(seconds * 1000), NULL);
    return collect(http, response);
}
