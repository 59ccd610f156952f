#include "crawler/rdf/turtle/prefixes.h"

static cg_turtle_prefix *place_for(cg_turtle_prefixes *prefixes, cg_span name)
{
    uint32_t *number = cg_map_put(&prefixes->by_name, cg_span_hash(name));
    if (number && !*number && CG_PUSH(&prefixes->all, (cg_turtle_prefix){0})) {
        *number = (uint32_t)prefixes->all.count;
        prefixes->bytes += sizeof(cg_turtle_prefix);
    }
    return number && *number ? &prefixes->all.items[*number - 1] : NULL;
}

bool cg_prefixes_define(cg_turtle_prefixes *prefixes, cg_span name, cg_span iri)
{
    if (!name.length) {
        cg_buffer_truncate(&prefixes->base, 0);
        cg_buffer_span(&prefixes->base, iri);
        return !prefixes->base.failed;
    }
    cg_turtle_prefix *prefix = place_for(prefixes, name);
    if (!prefix)
        return false;
    cg_buffer *directive = &prefix->directive;
    prefixes->bytes -= directive->capacity;
    cg_buffer_truncate(directive, 0);
    cg_buffer_format(directive, "@prefix %.*s <%.*s> . ", CG_SPAN_ARGS(name), CG_SPAN_ARGS(iri));
    prefixes->bytes += directive->capacity;
    return !directive->failed;
}

size_t cg_prefixes_use(cg_turtle_prefixes *prefixes, cg_span word)
{
    const char *colon = memchr(word.data, ':', word.length);
    const cg_span name = {word.data, colon ? (size_t)(colon - word.data) + 1 : 0};
    const uint32_t *number = colon ? cg_map_get(&prefixes->by_name, cg_span_hash(name)) : NULL;
    if (!number)
        return 0;
    cg_turtle_prefix *prefix = &prefixes->all.items[*number - 1];
    if (prefix->preamble != prefixes->preambles)
        cg_buffer_span(&prefixes->preamble, cg_buffer_view(&prefix->directive));
    prefix->preamble = prefixes->preambles;
    return prefix->directive.length;
}

void cg_prefixes_clear_preamble(cg_turtle_prefixes *prefixes)
{
    cg_buffer_truncate(&prefixes->preamble, 0);
    prefixes->preambles++;
}

void cg_prefixes_free(cg_turtle_prefixes *prefixes)
{
    for (size_t i = 0; i < prefixes->all.count; i++)
        cg_buffer_free(&prefixes->all.items[i].directive);
    free(prefixes->all.items);
    cg_map_free(&prefixes->by_name);
    cg_buffer_free(&prefixes->base);
    cg_buffer_free(&prefixes->preamble);
}
