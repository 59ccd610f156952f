/* Borrowed bytes, which need not end in NUL. */
#ifndef CG_BASE_SPAN_H
#define CG_BASE_SPAN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *data;
    size_t length;
} cg_span;

/* The two arguments of "%.*s". */
#define CG_SPAN_ARGS(span) (int)(span).length, (span).data

static inline cg_span cg_span_of(const char *text)
{
    return (cg_span){text ? text : "", text ? strlen(text) : 0};
}

static inline bool cg_span_starts(cg_span text, cg_span prefix)
{
    return text.length >= prefix.length &&
           (prefix.length == 0 || memcmp(text.data, prefix.data, prefix.length) == 0);
}

static inline bool cg_span_equal(cg_span a, cg_span b)
{
    return a.length == b.length && cg_span_starts(a, b);
}

static inline cg_span cg_span_from(cg_span text, size_t offset)
{
    return (cg_span){text.data + offset, text.length - offset};
}

int cg_span_compare(cg_span a, cg_span b);

/* The same on every machine and in every release: the cache stores it. */
uint64_t cg_span_hash(cg_span text);

#endif
