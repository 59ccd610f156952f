#include "graph/overlay.h"

#include <errno.h>

#include "base/arena.h"
#include "graph/corrections.h"
#include "graph/storage/literals.h"
#include "graph/store_private.h"

enum {
    FILTER_BITS = 1 << 16
};

/* A step that was added or removed, as one of its ends sees it. */
typedef struct {
    cg_link step;
    uint32_t number;
    bool added;
    cg_stored_triple triple;
} step_edit;

typedef struct {
    cg_field field;
    uint32_t number;
    bool added;
    cg_day day;
    cg_span text;
} date_edit;

/* All that the corrections say of one node. Edits are in the order of their making. */
typedef struct {
    cg_node target;
    uint32_t hidden_by;
    cg_node_array merged;
    CG_ARRAY(step_edit) steps;
    CG_ARRAY(date_edit) dates;
    cg_span literals; /* once worked out */
} node_edits;

struct cg_overlay {
    cg_view *view;
    cg_snapshot *snapshot;
    const cg_profile *profile;
    cg_uncorrected uncorrected;
    cg_map places; /* by node, its place in `nodes` */
    CG_ARRAY(node_edits) nodes;
    uint8_t filter[FILTER_BITS / 8]; /* by the low bits of a node: it may be in `places` */
    cg_arena literals;
};

static bool require(const cg_overlay *overlay, bool allocated)
{
    cg_txn_fail(&overlay->snapshot->txn, allocated ? 0 : ENOMEM);
    return allocated;
}

static node_edits *edits_of(const cg_overlay *overlay, cg_node node)
{
    const uint32_t *place =
        cg_bit(overlay->filter, node % FILTER_BITS) ? cg_map_get(&overlay->places, node) : NULL;
    return place ? &overlay->nodes.items[*place] : NULL;
}

/* The result lasts until the next call. NULL when memory runs out. */
static node_edits *edit(cg_overlay *overlay, cg_node node)
{
    node_edits *known = edits_of(overlay, node);
    if (known || !require(overlay, CG_PUSH(&overlay->nodes, (node_edits){.target = node})))
        return known;
    uint32_t *place = cg_map_put(&overlay->places, node);
    if (!require(overlay, place != NULL) || !place)
        return NULL;
    *place = (uint32_t)overlay->nodes.count - 1;
    cg_set_bit(overlay->filter, node % FILTER_BITS);
    return &overlay->nodes.items[*place];
}

cg_node cg_overlay_target(const cg_overlay *overlay, cg_node node)
{
    const node_edits *edits = edits_of(overlay, node);
    return edits ? edits->target : node;
}

void cg_overlay_merged(const cg_overlay *overlay, cg_node node, cg_node_array *out)
{
    const node_edits *edits = edits_of(overlay, node);
    for (size_t i = 0; edits && i < edits->merged.count; i++)
        require(overlay, CG_PUSH(out, edits->merged.items[i]));
}

uint32_t cg_overlay_hidden(const cg_overlay *overlay, cg_node node)
{
    const node_edits *edits = edits_of(overlay, cg_overlay_target(overlay, node));
    return edits ? edits->hidden_by : 0;
}

static cg_node target_in(cg_view *view, cg_span iri)
{
    const cg_node node = cg_snapshot_find_node(cg_view_snapshot(view), iri);
    return node == CG_NO_ID ? node : cg_view_target(view, node);
}

static cg_node find_target(const cg_overlay *overlay, cg_span iri)
{
    const cg_node node = target_in(overlay->view, iri);
    return node == CG_NO_ID ? node : cg_overlay_target(overlay, node);
}

static void merge(cg_overlay *overlay, cg_node kept, cg_node other)
{
    if (kept == CG_NO_ID || other == CG_NO_ID || kept == other || !edit(overlay, kept))
        return;
    node_edits *gone = edit(overlay, other);
    node_edits *stays = edits_of(overlay, kept);
    if (!gone || !stays || !require(overlay, CG_PUSH(&gone->merged, other)))
        return;
    for (size_t i = 0; i < gone->merged.count; i++) {
        node_edits *member = edits_of(overlay, gone->merged.items[i]);
        if (member && require(overlay, CG_PUSH(&stays->merged, gone->merged.items[i])))
            member->target = kept;
    }
    gone->merged.count = 0;
}

/* Points a step of a symmetric relation the way that the view does. */
static cg_link orient(const cg_overlay *overlay, cg_node from, cg_link step)
{
    if (overlay->profile->all_links ||
        !overlay->profile->relations[cg_link_predicate(step)].symmetric)
        return step;
    const bool incoming = cg_snapshot_compare(overlay->snapshot, step.node, from) < 0;
    return (cg_link){step.node, (step.label & ~(uint32_t)CG_LINK_INCOMING) |
                                    (incoming ? CG_LINK_INCOMING : 0U)};
}

