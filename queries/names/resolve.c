/* Choosing the one node that a name means. */
#include "queries/names/resolve.h"

#include "base/monitor.h"
#include "base/text.h"
#include "base/triple.h"
#include "queries/entity.h"
#include "queries/names/advice.h"

/* A namesake with this many links, and this many times those of any other, is the one meant. */
enum {
    FAMOUS_LINKS = 20,
    FAMOUS_LEAD = 10,
    LONGEST_GIVEN_NAME = 200
};

/* How a node bears a name, the best first. A bare node is one that others mention but that has no
 * triple of its own: often a misspelling, or a redirect that the data lacks. */
typedef enum {
    EXACT_TITLE,
    TITLE,
    LABEL,
    BARE_EXACT_TITLE,
    BARE_NAME,
    ALIAS,
    LAST_RESORT, /* a category, or junk */
    NOT_NAMED
} fit;

typedef struct {
    cg_view *view;
    const char *name;
    cg_buffer label; /* what is asked for, as typed and folded */
    cg_buffer folded;
    cg_buffer spelt; /* scratch */
    cg_buffer compared;
    cg_node_array best; /* the targets of the nodes that fit best */
    fit best_fit;
    bool failed;
} lookup;

static bool folds_alike(lookup *state, cg_span text)
{
    cg_buffer_truncate(&state->compared, 0);
    cg_text_fold(&state->compared, text);
    return cg_span_equal(cg_buffer_view(&state->compared), cg_buffer_view(&state->folded));
}

static fit fit_of_iri(lookup *state, cg_node node)
{
    const cg_profile *profile = cg_view_profile(state->view);
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(state->view), node);
    const bool titled = cg_profile_is_titled(profile, iri);
    cg_buffer_truncate(&state->spelt, 0);
    cg_profile_iri_name(profile, iri, &state->spelt);
    const cg_span spelt = cg_buffer_view(&state->spelt);
    if (!folds_alike(state, spelt))
        return NOT_NAMED;
    const bool exact = titled && cg_span_equal(spelt, cg_buffer_view(&state->label));
    if (cg_entity_is_bare(state->view, node) &&
        cg_profile_edition(profile, cg_snapshot_iri(cg_view_snapshot(state->view), node)).length)
        return LAST_RESORT;
    if (cg_entity_is_bare(state->view, node))
        return exact ? BARE_EXACT_TITLE : BARE_NAME;
    if (!titled)
        return LABEL;
    return exact ? EXACT_TITLE : TITLE;
}

static fit fit_of(lookup *state, cg_node node)
{
    cg_view *view = state->view;
    fit best = fit_of_iri(state, node);
    const cg_span literals = cg_snapshot_literals(cg_view_snapshot(view), node);
    cg_span rest = literals;
    for (cg_literal literal; best > LABEL && cg_literal_take(&rest, &literal);) {
        const uint32_t fields = cg_view_meaning(view, literal.predicate).fields;
        const fit given = fields & 1U << CG_FIELD_LABEL ? LABEL : ALIAS;
        if (fields & (1U << CG_FIELD_LABEL | 1U << CG_FIELD_ALIAS) && given < best &&
            folds_alike(state, literal.text))
            best = given;
    }
    cg_buffer_truncate(&state->spelt, 0);
    if (best > LABEL && cg_view_name_from_parts(view, literals, &state->spelt) &&
        folds_alike(state, cg_buffer_view(&state->spelt)))
        best = LABEL;
    const cg_traits traits = cg_view_traits(view, cg_view_target(view, node));
    const bool unwanted = traits & CG_TRAIT_JUNK || cg_traits_kind(traits) == CG_KIND_CATEGORY;
    return best != NOT_NAMED && unwanted && !(traits & CG_TRAIT_DISAMBIGUATION) ? LAST_RESORT
                                                                                : best;
}

