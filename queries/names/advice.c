#include "queries/names/advice.h"

#include "base/text.h"
#include "language/english.h"
#include "queries/entity.h"
#include "queries/names/guess.h"

enum {
    NEAR_MATCHES = 5,
    NODES_SAMPLED = 2000,
    MOST_CHOICES = 10,
    LONGEST_QUOTE = 200,
    MOST_LINKS_FOR_HINT = 2000, /* a hub is known by its name */
    LARGE_GRAPH = 1 << 20,      /* nodes; there each link costs a page that is not yet mapped */
    MOST_LINKS_FOR_HINT_IF_LARGE = 100,
    LONGEST_HINT = 60,
    MESSAGE_ROOM = 1700
};

static void add_cut(cg_buffer *out, cg_span text, size_t limit)
{
    cg_text_clean(out, cg_text_cut(text, limit));
    if (text.length > limit)
        cg_buffer_text(out, "…");
}

static void add_quoted(cg_buffer *out, const char *name)
{
    cg_buffer_char(out, '"');
    add_cut(out, cg_text_trim(cg_span_of(name)), LONGEST_QUOTE);
    cg_buffer_char(out, '"');
}

/* How well a fact tells its subject from others; 0 when it does not. */
static double worth_of(const cg_relation *relation, cg_link fact)
{
    if (relation->sensitive || (cg_link_incoming(fact) && relation->role))
        return 0;
    if (!cg_link_incoming(fact) && !relation->link)
        return relation->small_talk || relation->role ? 3 : 0; /* a calling, or where it lies */
    return relation->role && !relation->after_death ? 2 : 1 / relation->weight;
}

static void add_fact(cg_view *view, cg_link fact, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_relation *relation = &profile->relations[cg_link_predicate(fact)];
    cg_arena arena = {0};
    const char *label = cg_entity_label(view, fact.node, &arena);
    const char *article =
        cg_article(cg_profile_language(profile), cg_entity_kind(view, fact.node), label);
    cg_buffer_format(out, "%s %s%s",
                     cg_link_incoming(fact) ? relation->backward : relation->forward,
                     article ? article : "", article ? " " : "");
    add_cut(out, cg_span_of(label), LONGEST_HINT);
    out->failed |= arena.failed;
    cg_arena_free(&arena);
}

/* The worthiest fact that is not of the relation `but`; of equals, one that ids do not decide. */
static const cg_link *best_fact(cg_view *view, const cg_link_array *facts, const cg_link *but)
{
    const cg_link *best = NULL;
    double most = 0;
    for (const cg_link *fact = facts->items; fact < facts->items + facts->count; fact++) {
        double worth = worth_of(&cg_view_profile(view)->relations[cg_link_predicate(*fact)], *fact);
        if (!worth || (but && cg_link_predicate(*but) == cg_link_predicate(*fact)))
            continue;
        worth += cg_entity_kind(view, fact->node) == CG_KIND_CITY ? 0.5 : 0;
        if (worth > most ||
            (best && worth == most &&
             cg_snapshot_compare(cg_view_snapshot(view), fact->node, best->node) < 0)) {
            best = fact;
            most = worth;
        }
    }
    return best;
}

void cg_name_hint(cg_view *view, cg_node node, cg_buffer *out)
{
    const cg_span description =
        cg_view_text(view, cg_view_literals(view, node), CG_FIELD_DESCRIPTION, false);
    const bool is_brief = description.length && description.length <= 2 * (size_t)LONGEST_HINT;
    const bool is_large = cg_snapshot_totals(cg_view_snapshot(view)).nodes > LARGE_GRAPH;
    const size_t most_links = is_large ? MOST_LINKS_FOR_HINT_IF_LARGE : MOST_LINKS_FOR_HINT;
    cg_link_array facts = {0};
    if (!is_brief && !cg_view_profile(view)->all_links &&
        cg_entity_link_count(view, node) <= most_links)
        cg_view_facts(view, node, &facts);
    const cg_link *first = facts.count ? best_fact(view, &facts, NULL) : NULL;
    const cg_link *second = first ? best_fact(view, &facts, first) : NULL;
    if (first)
        add_fact(view, *first, out);
    else
        add_cut(out, description, LONGEST_HINT);
    if (second) {
        cg_buffer_text(out, "; ");
        add_fact(view, *second, out);
    }
    free(facts.items);
}

