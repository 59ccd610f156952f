/* An agent case's claims. Each is first worded as the truth. The lie then takes the same form, with
 * a value that could well be true and that no other suspect has, so that nothing marks it out. */
#include "language/english.h"
#include "plots/mystery.h"
#include "plots/text/dialogue.h"

enum {
    YEARS_APART = 18, /* the most between a year and the one that it is compared with */
    MOST_YEARS_OFF = 4,
    DONORS_SEARCHED = 300
};

typedef struct {
    cg_clue clue;
    int false_year;    /* of a lie about a year; else 0 */
    cg_node donor;     /* of a lie about a place: the person of whom it is true; else CG_NO_ID */
    cg_statement said; /* the suspect with the value that they give, unless that is a false year */
} claim;

static cg_statement truth_of(const cg_case *c, size_t suspect, size_t topic)
{
    return *cg_case_value(c, suspect, c->cast.chosen.topics[topic]);
}

static claim draft_truth(cg_case *c, cg_statement fact)
{
    const unsigned depth = cg_clue_depth(c->context);
    claim truth = {.donor = CG_NO_ID, .said = fact};
    if (fact.form == CG_BY_LINK) {
        truth.clue = cg_clue_for(c->game, fact, depth, (cg_rivals){0});
        return truth;
    }
    const int year = cg_statement_date(c->context, fact)->year;
    const int side = cg_random_below(&c->context->plot_random, 2) ? YEARS_APART : -YEARS_APART;
    const int reaches[] = {side, -side, 4 * side, -4 * side};
    for (size_t i = 0; i < CG_COUNT(reaches) && truth.clue.depth < 2; i++)
        truth.clue = cg_clue_between(c->game, fact, year + reaches[i], depth, (cg_rivals){0});
    return truth;
}

static bool is_anyones_year(const cg_case *c, size_t topic, int year)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        if (cg_statement_date(c->context, truth_of(c, i, topic))->year == year)
            return true;
    return year == 0;
}

/* A comparison is turned round. A year that is named outright is a few years off. */
static claim lie_about_year(cg_case *c, claim lie, size_t topic)
{
    cg_random *random = &c->context->plot_random;
    int step = cg_random_below(random, 2) ? 1 : -1;
    lie.false_year = cg_statement_date(c->context, lie.clue.fact)->year;
    if (lie.clue.depth > 1) {
        lie.clue = cg_clue_reversed(lie.clue);
        lie.false_year = cg_statement_date(c->context, lie.clue.via)->year;
        step = lie.clue.test == CG_CLUE_AFTER ? 1 : -1;
    }
    lie.false_year += step * (1 + (int)cg_random_below(random, MOST_YEARS_OFF));
    while (is_anyones_year(c, topic, lie.false_year))
        lie.false_year += step;
    return lie;
}

static bool is_anyones_place(const cg_case *c, cg_statement value)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        if (cg_attributes_rivals(c->context, cg_attributes_of(c->context, value.about), value,
                                 cg_attributes_of(c->context, c->suspects[i])))
            return true;
    return false;
}

/* The place of someone else in the circle, in the true one's country if there is such a place. It
 * gives `truth` back if there is none that can be worded as the truth would be. */
static claim lie_about_place(cg_case *c, claim truth)
{
    cg_plot_context *context = c->context;
    const cg_circle *circle = &c->candidates.circle;
    const cg_look real = cg_look_of(context, truth.said.step.node);
    /* No suspect is met in a true city of birth or death, so to claim this one would be a tell. */
    const cg_node met_in = cg_case_suspect(c, c->cast.culprit)->in->in->node;
    const size_t count =
        circle->people.count < DONORS_SEARCHED ? circle->people.count : DONORS_SEARCHED;
    for (size_t i = 0; i < 2 * count; i++) {
        const cg_node donor = circle->people.items[i % count].node;
        cg_statement value;
        if (!cg_is_available(context, donor) ||
            !cg_attributes_values(context, cg_attributes_of(context, donor),
                                  cg_topic_of(truth.said), &value, 1) ||
            value.step.node == met_in || is_anyones_place(c, value))
            continue;
        const cg_look look = cg_look_of(context, value.step.node);
        if (i < count && !cg_marks_meet(&real.outer, &look.outer))
            continue;
        value.about = truth.said.about;
        claim lie = {cg_clue_for(c->game, value, truth.clue.depth, (cg_rivals){0}), 0, donor,
                     value};
        lie.clue.fact = truth.said;
        if (lie.clue.depth == truth.clue.depth)
            return lie;
    }
    return truth;
}

static bool is_lie(const claim *said)
{
    return said->false_year || said->donor != CG_NO_ID;
}

static claim draft_lie(cg_case *c, claim truth, size_t topic)
{
    return truth.said.form == CG_BY_LINK ? lie_about_place(c, truth)
                                         : lie_about_year(c, truth, topic);
}

/* The date's text with another year in it. */
static const char *false_literal(cg_plot_context *context, const claim *lie)
{
    const cg_date *date = cg_statement_date(context, lie->clue.fact);
    const char *digits = cg_arena_format(&context->arena, "%d", date->year);
    const char *at = strstr(date->literal, digits);
    if (!at || lie->false_year < 0)
        return cg_arena_format(&context->arena, "%d", lie->false_year);
    return cg_arena_format(&context->arena, "%.*s%d%s", (int)(at - date->literal), date->literal,
                           lie->false_year, at + strlen(digits));
}

