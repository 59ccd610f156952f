/* The inside of a cg_view. */
#ifndef CG_GRAPH_VIEW_PRIVATE_H
#define CG_GRAPH_VIEW_PRIVATE_H

#include <errno.h>
#include <stdatomic.h>

#include "base/arena.h"
#include "base/sort.h"
#include "graph/overlay.h"
#include "graph/predicate_cache.h"
#include "graph/store_private.h"
#include "graph/view.h"
#include "graph/view/stored_lists.h"

#define CG_KIND_MEMO_BITS 11

/* What the profile makes of one set of traits. A graph has few different sets. */
typedef struct {
    cg_traits traits;
    uint16_t kind_bit;
    bool known;
    bool commonplace;
} cg_kind_memo;

/* What has been read of one node. */
typedef struct {
    cg_years years;
    bool has_years;
    uint16_t marks_tested; /* a bit for each cg_mark */
    uint16_t marks;
} cg_node_memo;

/* A node's steps. Threads that work one out at once store equal lists, so either may stay. */
struct cg_known_list {
    _Atomic(const cg_link *) items; /* NULL until it is worked out; stored last */
    atomic_size_t count;
};

/* The lists that are left under cg_view_restrict. They are kept while it is lifted, since the next
 * question often sets the same one. */
typedef struct {
    bool active;
    bool *allowed;
    cg_links *lists; /* by node, mapped lazily; `items` is NULL until it is worked out */
    cg_arena memory;
} cg_view_restriction;

/* What the view knows of a node beyond its stored traits. */
typedef struct {
    cg_node node;
    cg_node target;   /* the node that it is merged into, or CG_NO_ID */
    cg_traits traits; /* added to its own */
    uint32_t reason;  /* a cg_merge_reason */
} cg_override;

/* A predicate that the profile does not list, and the kinds found at its ends, as bits. */
typedef struct {
    cg_symbol predicate;
    uint16_t subject_kinds;
    uint16_t object_kinds;
} cg_predicate_use;

/* A link that its subject's other links rule out. */
typedef struct {
    cg_node subject;
    cg_node object;
    uint32_t relation;
} cg_refuted;

/* What only the whole graph shows: see inferences.h. */
typedef struct {
    CG_ARRAY(cg_override) overrides; /* one a node, in order of node, once they are indexed */
    size_t indexed;                  /* how many are */
    uint64_t *touched; /* a bit for each node that has an override or is a target; may be NULL */
    cg_keys merges;    /* target << 32 | node, in order */
    CG_ARRAY(cg_predicate_use) uses;
    CG_ARRAY(cg_refuted) refuted; /* in order of subject; both ends of each are touched */
} cg_inferences;

struct cg_view {
    cg_snapshot *snapshot;
    const cg_profile *profile;
    bool allow_sensitive;
    bool stored_traits; /* the cache has this profile's; otherwise they are worked out as needed */
    cg_predicate_cache predicates;
    cg_inferences inferences;
    cg_overlay *overlay;    /* NULL when there are no corrections */
    cg_profile own_profile; /* `profile` points here once relations have been inferred */
    cg_arena relation_memory;
    cg_map traits;
    cg_map targets;
    cg_map memo_numbers; /* by node: one more than a place in `memos` */
    CG_ARRAY(cg_node_memo) memos;
    cg_map memory_numbers; /* by the key's hash: one more than a place in `memories` */
    CG_ARRAY(cg_view_memory) memories;
    cg_arena memory_text;
    cg_node_memo spare_memo; /* for when memory runs out */
    cg_known_list *lists;    /* by node, mapped lazily */
    bool shares_lists;       /* so the table is not its own */
    cg_arena list_memory;
    cg_arena lent_memory;    /* lists that other views may still read */
    cg_link_array steps;     /* the list being worked out */
    cg_keys unsorted;        /* its steps that came out of order */
    cg_link_array parallels; /* the stored links between two nodes */
    cg_view_restriction restriction;
    cg_stored_lists stored_lists;
    cg_kind_memo kind_memos[1 << CG_KIND_MEMO_BITS];
};

/* Works out what cg_view_all_links gives, and replaces `steps` by it. */
void cg_view_list_steps(cg_view *view, cg_node node, cg_link_array *steps);

cg_links cg_restriction_links(cg_view *view, cg_node node);
void cg_restriction_forget_lists(cg_view_restriction *restriction);

/* Remembers that memory ran out, unless `allocated`. */
static inline bool cg_view_require(cg_view *view, bool allocated)
{
    if (!allocated)
        cg_txn_fail(&view->snapshot->txn, ENOMEM);
    return allocated;
}

/* A view of a snapshot that stays the caller's, with no inferences yet. NULL when memory runs out.
 * cg_view_free ends it. */
cg_view *cg_view_new(cg_snapshot *snapshot, const cg_profile *profile);
void cg_view_free(cg_view *view);

static inline bool cg_view_touched(const cg_view *view, cg_node node)
{
    const uint64_t *bits = view->inferences.touched;
    return bits && node < view->snapshot->totals.nodes && bits[node / 64] >> node % 64 & 1;
}

/* Lays the user's corrections over the view. */
void cg_view_add_corrections(cg_view *view);

/* NULL when the node has none. */
const cg_override *cg_view_override(const cg_view *view, cg_node node);

/* The lower half of each item is a node that is merged directly into the one asked about. */
typedef struct {
    const uint64_t *items;
    size_t count;
} cg_merges;

cg_merges cg_view_merged_into(const cg_view *view, cg_node node);
/* Adds the nodes that are merged into family->items[member]. */
void cg_view_add_merged(cg_view *view, cg_node_array *family, size_t member);

/* Whether the dates or the callings of its two ends rule a link out. */
cg_drop_reason cg_view_rule_out(cg_view *view, const cg_relation *relation, cg_node subject,
                                cg_node object);

bool cg_view_is_refuted(const cg_view *view, cg_refuted link);
/* Whether a step is stated twice: in two vocabularies, or by both of its ends. */
bool cg_view_confirms(cg_view *view, cg_node from, cg_link step);

/* The pointer lasts until the next call. */
cg_node_memo *cg_view_memo(cg_view *view, cg_node node);
/* Adds the other end of a link of family->items[member], if it redirects there. The first member is
 * where the redirects end. */
void cg_view_add_alias(cg_view *view, cg_node_array *family, size_t member, cg_link link);

#endif
