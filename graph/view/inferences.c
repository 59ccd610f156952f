#include "graph/view/inferences.h"

#include "graph/view/stored_array.h"

typedef struct {
    uint64_t fingerprint;
    uint64_t override_count;
    uint64_t use_count;
    uint64_t refuted_count;
} header;

void cg_inferences_add(cg_view *view, cg_node node, cg_traits traits)
{
    cg_view_require(view,
                    CG_PUSH(&view->inferences.overrides, (cg_override){node, CG_NO_ID, traits, 0}));
}

void cg_inferences_merge(cg_view *view, cg_node node, cg_node target, cg_merge_reason reason)
{
    cg_view_require(view, CG_PUSH(&view->inferences.overrides,
                                  (cg_override){node, target, CG_TRAIT_REDIRECT, reason}));
}

/* Sorts by node, keeping the order of arrival, and leaves one override a node. */
static bool combine_overrides(cg_inferences *all)
{
    cg_keys order = {0};
    cg_override *combined = calloc(all->overrides.count, sizeof *combined);
    bool whole = combined && CG_RESERVE(&order, all->overrides.count);
    for (size_t i = 0; whole && i < all->overrides.count; i++)
        order.items[order.count++] = (uint64_t)all->overrides.items[i].node << 32 | i;
    whole = whole && cg_keys_sort_upper(&order);
    size_t count = 0;
    for (size_t i = 0; whole && i < order.count; i++) {
        const cg_override next = all->overrides.items[(uint32_t)order.items[i]];
        if (!count || combined[count - 1].node != next.node)
            combined[count++] = next;
        cg_override *last = &combined[count - 1];
        last->traits |= next.traits;
        if (last->target == CG_NO_ID)
            *last = (cg_override){next.node, next.target, last->traits, next.reason};
    }
    if (whole)
        memcpy(all->overrides.items, combined, count * sizeof *combined);
    all->overrides.count = count;
    free(order.items);
    free(combined);
    return whole;
}

static void touch(cg_view *view, cg_node node)
{
    if (node < view->snapshot->totals.nodes)
        view->inferences.touched[node / 64] |= (uint64_t)1 << node % 64;
    else
        cg_txn_fail(&view->snapshot->txn, MDB_CORRUPTED);
}

static bool open_touched(cg_view *view)
{
    cg_inferences *all = &view->inferences;
    if (!all->touched)
        all->touched = calloc(view->snapshot->totals.nodes / 64 + 1, sizeof *all->touched);
    return all->touched != NULL;
}

static void touch_refuted(cg_view *view)
{
    const cg_inferences *all = &view->inferences;
    for (size_t i = 0; i < all->refuted.count && cg_view_require(view, open_touched(view)); i++) {
        touch(view, all->refuted.items[i].subject);
        touch(view, all->refuted.items[i].object);
    }
}

bool cg_view_is_refuted(const cg_view *view, cg_refuted link)
{
    const cg_refuted *items = view->inferences.refuted.items;
    const size_t count = view->inferences.refuted.count;
    size_t at = 0;
    for (size_t end = count; at < end;) {
        const size_t middle = at + (end - at) / 2;
        if (items[middle].subject < link.subject)
            at = middle + 1;
        else
            end = middle;
    }
    for (; at < count && items[at].subject == link.subject; at++)
        if (items[at].object == link.object && items[at].relation == link.relation)
            return true;
    return false;
}

void cg_inferences_index(cg_view *view)
{
    cg_inferences *all = &view->inferences;
    if (all->indexed == all->overrides.count)
        return;
    bool whole = open_touched(view) && combine_overrides(all);
    all->merges.count = 0;
    for (size_t i = 0; whole && i < all->overrides.count; i++) {
        const cg_override *override = &all->overrides.items[i];
        touch(view, override->node);
        if (override->target == CG_NO_ID)
            continue;
        touch(view, override->target);
        whole = CG_PUSH(&all->merges, (uint64_t) override->target << 32 | override->node);
    }
    if (!cg_view_require(view, whole && cg_keys_sort(&all->merges)) || view->snapshot->txn.failure)
        all->overrides.count = all->merges.count = 0;
    all->indexed = all->overrides.count;
    cg_map_free(&view->targets);
    view->targets = (cg_map){0};
}

static int compare_override(const void *node, const void *override)
{
    const cg_node a = *(const cg_node *)node;
    const cg_node b = ((const cg_override *) override)->node;
    return (a > b) - (a < b);
}

const cg_override *cg_view_override(const cg_view *view, cg_node node)
{
    const cg_inferences *all = &view->inferences;
    if (!cg_view_touched(view, node) || !all->indexed)
        return NULL;
    return bsearch(&node, all->overrides.items, all->indexed, sizeof(cg_override),
                   compare_override);
}

