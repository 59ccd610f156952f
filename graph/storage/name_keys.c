#include "graph/storage/name_keys.h"

#include "base/text.h"
#include "base/triple.h"
#include "graph/storage/chunks.h"

enum {
    LONGEST_NAME = 200
};

static bool ends_in_any_case(cg_span text, const char *lower)
{
    const size_t length = strlen(lower);
    for (size_t i = 0; i < length; i++)
        if (text.length < length || (text.data[text.length - length + i] | 0x20) != lower[i])
            return false;
    return true;
}

bool cg_is_naming_predicate(cg_span predicate)
{
    return ends_in_any_case(predicate, "label") || ends_in_any_case(predicate, "name") ||
           ends_in_any_case(predicate, "title");
}

static bool key_of(cg_name_keys *keys, cg_span name, uint32_t *hash)
{
    cg_buffer_truncate(&keys->folded, 0);
    cg_text_fold(&keys->folded, name);
    *hash = cg_index_hash(cg_buffer_view(&keys->folded));
    return keys->folded.length > 0;
}

bool cg_name_key_of_iri(cg_name_keys *keys, cg_span iri, uint32_t *hash)
{
    size_t start = iri.length;
    while (start && iri.data[start - 1] != '/' && iri.data[start - 1] != '#')
        start--;
    cg_buffer_truncate(&keys->decoded, 0);
    cg_text_unpercent(&keys->decoded, cg_span_from(iri, start));
    return !cg_is_blank_node(iri) && key_of(keys, cg_buffer_view(&keys->decoded), hash);
}

bool cg_name_key_of_literal(cg_name_keys *keys, cg_span text, uint32_t *hash)
{
    return text.length <= LONGEST_NAME && key_of(keys, text, hash);
}

bool cg_name_keys_failed(const cg_name_keys *keys)
{
    return keys->decoded.failed || keys->folded.failed;
}

void cg_name_keys_free(cg_name_keys *keys)
{
    cg_buffer_free(&keys->decoded);
    cg_buffer_free(&keys->folded);
}
