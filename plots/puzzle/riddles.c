/* A good riddle has a wrong choice that fits its first clue and another that fits its second, so
 * that neither clue is enough. A choice fails a clue only if the data has no value like it. */
#include "plots/puzzle/riddles.h"

enum {
    MOST_CONDITIONS = 28,
    VALUES_A_TOPIC = 3,
    YEARS_APART = 15, /* the most between the answer's year and the one it is compared with */

    /* What makes a riddle a good one. */
    FOR_A_NEAR_MISS = 15,
    FOR_A_NEW_FACE = 6,
    AGAINST_A_USED_TOPIC = 4,
    AGAINST_A_DEATH = 7,
    AGAINST_A_LOOSE_TOPIC = 14,
    AGAINST_A_RELATIVE = 7, /* whose surname may give the answer away */
    AGAINST_TWO_YEARS = 5,
    AGAINST_ONE_TOPIC = 6
};

/* Something true of the answer, and the helpers who fit it and who plainly fail it. */
typedef struct {
    cg_clue clue;
    uint64_t fits;
    uint64_t fails;
    uint64_t barred; /* its reference, who can be no choice */
    int penalty;
} condition;

typedef struct {
    cg_game *game;
    cg_plot_context *context;
    const cg_helpers *helpers;
    cg_node answer;
    uint64_t unused; /* the helpers who have no part yet */
    uint64_t unmet;  /* and those whom the player does not meet */
    condition conditions[MOST_CONDITIONS];
    size_t count;
} drafting;

/* What a person can be shown to have on a fact's topic: its very value, if they have it. */
static bool find_value(cg_game *game, cg_node person, cg_statement like, cg_statement *value)
{
    cg_statement values[CG_MAX_STATED];
    const size_t count =
        cg_attributes_values(game->context, cg_attributes_of(game->context, person),
                             cg_topic_of(like), values, CG_MAX_STATED);
    size_t at = 0;
    while (at < count && like.form == CG_BY_LINK && values[at].step.node != like.step.node)
        at++;
    for (size_t i = 0; i < count; i++) {
        *value = values[at < count ? at : i];
        if (cg_game_may_show(game, *value))
            return true;
    }
    return false;
}

static void test_helper(const drafting *d, condition *c, size_t helper)
{
    cg_plot_context *context = d->context;
    const cg_node person = d->helpers->nodes[helper];
    const uint64_t bit = (uint64_t)1 << helper;
    cg_statement value;
    if (c->clue.depth > 1 && person == c->clue.via.about)
        c->barred |= bit;
    if (person == d->answer || !find_value(d->game, person, c->clue.fact, &value))
        return;
    if (c->clue.test != CG_CLUE_SAME) {
        const int gap =
            cg_statement_date(context, value)->year - cg_statement_date(context, c->clue.via)->year;
        if (gap)
            *((gap < 0) == (c->clue.test == CG_CLUE_BEFORE) ? &c->fits : &c->fails) |= bit;
    } else if (value.form == CG_BY_LINK ? value.step.node == c->clue.fact.step.node
                                        : cg_same_value(context, value, c->clue.fact)) {
        c->fits |= bit;
    } else if (!cg_attributes_rivals(context, cg_attributes_of(context, d->answer), c->clue.fact,
                                     cg_attributes_of(context, person))) {
        c->fails |= bit;
    }
}

static int penalty_of(const drafting *d, cg_statement fact)
{
    int penalty = cg_statement_is_about_death(d->context, fact) ? AGAINST_A_DEATH : 0;
    if (fact.form == CG_BY_LINK &&
        cg_relation_is_loose(d->context, cg_relation_of(d->context, fact.step)))
        penalty += AGAINST_A_LOOSE_TOPIC;
    if (fact.form == CG_BY_LINK && cg_in_group(cg_relation_of(d->context, fact.step), "family"))
        penalty += AGAINST_A_RELATIVE;
    for (size_t i = 0; i < d->game->shown.count; i++)
        if (d->game->shown.items[i].is_asked &&
            cg_same_topic(d->context, d->game->shown.items[i].statement, fact))
            penalty += AGAINST_A_USED_TOPIC;
    return penalty;
}

static void add_condition(drafting *d, cg_clue clue)
{
    if (d->count == MOST_CONDITIONS || !cg_game_may_show(d->game, clue.fact))
        return;
    condition *c = &d->conditions[d->count];
    *c = (condition){.clue = clue, .penalty = penalty_of(d, clue.fact)};
    for (size_t i = 0; i < d->helpers->count; i++)
        test_helper(d, c, i);
    d->count += c->fails != 0;
}

static void add_years(drafting *d, cg_statement_form form)
{
    cg_statement fact;
    if (!cg_attributes_values(d->context, cg_attributes_of(d->context, d->answer),
                              (cg_topic){form, 0}, &fact, 1))
        return;
    const int year = cg_statement_date(d->context, fact)->year;
    const size_t before = d->count;
    for (int side = -1; side <= 1; side += 2) {
        const unsigned depth = cg_clue_depth(d->context) > 1 ? 2 : 1;
        const cg_clue clue =
            cg_clue_between(d->game, fact, year + side * YEARS_APART, depth, (cg_rivals){0});
        if (clue.depth > 1)
            add_condition(d, clue);
    }
    if (d->count == before)
        add_condition(d, (cg_clue){.depth = 1, .fact = fact});
}

