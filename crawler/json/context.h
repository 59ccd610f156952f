/* JSON-LD's contexts, and the expansion of terms to IRIs: sections 4.1, 4.2 and 5.2 of "JSON-LD 1.1
 * Processing Algorithms and API". No context is ever fetched; schema.org's is built in. */
#ifndef CG_CRAWLER_JSON_CONTEXT_H
#define CG_CRAWLER_JSON_CONTEXT_H

#include "crawler/json/scanner.h"

/* In all of these, a span whose `data` is NULL is the standard's null, or is absent. */

enum {
    CG_CONTAINER_LIST = 1,
    CG_CONTAINER_SET = 2,
    CG_CONTAINER_LANGUAGE = 4,
    CG_CONTAINER_INDEX = 8,
    CG_CONTAINER_ID = 16,
    CG_CONTAINER_TYPE = 32,
    CG_CONTAINER_GRAPH = 64
};

typedef struct {
    cg_span iri;
    cg_span type;
    cg_span language; /* empty for none, whatever the default */
    cg_span index;
    const cg_json_node *context; /* scoped to it */
    unsigned container;
    bool reverse;
    bool prefix;
    bool is_protected;
} cg_jsonld_term;

/* The terms of one local context, over those of the context that was active before it. */
typedef struct cg_jsonld_context {
    const struct cg_jsonld_context *parent;
    const struct cg_jsonld_context
        *previous;                   /* what inner nodes go back to, if it is not to propagate */
    struct cg_jsonld_entry *entries; /* a hash table */
    size_t size;
    size_t depth;
    cg_span base;
    cg_span vocabulary;
    cg_span language;
    bool protects; /* its own terms, by default */
    bool has_protected;
    bool may_override;
} cg_jsonld_context;

typedef enum {
    CG_CONTEXT_EMBEDDED,
    CG_CONTEXT_OF_PROPERTY, /* it may override protected terms */
    CG_CONTEXT_OF_TYPE      /* it does not propagate */
} cg_context_scope;

/* Set `in` and `arena`, and leave the rest zero. The first failure stays in `status`; later calls
 * do no harm, and their results mean nothing. */
typedef struct {
    cg_json_scanner *in;
    cg_arena *arena; /* for contexts and IRIs */
    cg_status status;
    cg_jsonld_context initial;
    size_t defining; /* terms whose definitions wait for another's */
    cg_buffer scratch;
    cg_arena lasting;
    cg_json_node *built_in;
    struct {
        const cg_jsonld_context *active;
        const cg_json_node *local;
        cg_context_scope scope;
        const cg_jsonld_context *result;
    } recent[16]; /* scoped contexts come again and again */
} cg_jsonld_contexts;

const cg_jsonld_context *cg_jsonld_initial(cg_jsonld_contexts *all);
const cg_jsonld_context *cg_jsonld_apply(cg_jsonld_contexts *all, const cg_jsonld_context *active,
                                         const cg_json_node *local, cg_context_scope scope);
/* Empties the arena, and forgets the contexts that were in it. */
void cg_jsonld_forget(cg_jsonld_contexts *all);
void cg_jsonld_contexts_free(cg_jsonld_contexts *all);

enum {
    CG_EXPAND_VOCABULARY = 1, /* by terms and @vocab */
    CG_EXPAND_RELATIVE = 2    /* against the base */
};

const cg_jsonld_term *cg_jsonld_find(cg_jsonld_contexts *all, const cg_jsonld_context *context,
                                     cg_span name);
cg_span cg_jsonld_expand(cg_jsonld_contexts *all, const cg_jsonld_context *context, cg_span value,
                         unsigned ways);
/* The keyword that a key is or stands for; empty for any other key. */
cg_span cg_jsonld_keyword(cg_jsonld_contexts *all, const cg_jsonld_context *context, cg_span key);

#endif
