/* Stored links into the steps that a profile allows, and back. */
#include "graph/view/private.h"

enum {
    LIST_MEMORY = 512 << 20
};

/* The node whose steps are wanted. */
typedef struct {
    cg_node node;
    uint32_t kind_bit;
    bool with_facts;
} origin;

/* 1 << kind for a node with these traits, or 0 if it is hidden. */
static inline uint32_t kind_bit_of(cg_view *view, cg_traits traits, bool with_facts)
{
    cg_kind_memo *memo = &view->kind_memos[traits * 0x9E3779B1U >> (32 - CG_KIND_MEMO_BITS)];
    if (!memo->known || memo->traits != traits) {
        const bool shown = cg_profile_shows(view->profile, traits, view->allow_sensitive);
        *memo = (cg_kind_memo){traits, (uint16_t)(shown << cg_traits_kind(traits)), true,
                               cg_traits_commonplace(traits)};
    }
    return memo->commonplace && !with_facts ? 0 : memo->kind_bit;
}

static origin origin_at(cg_view *view, cg_node node, bool with_facts)
{
    return (origin){node, kind_bit_of(view, cg_view_traits(view, node), with_facts), with_facts};
}

/* Why a link to a node that is not shown is dropped. */
static cg_drop_reason drop_hidden(const cg_view *view, cg_traits traits)
{
    const bool is_page = cg_profile_standing(view->profile, traits) >= CG_STANDING_JUNK &&
                         !(traits & CG_TRAIT_SENSITIVE) &&
                         cg_traits_kind(traits) != CG_KIND_CATEGORY;
    return is_page ? CG_DROP_HIDDEN : CG_DROP_SILENTLY;
}

/* Turns a stored link of the origin, or of an alias of it, into a step, and says whether the
 * profile drops that step. */
static inline cg_drop_reason judge(cg_view *view, const origin *from, cg_meaning meaning,
                                   cg_link *link)
{
    if (meaning.relation < 0 || (link->label & CG_LINK_INERT && !view->profile->other_terms.read))
        return CG_DROP_SILENTLY;
    const cg_relation *relation = &view->profile->relations[meaning.relation];
    if (!(relation->link || from->with_facts) || (relation->sensitive && !view->allow_sensitive))
        return CG_DROP_SILENTLY;
    cg_node other = link->node;
    cg_traits traits = cg_view_traits(view, other);
    if (traits & CG_TRAIT_REDIRECT) {
        other = cg_view_target(view, other);
        traits = cg_view_traits(view, other);
    }
    const uint32_t other_bit = kind_bit_of(view, traits, from->with_facts);
    if (other == from->node || (!other_bit && !from->with_facts))
        return CG_DROP_SILENTLY;
    const bool incoming = relation->symmetric
                              ? cg_snapshot_compare(view->snapshot, other, from->node) < 0
                              : cg_link_incoming(*link) != meaning.inverse;
    *link = (cg_link){other, (uint32_t)meaning.relation << CG_LINK_FLAG_BITS |
                                 (incoming ? CG_LINK_INCOMING : 0U)};
    if (!other_bit)
        return drop_hidden(view, traits);
    const uint32_t objects = from->with_facts ? relation->object_kinds : relation->link_kinds;
    if (!(relation->subject_kinds & (incoming ? other_bit : from->kind_bit)) ||
        !(objects & (incoming ? from->kind_bit : other_bit)))
        return CG_DROP_KIND;
    const cg_node subject = incoming ? other : from->node;
    const cg_node object = incoming ? from->node : other;
    if (relation->one_place && cg_view_touched(view, other) &&
        cg_view_is_refuted(view, (cg_refuted){subject, object, (uint32_t)meaning.relation}))
        return CG_DROP_RIVAL_PLACE;
    if (relation->never &&
        (cg_view_marked(view, subject, (cg_mark)relation->never) ||
         cg_view_marked(view, object, (cg_mark)relation->never)) &&
        !cg_view_confirms(view, from->node, *link))
        return CG_DROP_CALLING;
    if (!relation->dates && !relation->needs_office)
        return CG_DROP_NONE;
    return cg_view_rule_out(view, relation, subject, object);
}