static void add_conditions(drafting *d)
{
    const cg_attributes *attributes = cg_attributes_of(d->context, d->answer);
    add_years(d, CG_BY_BIRTH_YEAR);
    add_years(d, CG_BY_DEATH_YEAR);
    for (size_t i = 0; i < attributes->count; i++) {
        const cg_link step = attributes->traits[i].step;
        /* The data does not say which battle was part of which war, but a player may know. */
        if ((i && attributes->traits[i - 1].step.label == step.label) ||
            cg_kind_of(d->context, step.node) == CG_KIND_EVENT)
            continue;
        cg_statement values[VALUES_A_TOPIC];
        const size_t count = cg_attributes_values(d->context, attributes,
                                                  (cg_topic){CG_BY_LINK, cg_link_predicate(step)},
                                                  values, VALUES_A_TOPIC);
        for (size_t at = 0; at < count; at++)
            add_condition(d, (cg_clue){.depth = 1, .fact = values[at]});
    }
}

/* Takes the first of `wanted` that is still open, but one without a part if there is any. */
static bool take_choice(const drafting *d, uint64_t wanted, uint64_t *open, cg_riddle *riddle)
{
    wanted &= *open;
    if (!wanted)
        return false;
    if (wanted & d->unused) {
        wanted &= d->unused;
        riddle->merit += FOR_A_NEW_FACE;
    } else if (wanted & d->unmet) {
        wanted &= d->unmet;
    }
    const int helper = __builtin_ctzll(wanted);
    *open &= ~((uint64_t)1 << helper);
    riddle->choices[riddle->choice_count++] = d->helpers->nodes[helper];
    return true;
}

static cg_riddle pair_up(const drafting *d, const condition *a, const condition *b)
{
    cg_riddle riddle = {
        d->answer, {d->answer}, 1, .clues = {a->clue, b->clue}, .merit = -a->penalty - b->penalty};
    const bool is_one_topic = cg_same_topic(d->context, a->clue.fact, b->clue.fact);
    if (is_one_topic && a->clue.fact.form == CG_BY_LINK)
        return (cg_riddle){0};
    if (a->clue.fact.form != CG_BY_LINK && b->clue.fact.form != CG_BY_LINK)
        riddle.merit -= AGAINST_TWO_YEARS + (is_one_topic ? AGAINST_ONE_TOPIC : 0);
    uint64_t open = (a->fits | a->fails) & (b->fits | b->fails) & ~(a->fits & b->fits) &
                    ~a->barred & ~b->barred;
    riddle.near_misses += take_choice(d, a->fits, &open, &riddle);
    riddle.near_misses += take_choice(d, b->fits, &open, &riddle);
    riddle.merit += FOR_A_NEAR_MISS * riddle.near_misses;
    const size_t wanted =
        cg_by_difficulty(d->context, CG_MAX_CHOICES - 1, CG_MAX_CHOICES - 1, CG_MAX_CHOICES);
    while (riddle.choice_count < wanted && take_choice(d, open, &open, &riddle))
        continue;
    return riddle.choice_count < CG_MAX_CHOICES - 1 ? (cg_riddle){0} : riddle;
}

cg_riddle cg_riddle_draft(cg_game *game, const cg_helpers *helpers, cg_node answer)
{
    drafting d = {.game = game, .context = game->context, .helpers = helpers, .answer = answer};
    for (size_t i = 0; i < helpers->count; i++) {
        const cg_node person = helpers->nodes[i];
        d.unused |= (uint64_t)!cg_is_among(game->parts.items, game->parts.count, person) << i;
        d.unmet |= (uint64_t)!cg_game_meets(game, person) << i;
    }
    add_conditions(&d);
    cg_riddle best = {0};
    for (size_t a = 0; a < d.count; a++) {
        for (size_t b = 0; b < a; b++) {
            const cg_riddle riddle = pair_up(&d, &d.conditions[a], &d.conditions[b]);
            if (riddle.choice_count && (!best.choice_count || riddle.merit > best.merit))
                best = riddle;
        }
    }
    return best;
}

/* Turns the clue at `at`, a year of birth, into a comparison with the nearest in age of the wrong
 * choices who fit the other clue. They must all be older than the answer, or all younger. */
static bool make_contest(cg_plot_context *context, cg_riddle *riddle, size_t at)
{
    cg_clue contest = {.depth = 2, .fact = riddle->clues[at].fact};
    const int year = cg_statement_date(context, contest.fact)->year;
    int nearest = 0;
    for (size_t i = 0; i < riddle->choice_count; i++) {
        if (riddle->choices[i] == riddle->answer ||
            !cg_same_value(context, riddle->facts[i][1 - at], riddle->clues[1 - at].fact))
            continue;
        const int gap = cg_statement_date(context, riddle->facts[i][at])->year - year;
        if (!gap || (nearest && (gap < 0) != (nearest < 0)))
            return false;
        if (!nearest || abs(gap) < abs(nearest)) {
            nearest = gap;
            contest.via = riddle->facts[i][at];
        }
    }
    contest.test = nearest > 0 ? CG_CLUE_BEFORE : CG_CLUE_AFTER;
    if (nearest)
        riddle->clues[at] = contest;
    return nearest != 0;
}

