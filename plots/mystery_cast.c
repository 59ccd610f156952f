/* The cast of a case, the routes from the victim to the suspects, and why there may be no cast. */
#include "base/monitor.h"
#include "language/english.h"
#include "plots/mystery.h"

enum {
    SPARED_FOR_RIDDLES = 3,
    MOST_NAMED = 6
};

static const char *list_names(cg_plot_context *context, const cg_node *nodes, size_t count)
{
    cg_buffer list = {0};
    for (size_t i = 0; i < count; i++)
        cg_buffer_format(&list, "%s%s", cg_prose_separator(i, count),
                         cg_record_of(context, nodes[i])->mention);
    return cg_plot_context_keep(context, &list);
}

/* The names of the closest people who have fewer than `facts` facts. */
static const char *list_thin(const cg_case *c, size_t facts)
{
    cg_node nodes[MOST_NAMED];
    size_t count = 0;
    for (size_t i = 0; i < c->candidates.circle.people.count && count < MOST_NAMED; i++) {
        const cg_node person = c->candidates.circle.people.items[i].node;
        if (cg_may_cast(c->context, person) && !cg_died_a_child(c->context, person) &&
            cg_attributes_size(c->context, person) < facts)
            nodes[count++] = person;
    }
    return list_names(c->context, nodes, count);
}

/* What the user can add to their own files. */
static const char *advise_on_facts(const cg_case *c)
{
    cg_arena *arena = &c->context->arena;
    size_t people = 0;
    for (size_t i = 0; i < c->candidates.circle.people.count; i++)
        people += !cg_died_a_child(c->context, c->candidates.circle.people.items[i].node);
    const char *facts = c->is_agent
                            ? "a year of birth or a birthplace, different for each,"
                            : "a year of birth, a birthplace or an occupation, different for each,";
    const char *thin = list_thin(c, 1);
    if (people < CG_MIN_SUSPECTS)
        return cg_arena_format(
            arena,
            "link %zu more %s to %s, as family, friends or colleagues, and add %s for %s%s%s",
            CG_MIN_SUSPECTS - people, people == 2 ? "adult" : "adults",
            cg_record_of(c->context, c->victim)->name, facts, people == 2 ? "that person" : "them",
            *thin ? ", as well as for " : "", thin);
    return cg_arena_format(arena, "add %s for %s", facts, *thin ? thin : list_thin(c, SIZE_MAX));
}

static const char *advise(const cg_case *c)
{
    const cg_plot_options *options = &c->context->options;
    const cg_filter *filter = &c->context->filter;
    if (options->cast_from || options->culprit || options->with_count)
        return "leave out --culprit, --with or --cast-from, or name people of whom more is known";
    if (c->candidates.filtered || filter->only.count || filter->without.count)
        return "loosen --era, --avoid, --only or --without";
    const char *advice =
        c->context->profile->own_data || !c->candidates.living ? advise_on_facts(c) : "";
    const char *more = c->context->profile->own_data ? "" : "import or prefetch more data";
    return cg_arena_format(
        &c->context->arena, "%s%s%s%s", more, *more && *advice ? ", or " : "", advice,
        c->candidates.living ? ", or admit those not known to be dead with --allow-living" : "");
}

static cg_status explain_failure(const cg_case *c)
{
    cg_plot_context *context = c->context;
    const cg_candidates *candidates = &c->candidates;
    const char *victim = cg_record_of(context, c->victim)->name;
    if (candidates->lineup.candidate_count < CG_MIN_SUSPECTS)
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "a case needs %d suspects, but the data has %zu fit to cast, of %zu with "
                       "any tie to %s; %s",
                       CG_MIN_SUSPECTS, candidates->lineup.candidate_count,
                       candidates->circle.people.count, victim, advise(c));
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "the data lacks the facts to tell the possible suspects for %s apart: %s; %s",
                   victim,
                   c->is_agent ? "all need a year or a city of birth or death, and not the same one"
                               : "each innocent needs a value that is theirs alone, and the killer "
                                 "another on the same topic",
                   advise(c));
}

static size_t count_within(const cg_case *c, cg_ring ring)
{
    size_t count = 0;
    while (count < c->candidates.lineup.candidate_count && c->candidates.rings[count] <= ring)
        count++;
    return count;
}

/* Draws on the rings up to `ring`. A suspect with a gap on a topic cannot be the killer, which a
 * player could notice, so gaps are a last resort. */