static inline bool as_step(cg_view *view, const origin *from, cg_meaning meaning, cg_link *link)
{
    return judge(view, from, meaning, link) == CG_DROP_NONE;
}

/* Stored links come in order of node, so a step can be out of order only among its parallels. */
static void append_in_order(cg_link_array *steps, cg_link step)
{
    size_t at = steps->count;
    while (at && cg_link_order(steps->items[at - 1]) > cg_link_order(step))
        at--;
    if (at && cg_link_order(steps->items[at - 1]) == cg_link_order(step))
        return;
    for (size_t i = steps->count++; i > at; i--)
        steps->items[i] = steps->items[i - 1];
    steps->items[at] = step;
}

/* Merges the unsorted steps in from the back, so a hub with a few redirects is not sorted again. */
static void merge_unsorted(cg_view *view, cg_link_array *steps)
{
    cg_keys *unsorted = &view->unsorted;
    const size_t total = steps->count + unsorted->count;
    if (!unsorted->count ||
        !cg_view_require(view, cg_keys_sort(unsorted) && CG_RESERVE(steps, total)))
        return;
    cg_link *items = steps->items;
    for (size_t old = steps->count, out = total; unsorted->count;) {
        const uint64_t next = unsorted->items[unsorted->count - 1];
        if (old && cg_link_order(items[old - 1]) > next) {
            items[--out] = items[--old];
        } else {
            items[--out] = cg_link_from_order(next);
            unsorted->count--;
        }
    }
    steps->count = 1;
    for (size_t i = 1; i < total; i++)
        if (cg_link_order(items[i]) != cg_link_order(items[steps->count - 1]))
            items[steps->count++] = items[i];
}

static void filter_run(cg_view *view, const origin *from, cg_node_array *family, size_t member,
                       cg_links run, cg_link_array *steps)
{
    if (!cg_view_require(view, CG_RESERVE(steps, steps->count + run.count)))
        return;
    for (size_t i = 0; i < run.count; i++) {
        cg_link link = run.items[i];
        const cg_meaning meaning =
            cg_predicate_cache_meaning(&view->predicates, cg_link_predicate(link));
        if (meaning.fields & 1U << CG_FIELD_REDIRECT)
            cg_view_add_alias(view, family, member, link);
        if (!as_step(view, from, meaning, &link))
            continue;
        if (member == 0 && link.node == run.items[i].node)
            append_in_order(steps, link);
        else
            cg_view_require(view, CG_PUSH(&view->unsorted, cg_link_order(link)));
    }
}

static bool lists_unless(const cg_relation *relation, uint32_t other)
{
    for (size_t i = 0; i < relation->unless_count; i++)
        if (relation->unless[i] == other)
            return true;
    return false;
}

/* Whether the other steps between the same two nodes rule one of them out. */
static cg_drop_reason judge_among(cg_view *view, cg_node from, cg_links parallel, cg_link step)
{
    const cg_relation *relation = &view->profile->relations[cg_link_predicate(step)];
    bool is_copy = false;
    for (size_t i = 0; i < parallel.count; i++) {
        if (relation->one_way && parallel.items[i].label == (step.label ^ CG_LINK_INCOMING) &&
            (!cg_view_confirms(view, from, step) ||
             cg_view_confirms(view, from, parallel.items[i])))
            return CG_DROP_REVERSED;
        is_copy |= lists_unless(relation, cg_link_predicate(parallel.items[i]));
    }
    return is_copy && !cg_view_confirms(view, from, step) ? CG_DROP_COPIED : CG_DROP_NONE;
}

/* Takes out the steps that their parallels rule out, and appends them to `dropped` unless it is
 * NULL. */