static void read_step(cg_overlay *overlay, const cg_correction_record *record, cg_node subject)
{
    const cg_node object = find_target(overlay, record->object);
    const cg_symbol predicate = cg_snapshot_find_symbol(overlay->snapshot, record->predicate);
    if (object == CG_NO_ID || object == subject || predicate == CG_NO_ID)
        return;
    const cg_meaning meaning = overlay->profile->all_links
                                   ? (cg_meaning){.relation = (int32_t)predicate}
                                   : cg_view_meaning(overlay->view, predicate);
    if (meaning.relation < 0)
        return;
    const uint32_t label =
        (uint32_t)meaning.relation << CG_LINK_FLAG_BITS | (meaning.inverse ? CG_LINK_INCOMING : 0U);
    step_edit change = {orient(overlay, subject, (cg_link){object, label}),
                        record->number,
                        record->action == CG_CORRECT_ADD,
                        {.subject = subject, .predicate = predicate, .object = object}};
    for (cg_node from = subject, side = 0; side < 2; side++, from = object) {
        node_edits *edits = edit(overlay, from);
        change.triple.forward = from == subject;
        require(overlay, edits && CG_PUSH(&edits->steps, change));
        change.step = cg_link_mirror(from, change.step);
    }
}

static void read_edit(cg_overlay *overlay, const cg_correction_record *record)
{
    const cg_node subject = find_target(overlay, record->subject);
    date_edit date = {cg_correction_field(record->predicate), record->number,
                      record->action == CG_CORRECT_ADD, .text = record->object};
    node_edits *edits = subject == CG_NO_ID ? NULL : edit(overlay, subject);
    if (!edits)
        return;
    if (record->action == CG_CORRECT_HIDE)
        edits->hidden_by = record->number;
    else if (date.field == CG_FIELD_COUNT)
        read_step(overlay, record, subject);
    else if (cg_day_parse(date.text, &date.day))
        require(overlay, CG_PUSH(&edits->dates, date));
}

cg_overlay *cg_overlay_new(cg_view *view, cg_uncorrected uncorrected)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    if (!cg_snapshot_next_correction(snapshot, &(cg_correction_record){0}))
        return NULL;
    cg_overlay *overlay = malloc(sizeof *overlay);
    if (!overlay) {
        cg_txn_fail(&snapshot->txn, ENOMEM);
        return NULL;
    }
    *overlay = (cg_overlay){view, snapshot, cg_view_profile(view), .uncorrected = uncorrected};
    /* Merges come first, so that the others land on the nodes that are left. */
    for (cg_correction_record record = {0}; cg_snapshot_next_correction(snapshot, &record);)
        if (record.action == CG_CORRECT_SAME)
            merge(overlay, find_target(overlay, record.subject),
                  find_target(overlay, record.object));
    for (cg_correction_record record = {0}; cg_snapshot_next_correction(snapshot, &record);)
        if (record.action != CG_CORRECT_SAME)
            read_edit(overlay, &record);
    return overlay;
}

void cg_overlay_free(cg_overlay *overlay)
{
    if (!overlay)
        return;
    for (size_t i = 0; i < overlay->nodes.count; i++) {
        free(overlay->nodes.items[i].merged.items);
        free(overlay->nodes.items[i].steps.items);
        free(overlay->nodes.items[i].dates.items);
    }
    free(overlay->nodes.items);
    cg_map_free(&overlay->places);
    cg_arena_free(&overlay->literals);
    free(overlay);
}

/* The last word on a step, if there is one. */
static const step_edit *edit_of_step(const node_edits *edits, cg_link step)
{
    for (size_t i = edits ? edits->steps.count : 0; i-- > 0;)
        if (cg_link_order(edits->steps.items[i].step) == cg_link_order(step))
            return &edits->steps.items[i];
    return NULL;
}

/* Turns a step of `from`, or of a node merged into it, into what the merges make of it. */
static cg_link redirect(const cg_overlay *overlay, cg_node from, cg_link step)
{
    return orient(overlay, from, (cg_link){cg_overlay_target(overlay, step.node), step.label});
}

static bool may_visit(const cg_overlay *overlay, cg_node node, bool with_facts)
{
    const cg_traits traits = cg_view_traits(overlay->view, node);
    return cg_profile_shows(overlay->profile, traits, cg_view_allows_sensitive(overlay->view)) &&
           (with_facts || !cg_traits_commonplace(traits));
}

/* An added step overrides the profile's rules on kinds and dates, but not on what may be shown. */
static bool may_add(const cg_overlay *overlay, const step_edit *change, bool with_facts)
{
    if (cg_overlay_hidden(overlay, change->step.node))
        return false;
    if (overlay->profile->all_links)
        return true;
    const cg_relation *relation = &overlay->profile->relations[cg_link_predicate(change->step)];
    return (relation->link || with_facts) &&
           (!relation->sensitive || cg_view_allows_sensitive(overlay->view)) &&
           may_visit(overlay, change->triple.subject, with_facts) &&
           may_visit(overlay, change->triple.object, with_facts);
}

