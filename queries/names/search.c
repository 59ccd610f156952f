/* Searching names for some words: those that the word index proposes, and those that it lacks. */
#include "base/map.h"
#include "base/monitor.h"
#include "base/text.h"
#include "base/triple.h"
#include "base/words.h"
#include "graph/view/fields.h"
#include "graph/view/word_index.h"
#include "queries/entity.h"
#include "queries/names/prefilter.h"
#include "queries/names/resolve.h"

enum {
    LONGEST_NAME = 255,
    PERSON_WEIGHT = 8, /* people are what users look for */
    COUNTED_EXACTLY =
        15, /* times as many matches as are listed; of more, the best known are checked */
    SPARE_CHECKS = 30,
    WORTH_PREFILTER = 200, /* nodes */
    NO_MATCH = 99          /* a cost is a cg_match_grade, plus one for each slip after the first */
};

typedef struct {
    cg_node node;
    unsigned cost;
    size_t fame;
} hit;

typedef struct {
    cg_view *view;
    cg_words wanted;
    cg_name_prefilter *prefilter; /* only while many names are read */
    size_t slips; /* how many are forgiven: no more than the best match so far has */
    cg_words name;
    cg_buffer spelt;
    cg_map hit_numbers; /* by node, counted from 1 */
    CG_ARRAY(hit) hits;
    size_t checked;   /* of the nodes that the word index last proposed */
    size_t unchecked; /* the rest of them */
    bool failed;
} search;

static size_t slips_allowed(size_t length)
{
    return (size_t)(length >= 4) + (size_t)(length >= 8);
}

static unsigned slip_cost(cg_span wanted, cg_span found, size_t allowed)
{
    const size_t slips = allowed ? cg_text_distance(wanted, found, allowed) : 1;
    return slips <= allowed ? CG_MATCH_NEAR + (unsigned)slips - 1 : NO_MATCH;
}

static unsigned word_cost(const search *state, cg_span wanted)
{
    unsigned best = NO_MATCH;
    for (size_t i = 0; i < state->name.count; i++) {
        const cg_span found = cg_words_at(&state->name, i);
        if (cg_span_equal(found, wanted))
            return CG_MATCH_WORDS;
        const unsigned cost =
            cg_span_starts(found, wanted)
                ? CG_MATCH_STARTS
                : slip_cost(wanted, found, state->slips ? slips_allowed(wanted.length) : 0);
        best = cost < best ? cost : best;
    }
    return best;
}

static unsigned words_cost(const search *state)
{
    unsigned worst = CG_MATCH_WORDS;
    for (size_t i = 0; i < state->wanted.count && worst < NO_MATCH; i++) {
        const unsigned cost = word_cost(state, cg_words_at(&state->wanted, i));
        if (cost >= CG_MATCH_NEAR && worst >= CG_MATCH_NEAR)
            worst += cost - CG_MATCH_NEAR + 1;
        else if (cost > worst)
            worst = cost;
    }
    return worst < CG_MATCH_NEAR + state->slips ? worst : NO_MATCH;
}

static cg_span fold_name(search *state, cg_span name)
{
    cg_buffer_truncate(&state->name.folded, 0);
    cg_text_fold(&state->name.folded, name);
    return cg_buffer_view(&state->name.folded);
}

static unsigned name_cost(search *state, cg_span name)
{
    const cg_span wanted = cg_buffer_view(&state->wanted.folded);
    if (name.length > LONGEST_NAME)
        return NO_MATCH;
    cg_span folded = fold_name(state, name);
    if (cg_span_equal(folded, wanted))
        return CG_MATCH_NAME;
    const char *bracket = memchr(name.data, '(', name.length);
    if (bracket)
        folded = fold_name(state, (cg_span){name.data, (size_t)(bracket - name.data)});
    /* One word is likelier a surname: Winston Churchill comes before "Churchill (band)". */
    if (cg_span_equal(folded, wanted))
        return state->wanted.count > 1 ? CG_MATCH_NAME : CG_MATCH_WORDS;
    const unsigned whole = slip_cost(wanted, folded, state->slips);
    cg_words_split(&state->name, name);
    const unsigned by_words = words_cost(state);
    return by_words < whole ? by_words : whole;
}

/* English articles point to their namesakes in every edition, of which the cache knows no more. */
static bool is_mere_pointer(cg_view *view, cg_node node)
{
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
    return cg_profile_edition(cg_view_profile(view), iri).length && cg_entity_is_bare(view, node) &&
           !cg_view_all_links(view, node).count;
}

static bool is_listed(cg_view *view, cg_node node)
{
    return !(cg_view_traits(view, node) & (CG_TRAIT_JUNK | CG_TRAIT_DISAMBIGUATION));
}