static void drop_contradicted(cg_view *view, cg_node from, cg_link_array *steps,
                              cg_dropped_array *dropped)
{
    const cg_links all = {steps->items, steps->count};
    size_t kept = 0;
    for (size_t first = 0; first < all.count;) {
        const cg_links parallel = cg_links_bundle(all, first);
        uint64_t ruled_out = 0; /* a bit for each, since they are judged before any is moved */
        for (size_t i = 0; parallel.count > 1 && i < parallel.count && i < 64; i++) {
            const cg_dropped verdict = {parallel.items[i],
                                        judge_among(view, from, parallel, parallel.items[i])};
            ruled_out |= (uint64_t)(verdict.reason != CG_DROP_NONE) << i;
            if (verdict.reason && dropped)
                cg_view_require(view, CG_PUSH(dropped, verdict));
        }
        for (size_t i = 0; i < parallel.count; i++, ruled_out >>= 1)
            if (!(ruled_out & 1))
                steps->items[kept++] = parallel.items[i];
        first += parallel.count;
    }
    steps->count = kept;
}

/* The node's steps, with those that contradict each other still among them. */
static void filter_links(cg_view *view, cg_node node, bool with_facts, cg_link_array *steps)
{
    const origin from = origin_at(view, node, with_facts);
    cg_node_array family = {0};
    view->unsorted.count = 0;
    if (from.kind_bit)
        cg_view_require(view, CG_PUSH(&family, node));
    for (size_t member = 0; member < family.count; member++) {
        for (cg_links run = {0};
             cg_snapshot_next_links(view->snapshot, family.items[member], &run);)
            filter_run(view, &from, &family, member, run, steps);
        cg_view_add_merged(view, &family, member);
    }
    merge_unsorted(view, steps);
    free(family.items);
}

/* A misfit of kinds is listed only at the node whose own triple it is: a hub has thousands. */
static void add_dropped(cg_view *view, const origin *from, cg_links run, cg_dropped_array *out)
{
    for (size_t i = 0; i < run.count; i++) {
        cg_link step = run.items[i];
        const cg_meaning meaning = cg_view_meaning(view, cg_link_predicate(step));
        const cg_drop_reason reason = judge(view, from, meaning, &step);
        if (reason <= CG_DROP_SILENTLY)
            continue;
        const cg_relation *relation = &view->profile->relations[meaning.relation];
        const uint32_t own_end =
            cg_link_incoming(step) ? relation->object_kinds : relation->subject_kinds;
        if (reason >= CG_DROP_DATES ||
            (!cg_link_incoming(run.items[i]) && own_end & from->kind_bit))
            cg_view_require(view, CG_PUSH(out, (cg_dropped){step, reason}));
    }
}

void cg_view_dropped(cg_view *view, cg_node node, cg_dropped_array *out)
{
    const origin from = origin_at(view, node, true);
    if (view->profile->all_links || !from.kind_bit)
        return;
    cg_node_array family = {0};
    cg_view_require(view, CG_PUSH(&family, node));
    cg_view_aliases(view, node, &family);
    for (size_t i = 0; i < family.count; i++)
        for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, family.items[i], &run);)
            add_dropped(view, &from, run, out);
    free(family.items);
    view->steps.count = 0;
    filter_links(view, node, true, &view->steps);
    drop_contradicted(view, node, &view->steps, out);
}

static void copy_links(cg_view *view, cg_node node, cg_link_array *steps)
{
    const cg_totals totals = view->snapshot->totals;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        if (!cg_view_require(view, CG_RESERVE(steps, steps->count + run.count)))
            return;
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            if (link.node >= totals.nodes || cg_link_predicate(link) >= totals.symbols)
                cg_txn_fail(&view->snapshot->txn, MDB_CORRUPTED);
            else if (!(link.label & CG_LINK_INERT))
                steps->items[steps->count++] =
                    (cg_link){link.node, link.label & ~(uint32_t)CG_LINK_FETCHED};
        }
    }
}

static void list_uncorrected(cg_view *view, cg_node node, bool with_facts, cg_link_array *steps)
{
    steps->count = 0;
    if (view->profile->all_links) {
        copy_links(view, node, steps);
    } else {
        filter_links(view, node, with_facts, steps);
        drop_contradicted(view, node, steps, NULL);
    }
}