cg_merge_reason cg_view_merge_reason(const cg_view *view, cg_node node)
{
    if (view->overlay && cg_overlay_target(view->overlay, node) != node)
        return CG_MERGE_CORRECTED;
    const cg_override *override = cg_view_override(view, node);
    return override && override->reason <= CG_MERGE_CORRECTED ? (cg_merge_reason) override->reason
                                                              : CG_MERGE_NONE;
}

cg_merges cg_view_merged_into(const cg_view *view, cg_node node)
{
    const cg_keys *merges = &view->inferences.merges;
    if (!cg_view_touched(view, node) || !merges->count)
        return (cg_merges){0};
    size_t first = 0;
    for (size_t end = merges->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (merges->items[middle] >> 32 < node)
            first = middle + 1;
        else
            end = middle;
    }
    size_t count = 0;
    while (first + count < merges->count && merges->items[first + count] >> 32 == node)
        count++;
    return (cg_merges){merges->items + first, count};
}

static void merge_listed_twins(cg_view *view)
{
    for (size_t i = 0; i < view->profile->twin_count; i++) {
        const cg_twin twin = view->profile->twins[i];
        const cg_node node = cg_snapshot_find_node(view->snapshot, cg_span_of(twin.variant));
        const cg_node target = cg_snapshot_find_node(view->snapshot, cg_span_of(twin.main));
        if (node != CG_NO_ID && target != CG_NO_ID &&
            cg_view_target(view, node) != cg_view_target(view, target))
            cg_inferences_merge(view, node, target, CG_MERGE_LISTED);
    }
    cg_inferences_index(view);
}

void cg_inferences_make(cg_view *view)
{
    if (view->profile->other_terms.read)
        cg_infer_other_terms(view);
    merge_listed_twins(view);
    if (view->profile->finds_twins)
        cg_infer_twins(view);
    cg_infer_rival_places(view);
    touch_refuted(view);
}

static bool read_header(cg_view *view, header *out)
{
    return cg_stored_header(view->snapshot, CG_STORED_INFERENCES, out, sizeof *out) &&
           out->fingerprint == view->profile->inferences_fingerprint;
}

bool cg_inferences_are_stored(cg_view *view)
{
    header stored;
    return read_header(view, &stored);
}

void cg_inferences_store(cg_view *view)
{
    const cg_inferences *all = &view->inferences;
    const header fresh = {view->profile->inferences_fingerprint, all->overrides.count,
                          all->uses.count, all->refuted.count};
    cg_stored_write(view->snapshot, CG_STORED_INFERENCES, &fresh, sizeof fresh);
    cg_stored_write(view->snapshot, CG_STORED_OVERRIDES, all->overrides.items,
                    all->overrides.count * sizeof(cg_override));
    cg_stored_write(view->snapshot, CG_STORED_PREDICATE_USES, all->uses.items,
                    all->uses.count * sizeof(cg_predicate_use));
    cg_stored_write(view->snapshot, CG_STORED_REFUTED, all->refuted.items,
                    all->refuted.count * sizeof(cg_refuted));
}

static void read_stored(cg_view *view, header stored)
{
    cg_inferences *all = &view->inferences;
    cg_snapshot *snapshot = view->snapshot;
    if (stored.override_count > snapshot->totals.nodes ||
        stored.use_count > snapshot->totals.symbols ||
        stored.refuted_count > snapshot->totals.links) {
        cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
        return;
    }
    if (!cg_view_require(view, CG_RESERVE(&all->overrides, stored.override_count) &&
                                   CG_RESERVE(&all->uses, stored.use_count) &&
                                   CG_RESERVE(&all->refuted, stored.refuted_count)))
        return;
    if (cg_stored_read(snapshot, CG_STORED_OVERRIDES, 0, all->overrides.items,
                       stored.override_count * sizeof(cg_override)))
        all->overrides.count = stored.override_count;
    if (cg_stored_read(snapshot, CG_STORED_PREDICATE_USES, 0, all->uses.items,
                       stored.use_count * sizeof(cg_predicate_use)))
        all->uses.count = stored.use_count;
    if (cg_stored_read(snapshot, CG_STORED_REFUTED, 0, all->refuted.items,
                       stored.refuted_count * sizeof(cg_refuted)))
        all->refuted.count = stored.refuted_count;
    touch_refuted(view);
    cg_inferences_index(view);
}

void cg_inferences_load(cg_view *view)
{
    header stored;
    if (view->profile->all_links)
        return;
    if (read_header(view, &stored))
        read_stored(view, stored);
    else
        cg_inferences_make(view);
    cg_add_inferred_relations(view);
}

void cg_inferences_free(cg_inferences *inferences)
{
    free(inferences->overrides.items);
    free(inferences->touched);
    free(inferences->merges.items);
    free(inferences->uses.items);
    free(inferences->refuted.items);
}
