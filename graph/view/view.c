#include "graph/view/inferences.h"

enum {
    MEMORY_TEXT = 2 << 20 /* bytes */
};

cg_view *cg_view_new(cg_snapshot *snapshot, const cg_profile *profile)
{
    cg_view *view = malloc(sizeof *view);
    if (view)
        *view =
            (cg_view){.snapshot = snapshot,
                      .profile = profile,
                      .stored_traits = snapshot->traits_fingerprint == profile->traits_fingerprint,
                      .predicates = {.snapshot = snapshot, .profile = profile}};
    return view;
}

cg_status cg_view_open(cg_store *store, const cg_profile *profile, bool allow_sensitive,
                       cg_view **out, cg_error *error)
{
    cg_snapshot *snapshot = NULL;
    *out = NULL;
    CG_TRY(cg_snapshot_open(store, &snapshot, error));
    cg_view *view = cg_view_new(snapshot, profile);
    if (!view) {
        cg_snapshot_close(snapshot);
        return CG_FAIL_MEMORY(error);
    }
    view->allow_sensitive = allow_sensitive;
    cg_inferences_load(view);
    cg_view_add_corrections(view);
    cg_stored_lists_open(view);
    const cg_status status = cg_view_status(view, error);
    if (status == CG_OK)
        *out = view;
    else
        cg_view_close(view);
    return status;
}

static void forget_memories(cg_view *view)
{
    cg_map_free(&view->memory_numbers);
    cg_arena_free(&view->memory_text);
    view->memory_numbers = (cg_map){0};
    view->memory_text = (cg_arena){0};
    view->memories.count = 0;
}

const cg_view_memory *cg_view_recall(const cg_view *view, const char *key)
{
    const uint32_t *number = cg_map_get(&view->memory_numbers, cg_span_hash(cg_span_of(key)));
    const cg_view_memory *memory = number && *number ? &view->memories.items[*number - 1] : NULL;
    return memory && strcmp(memory->key, key) == 0 ? memory : NULL;
}

bool cg_view_remember(cg_view *view, const char *key, cg_node node, cg_span text)
{
    if (view->memory_text.held > MEMORY_TEXT || view->memory_text.failed)
        forget_memories(view);
    const cg_view_memory memory = {cg_arena_copy(&view->memory_text, cg_span_of(key)), node,
                                   cg_arena_copy(&view->memory_text, text)};
    uint32_t *number = cg_map_put(&view->memory_numbers, cg_span_hash(cg_span_of(key)));
    if (!number || view->memory_text.failed || !CG_PUSH(&view->memories, memory))
        return false;
    *number = (uint32_t)view->memories.count;
    return true;
}

void cg_view_free(cg_view *view)
{
    if (!view)
        return;
    cg_predicate_cache_free(&view->predicates);
    cg_map_free(&view->traits);
    cg_map_free(&view->targets);
    cg_map_free(&view->memo_numbers);
    free(view->memos.items);
    forget_memories(view);
    free(view->memories.items);
    cg_view_forget_lists(view);
    cg_stored_lists_free(&view->stored_lists);
    free(view->restriction.allowed);
    free(view->steps.items);
    free(view->unsorted.items);
    free(view->parallels.items);
    cg_overlay_free(view->overlay);
    cg_inferences_free(&view->inferences);
    cg_arena_free(&view->relation_memory);
    free(view);
}

void cg_view_close(cg_view *view)
{
    cg_snapshot *snapshot = view ? view->snapshot : NULL;
    cg_view_free(view);
    cg_snapshot_close(snapshot);
}

cg_status cg_view_status(const cg_view *view, cg_error *error)
{
    return cg_snapshot_status(view->snapshot, error);
}

cg_snapshot *cg_view_snapshot(const cg_view *view)
{
    return view->snapshot;
}

const cg_profile *cg_view_profile(const cg_view *view)
{
    return view->profile;
}

bool cg_view_allows_sensitive(const cg_view *view)
{
    return view->allow_sensitive;
}

static uint32_t remember(cg_view *view, cg_map *map, cg_node node, uint32_t value)
{
    uint32_t *slot = cg_map_put(map, node);
    if (cg_view_require(view, slot != NULL))
        *slot = value;
    return value;
}

cg_node_memo *cg_view_memo(cg_view *view, cg_node node)
{
    uint32_t *number = cg_map_put(&view->memo_numbers, node);
    if (number && !*number && CG_PUSH(&view->memos, (cg_node_memo){0}))
        *number = (uint32_t)view->memos.count;
    if (number && *number)
        return &view->memos.items[*number - 1];
    cg_view_require(view, false);
    return &view->spare_memo;
}

