#include "crawler/sparql/address.h"

#include <curl/curl.h>
#include <strings.h>

typedef struct {
    char *scheme;
    char *host;
    char *port;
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
    curl_free(parts->public_form);
}

cg_status cg_address_public(const char *address, cg_buffer *out, cg_error *error)
{
    address_parts parts = split(address);
    const bool valid = parts.public_form != NULL;
    for (const char *at = parts.public_form; at && *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        cg_buffer_format(out, byte < 0x7F ? "%c" : "%%%02X", byte);
    }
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
