/* A triple as text, on its way from the crawler to the graph. */
#ifndef CG_BASE_TRIPLE_H
#define CG_BASE_TRIPLE_H

#include "base/error.h"
#include "base/span.h"

/* Valid UTF-8 with no escapes. A blank node is "_:" and a label that no other source uses. */
typedef struct {
    cg_span subject;
    cg_span predicate;
    cg_span object; /* a node, or a literal's text, which may hold NUL */
    cg_span tag;    /* of a literal: "@" and a lower-case language, a datatype IRI, or empty */
    bool literal;
} cg_triple;

/* Receives triples in batches, which it may read until it returns. A failure stops the source. */
typedef struct {
    cg_status (*receive)(void *user, const cg_triple *triples, size_t count, cg_error *error);
    void *user;
} cg_sink;

static inline bool cg_is_blank_node(cg_span node)
{
    return node.length >= 2 && node.data[0] == '_' && node.data[1] == ':';
}

#endif
