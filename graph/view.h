/* A snapshot as a profile reads it: filtered, with redirects, twins and synonyms merged. Lists are
 * worked out on first use and remembered. One thread uses a view at a time; failures are remembered
 * as a snapshot's are. */
#ifndef CG_GRAPH_VIEW_H
#define CG_GRAPH_VIEW_H

#include "graph/profile/profile.h"
#include "graph/snapshot.h"

typedef struct cg_view cg_view;

/* The profile outlives the view. */
cg_status cg_view_open(cg_store *store, const cg_profile *profile, bool allow_sensitive,
                       cg_view **out, cg_error *error);
void cg_view_close(cg_view *view);
cg_status cg_view_status(const cg_view *view, cg_error *error);
cg_snapshot *cg_view_snapshot(const cg_view *view);
/* The profile, with any relations that the view has inferred. It lasts as long as the view. */
const cg_profile *cg_view_profile(const cg_view *view);
bool cg_view_allows_sensitive(const cg_view *view);

cg_traits cg_view_traits(cg_view *view, cg_node node);
/* The number of the correction that hides the node, or 0. */
uint32_t cg_view_hidden_by(const cg_view *view, cg_node node);
/* As cg_snapshot_literals, but corrected. */
cg_span cg_view_literals(cg_view *view, cg_node node);
cg_meaning cg_view_meaning(cg_view *view, cg_symbol predicate);
/* Where a node's redirects end. In a loop, every member leads to the same one. */
cg_node cg_view_target(cg_view *view, cg_node node);
/* Appends the nodes whose redirects end at `node`. */
void cg_view_aliases(cg_view *view, cg_node node, cg_node_array *out);

/* Why a node is merged into another, beyond redirects. */
typedef enum {
    CG_MERGE_NONE,
    CG_MERGE_LISTED,      /* the profile lists the two as twins */
    CG_MERGE_STATED,      /* the data says that they are the same */
    CG_MERGE_SPELLING,    /* one name, spelt or ordered another way */
    CG_MERGE_ABBREVIATED, /* one name shortens the other, and the facts agree */
    CG_MERGE_SAME_LIFE,   /* the same dates and places of birth and death */
    CG_MERGE_COPY,        /* a nameless, untyped copy of the other's facts */
    CG_MERGE_SAME_NAME,   /* it has no IRI of its own, and the other's name */
    CG_MERGE_CORRECTED    /* the user said so */
} cg_merge_reason;

cg_merge_reason cg_view_merge_reason(const cg_view *view, cg_node node);

/* Years of birth and death, negative before the common era and 0 when unknown. */
typedef struct {
    int16_t birth;
    int16_t death;
    int16_t doubt; /* either may be out by so many years, being disputed or rounded */
} cg_years;

/* Both are remembered, and so are cheap to ask again. */
cg_years cg_view_years(cg_view *view, cg_node node);
bool cg_view_marked(cg_view *view, cg_node node, cg_mark mark);

/* The steps that a path may take from a node that is its own target, sorted as stored links are.
 * cg_link_predicate gives a step's relation (or, under an all_links profile, its predicate), and
 * cg_link_incoming says that the other end is that relation's subject. A symmetric relation points
 * in the order of cg_snapshot_compare. The array lasts until cg_view_trim. */
cg_links cg_view_links(cg_view *view, cg_node node);
/* Keeps cg_view_links to the steps whose cg_link_predicate is true in `allowed`, which has
 * cg_view_relation_count entries and is copied. NULL lifts the restriction. */
void cg_view_restrict(cg_view *view, const bool *allowed);
/* Whether the restriction, if there is one, lets a step or fact through. */
bool cg_view_allows(const cg_view *view, cg_link step);
/* As cg_view_links, whatever the restriction. */
cg_links cg_view_all_links(cg_view *view, cg_node node);
/* Whether the node's list is remembered. */
bool cg_view_knows_links(const cg_view *view, cg_node node);
/* Says that these nodes' lists will be asked for soon. */
void cg_view_prefetch(const cg_view *view, const cg_node *nodes, size_t count);
/* As cg_view_links, not remembered, and with the relations that are no links too. It replaces
 * `out`. */
void cg_view_facts(cg_view *view, cg_node node, cg_link_array *out);

/* What a step of `from` costs in a closest route beyond its relation's weight, in tenths, because
 * it may be an error. It is the same from either end, and at most CG_MOST_DOUBT; with the
 * weight, at most CG_MOST_LINK_COST. */
#define CG_MOST_DOUBT 240
#define CG_MOST_LINK_COST 350
unsigned cg_view_doubt(cg_view *view, cg_node from, cg_link step);

/* Why a stored link of one of the profile's relations is no fact. */
typedef enum {
    CG_DROP_NONE,
    CG_DROP_SILENTLY, /* housekeeping, or sensitive: not to be mentioned */
    CG_DROP_KIND,     /* the object is of the wrong kind */
    CG_DROP_HIDDEN,   /* the object is a list or another page that names no one thing */
    CG_DROP_DATES,
    CG_DROP_NO_OFFICE,
    CG_DROP_CALLING,     /* it is unconfirmed, and one end is of a sort that never has it */
    CG_DROP_RIVAL_PLACE, /* the data also gives a place far from this one */
    CG_DROP_COPIED,      /* it is unconfirmed, and the two have a relation among its `unless` */
    CG_DROP_REVERSED     /* the data also says the reverse, and both cannot hold */
} cg_drop_reason;

typedef struct {
    cg_link step; /* as it would have been */
    cg_drop_reason reason;
} cg_dropped;

typedef CG_ARRAY(cg_dropped) cg_dropped_array;

/* Appends the node's links that the view takes for false. One step may come more than once. */
void cg_view_dropped(cg_view *view, cg_node node, cg_dropped_array *out);

/* One more than the largest value that cg_link_predicate gives for a step. */
size_t cg_view_relation_count(const cg_view *view);
/* Forgets the remembered lists if they have grown large. Call it between questions. */
void cg_view_trim(cg_view *view);

/* What a query worked out for some text, kept for as long as the graph stays the same. */
typedef struct {
    const char *key;
    cg_node node;
    const char *text;
} cg_view_memory;

/* NULL when there is none. The result lasts until the next cg_view_remember, which may forget all
 * earlier ones, and gives false when memory runs out. */
const cg_view_memory *cg_view_recall(const cg_view *view, const char *key);
bool cg_view_remember(cg_view *view, const char *key, cg_node node, cg_span text);

/* Views of one snapshot and profile, each on a thread of its own, can fill one table of lists, so
 * that none repeats another's work. When all have finished, each must forget its lists or close,
 * and the table is freed with free(). */
typedef struct cg_known_list cg_known_list;
cg_known_list *cg_view_new_lists(const cg_view *view, bool map_now);
void cg_view_share_lists(cg_view *view, cg_known_list *lists);
void cg_view_forget_lists(cg_view *view);

typedef struct {
    cg_node subject;
    cg_symbol predicate;
    cg_node object;
    bool forward;        /* the subject is the step's start, or one of its aliases */
    uint32_t correction; /* the number of the one that added it, or 0 */
} cg_stored_triple;

/* The stored triple behind a step or fact of `from`: of several, the one that the profile prefers.
 */
cg_stored_triple cg_view_triple(cg_view *view, cg_node from, cg_link step);

#endif