static void keep_steps(const cg_overlay *overlay, cg_node from, bool merged,
                       const cg_link_array *steps, cg_keys *kept)
{
    const node_edits *edits = edits_of(overlay, from);
    for (size_t i = 0; i < steps->count; i++) {
        cg_link step = steps->items[i];
        if (merged || edits_of(overlay, step.node)) {
            step = redirect(overlay, from, step);
            if (step.node == from || cg_overlay_hidden(overlay, step.node) ||
                edit_of_step(edits, step))
                continue;
        }
        require(overlay, CG_PUSH(kept, cg_link_order(step)));
    }
}

static bool is_untouched(const cg_overlay *overlay, const cg_link_array *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        const node_edits *edits = edits_of(overlay, steps->items[i].node);
        if (edits && (edits->hidden_by || edits->target != steps->items[i].node))
            return false;
    }
    return true;
}

void cg_overlay_steps(cg_overlay *overlay, cg_node node, bool with_facts, cg_link_array *out)
{
    const node_edits *edits = edits_of(overlay, node);
    out->count = 0;
    if (edits && (edits->hidden_by || edits->target != node))
        return;
    overlay->uncorrected.steps(overlay->view, node, with_facts, out);
    if (!edits && is_untouched(overlay, out))
        return;
    cg_keys kept = {0};
    keep_steps(overlay, node, false, out, &kept);
    for (size_t i = 0; edits && i < edits->merged.count; i++) {
        out->count = 0;
        overlay->uncorrected.steps(overlay->view, edits->merged.items[i], with_facts, out);
        keep_steps(overlay, node, true, out, &kept);
    }
    for (size_t i = 0; edits && i < edits->steps.count; i++) {
        const step_edit *change = &edits->steps.items[i];
        if (change->added && edit_of_step(edits, change->step) == change &&
            may_add(overlay, change, with_facts))
            require(overlay, CG_PUSH(&kept, cg_link_order(change->step)));
    }
    out->count = 0;
    if (require(overlay, cg_keys_sort(&kept) && CG_RESERVE(out, kept.count)))
        for (size_t i = 0; i < kept.count; i++)
            if (i == 0 || kept.items[i] != kept.items[i - 1])
                out->items[out->count++] = cg_link_from_order(kept.items[i]);
    free(kept.items);
}

/* Finds the step of `member`, as the view has it, that a merge turned into `wanted`. */
static bool find_original(cg_overlay *overlay, cg_node from, cg_node member, cg_link *wanted)
{
    cg_link_array steps = {0};
    overlay->uncorrected.steps(overlay->view, member, true, &steps);
    size_t at = 0;
    while (at < steps.count &&
           (cg_overlay_target(overlay, steps.items[at].node) != wanted->node ||
            cg_link_order(redirect(overlay, from, steps.items[at])) != cg_link_order(*wanted)))
        at++;
    if (at < steps.count)
        *wanted = steps.items[at];
    free(steps.items);
    return at < steps.count;
}

cg_stored_triple cg_overlay_triple(cg_overlay *overlay, cg_node from, cg_link step,
                                   uint32_t *correction)
{
    const node_edits *near = edits_of(overlay, from);
    const node_edits *far = edits_of(overlay, step.node);
    const step_edit *change = edit_of_step(near, step);
    *correction = change && change->added ? change->number : 0;
    if (change && change->added)
        return change->triple;
    cg_node member = from;
    const size_t count = near ? near->merged.count : 0;
    if (count || (far && far->merged.count))
        for (size_t i = 0; !find_original(overlay, from, member, &step) && i < count; i++)
            member = near->merged.items[i];
    return overlay->uncorrected.triple(overlay->view, member, step);
}

/* "1879" stands for any day of that year. */
static bool covers(cg_day wide, cg_day day)
{
    return wide.year == day.year && (!wide.month || !day.month || wide.month == day.month) &&
           (!wide.day || !day.day || wide.day == day.day);
}

static const date_edit *added_date(const node_edits *edits, cg_field field)
{
    const date_edit *added = NULL;
    for (size_t i = 0; edits && i < edits->dates.count; i++) {
        const date_edit *date = &edits->dates.items[i];
        if (date->field == field && (date->added || (added && covers(date->day, added->day))))
            added = date->added ? date : NULL;
    }
    return added;
}

uint32_t cg_overlay_added_date(const cg_overlay *overlay, cg_node node, cg_field field)
{
    const date_edit *date = added_date(edits_of(overlay, node), field);
    return date ? date->number : 0;
}

