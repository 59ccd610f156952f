/* What every part of the making of one plot shares: the graph, the options, the grammar and the
 * random numbers. Wording never fails on the spot: the first failure is kept for
 * cg_plot_context_status. */
#ifndef CG_PLOTS_CONTEXT_H
#define CG_PLOTS_CONTEXT_H

#include "base/map.h"
#include "cache/cache.h"
#include "cluegraph/plots.h"
#include "language/tracery.h"
#include "queries/entity.h"
#include "queries/filter.h"

/* What the graph says of one node. See plots/records.h. */
typedef struct {
    cg_entity entity;
    const char *name;    /* the label, less a qualifier in brackets or a peer's title */
    const char *mention; /* as it stands inside a sentence: "the University of Zurich" */
    uint64_t name_hash;  /* of the everyday name, whatever its case, accents and punctuation */
    size_t fame;
    cg_links facts;                         /* read on demand by cg_record_facts */
    const struct cg_attributes *attributes; /* and by cg_attributes_of */
} cg_plot_record;

typedef struct {
    cg_cache *cache;
    const cg_profile *profile;
    cg_view *view;
    cg_finder *finder;
    cg_plot_options options;
    cg_filter filter;
    bool admits_living; /* people who are not known to be dead may be cast */
    bool is_sober;      /* a symbol's _sober form, where it has one, stands in for it */
    json_t *warnings;
    cg_grammar *grammar;
    cg_random plot_random; /* for what happens */
    cg_random text_random; /* for how it is worded, so that a grammar changes nothing else */
    cg_arena arena;        /* all text and records; they last as long as the context */
    cg_map record_index;
    CG_ARRAY(cg_plot_record *) records;
    cg_plot_record spare_record; /* stands in when memory runs out */
    uint64_t generation;         /* of the snapshot that the records are from */
    cg_status status;
    cg_error *error;
} cg_plot_context;

/* Close the context whatever this returns. */
cg_status cg_plot_context_open(cg_plot_context *context, cg_cache *cache,
                               const cg_plot_options *options, cg_error *error);
void cg_plot_context_close(cg_plot_context *context);
cg_status cg_plot_context_status(cg_plot_context *context);
/* Takes a new view. Call it after every fetch. */
cg_status cg_plot_context_refresh(cg_plot_context *context);
/* Different subjects get unrelated numbers from one seed. */
void cg_plot_context_seed(cg_plot_context *context, const char *subject);
/* Notes that memory ran out unless `stored`, which it returns. */
bool cg_plot_context_require(cg_plot_context *context, bool stored);
/* Keeps a buffer's text, and frees the buffer. */
const char *cg_plot_context_keep(cg_plot_context *context, cg_buffer *text);

/* Adds a sentence for the plot's author. */
void cg_warn(cg_plot_context *context, const char *format, ...) CG_PRINTF(2, 3);
/* The value that suits the difficulty. */
unsigned cg_by_difficulty(const cg_plot_context *context, unsigned easy, unsigned normal,
                          unsigned hard);

/* One expansion of a symbol. */
const char *cg_say(cg_plot_context *context, const char *symbol);
/* The symbol STEM_DETAIL if the grammar has it, or else NULL. */
const char *cg_symbol_for(cg_plot_context *context, const char *stem, const char *detail);
/* One expansion of STEM_DETAIL or, if the grammar lacks it, of STEM. */
const char *cg_say_for(cg_plot_context *context, const char *stem, const char *detail);
void cg_bind(cg_plot_context *context, const char *slot, const char *text);

/* Each takes over `value`, which may be NULL for want of memory, and returns it or NULL. */
json_t *cg_put(cg_plot_context *context, json_t *object, const char *key, json_t *value);
json_t *cg_append(cg_plot_context *context, json_t *array, json_t *value);
/* Leaves the key out when the text is NULL. */
void cg_put_text(cg_plot_context *context, json_t *object, const char *key, const char *text);

#endif