static const char *object_of(cg_case *c, const claim *said, const json_t *truth)
{
    if (said->false_year)
        return false_literal(c->context, said);
    if (said->donor != CG_NO_ID)
        return cg_record_of(c->context, said->said.step.node)->entity.iri;
    const bool is_inverse =
        said->said.form == CG_BY_LINK &&
        !cg_view_triple(c->context->view, said->said.about, said->said.step).forward;
    return cg_json_text(truth, is_inverse ? "subject" : "object");
}

static const char *word_claim(cg_plot_context *context, const claim *said)
{
    const char *key = cg_statement_key(context, said->said);
    cg_clue worded = said->clue;
    worded.fact = said->said;
    const char *deed = cg_word_clue(context, &worded);
    if (said->false_year && worded.depth == 1) {
        cg_bind(context, "value", cg_word_year(context, said->false_year));
        deed = cg_say_for(context, "verb", key);
    }
    cg_bind(context, "deed", cg_in_first_person(deed, &context->arena));
    return cg_word_with_reference(context, &worded, cg_say_for(context, "admission", key));
}

static json_t *claim_json(cg_case *c, const claim *said)
{
    cg_plot_context *context = c->context;
    const size_t fact = cg_game_fact(c->game, said->clue.fact);
    const json_t *truth = json_array_get(c->game->facts, fact);
    json_t *json = json_pack(
        "{ss ss ss sb ss sI}", "suspect", cg_record_of(context, said->said.about)->entity.iri,
        "predicate", cg_json_text(truth, "predicate"), "object", object_of(c, said, truth), "true",
        !is_lie(said), "text", word_claim(context, said), "fact", (json_int_t)fact);
    cg_clue_add_needs(c->game, &said->clue, cg_put(context, json, "needs", json_array()));
    cg_put(context, json, "clue", cg_clue_json(c->game, &said->clue));
    return json;
}

/* The last on the way to a suspect who is not a suspect too. */
static size_t last_witness(const cg_branch *branch)
{
    size_t at = 0;
    while (at + 1 < branch->length && strcmp(branch->stops[at + 1]->role, "suspect") != 0)
        at++;
    return at;
}

/* A witness tells a suspect's life, and a book a stop earlier tells of those whom they mention. */
static void tell_truths(cg_case *c, size_t suspect, const claim *claims)
{
    const cg_branch *branch = &c->branches[suspect];
    const size_t last = last_witness(branch);
    cg_object *book = NULL;
    for (size_t topic = 0; topic < c->cast.topic_count; topic++) {
        const cg_clue *clue = &claims[topic].clue;
        cg_add_hearsay(c->game, branch->stops[last], clue->fact);
        if (clue->depth > 1 && !book) {
            book = cg_game_invent(c->game, CG_ITEM, "reference_book",
                                  branch->stops[last - (last > 0)]->in);
            book->role = "book";
            cg_game_put_in_sight(c->game, book);
        }
        if (clue->depth > 1)
            cg_add_hearsay(c->game, book, clue->via);
        if (clue->depth > 2)
            cg_add_hearsay(c->game, branch->stops[last], clue->who);
    }
}

static bool are_all_different(const cg_case *c, size_t topic)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        for (size_t j = 0; j < i; j++)
            if (cg_same_value(c->context, truth_of(c, i, topic), truth_of(c, j, topic)))
                return false;
    return true;
}

/* Only a topic on which a person has one value can be lied about; best one where all differ. */
static size_t choose_lie_topic(cg_case *c)
{
    size_t best = SIZE_MAX;
    unsigned best_merit = 0;
    for (size_t topic = 0; topic < c->cast.topic_count; topic++) {
        if (!c->candidates.lineup.exclusive[c->cast.chosen.topics[topic]])
            continue;
        const claim lie = draft_lie(c, draft_truth(c, truth_of(c, c->cast.culprit, topic)), topic);
        const unsigned merit = 64U * are_all_different(c, topic) + 16 * lie.clue.depth +
                               (unsigned)cg_random_below(&c->context->plot_random, 16);
        if (is_lie(&lie) && merit > best_merit) {
            best = topic;
            best_merit = merit;
        }
    }
    return best;
}

cg_status cg_case_add_claims(cg_case *c)
{
    for (size_t suspect = 0; suspect < c->cast.suspect_count; suspect++)
        for (size_t topic = 0; topic < c->cast.topic_count; topic++)
            cg_game_fact(c->game, truth_of(c, suspect, topic));
    const size_t lie_topic = choose_lie_topic(c);
    bool has_lie = false;
    json_t *list = cg_put(c->context, c->draft->root, "claims", json_array());
    for (size_t suspect = 0; suspect < c->cast.suspect_count; suspect++) {
        claim claims[CG_MAX_SUSPECTS];
        for (size_t topic = 0; topic < c->cast.topic_count; topic++) {
            claims[topic] = draft_truth(c, truth_of(c, suspect, topic));
            if (suspect == c->cast.culprit && topic == lie_topic)
                claims[topic] = draft_lie(c, claims[topic], topic);
            has_lie |= is_lie(&claims[topic]);
            cg_clue_keep(c->game, &claims[topic].clue);
            cg_append(c->context, list, claim_json(c, &claims[topic]));
        }
        tell_truths(c, suspect, claims);
    }
    CG_TRY(cg_plot_context_status(c->context));
    if (has_lie)
        return CG_OK;
    return CG_FAIL(
        c->context->error, CG_NO_RESULT,
        "the data lacks the facts for a lie that repeats no other suspect; add a year of "
        "birth for each of them, or one more person with a birthplace of their own");
}