static bool try_cast(cg_case *c, size_t count, cg_ring ring, bool allows_gaps)
{
    cg_lineup *lineup = &c->candidates.lineup;
    const size_t candidates = lineup->candidate_count;
    const size_t topics = lineup->topic_count;
    if ((c->is_agent && allows_gaps) || cg_check_cancel(&c->context->cache->monitor, NULL) != CG_OK)
        return false;
    lineup->candidate_count = count_within(c, ring);
    lineup->topic_count = c->is_agent ? c->candidates.distinct_topics : topics;
    lineup->without_gaps = !allows_gaps;
    const bool is_cast = (c->is_agent ? cg_cast_agent : cg_cast_mystery)(
        lineup, count, c->context->options.difficulty, &c->context->plot_random, &c->cast);
    cg_plot_context_require(c->context, !c->cast.out_of_memory);
    lineup->candidate_count = candidates;
    lineup->topic_count = topics;
    return is_cast;
}

/* How many suspects suit the time, and leave a small cast enough people for riddles. */
static size_t usual_size(const cg_case *c)
{
    static const unsigned minutes_for[] = {9, 13, 21, 29, 37}; /* four suspects, five, and so on */
    const unsigned minutes = cg_plot_minutes(c->draft);
    size_t size = CG_MIN_SUSPECTS;
    for (size_t i = c->is_agent ? 2 : 0; i < CG_COUNT(minutes_for); i++)
        size += minutes >= minutes_for[i];
    const size_t people = c->candidates.lineup.candidate_count;
    while (c->context->profile->own_data && !c->is_long && size > CG_MIN_SUSPECTS &&
           people >= CG_MIN_SUSPECTS + SPARED_FOR_RIDDLES && people < size + SPARED_FOR_RIDDLES)
        size--;
    return size;
}

/* A size that the user gave comes first. Otherwise a smaller cast of people who mattered to the
 * victim beats a larger one of strangers, who are drawn on only to reach three. */
static bool find_cast(cg_case *c, size_t wanted, bool is_given)
{
    const cg_ring close = c->context->profile->own_data ? CG_FRINGE : CG_INNER_CIRCLE;
    const size_t required = c->candidates.lineup.required;
    const size_t least = required > CG_MIN_SUSPECTS ? required : CG_MIN_SUSPECTS;
    for (size_t count = wanted; count >= least; count--)
        if (is_given ? try_cast(c, count, CG_FRINGE, false) || try_cast(c, count, CG_FRINGE, true)
                     : try_cast(c, count, close, false))
            return true;
    for (cg_ring ring = CG_FRINGE; ring < CG_RINGS; ring++)
        if (try_cast(c, least, ring, false) || try_cast(c, least, ring, true))
            return true;
    return false;
}

/* The names of the suspects from the rings `first` to `last`; "" if there are none. */
static const char *list_cast(const cg_case *c, cg_ring first, cg_ring last)
{
    cg_node nodes[CG_MAX_SUSPECTS];
    size_t count = 0;
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        const cg_ring ring = c->candidates.rings[c->cast.chosen.people[i]];
        const bool has_own_warning =
            ring == CG_FRINGE && cg_died_by_violence(c->context, c->suspects[i]);
        if (ring >= first && ring <= last && !has_own_warning)
            nodes[count++] = c->suspects[i];
    }
    return list_names(c->context, nodes, count);
}

static void warn_of_cast(cg_case *c, size_t wanted)
{
    cg_plot_context *context = c->context;
    const char *victim = cg_record_of(context, c->victim)->name;
    const char *loose = list_cast(c, CG_OUTER_CIRCLE, CG_FRINGE);
    const char *distant = list_cast(c, CG_OUT_OF_TIME, CG_OUT_OF_TIME);
    const char *remedy = "";
    if (!context->options.suspects && count_within(c, CG_FRINGE) >= wanted)
        remedy = " --suspects N fills the cast with people who were less close.";
    else if (count_within(c, CG_FRINGE) < c->candidates.lineup.candidate_count)
        remedy = " --any-era admits people of other times.";
    const bool is_sized = context->options.suspects || context->options.minutes;
    if (c->cast.suspect_count < wanted && (is_sized || c->cast.suspect_count == CG_MIN_SUSPECTS))
        cg_warn(context,
                "The data on those close to %s is too thin for %zu suspects; this case has %zu.%s",
                victim, wanted, c->cast.suspect_count, remedy);
    if (*loose && !context->profile->own_data)
        cg_warn(context,
                "To fill the cast, it takes people whom the data does not show to have been close "
                "to %s: %s.",
                victim, loose);
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        if (cg_died_by_violence(context, c->suspects[i]))
            cg_warn(context, "%s, a suspect, really died by violence; --avoid leaves someone out.",
                    cg_record_of(context, c->suspects[i])->name);
    if (*distant)
        cg_warn(
            context,
            "To reach three suspects, it takes people who seem to be of another time than %s: %s.",
            victim, distant);
}