static void offer(lookup *state, cg_node node, fit how)
{
    if (how == NOT_NAMED || how > state->best_fit)
        return;
    if (how < state->best_fit)
        state->best.count = 0;
    state->best_fit = how;
    const cg_node target = cg_view_target(state->view, node);
    for (size_t i = 0; i < state->best.count; i++)
        if (state->best.items[i] == target)
            return;
    state->failed |= !CG_PUSH(&state->best, target);
}

/* Offers the nodes that the name index files under `key`. */
static void offer_filed(lookup *state, cg_span key)
{
    cg_node_array named = {0};
    cg_buffer_truncate(&state->compared, 0);
    cg_text_fold(&state->compared, key);
    if (state->compared.length)
        cg_snapshot_named(cg_view_snapshot(state->view), cg_buffer_view(&state->compared), &named);
    for (size_t i = 0; i < named.count; i++)
        offer(state, named.items[i], fit_of(state, named.items[i]));
    free(named.items);
}

static void offer_named(lookup *state)
{
    const cg_span label = cg_buffer_view(&state->label);
    cg_text_fold(&state->folded, label);
    offer_filed(state, label);
    const char *slash = memrchr(label.data, '/', label.length); /* "AC/DC" is filed under "DC" */
    if (slash)
        offer_filed(state, cg_span_from(label, (size_t)(slash - label.data) + 1));
    /* A name that is made from parts is filed under each part. */
    const bool has_parts = cg_view_profile(state->view)->fields[CG_FIELD_FAMILY_NAME].count;
    for (size_t i = 0; has_parts && i < label.length && i < LONGEST_GIVEN_NAME; i++)
        if (label.data[i] == ' ')
            offer_filed(state, (cg_span){label.data, i});
}

/* Offers the first of the guessed IRIs that is stored and, for a label, fits it. The name index
 * lacks names such as "?". */
static void offer_guessed(lookup *state, bool is_label)
{
    cg_snapshot *snapshot = cg_view_snapshot(state->view);
    cg_buffer iris = {0};
    const size_t count = cg_name_guess_iris(cg_view_profile(state->view), state->name, &iris);
    const char *iri = iris.data;
    for (size_t i = 0; i < count; i++, iri += strlen(iri) + 1) {
        const cg_node node = cg_snapshot_find_node(snapshot, cg_span_of(iri));
        if (node != CG_NO_ID && (is_label || !state->best.count))
            offer(state, node, is_label ? fit_of(state, node) : EXACT_TITLE);
    }
    state->failed |= iris.failed;
    cg_buffer_free(&iris);
}

static bool is_disambiguation(cg_view *view, cg_node node)
{
    return cg_view_traits(view, node) & CG_TRAIT_DISAMBIGUATION;
}

static bool is_article(cg_view *view, cg_node node)
{
    return !is_disambiguation(view, node);
}

static bool is_person(cg_view *view, cg_node node)
{
    return cg_entity_kind(view, node) == CG_KIND_PERSON;
}

/* Old releases of a source may have escaped the letters that newer ones write out. */
static bool is_unescaped(cg_view *view, cg_node node)
{
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
    return !memchr(iri.data, '%', iri.length);
}

/* Keeps the nodes that pass, unless none does. */
static void prefer(cg_view *view, cg_node_array *nodes, bool (*passes)(cg_view *, cg_node))
{
    size_t kept = 0;
    for (size_t i = 0; i < nodes->count; i++)
        if (passes(view, nodes->items[i]))
            nodes->items[kept++] = nodes->items[i];
    if (kept)
        nodes->count = kept;
}

static void prefer_famous(cg_view *view, cg_node_array *nodes)
{
    size_t most = 0;
    size_t second = 0;
    cg_node leader = CG_NO_ID;
    for (size_t i = 0; i < nodes->count; i++) {
        const size_t links = cg_entity_link_count(view, nodes->items[i]);
        if (links > most) {
            second = most;
            most = links;
            leader = nodes->items[i];
        } else if (links > second) {
            second = links;
        }
    }
    if (most >= FAMOUS_LINKS && most >= FAMOUS_LEAD * second) {
        nodes->items[0] = leader;
        nodes->count = 1;
    }
}

