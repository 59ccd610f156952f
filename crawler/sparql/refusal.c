#include "crawler/sparql/refusal.h"

#include <math.h>

#include "crawler/sparql/address.h"

enum {
    SHORTEST_SECRET = 4 /* of which a part at the end of a cut quotation is hidden too */
};

/* The last word of a header stands for it: that of "Authorization: Bearer X" is X. */
static void list_secrets(const cg_http_options *options, cg_buffer *out)
{
    cg_address_secrets(options->address, out);
    for (size_t i = 0; i < options->header_count; i++) {
        const char *value = strchr(options->headers[i], ':') + 1;
        const char *space = strrchr(value, ' ');
        cg_buffer_text(out, space && space[1] ? space + 1 : value);
        cg_buffer_char(out, '\0');
    }
}

static size_t secret_at(cg_span text, const cg_buffer *secrets)
{
    for (size_t at = 0; at < secrets->length; at += strlen(secrets->data + at) + 1) {
        const cg_span secret = cg_span_of(secrets->data + at);
        if (secret.length && cg_span_starts(text, secret))
            return secret.length;
        if (text.length >= SHORTEST_SECRET && cg_span_starts(secret, text))
            return text.length;
    }
    return 0;
}

/* A refused login may be echoed in any encoding, so nothing of such a reply is shown. */
static void add_words(cg_buffer *out, const cg_http_options *options, long status, cg_span words)
{
    cg_buffer secrets = {0};
    list_secrets(options, &secrets);
    const bool about_login = status == 401 || status == 403 || status == 407;
    if (words.length && !secrets.failed && !(about_login && (secrets.length || status == 407))) {
        cg_buffer_text(out, ": \"");
        while (words.length) {
            const size_t hidden = secret_at(words, &secrets);
            cg_buffer_span(out, hidden ? cg_span_of("***") : (cg_span){words.data, 1});
            words = cg_span_from(words, hidden ? hidden : 1);
        }
        cg_buffer_char(out, '"');
    }
    cg_buffer_free(&secrets);
}

static void add_remedies(cg_buffer *out, const cg_endpoint_options *options, long status)
{
    cg_buffer_text(out, ". You can:");
    if (status == 401 || status == 403)
        cg_buffer_text(out, "\n  give its password or key again, in --endpoint or with --header: "
                            "they are never stored");
    if (status != 401 && !options->http.contact)
        cg_buffer_text(out, "\n  say who you are with --contact ADDRESS or CLUEGRAPH_CONTACT, "
                            "which some services demand");
    if (status != 401 && status != 403)
        cg_buffer_text(out, "\n  try again later, perhaps with a lower --max-rate");
    if (options->successor)
        cg_buffer_format(out, "\n  ask its successor, with --endpoint %s", options->successor);
    cg_buffer_text(out, "\n  import a dump, or use what the cache holds with --offline");
}

static void add_advice(cg_buffer *out, const cg_endpoint_options *options, long status,
                       const cg_reply *reply)
{
    const bool turned_away = status == 401 || status == 403 || status == 410 || status == 429 ||
                             status == 503 || (status == 200 && reply->words[0]);
    if (turned_away) {
        add_remedies(out, options, status);
        return;
    }
    cg_buffer_text(out, reply->verdict == CG_REPLY_REFUSED
                            ? "; check that this is the address of a SPARQL endpoint that you trust"
                            : "; check the address and the network, or try again later");
    if (options->successor)
        cg_buffer_format(out, ". Its successor is --endpoint %s", options->successor);
}

cg_status cg_refusal_fail(const cg_endpoint_options *options, const cg_http_response *response,
                          const cg_reply *reply, unsigned attempts, cg_error *error)
{
    cg_buffer message = {0};
    if (attempts)
        cg_buffer_format(&message, "%s failed at attempt %u (%s", options->name, attempts,
                         reply->fault);
    else
        cg_buffer_format(&message, "%s asks for a pause of %lld minutes (%s", options->name,
                         (long long)ceil(response->retry_after / 60), reply->fault);
    add_words(&message, &options->http, response->status, cg_span_of(reply->words));
    cg_buffer_char(&message, ')');
    add_advice(&message, options, response->status, reply);
    const cg_status status = message.failed
                                 ? CG_FAIL_MEMORY(error)
                                 : CG_FAIL(error, CG_ENDPOINT_FAILED, "%s", message.data);
    cg_buffer_free(&message);
    return status;
}