/* For variety, and to spare the player a stranger's name; but not twice running. */
static void consider_contest(cg_game *game, cg_riddle *riddle)
{
    const bool is_due = !game->follows_contest && cg_random_below(&game->context->plot_random, 3);
    for (size_t at = 0; at < CG_RIDDLE_CLUES && cg_clue_depth(game->context) > 1; at++) {
        const cg_clue *clue = &riddle->clues[at];
        if (clue->fact.form == CG_BY_BIRTH_YEAR && riddle->clues[1 - at].fact.form == CG_BY_LINK &&
            (clue->depth == 1 || (is_due && !cg_game_shows(game, clue->via))))
            riddle->is_contest = make_contest(game->context, riddle, at);
    }
    game->follows_contest = riddle->is_contest;
}

/* At normal, one clue goes by another fact. At hard both do, and one by a third. */
static void deepen(cg_game *game, cg_riddle *riddle)
{
    const unsigned depth = cg_clue_depth(game->context);
    const cg_rivals choices = {riddle->choices, riddle->choice_count};
    cg_clue *clues = riddle->clues;
    for (size_t i = 0; i < CG_RIDDLE_CLUES; i++)
        cg_clue_keep(game, &clues[i]);
    for (size_t i = 0; i < CG_RIDDLE_CLUES; i++) {
        const unsigned other = clues[1 - i].depth;
        if (clues[i].depth > 1 || (depth == 2 && other > 1))
            continue;
        clues[i] = cg_clue_for(game, clues[i].fact, other == 3 ? 2 : depth, choices);
        cg_clue_keep(game, &clues[i]);
    }
    if (clues[0].depth > clues[1].depth) { /* the shorter reads better first */
        const cg_clue first = clues[0];
        clues[0] = clues[1];
        clues[1] = first;
    }
}

void cg_riddle_keep(cg_game *game, cg_riddle *riddle)
{
    cg_random_shuffle(&game->context->plot_random, riddle->choices, riddle->choice_count,
                      sizeof(cg_node));
    for (size_t i = 0; i < riddle->choice_count; i++) {
        cg_game_give_part(game, riddle->choices[i]);
        for (size_t at = 0; at < CG_RIDDLE_CLUES; at++) {
            cg_statement *fact = &riddle->facts[i][at];
            *fact = riddle->clues[at].fact;
            if (riddle->choices[i] != riddle->answer)
                find_value(game, riddle->choices[i], riddle->clues[at].fact, fact);
            const size_t index = cg_game_fact(game, *fact);
            if (index < game->shown.count && riddle->choices[i] == riddle->answer)
                game->shown.items[index].is_asked = true;
        }
    }
    consider_contest(game, riddle);
    deepen(game, riddle);
}

/* What follows "was born" or "died" in the second deed, if both start so; otherwise NULL. */
static const char *after_shared_event(cg_plot_context *context, const char *first,
                                      const char *second)
{
    static const char *const events[] = {"event_birth_year", "event_death_year"};
    for (size_t i = 0; i < CG_COUNT(events); i++) {
        const char *event = cg_arena_format(&context->arena, "%s ", cg_say(context, events[i]));
        const size_t length = strlen(event);
        if (strncmp(first, event, length) == 0 && strncmp(second, event, length) == 0)
            return second + length;
    }
    return NULL;
}

const char *cg_word_riddle_task(cg_plot_context *context, const cg_riddle *riddle)
{
    const cg_clue *clues = riddle->clues;
    const size_t link = clues[0].fact.form != CG_BY_LINK;
    if (riddle->is_contest) {
        cg_bind(context, "deed", cg_word_clue(context, &clues[link]));
        const bool is_eldest = clues[1 - link].test == CG_CLUE_BEFORE;
        return cg_word_with_reference(
            context, &clues[link],
            cg_say(context, is_eldest ? "riddle_eldest" : "riddle_youngest"));
    }
    const bool is_plain = clues[1].depth == 1;
    const size_t first = is_plain ? link : 0;
    const char *deeds[] = {cg_word_clue(context, &clues[first]),
                           cg_word_clue(context, &clues[1 - first])};
    const char *rest = after_shared_event(context, deeds[0], deeds[1]);
    const char *joint = is_plain ? "deeds_of_one_event" : "deeds_with_comma";
    cg_bind(context, "deed", deeds[0]);
    cg_bind(context, "other_deed", rest ? rest : deeds[1]);
    cg_bind(context, "deed", cg_say(context, rest ? joint : "deeds_with_who"));
    return cg_word_with_reference(context, &clues[1], cg_say(context, "riddle_task"));
}