static cg_traits own_traits(cg_view *view, cg_node node)
{
    if (view->stored_traits)
        return cg_column_get(&view->snapshot->txn, &view->snapshot->traits, node);
    const uint32_t *known = cg_map_get(&view->traits, node);
    return known ? *known
                 : remember(view, &view->traits, node,
                            cg_predicate_cache_node_traits(&view->predicates, node));
}

static cg_traits inferred_traits(cg_view *view, cg_node node)
{
    const cg_override *override = cg_view_touched(view, node) ? cg_view_override(view, node) : NULL;
    return own_traits(view, node) | (override ? override->traits : 0);
}

cg_traits cg_view_traits(cg_view *view, cg_node node)
{
    if (!view->overlay)
        return inferred_traits(view, node);
    return inferred_traits(view, cg_overlay_target(view->overlay, node)) |
           (cg_overlay_hidden(view->overlay, node) ? CG_TRAIT_JUNK : 0U);
}

uint32_t cg_view_hidden_by(const cg_view *view, cg_node node)
{
    return view->overlay ? cg_overlay_hidden(view->overlay, node) : 0;
}

cg_span cg_view_literals(cg_view *view, cg_node node)
{
    return view->overlay ? cg_overlay_literals(view->overlay, node)
                         : cg_snapshot_literals(view->snapshot, node);
}

cg_meaning cg_view_meaning(cg_view *view, cg_symbol predicate)
{
    return cg_predicate_cache_meaning(&view->predicates, predicate);
}

static bool is_redirect(cg_view *view, cg_link link)
{
    return !(link.label & CG_LINK_INERT) &&
           cg_view_meaning(view, cg_link_predicate(link)).fields & 1U << CG_FIELD_REDIRECT;
}

/* Where a node redirects to, or the node itself. Of several targets, always the same one. */
static cg_node hop(cg_view *view, cg_node node)
{
    cg_node next = node;
    if (!(cg_view_traits(view, node) & CG_TRAIT_REDIRECT))
        return next;
    const cg_override *override = cg_view_override(view, node);
    if (override && override->target != CG_NO_ID)
        return override->target;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            if (!cg_link_incoming(link) && is_redirect(view, link) &&
                (next == node || cg_snapshot_compare(view->snapshot, link.node, next) < 0))
                next = link.node;
        }
    }
    return next;
}

/* Brent's cycle finding. The end of a chain is a cycle of one. */
static cg_node follow(cg_view *view, cg_node node)
{
    cg_node marked = node;
    node = hop(view, node);
    for (size_t steps = 1; node != marked; steps++) {
        if ((steps & (steps - 1)) == 0)
            marked = node;
        node = hop(view, node);
    }
    cg_node least = marked;
    for (node = hop(view, marked); node != marked && !view->snapshot->txn.failure;
         node = hop(view, node))
        if (cg_snapshot_compare(view->snapshot, node, least) < 0)
            least = node;
    return least;
}

static cg_node uncorrected_target(cg_view *view, cg_node node)
{
    if (!(cg_view_traits(view, node) & CG_TRAIT_REDIRECT))
        return node;
    const uint32_t *known = cg_map_get(&view->targets, node);
    return known ? *known : remember(view, &view->targets, node, follow(view, node));
}

cg_node cg_view_target(cg_view *view, cg_node node)
{
    node = uncorrected_target(view, node);
    return view->overlay ? cg_overlay_target(view->overlay, node) : node;
}

static bool is_twin(const cg_view *view, cg_node node)
{
    const cg_override *override = cg_view_override(view, node);
    return override && override->target != CG_NO_ID;
}

void cg_view_add_alias(cg_view *view, cg_node_array *family, size_t member, cg_link link)
{
    if (cg_link_incoming(link) && is_redirect(view, link) && link.node != family->items[0] &&
        link.node != family->items[family->count - 1] && !is_twin(view, link.node) &&
        hop(view, link.node) == family->items[member])
        cg_view_require(view, CG_PUSH(family, link.node));
}

void cg_view_add_merged(cg_view *view, cg_node_array *family, size_t member)
{
    const cg_merges merged = cg_view_merged_into(view, family->items[member]);
    for (size_t i = 0; i < merged.count; i++)
        if ((cg_node)merged.items[i] != family->items[0])
            cg_view_require(view, CG_PUSH(family, (cg_node)merged.items[i]));
}

void cg_view_aliases(cg_view *view, cg_node node, cg_node_array *out)
{
    cg_node_array family = {0};
    cg_view_require(view, CG_PUSH(&family, node));
    for (size_t member = 0; member < family.count; member++) {
        const cg_node current = family.items[member];
        if (member > 0)
            cg_view_require(view, CG_PUSH(out, current));
        for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, current, &run);)
            for (size_t i = 0; i < run.count; i++)
                cg_view_add_alias(view, &family, member, run.items[i]);
        cg_view_add_merged(view, &family, member);
    }
    free(family.items);
    if (view->overlay)
        cg_overlay_merged(view->overlay, node, out);
}
