/* The cast of a case, and the tree of trails from the victim to the suspects. */
#include "base/monitor.h"
#include "plots/mystery.h"

enum {
    MYSTERY_SUSPECTS = 5,
    AGENT_SUSPECTS = 3,
    SHORT_AGENT_LINKS = 2
};

static cg_status explain_failure(const cg_case *c)
{
    cg_plot_context *context = c->context;
    const cg_candidates *candidates = &c->candidates;
    const char *victim = cg_record_of(context, candidates->victim)->name;
    const char *advice = "import or prefetch more data, or choose a better-known victim";
    if (candidates->lineup.required)
        advice = "leave out --with, or import or prefetch more data";
    else if (candidates->living)
        advice = "import or prefetch more data, or admit those not known to be dead with "
                 "--allow-living";
    if (candidates->lineup.candidate_count < CG_MIN_SUSPECTS)
        return CG_FAIL(
            context->error, CG_NO_RESULT,
            "a case needs %d suspects, but the data has %zu fit to cast, in a pool of %zu "
            "who share anything with %s; %s",
            CG_MIN_SUSPECTS, candidates->lineup.candidate_count, candidates->pool.people.count,
            victim, advice);
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "the data lacks the facts to tell the possible suspects for %s apart: %s; %s",
                   victim,
                   c->is_agent ? "all need a year or a city of birth or death, and not the same one"
                               : "each innocent needs a birth place, a school or the like that is "
                                 "theirs alone, and the killer a different one",
                   advice);
}

static bool try_mystery(cg_case *c, size_t count, size_t topic_count, bool without_gaps)
{
    cg_lineup *lineup = &c->candidates.lineup;
    const size_t all_topics = lineup->topic_count;
    lineup->topic_count = topic_count;
    lineup->without_gaps = without_gaps;
    const bool is_cast = cg_cast_mystery(lineup, count, c->context->options.difficulty,
                                         &c->context->plot_random, &c->cast);
    lineup->topic_count = all_topics;
    return is_cast;
}

/* A suspect with a gap on a topic cannot be the killer, which a player could notice. And "the
 * killer was no writer" is unfair when the killer is a poet, so it is a last resort. */
static bool try_cast(cg_case *c, size_t count, bool allow_gaps)
{
    const cg_lineup *lineup = &c->candidates.lineup;
    const size_t firm = c->candidates.firm_topics;
    if (c->is_agent)
        return cg_cast_agent(lineup, count, c->context->options.difficulty,
                             &c->context->plot_random, &c->cast);
    return try_mystery(c, count, firm, true) ||
           (allow_gaps && (try_mystery(c, count, firm, false) ||
                           try_mystery(c, count, lineup->topic_count, false)));
}

/* Sets `is_cast` if there is a cast of the wanted size, or a smaller one. */
static cg_status try_sizes(cg_case *c, bool allow_gaps, bool *is_cast)
{
    const size_t required = c->candidates.lineup.required;
    for (size_t count = c->wanted; !*is_cast && count >= CG_MIN_SUSPECTS && count >= required;
         count--) {
        CG_TRY(cg_check_cancel(&c->context->cache->monitor, c->context->error));
        *is_cast = try_cast(c, count, allow_gaps);
    }
    return CG_OK;
}

static cg_status choose_cast(cg_case *c)
{
    cg_plot_context *context = c->context;
    const cg_lineup *lineup = &c->candidates.lineup;
    c->wanted = context->options.suspects;
    if (!c->wanted)
        c->wanted = c->is_agent ? AGENT_SUSPECTS : MYSTERY_SUSPECTS;
    if (c->wanted < lineup->required)
        c->wanted = lineup->required;
    bool is_cast = false;
    if (!c->is_agent && !context->options.suspects) /* fairness before a size nobody asked for */
        CG_TRY(try_sizes(c, false, &is_cast));
    CG_TRY(try_sizes(c, true, &is_cast));
    return is_cast ? CG_OK : explain_failure(c);
}

static bool is_suspect(const cg_case *c, cg_node node)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        if (c->suspects[i] == node)
            return true;
    return false;
}

/* What the two share may be a fact that no path uses, such as an occupation. It has no score. */
static cg_status follow_tie(cg_case *c, const cg_suspect *suspect, cg_path *trail)
{
    cg_plot_context *context = c->context;
    const cg_tie *tie = suspect->ties;
    while (tie + 1 < suspect->ties + suspect->tie_count && tie->sharers &&
           is_suspect(c, tie->step.node))
        tie++;
    *trail = (cg_path){.length = tie->sharers ? 2 : 1,
                       .nodes = CG_NEW(&context->arena, cg_node, 3),
                       .steps = CG_NEW(&context->arena, cg_link, 2)};
    if (!trail->nodes || !trail->steps || !CG_PUSH(&c->used, tie->step.node))
        return CG_FAIL_MEMORY(context->error);
    trail->nodes[0] = c->candidates.victim;
    trail->nodes[1] = tie->step.node;
    trail->nodes[2] = suspect->node;
    trail->steps[0] = tie->step;
    trail->steps[1] = (cg_link){suspect->node, tie->label ^ CG_LINK_INCOMING};
    return cg_records_fetch(context, &tie->step.node, 1);
}

/* Branches keep apart if they can. If not, they share stops, but never pass through a suspect. */
static cg_status find_trail(cg_case *c, size_t index)
{
    cg_plot_context *context = c->context;
    const cg_suspect *suspect = cg_case_suspect(c, index);
    const cg_node victim = c->candidates.victim;
    const bool is_long = context->options.length == CG_LENGTH_LONG;
    cg_trail_style style = {.max_edges =
                                c->is_agent && !is_long ? SHORT_AGENT_LINKS : CG_MAJOR_LINKS,
                            .expand = !c->is_agent && is_long,
                            .mixed = c->is_agent};
    cg_path *trail = &c->trails[index];
    CG_TRY(cg_trail_find(context, victim, suspect->node, style, &c->used, trail));
    if (trail->length)
        return CG_OK;
    if (suspect->tie_count)
        return follow_tie(c, suspect, trail);

    cg_node_array cast = {0};
    for (size_t i = 0; i <= c->cast.suspect_count; i++)
        cg_plot_context_require(context, CG_PUSH(&cast, c->used.items[i]));
    style = (cg_trail_style){.max_edges = CG_MAJOR_LINKS};
    const cg_status status = cg_trail_find(context, victim, suspect->node, style, &cast, trail);
    free(cast.items);
    for (size_t i = 1; status == CG_OK && i < trail->length; i++)
        cg_plot_context_require(context, CG_PUSH(&c->used, trail->nodes[i]));
    if (status != CG_OK || trail->length)
        return status;
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "no chain of up to %d links joins %s to the victim; leave out that --with, or "
                   "see 'cluegraph suspects' for people who fit",
                   CG_MAJOR_LINKS, cg_record_of(context, suspect->node)->name);
}

cg_status cg_case_cast(cg_case *c, cg_node victim)
{
    CG_TRY(cg_candidates_gather(c->context, victim, &c->candidates));
    CG_TRY(choose_cast(c));
    bool stored = CG_PUSH(&c->used, victim);
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        c->suspects[i] = cg_case_suspect(c, i)->node;
        stored = stored && CG_PUSH(&c->used, c->suspects[i]);
    }
    if (!stored)
        return CG_FAIL_MEMORY(c->context->error);
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        CG_TRY(find_trail(c, i));
    return CG_OK;
}