/* "Ulm, city  <dbr:Ulm>". A hint tells namesakes apart where no title does. */
static void add_choice(cg_view *view, cg_node node, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_arena arena = {0};
    cg_buffer hint = {0};
    const cg_kind kind = cg_entity_kind(view, node);
    const cg_years years = cg_view_years(view, node);
    const cg_span iri =
        cg_span_of(cg_arena_copy(&arena, cg_snapshot_iri(cg_view_snapshot(view), node)));
    cg_buffer_format(out, "\n  %s", cg_entity_label(view, node, &arena));
    if (!cg_profile_is_titled(profile, iri))
        cg_name_hint(view, node, &hint);
    if (hint.length || kind != CG_KIND_THING)
        cg_buffer_format(out, ", %s", hint.length ? hint.data : cg_kind_name(kind));
    if (years.birth > 0)
        cg_buffer_format(out, ", born %d", years.birth);
    cg_buffer_text(out, "  <");
    cg_name_shorten(profile, iri, out);
    cg_buffer_char(out, '>');
    out->failed |= arena.failed || hint.failed;
    cg_buffer_free(&hint);
    cg_arena_free(&arena);
}

static cg_status fail_with(cg_status status, cg_buffer *message, cg_error *error)
{
    if (message->failed)
        status = CG_FAIL_MEMORY(error);
    else
        cg_error_set(error, status, "%s", cg_buffer_string(message));
    cg_buffer_free(message);
    return status;
}

/* A name of three words or more may have a title or middle names that the graph leaves out. */
static cg_status find_shortened(cg_view *view, const char *name, cg_matches *near, cg_error *error)
{
    const cg_span text = cg_text_trim(cg_span_of(name));
    const char *first_gap = memchr(text.data, ' ', text.length);
    const char *last_gap = memrchr(text.data, ' ', text.length);
    if (first_gap == last_gap)
        return CG_OK;
    CG_TRY(cg_name_search(view, first_gap, NEAR_MATCHES, NULL, near, NULL, error));
    if (near->count)
        return CG_OK;
    cg_buffer ends = {0};
    cg_buffer_add(&ends, text.data, (size_t)(first_gap - text.data));
    cg_buffer_text(&ends, last_gap);
    const cg_status status = ends.failed ? CG_FAIL_MEMORY(error)
                                         : cg_name_search(view, cg_buffer_string(&ends),
                                                          NEAR_MATCHES, NULL, near, NULL, error);
    cg_buffer_free(&ends);
    return status;
}

/* Asked of small caches alone: a large one may well start with its vocabulary. */
static bool covers_nothing(cg_view *view)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    for (cg_node node = 0; node < cg_snapshot_totals(snapshot).nodes && node < NODES_SAMPLED;
         node++)
        if (!cg_profile_is_foreign(cg_view_profile(view), cg_snapshot_iri(snapshot, node)))
            return false;
    return cg_snapshot_totals(snapshot).nodes < NODES_SAMPLED;
}

static void write_unknown(cg_view *view, const char *name, const cg_matches *near, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_buffer_text(out, "unknown name ");
    add_quoted(out, name);
    if (near->count)
        cg_buffer_text(out, "; did you mean:");
    else if (cg_snapshot_totals(cg_view_snapshot(view)).nodes == 0)
        cg_buffer_text(out, ": the cache is empty; import a file or prefetch some people");
    else if (covers_nothing(view))
        cg_buffer_format(
            out, ": the profile %s does not cover the cache's vocabulary; give --profile general",
            profile->name);
    else
        cg_buffer_text(out, ": nothing in the cache is named like it; check the spelling, "
                            "or search for a part of it");
    for (size_t i = 0; i < near->count; i++)
        add_choice(view, near->items[i].node, out);
}