static void add_meanings(lookup *state, cg_node page, cg_node_array *choices)
{
    cg_view *view = state->view;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), page, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            const uint32_t fields = cg_view_meaning(view, cg_link_predicate(link)).fields;
            if (!cg_link_incoming(link) && fields & 1U << CG_FIELD_DISAMBIGUATION &&
                is_article(view, cg_view_target(view, link.node)))
                state->failed |= !CG_PUSH(choices, cg_view_target(view, link.node));
        }
    }
}

static cg_status fail_as_page(lookup *state, cg_error *error)
{
    cg_node_array choices = {0};
    for (size_t i = 0; i < state->best.count; i++)
        add_meanings(state, state->best.items[i], &choices);
    const cg_status status =
        state->failed ? CG_FAIL_MEMORY(error)
                      : cg_name_fail_ambiguous(state->view, state->name, &choices, error);
    free(choices.items);
    return status;
}

static cg_status choose(lookup *state, bool is_label, cg_node *node, cg_error *error)
{
    cg_view *view = state->view;
    cg_node_array *best = &state->best;
    if (!best->count)
        return cg_name_guess_or_fail(view, state->name, is_label, node, error);
    prefer(view, best, is_article);
    if (is_disambiguation(view, best->items[0]) && (is_label || !cg_view_profile(view)->all_links))
        return fail_as_page(state, error);
    if (best->count > 1) {
        prefer_famous(view, best);
        prefer(view, best, is_person);
        prefer_famous(view, best);
        if (state->best_fit <= TITLE)
            prefer(view, best, is_unescaped);
    }
    if (best->count > 1)
        return cg_name_fail_ambiguous(view, state->name, best, error);
    *node = best->items[0];
    return CG_OK;
}

cg_status cg_name_resolve(cg_view *view, const char *name, cg_node *node, cg_error *error)
{
    *node = CG_NO_ID;
    const cg_span typed = cg_text_trim(cg_span_of(name));
    if (!typed.length)
        return CG_FAIL(error, CG_UNKNOWN_NAME, "a name is empty; give a label or an IRI");
    lookup state = {.view = view, .name = name, .best_fit = NOT_NAMED};
    const bool is_label = cg_name_as_label(cg_view_profile(view), name, &state.label);
    const cg_node stored = cg_snapshot_find_node(cg_view_snapshot(view), typed);
    const bool is_blank = cg_is_blank_node(typed) && cg_view_profile(view)->other_terms.read;
    if (stored != CG_NO_ID && !(cg_view_traits(view, stored) & CG_TRAIT_JUNK) &&
        (!is_label || is_blank)) {
        offer(&state, stored, EXACT_TITLE);
    } else {
        if (is_label)
            offer_named(&state);
        if (state.best_fit != EXACT_TITLE)
            offer_guessed(&state, is_label);
    }
    state.failed |=
        state.label.failed || state.folded.failed || state.spelt.failed || state.compared.failed;
    cg_status status = state.failed ? CG_FAIL_MEMORY(error) : cg_view_status(view, error);
    if (status == CG_OK)
        status = choose(&state, is_label, node, error);
    cg_buffer_free(&state.label);
    cg_buffer_free(&state.folded);
    cg_buffer_free(&state.spelt);
    cg_buffer_free(&state.compared);
    free(state.best.items);
    return status;
}

void cg_name_note(cg_view *view, const char *name, cg_node node, const cg_monitor *monitor)
{
    const cg_view_memory *memory = cg_view_recall(view, name);
    if (!memory || memory->node != node)
        return;
    cg_notice(monitor, CG_NOTICE_INFO, "%s", memory->text);
}