bool cg_overlay_removes_date(const cg_overlay *overlay, cg_node node, cg_field field, cg_day day)
{
    const node_edits *edits = edits_of(overlay, node);
    if (!edits || added_date(edits, field))
        return false;
    for (size_t i = 0; i < edits->dates.count; i++) {
        const date_edit *date = &edits->dates.items[i];
        if (date->field == field && !date->added && covers(date->day, day))
            return true;
    }
    return false;
}

/* Returns the field's bit if it was given a date. */
static uint32_t put_date(const cg_overlay *overlay, const node_edits *edits, cg_field field,
                         cg_buffer *out)
{
    const date_edit *date = added_date(edits, field);
    const cg_strings predicates = overlay->profile->fields[field];
    for (size_t i = 0; date && i < predicates.count; i++) {
        const cg_literal literal = {
            cg_snapshot_find_symbol(overlay->snapshot, cg_span_of(predicates.items[i])),
            cg_snapshot_find_symbol(overlay->snapshot, cg_span_of("")), false, date->text};
        if (literal.predicate != CG_NO_ID && literal.tag != CG_NO_ID) {
            cg_literal_put(out, &literal);
            return 1U << field;
        }
    }
    return 0;
}

/* Appends a node's literals, but for those of the `filled` fields. Returns the fields of all. */
static uint32_t put_stored(const cg_overlay *overlay, cg_node node, uint32_t filled, cg_buffer *out)
{
    uint32_t all = 0;
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(overlay->snapshot, node);
         cg_literal_take(&rest, &literal);) {
        const uint32_t fields =
            cg_view_meaning(overlay->view, literal.predicate).fields & ~(1U << CG_FIELD_YEAR_ZERO);
        if (!(fields & filled))
            cg_literal_put(out, &literal);
        all |= fields;
    }
    return all;
}

cg_span cg_overlay_literals(cg_overlay *overlay, cg_node node)
{
    node_edits *edits = edits_of(overlay, node);
    if (!edits || (!edits->dates.count && !edits->merged.count))
        return cg_snapshot_literals(overlay->snapshot, node);
    if (edits->literals.data)
        return edits->literals;
    cg_buffer packed = {0};
    uint32_t filled = put_date(overlay, edits, CG_FIELD_BIRTH_DATE, &packed);
    filled |= put_date(overlay, edits, CG_FIELD_DEATH_DATE, &packed);
    filled |= put_stored(overlay, node, filled, &packed);
    for (size_t i = 0; i < edits->merged.count; i++)
        filled |= put_stored(overlay, edits->merged.items[i], filled, &packed);
    const char *kept = cg_arena_copy(&overlay->literals, cg_buffer_view(&packed));
    if (require(overlay, !packed.failed && !overlay->literals.failed))
        edits->literals = (cg_span){kept, packed.length};
    cg_buffer_free(&packed);
    return edits->literals;
}

static bool is_about_link(cg_view *view, const cg_correction_record *record, cg_node subject,
                          cg_symbol predicate, cg_node object)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_symbol noted = cg_snapshot_find_symbol(cg_view_snapshot(view), record->predicate);
    if (noted == CG_NO_ID || object == CG_NO_ID)
        return false;
    const cg_meaning a = cg_view_meaning(view, predicate);
    const cg_meaning b = cg_view_meaning(view, noted);
    const bool synonyms = !profile->all_links && a.relation >= 0 && a.relation == b.relation;
    if (noted != predicate && !synonyms)
        return false;
    const bool symmetric = synonyms && profile->relations[a.relation].symmetric;
    const bool reversed = a.inverse != b.inverse;
    const cg_node from = target_in(view, record->subject);
    const cg_node to = target_in(view, record->object);
    return (from == subject && to == object && (symmetric || !reversed)) ||
           (from == object && to == subject && (symmetric || reversed));
}

cg_correction_action cg_view_correction_of(cg_view *view, cg_span subject, cg_span predicate,
                                           cg_span object)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    const cg_node from = target_in(view, subject);
    const cg_node to = target_in(view, object);
    const cg_symbol symbol = cg_snapshot_find_symbol(snapshot, predicate);
    cg_correction_action last = 0;
    cg_correction_record record = {0};
    while (from != CG_NO_ID && symbol != CG_NO_ID &&
           cg_snapshot_next_correction(snapshot, &record)) {
        const cg_field field = cg_correction_field(record.predicate);
        if (record.action <= CG_CORRECT_ADD &&
            (field == CG_FIELD_COUNT ? is_about_link(view, &record, from, symbol, to)
                                     : cg_view_meaning(view, symbol).fields & 1U << field &&
                                           cg_span_equal(record.object, object) &&
                                           target_in(view, record.subject) == from))
            last = record.action;
    }
    return last;
}
