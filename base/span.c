#include "base/span.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

int cg_span_compare(cg_span a, cg_span b)
{
    const size_t shared = a.length < b.length ? a.length : b.length;
    const int order = shared ? memcmp(a.data, b.data, shared) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

uint64_t cg_span_hash(cg_span text)
{
    return XXH3_64bits(text.length ? text.data : "", text.length);
}
