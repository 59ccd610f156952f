#include "graph/view/indexes.h"

#include <errno.h>

#include "graph/view/inferences.h"
#include "graph/view/word_index.h"

enum {
    SMALL_GRAPH = 100000 /* nodes; a pass over so few takes less time than a request */
};

/* New twins in a large graph can wait, but a user's new predicates cannot. */
static bool needs_inferences(cg_view *view, bool has_grown, bool thorough)
{
    return !view->profile->all_links &&
           (has_grown || view->snapshot->totals.nodes <= SMALL_GRAPH ||
            (thorough && view->profile->other_terms.read) || !cg_inferences_are_stored(view));
}

/* In a view of its own, opened as a reader's is: the one that made the inferences remembers what
 * it read before it had them. */
static void store_lists(cg_snapshot *snapshot, const cg_profile *profile)
{
    cg_view *view = cg_view_new(snapshot, profile);
    if (!view) {
        cg_txn_fail(&snapshot->txn, ENOMEM);
        return;
    }
    cg_inferences_load(view);
    cg_stored_lists_build(view);
    cg_view_free(view);
}

static bool has_other_rules(cg_view *view)
{
    return !cg_inferences_are_stored(view) || cg_stored_lists_are_outdated(view);
}

void cg_indexes_update(cg_snapshot *snapshot, const cg_profile *profile, bool changed,
                       const cg_node_array *renamed, bool thorough)
{
    cg_view *view = cg_view_new(snapshot, profile);
    if (!view) {
        cg_txn_fail(&snapshot->txn, ENOMEM);
        return;
    }
    const bool has_grown = !cg_word_index_postpone(view, renamed);
    const bool has_new_rules = !profile->all_links && has_other_rules(view);
    if (needs_inferences(view, has_grown, thorough)) {
        cg_snapshot_pause_writing(snapshot, true);
        cg_inferences_make(view);
        cg_snapshot_pause_writing(snapshot, false);
        cg_inferences_store(view);
    }
    if (has_grown)
        cg_word_index_build(view);
    if ((has_grown || has_new_rules) && thorough)
        store_lists(snapshot, profile);
    else if (changed || has_new_rules)
        cg_stored_lists_drop(view);
    cg_view_free(view);
}

bool cg_indexes_are_due(cg_snapshot *snapshot, const cg_profile *profile)
{
    cg_word_index words;
    cg_view *view = snapshot->totals.nodes > SMALL_GRAPH ? cg_view_new(snapshot, profile) : NULL;
    const bool due = view && (!view->stored_traits || !cg_word_index_open(view, &words) ||
                              (!profile->all_links && has_other_rules(view)));
    cg_view_free(view);
    return due && !snapshot->txn.failure;
}