static bool is_thing(cg_view *view, cg_node node)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    return (cg_view_profile(view)->other_terms.read ||
            !cg_is_blank_node(cg_snapshot_iri(snapshot, node))) &&
           is_listed(view, cg_view_target(view, node)) && !is_mere_pointer(view, node);
}

static void record(search *state, cg_node node, unsigned cost)
{
    state->slips = cost < CG_MATCH_NEAR ? 0 : cost - CG_MATCH_NEAR + 1;
    uint32_t *number = cg_map_put(&state->hit_numbers, node);
    if (number && *number == 0 && CG_PUSH(&state->hits, (hit){node, cost, 0}))
        *number = (uint32_t)state->hits.count;
    if (!number || *number == 0)
        state->failed = true;
    else if (cost < state->hits.items[*number - 1].cost)
        state->hits.items[*number - 1].cost = cost;
}

static void consider(search *state, cg_node node, cg_span name)
{
    cg_view *view = state->view;
    const unsigned cost = is_listed(view, node) ? name_cost(state, name) : NO_MATCH;
    if (cost < NO_MATCH && is_thing(view, node))
        record(state, cg_view_target(view, node), cost);
}

static bool may_match(const search *state, cg_span name)
{
    return !state->prefilter || cg_name_prefilter_passes(state->prefilter, name, state->slips);
}

static void consider_iri(search *state, cg_node node)
{
    const cg_profile *profile = cg_view_profile(state->view);
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(state->view), node);
    if (cg_is_blank_node(iri) || !may_match(state, cg_profile_local_name(profile, iri)))
        return;
    cg_buffer_truncate(&state->spelt, 0);
    cg_profile_iri_name(profile, iri, &state->spelt);
    consider(state, node, cg_buffer_view(&state->spelt));
}

static void consider_labels(search *state, cg_node node, cg_span literals)
{
    const uint32_t naming = 1U << CG_FIELD_LABEL | 1U << CG_FIELD_ALIAS;
    cg_buffer_truncate(&state->spelt, 0);
    if (cg_view_name_from_parts(state->view, literals, &state->spelt))
        consider(state, node, cg_buffer_view(&state->spelt));
    for (cg_literal literal; cg_literal_take(&literals, &literal);)
        if (cg_view_meaning(state->view, literal.predicate).fields & naming &&
            may_match(state, literal.text))
            consider(state, node, literal.text);
}

static void consider_node(search *state, cg_node node)
{
    consider_iri(state, node);
    consider_labels(state, node, cg_snapshot_literals(cg_view_snapshot(state->view), node));
}

/* Empties the list. */
static void consider_all(search *state, cg_node_array *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        consider_node(state, nodes->items[i]);
    nodes->count = 0;
}

static void start_prefilter(search *state, cg_name_prefilter *prefilter)
{
    state->failed |= !cg_name_prefilter_start(prefilter);
    for (size_t i = 0; i < state->wanted.count; i++)
        cg_name_prefilter_want(prefilter, cg_words_at(&state->wanted, i));
    state->prefilter = prefilter;
}

/* Reads the names of every node from `first` on. */
static cg_status scan(search *state, cg_node first, const cg_monitor *monitor, cg_error *error)
{
    cg_snapshot *snapshot = cg_view_snapshot(state->view);
    const uint64_t nodes = cg_snapshot_totals(snapshot).nodes;
    cg_name_prefilter prefilter;
    if (nodes - first > WORTH_PREFILTER)
        start_prefilter(state, &prefilter);
    cg_status status = CG_OK;
    for (cg_node node = first; status == CG_OK && node < nodes; node++) {
        if (node % (1U << 16) == 0) {
            status = cg_check_cancel(monitor, error);
            cg_report_progress(monitor, (cg_progress){"searching", node, nodes, NULL});
        }
        consider_node(state, node);
    }
    state->prefilter = NULL;
    return status;
}

static void ask_index(search *state, const cg_word_index *index, const cg_word_query *query)
{
    cg_node_array nodes = {0};
    state->unchecked = cg_word_index_find(state->view, index, query, &nodes) - nodes.count;
    state->checked = nodes.count;
    consider_all(state, &nodes);
    free(nodes.items);
}

/* One slip in any word that is long enough; failing that, two in one word. */
static void ask_index_with_slips(search *state, const cg_word_index *index, cg_word_query query)
{
    for (size_t i = 0; i < state->wanted.count; i++)
        query.slips[i] =
            slips_allowed(cg_words_at(&state->wanted, i).length) > 0 || state->wanted.count > 1;
    ask_index(state, index, &query);
    for (size_t i = 0; i < state->wanted.count && !state->hits.count; i++) {
        memset(query.slips, 0, sizeof query.slips);
        query.slips[i] = 2;
        if (slips_allowed(cg_words_at(&state->wanted, i).length) == 2 ||
            (state->wanted.count > 1 && state->slips == 2))
            ask_index(state, index, &query);
    }
}