static void write_guess(cg_view *view, const char *name, cg_node node, cg_buffer *out)
{
    cg_arena arena = {0};
    cg_buffer_text(out, "taking ");
    add_quoted(out, name);
    cg_buffer_format(out, " to mean %s", cg_entity_label(view, node, &arena));
    out->failed |= arena.failed;
    cg_arena_free(&arena);
}

/* Leaves the guess and its note, or CG_NO_ID and the advice, in the view's memory. */
static cg_status think_over(cg_view *view, const char *name, bool is_label, cg_error *error)
{
    cg_matches near = {0};
    cg_node node = CG_NO_ID;
    cg_status status = cg_name_search(view, name, NEAR_MATCHES, NULL, &near, NULL, error);
    if (status == CG_OK && is_label)
        status = cg_name_guess(view, name, &near, &node, error);
    if (status == CG_OK && !near.count && node == CG_NO_ID)
        status = find_shortened(view, name, &near, error);
    cg_buffer text = {0};
    if (node == CG_NO_ID)
        write_unknown(view, name, &near, &text);
    else
        write_guess(view, name, node, &text);
    if (status == CG_OK &&
        (text.failed || !cg_view_remember(view, name, node, cg_buffer_view(&text))))
        status = CG_FAIL_MEMORY(error);
    cg_buffer_free(&text);
    free(near.items);
    return status;
}

cg_status cg_name_guess_or_fail(cg_view *view, const char *name, bool is_label, cg_node *node,
                                cg_error *error)
{
    if (!error)
        return CG_UNKNOWN_NAME;
    if (!cg_view_recall(view, name))
        CG_TRY(think_over(view, name, is_label, error));
    const cg_view_memory *memory = cg_view_recall(view, name);
    *node = memory->node;
    return *node == CG_NO_ID ? CG_FAIL(error, CG_UNKNOWN_NAME, "%s", memory->text) : CG_OK;
}

/* People first, and the best known first. */
static int compare_choices(const void *left, const void *right, void *view)
{
    const cg_node a = *(const cg_node *)left;
    const cg_node b = *(const cg_node *)right;
    const bool is_person = cg_entity_kind(view, a) == CG_KIND_PERSON;
    if (is_person != (cg_entity_kind(view, b) == CG_KIND_PERSON))
        return is_person ? -1 : 1;
    const size_t links_a = cg_entity_link_count(view, a);
    const size_t links_b = cg_entity_link_count(view, b);
    if (links_a != links_b)
        return links_a > links_b ? -1 : 1;
    return cg_snapshot_compare(cg_view_snapshot(view), a, b);
}

cg_status cg_name_fail_ambiguous(cg_view *view, const char *name, cg_node_array *choices,
                                 cg_error *error)
{
    if (!error)
        return CG_AMBIGUOUS_NAME;
    if (choices->count > 1)
        qsort_r(choices->items, choices->count, sizeof(cg_node), compare_choices, view);
    cg_buffer message = {0};
    add_quoted(&message, name);
    cg_buffer_text(&message, choices->count ? " is ambiguous; give one of the names in brackets:"
                                            : " is ambiguous: it names a disambiguation page; "
                                              "search for it to see the choices");
    size_t shown = 0;
    size_t more = 0;
    for (size_t i = 0; i < choices->count; i++) {
        if (i && choices->items[i] == choices->items[i - 1])
            continue;
        if (shown++ < MOST_CHOICES && message.length < MESSAGE_ROOM)
            add_choice(view, choices->items[i], &message);
        else
            more++;
    }
    if (more)
        cg_buffer_format(&message, "\n  and %zu more, which a search lists", more);
    return fail_with(CG_AMBIGUOUS_NAME, &message, error);
}