/* --era cannot tell whether someone with no dates belongs to it. */
static void warn_of_the_undated(cg_case *c)
{
    cg_node undated[CG_MAX_SUSPECTS];
    size_t count = 0;
    for (size_t i = 0; i < c->cast.suspect_count && c->context->filter.era.known; i++)
        if (!cg_life_of(c->context->view, c->suspects[i]).known)
            undated[count++] = c->suspects[i];
    if (count)
        cg_warn(c->context, "--era keeps those who have no dates in the data: %s.",
                list_names(c->context, undated, count));
}

static cg_status choose_cast(cg_case *c)
{
    const cg_plot_options *options = &c->context->options;
    const size_t required = c->candidates.lineup.required;
    size_t wanted = options->suspects ? options->suspects : usual_size(c);
    if (wanted < required || (options->cast_from && !options->suspects))
        wanted = required > CG_MIN_SUSPECTS ? required : CG_MIN_SUSPECTS;
    const bool is_cast = find_cast(c, wanted, options->suspects != 0);
    CG_TRY(cg_check_cancel(&c->context->cache->monitor, c->context->error));
    if (!is_cast)
        return explain_failure(c);
    cg_game_give_part(c->game, c->victim);
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        c->suspects[i] = c->candidates.people[c->cast.chosen.people[i]];
        cg_game_give_part(c->game, c->suspects[i]);
    }
    warn_of_cast(c, wanted);
    warn_of_the_undated(c);
    return cg_plot_context_status(c->context);
}

/* Only someone whom the user names can be outside the circle. */
static cg_status find_distant_tie(cg_case *c, size_t index)
{
    cg_plot_context *context = c->context;
    cg_node_array cast = {0};
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        cg_plot_context_require(context, CG_PUSH(&cast, c->suspects[i]));
    const cg_trail_style style = {.max_edges = CG_MAJOR_LINKS, .closest = true};
    const cg_status status =
        cg_trail_find(context, c->victim, c->suspects[index], style, &cast, &c->ties[index]);
    free(cast.items);
    c->ties[index].cost = 0;
    if (status != CG_OK || c->ties[index].length)
        return status;
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "no chain of up to %d links joins %s to the victim; name someone else, or "
                   "see 'cluegraph suspects' for people who fit",
                   CG_MAJOR_LINKS, cg_record_of(context, c->suspects[index])->name);
}

static cg_status find_tie(cg_case *c, size_t index)
{
    const cg_acquaintance *person = cg_circle_find(&c->candidates.circle, c->suspects[index]);
    if (!person)
        return find_distant_tie(c, index);
    cg_path *tie = &c->ties[index];
    *tie = (cg_path){.length = person->length,
                     .nodes = CG_NEW(&c->context->arena, cg_node, 3),
                     .steps = CG_NEW(&c->context->arena, cg_link, 2)};
    if (!tie->nodes || !tie->steps)
        return CG_FAIL_MEMORY(c->context->error);
    tie->nodes[0] = c->victim;
    for (size_t i = 0; i < person->length; i++) {
        tie->steps[i] = person->steps[i];
        tie->nodes[i + 1] = person->steps[i].node;
    }
    return CG_OK;
}

/* Long trails keep apart if they can. If not, the tie itself is the trail. */
static cg_status find_trail(cg_case *c, size_t index)
{
    const cg_trail_style style = {
        .max_edges = CG_MAJOR_LINKS, .expand = !c->is_agent, .mixed = c->is_agent};
    if (c->is_long)
        CG_TRY(cg_trail_find(c->context, c->victim, c->suspects[index], style, &c->game->parts,
                             &c->trails[index]));
    if (c->trails[index].length)
        return CG_OK;
    c->trails[index] = c->ties[index];
    for (size_t i = 1; c->is_long && i < c->ties[index].length; i++)
        cg_game_give_part(c->game, c->ties[index].nodes[i]);
    return CG_OK;
}

cg_status cg_case_cast(cg_case *c)
{
    cg_required required;
    CG_TRY(cg_find_required(c->context, c->victim, &required));
    CG_TRY(cg_candidates_gather(c->context, c->victim, &required, &c->candidates));
    CG_TRY(choose_cast(c));
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        CG_TRY(find_tie(c, i));
        CG_TRY(find_trail(c, i));
    }
    return cg_plot_context_status(c->context);
}

const cg_statement *cg_case_value(const cg_case *c, size_t suspect, size_t topic)
{
    const size_t person = c->cast.chosen.people[suspect];
    const cg_cell *cell = &c->candidates.lineup.cells[person][topic];
    const size_t own =
        cg_cell_own_value(cell, cg_people_set(&c->cast.chosen, c->cast.suspect_count));
    return cell->count ? &c->candidates.values[person][topic][own < cell->count ? own : 0] : NULL;
}
