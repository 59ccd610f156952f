/* Whatever an endpoint sends, messages are clean, and triples are fit to store and to ask about. */
#include <stdlib.h>

#include "base/text.h"
#include "crawler/sparql/query.h"
#include "crawler/sparql/results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_sound(const cg_triple *triple)
{
    return cg_sparql_is_iri(triple->subject) && cg_sparql_is_iri(triple->predicate) &&
           cg_text_valid(triple->tag) &&
           (triple->literal ? cg_text_valid(triple->object) : cg_sparql_is_iri(triple->object));
}

static void read_as(long status, cg_span body)
{
    static const char *const variables[] = {"x", "p", "y"};
    cg_reply reply = cg_reply_read(status, false, body);
    if (!cg_text_valid(cg_span_of(reply.fault)) || strchr(reply.fault, '\x1B') ||
        (reply.verdict == CG_REPLY_ROWS) != (reply.rows != NULL))
        abort();
    cg_arena arena = {0};
    cg_triple triple;
    for (size_t row = 0; row < cg_reply_count(&reply); row++)
        if (cg_reply_triple(&reply, row, variables, &arena, &triple) && !is_sound(&triple))
            abort();
    cg_arena_free(&arena);
    cg_reply_free(&reply);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const cg_span body = {(const char *)data, size};
    read_as(200, body);
    read_as(429, body);
    return 0;
}