/* The whole name first, then whole words, their starts, and last slips. */
static void look_up(search *state, const cg_word_index *index, size_t limit, bool counts)
{
    cg_node_array nodes = {0};
    cg_word_index_renamed(state->view, index, &nodes);
    cg_snapshot_named(cg_view_snapshot(state->view), cg_buffer_view(&state->wanted.folded), &nodes);
    consider_all(state, &nodes);
    free(nodes.items);
    cg_word_query query = {.words = &state->wanted, .list_best = 2 * limit + SPARE_CHECKS};
    query.list_all_up_to = counts && query.list_best < COUNTED_EXACTLY * limit
                               ? COUNTED_EXACTLY * limit
                               : query.list_best;
    ask_index(state, index, &query);
    query.starts = true;
    ask_index(state, index, &query);
    if (state->slips)
        ask_index_with_slips(state, index, query);
}

static cg_status find_hits(search *state, size_t limit, bool counts, const cg_monitor *monitor,
                           cg_error *error)
{
    cg_word_index index;
    const bool indexed = cg_word_index_open(state->view, &index);
    if (indexed)
        look_up(state, &index, limit, counts);
    CG_TRY(scan(state, indexed ? (cg_node)index.nodes : 0, monitor, error));
    if (state->failed || state->spelt.failed || state->name.folded.failed)
        return CG_FAIL_MEMORY(error);
    return cg_view_status(state->view, error);
}

static int compare_hits(const void *left, const void *right, void *snapshot)
{
    const hit *a = left;
    const hit *b = right;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    if (a->fame != b->fame)
        return a->fame > b->fame ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

static size_t fame_of(cg_view *view, cg_node node)
{
    const cg_kind kind = cg_entity_kind(view, node);
    if (kind == CG_KIND_CATEGORY)
        return 0;
    return (cg_entity_link_count(view, node) + 1) * (kind == CG_KIND_PERSON ? PERSON_WEIGHT : 1);
}

static void rank_hits(search *state)
{
    size_t kept = 0;
    for (size_t i = 0; i < state->hits.count; i++) {
        hit found = state->hits.items[i];
        if (found.cost >= CG_MATCH_NEAR + state->slips)
            continue;
        if (!cg_snapshot_has_triples(cg_view_snapshot(state->view), found.node))
            continue;
        found.fame = fame_of(state->view, found.node);
        state->hits.items[kept++] = found;
    }
    state->hits.count = kept;
    if (kept > 1)
        qsort_r(state->hits.items, kept, sizeof(hit), compare_hits, cg_view_snapshot(state->view));
}

static cg_match_count count_hits(const search *state)
{
    if (!state->unchecked || !state->hits.count)
        return (cg_match_count){state->hits.count, true};
    const size_t proposed = state->checked + state->unchecked;
    return (cg_match_count){proposed > state->hits.count ? proposed : state->hits.count, false};
}

static void read_wanted(search *state, const char *text)
{
    const cg_profile *profile = cg_view_profile(state->view);
    cg_buffer iris = {0};
    if (!cg_name_as_label(profile, text, &state->spelt) && cg_name_guess_iris(profile, text, &iris))
        cg_profile_iri_name(profile, cg_span_of(iris.data), &state->spelt);
    cg_words_split(&state->wanted, cg_text_cut(cg_buffer_view(&state->spelt), LONGEST_NAME));
    state->slips = slips_allowed(state->wanted.folded.length);
    state->failed |= iris.failed || state->spelt.failed || state->wanted.folded.failed;
    cg_buffer_free(&iris);
}

cg_status cg_name_search(cg_view *view, const char *text, size_t limit, const cg_monitor *monitor,
                         cg_matches *out, cg_match_count *total, cg_error *error)
{
    search state = {.view = view};
    read_wanted(&state, text);
    cg_status status = state.failed ? CG_FAIL_MEMORY(error) : CG_OK;
    if (status == CG_OK && state.wanted.count)
        status = find_hits(&state, limit, total != NULL, monitor, error);
    rank_hits(&state);
    if (total)
        *total = count_hits(&state);
    for (size_t i = 0; status == CG_OK && i < state.hits.count && i < limit; i++) {
        const hit found = state.hits.items[i];
        const unsigned grade = found.cost < CG_MATCH_NEAR ? found.cost : CG_MATCH_NEAR;
        if (!CG_PUSH(out, (cg_match){found.node, (cg_match_grade)grade}))
            status = CG_FAIL_MEMORY(error);
    }
    cg_buffer_free(&state.wanted.folded);
    cg_buffer_free(&state.name.folded);
    cg_buffer_free(&state.spelt);
    cg_map_free(&state.hit_numbers);
    free(state.hits.items);
    return status;
}