static void list_steps(cg_view *view, cg_node node, bool with_facts, cg_link_array *steps)
{
    if (view->overlay)
        cg_overlay_steps(view->overlay, node, with_facts, steps);
    else
        list_uncorrected(view, node, with_facts, steps);
    if (view->snapshot->txn.failure)
        steps->count = 0;
}

void cg_view_facts(cg_view *view, cg_node node, cg_link_array *out)
{
    list_steps(view, node, true, out);
}

void cg_view_list_steps(cg_view *view, cg_node node, cg_link_array *steps)
{
    if (view->stored_lists.starts)
        cg_stored_lists_read(view, node, steps);
    else
        list_steps(view, node, false, steps);
}

static inline cg_links in_place(const cg_view *view, cg_node node)
{
    return view->stored_lists.starts ? cg_stored_lists_peek(&view->stored_lists, node)
                                     : (cg_links){0};
}

/* `items` is NULL until the list is worked out. */
static inline cg_links known_links(const cg_view *view, cg_node node)
{
    if (node >= view->snapshot->totals.nodes)
        return (cg_links){0};
    const cg_links stored = in_place(view, node);
    if (stored.items || !view->lists)
        return stored;
    const cg_known_list *known = &view->lists[node];
    const cg_link *items = atomic_load_explicit(&known->items, memory_order_acquire);
    return (cg_links){items, atomic_load_explicit(&known->count, memory_order_relaxed)};
}

static cg_links remember_links(cg_view *view, cg_node node)
{
    if (node >= view->snapshot->totals.nodes) {
        cg_txn_fail(&view->snapshot->txn, MDB_CORRUPTED);
        return (cg_links){0};
    }
    cg_view_list_steps(view, node, &view->steps);
    if (in_place(view, node).items)
        return in_place(view, node);
    if (!view->lists)
        view->lists = cg_view_new_lists(view, false);
    const size_t count = view->steps.count;
    cg_link *items = CG_RAW(&view->list_memory, cg_link, count);
    if (!items || !view->lists || view->snapshot->txn.failure) {
        cg_view_require(view, items && view->lists);
        return (cg_links){0};
    }
    if (count)
        memcpy(items, view->steps.items, count * sizeof *items);
    atomic_store_explicit(&view->lists[node].count, count, memory_order_relaxed);
    atomic_store_explicit(&view->lists[node].items, items, memory_order_release);
    return (cg_links){items, count};
}

cg_links cg_view_all_links(cg_view *view, cg_node node)
{
    const cg_links known = known_links(view, node);
    return known.items ? known : remember_links(view, node);
}

cg_links cg_view_links(cg_view *view, cg_node node)
{
    return view->restriction.active ? cg_restriction_links(view, node)
                                    : cg_view_all_links(view, node);
}

bool cg_view_knows_links(const cg_view *view, cg_node node)
{
    return known_links(view, node).items != NULL;
}

void cg_view_prefetch(const cg_view *view, const cg_node *nodes, size_t count)
{
    const uint32_t *const *blocks = view->stored_lists.starts;
    for (size_t i = 0; blocks && i < count; i++)
        if (blocks[nodes[i] / CG_NODES_IN_BLOCK])
            __builtin_prefetch(blocks[nodes[i] / CG_NODES_IN_BLOCK] + nodes[i] % CG_NODES_IN_BLOCK);
    for (size_t i = 0; !blocks && view->lists && i < count; i++)
        __builtin_prefetch(&view->lists[nodes[i]]);
}

size_t cg_view_relation_count(const cg_view *view)
{
    return view->profile->all_links ? view->snapshot->totals.symbols
                                    : view->profile->relation_count;
}

cg_known_list *cg_view_new_lists(const cg_view *view, bool map_now)
{
    return cg_array_zeroed(view->snapshot->totals.nodes + 1, sizeof(cg_known_list),
                           map_now && !view->stored_lists.starts);
}

static void drop_lists(cg_view *view)
{
    cg_restriction_forget_lists(&view->restriction);
    if (view->shares_lists) {
        view->lent_memory = view->list_memory;
        view->list_memory = (cg_arena){0};
    } else {
        cg_arena_free(&view->list_memory);
        free(view->lists);
    }
    view->lists = NULL;
    view->shares_lists = false;
}

