#include "crawler/sparql/address.h"

#include <curl/curl.h>
#include <strings.h>

#include "base/text.h"

/* A key can go by any name, so it is the parameters that choose the data that are listed. */
static const char harmless_parameters[] =
    "default-graph-uri named-graph-uri graph dataset database db repository repo namespace "
    "format output timeout infer reasoning";

typedef struct {
    char *scheme;
    char *host;
    char *port;
    char *password;
    char *public_form; /* NULL unless the address is a valid http or https one */
} address_parts;

static address_parts split(const char *address)
{
    address_parts parts = {0};
    CURLU *url = curl_url();
    if (url && !curl_url_set(url, CURLUPART_URL, address, 0) &&
        !curl_url_get(url, CURLUPART_SCHEME, &parts.scheme, 0) &&
        (strcmp(parts.scheme, "http") == 0 || strcmp(parts.scheme, "https") == 0) &&
        !curl_url_get(url, CURLUPART_HOST, &parts.host, 0) &&
        !curl_url_get(url, CURLUPART_PORT, &parts.port, CURLU_DEFAULT_PORT) &&
        curl_url_get(url, CURLUPART_PASSWORD, &parts.password, 0) != CURLUE_OUT_OF_MEMORY &&
        !curl_url_set(url, CURLUPART_USER, NULL, 0) &&
        !curl_url_set(url, CURLUPART_PASSWORD, NULL, 0))
        curl_url_get(url, CURLUPART_URL, &parts.public_form, 0);
    curl_url_cleanup(url);
    return parts;
}

static void free_parts(address_parts *parts)
{
    curl_free(parts->scheme);
    curl_free(parts->host);
    curl_free(parts->port);
    curl_free(parts->password);
    curl_free(parts->public_form);
}

/* Takes the text before `stop` off the front of `rest`, and the stop with it. */
static cg_span take_until(cg_span *rest, char stop)
{
    const char *end = memchr(rest->data, stop, rest->length);
    const cg_span taken = {rest->data, end ? (size_t)(end - rest->data) : rest->length};
    *rest = cg_span_from(*rest, taken.length + (end != NULL));
    return taken;
}

static bool is_harmless(cg_span parameter)
{
    return cg_text_has_word(harmless_parameters, take_until(&parameter, '='));
}

static bool is_not_query(cg_span parameter)
{
    return !cg_span_starts(parameter, cg_span_of("query="));
}

static void add_ascii(cg_buffer *out, cg_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        cg_buffer_format(out, byte < 0x7F ? "%c" : "%%%02X", byte);
    }
}

/* Appends the address with the parameters that pass. Gives the character that starts another. */
static char add_filtered(cg_buffer *out, const char *address, bool (*passes)(cg_span parameter))
{
    cg_span rest = {address, strcspn(address, "#")};
    char separator = '?';
    add_ascii(out, take_until(&rest, '?'));
    while (rest.length) {
        const cg_span parameter = take_until(&rest, '&');
        if (!parameter.length || !passes(parameter))
            continue;
        cg_buffer_char(out, separator);
        add_ascii(out, parameter);
        separator = '&';
    }
    return separator;
}

void cg_address_with_query(const char *address, cg_span form, cg_buffer *out)
{
    cg_buffer_char(out, add_filtered(out, address, is_not_query));
    cg_buffer_span(out, form);
}

static void add_secret(cg_buffer *out, cg_span secret)
{
    cg_buffer_span(out, secret);
    cg_buffer_char(out, '\0');
    cg_text_unpercent(out, secret);
    cg_buffer_char(out, '\0');
}

void cg_address_secrets(const char *address, cg_buffer *out)
{
    address_parts parts = split(address);
    out->failed |= !parts.public_form;
    if (parts.password)
        add_secret(out, cg_span_of(parts.password));
    free_parts(&parts);
    cg_span rest = {address, strcspn(address, "#")};
    for (take_until(&rest, '?'); rest.length;) {
        cg_span parameter = take_until(&rest, '&');
        if (is_harmless(parameter))
            continue;
        const cg_span name = take_until(&parameter, '=');
        add_secret(out, parameter.length ? parameter : name);
    }
}

cg_status cg_address_public(const char *address, cg_buffer *out, cg_error *error)
{
    address_parts parts = split(address);
    const bool valid = parts.public_form != NULL;
    if (valid)
        add_filtered(out, parts.public_form, is_harmless);
    free_parts(&parts);
    if (!valid)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the endpoint must be an http or https address, such as "
                       "https://example.org/sparql");
    return cg_buffer_status(out, error);
}

static bool is_at(const address_parts *parts, const char *scheme, const char *port)
{
    return strcmp(parts->scheme, scheme) == 0 && strcmp(parts->port, port) == 0;
}

bool cg_address_shares_secrets(const char *home, const char *address)
{
    address_parts from = split(home);
    address_parts to = split(address);
    const bool shares = from.public_form && to.public_form && strcasecmp(from.host, to.host) == 0 &&
                        (is_at(&to, from.scheme, from.port) ||
                         (is_at(&from, "http", "80") && is_at(&to, "https", "443")));
    free_parts(&from);
    free_parts(&to);
    return shares;
}

cg_status cg_header_check(const char *header, cg_error *error)
{
    const size_t name = strspn(header, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                       "0123456789!#$%&'*+-.^_`|~");
    bool valid = name > 0 && header[name] == ':';
    for (const char *at = header; *at; at++)
        valid &= (unsigned char)*at >= ' ' || *at == '\t';
    return valid ? CG_OK
                 : CG_FAIL(error, CG_BAD_INPUT, "write a header as 'Name: value', on one line");
}