void cg_view_trim(cg_view *view)
{
    if (view->list_memory.held >= LIST_MEMORY)
        drop_lists(view);
}

void cg_view_forget_lists(cg_view *view)
{
    drop_lists(view);
    cg_arena_free(&view->lent_memory);
}

void cg_view_share_lists(cg_view *view, cg_known_list *lists)
{
    cg_view_forget_lists(view);
    view->lists = lists;
    view->shares_lists = lists != NULL;
}

typedef struct {
    origin from;
    cg_link step;
    cg_stored_triple triple;
    size_t preference; /* the lower the better; SIZE_MAX until a triple is found */
} triple_search;

static size_t preference_of(cg_view *view, cg_symbol predicate, cg_meaning meaning)
{
    const cg_relation *relation = &view->profile->relations[meaning.relation];
    const cg_strings list = meaning.inverse ? relation->inverses : relation->predicates;
    const cg_span iri = cg_snapshot_symbol(view->snapshot, predicate);
    size_t at = 0;
    while (at < list.count && !cg_span_equal(cg_span_of(list.items[at]), iri))
        at++;
    return meaning.inverse ? relation->predicates.count + at : at;
}

static bool comes_first(cg_view *view, cg_stored_triple a, cg_stored_triple b)
{
    const int by_subject = cg_snapshot_compare(view->snapshot, a.subject, b.subject);
    return (by_subject ? by_subject : cg_snapshot_compare(view->snapshot, a.object, b.object)) < 0;
}

static cg_stored_triple triple_of(cg_node owner, cg_link link)
{
    const bool forward = !cg_link_incoming(link);
    return (cg_stored_triple){forward ? owner : link.node, cg_link_predicate(link),
                              forward ? link.node : owner, forward, 0};
}

static void consider(cg_view *view, triple_search *search, cg_node owner, cg_links links)
{
    for (size_t i = 0; i < links.count; i++) {
        const cg_stored_triple triple = triple_of(owner, links.items[i]);
        const cg_meaning meaning = cg_view_meaning(view, triple.predicate);
        cg_link step = links.items[i];
        if (!as_step(view, &search->from, meaning, &step) ||
            cg_link_order(step) != cg_link_order(search->step))
            continue;
        const size_t preference = preference_of(view, triple.predicate, meaning);
        if (preference < search->preference ||
            (preference == search->preference && comes_first(view, triple, search->triple))) {
            search->triple = triple;
            search->preference = preference;
        }
    }
}

static cg_stored_triple uncorrected_triple(cg_view *view, cg_node from, cg_link step)
{
    if (view->profile->all_links)
        return triple_of(from, step);
    triple_search search = {
        origin_at(view, from, true), step, {from, 0, step.node, true, 0}, SIZE_MAX};
    view->steps.count = 0;
    cg_snapshot_links_to(view->snapshot, from, step.node, &view->steps);
    consider(view, &search, from, (cg_links){view->steps.items, view->steps.count});
    if (search.preference != SIZE_MAX)
        return search.triple;

    cg_node_array family = {0}; /* the triple is about an alias of one end or of both */
    cg_view_require(view, CG_PUSH(&family, from));
    cg_view_aliases(view, from, &family);
    for (size_t i = 0; i < family.count; i++)
        for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, family.items[i], &run);)
            consider(view, &search, family.items[i], run);
    free(family.items);
    return search.triple;
}

cg_stored_triple cg_view_triple(cg_view *view, cg_node from, cg_link step)
{
    if (!view->overlay)
        return uncorrected_triple(view, from, step);
    uint32_t correction = 0;
    cg_stored_triple triple = cg_overlay_triple(view->overlay, from, step, &correction);
    triple.correction = correction;
    return triple;
}

void cg_view_add_corrections(cg_view *view)
{
    view->overlay = cg_overlay_new(view, (cg_uncorrected){list_uncorrected, uncorrected_triple});
}
