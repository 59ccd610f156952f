/* A mystery's evidence: each piece denies of the killer something that is true of one innocent. */
#include "plots/mystery.h"
#include "plots/text/dialogue.h"

enum {
    FEWEST_LIFE_FACTS = 4
};

static const cg_statement *value_in_case(const cg_case *c, size_t suspect, size_t topic)
{
    return cg_case_value(c, suspect, c->cast.chosen.topics[topic]);
}

/* Whether a topic that the evidence does not use would do to lengthen every suspect's story. */
static bool is_padding(const cg_case *c, size_t topic)
{
    for (size_t suspect = 0; suspect < c->cast.suspect_count; suspect++) {
        const cg_statement *value = cg_case_value(c, suspect, topic);
        if (!value || cg_statement_is_about_death(c->context, *value) ||
            (value->form == CG_BY_LINK &&
             cg_relation_is_loose(c->context, cg_relation_of(c->context, value->step))))
            return false;
    }
    return !memchr(c->cast.chosen.topics, (int)topic, c->cast.topic_count);
}

/* The killer has a value on every topic. An innocent who lacks one says something else instead, or
 * the talkative would be suspect. A short story is padded, so that there is something to sift. */
static void add_life_facts(cg_case *c, size_t suspect)
{
    cg_statement facts[CG_MAX_SUSPECTS + FEWEST_LIFE_FACTS];
    size_t count = 0;
    size_t spare = 0;
    for (size_t topic = 0; topic < c->cast.topic_count; topic++) {
        const cg_statement *value = value_in_case(c, suspect, topic);
        for (; !value && spare < c->candidates.distinct_topics; spare++)
            if (!memchr(c->cast.chosen.topics, (int)spare, c->cast.topic_count))
                value = cg_case_value(c, suspect, spare);
        if (value)
            facts[count++] = *value;
    }
    for (; count < FEWEST_LIFE_FACTS && spare < c->candidates.distinct_topics; spare++)
        if (is_padding(c, spare))
            facts[count++] = *cg_case_value(c, suspect, spare);
    cg_add_facts(c->game, cg_case_suspect(c, suspect), cg_say(c->context, "ask_life"), facts,
                 count);
}

/* The year nearest to the suspect's own among the others', if all of those lie on one side of it.
 * Otherwise the suspect's own. */
static int nearest_year(const cg_case *c, size_t suspect, size_t topic)
{
    const int own = cg_statement_date(c->context, *value_in_case(c, suspect, topic))->year;
    int nearest = own;
    for (size_t other = 0; other < c->cast.suspect_count; other++) {
        const cg_statement *value = value_in_case(c, other, topic);
        const int year = value ? cg_statement_date(c->context, *value)->year : own;
        if (other == suspect)
            continue;
        if (year == own || (nearest != own && (year < own) != (nearest < own)))
            return own;
        if (nearest == own || abs(year - own) < abs(nearest - own))
            nearest = year;
    }
    return nearest;
}

static cg_clue choose_clue(cg_case *c, size_t suspect, size_t topic)
{
    const cg_statement fact = *value_in_case(c, suspect, topic);
    const cg_rivals rivals = {c->suspects, c->cast.suspect_count};
    const unsigned depth = cg_clue_depth(c->context);
    if (fact.form != CG_BY_LINK) {
        const cg_clue clue =
            cg_clue_between(c->game, fact, nearest_year(c, suspect, topic), depth, rivals);
        if (clue.depth > 1)
            return clue;
    }
    return cg_clue_for(c->game, fact, depth, rivals);
}

static const char *word_evidence(cg_plot_context *context, const cg_clue *clue)
{
    if (clue->test == CG_CLUE_SAME)
        return cg_word_with_reference(context, clue,
                                      cg_word_denial(context, cg_word_clue(context, clue)));
    const cg_clue opposite = cg_clue_reversed(*clue);
    cg_bind(context, "deed", cg_word_clue(context, &opposite));
    return cg_word_with_reference(context, clue, cg_say(context, "denial"));
}

/* In a short case the first piece is at the victim's house, to set the player thinking. In a long
 * one each is in the later half of a branch. */
static cg_object *choose_hiding_place(cg_case *c, const cg_branch *branch, bool is_first)
{
    if (!c->is_long)
        return is_first ? c->game->start.reveals[1] : branch->stops[branch->length]->in;
    const size_t first = (branch->length + 1) / 2;
    const size_t places = branch->length > first ? branch->length - first : 1;
    return branch->stops[first + cg_random_below(&c->context->plot_random, places)]->in;
}

static cg_object *make_exhibit(cg_case *c, cg_object *building, const char *text)
{
    static const char *const types[] = {"letter", "photograph", "list", "book"};
    cg_plot_context *context = c->context;
    const char *type = types[cg_random_below(&context->plot_random, CG_COUNT(types))];
    cg_object *item = cg_game_invent(
        c->game, CG_ITEM, cg_arena_format(&context->arena, "exhibit_%s", type), building);
    item->role = type;
    cg_bind(context, "fact", text);
    item->opening.text = cg_say_for(context, "evidence", type);
    cg_game_put_in_sight(c->game, item);
    return item;
}

/* Of the people on the branches, the one with least to tell; but not `busy`, and not in `place`. */
static cg_object *choose_teller(const cg_case *c, const cg_object *place, const cg_object *busy)
{
    cg_object *best = c->branches[0].stops[0];
    size_t least = SIZE_MAX;
    for (const cg_branch *branch = c->branches; branch < c->branches + c->cast.suspect_count;
         branch++) {
        for (size_t i = 0; i < branch->length; i++) {
            cg_object *teller = branch->stops[i];
            const size_t load = 2 * teller->load + (teller->in == place) + (teller == busy ? 8 : 0);
            if (teller->type == CG_PERSON && strcmp(teller->role, "suspect") != 0 && load < least) {
                best = teller;
                least = load;
            }
        }
    }
    return best;
}

/* Unless the player hears the fact anyway, its own person tells it, or else `otherwise`. */
static void tell_reference(cg_game *game, cg_statement fact, cg_object *otherwise)
{
    for (cg_object *object = game->first; object; object = object->next) {
        if (cg_object_tells(game, object, fact))
            return;
        if (object->type == CG_PERSON && object->node == fact.about && !cg_is_bystander(object))
            otherwise = object;
    }
    cg_add_hearsay(game, otherwise, fact);
}

static json_t *evidence_json(cg_case *c, size_t suspect, cg_object *place)
{
    cg_plot_context *context = c->context;
    cg_game *game = c->game;
    const size_t topic = c->cast.cleared_by[suspect];
    const cg_clue clue = choose_clue(c, suspect, topic);
    cg_clue_keep(game, &clue);
    cg_object *teller = choose_teller(c, place, NULL);
    if (clue.depth > 1)
        tell_reference(game, clue.via, teller);
    if (clue.depth > 2)
        tell_reference(game, clue.who, choose_teller(c, place, teller));
    const char *text = word_evidence(context, &clue);
    json_t *piece = json_pack("{ss sI ss ss}", "clears",
                              cg_record_of(context, c->suspects[suspect])->entity.iri, "fact",
                              (json_int_t)cg_game_fact(game, clue.fact), "text", text, "found_in",
                              make_exhibit(c, place, text)->id);
    cg_clue_add_needs(game, &clue, cg_put(context, piece, "needs", json_array()));
    cg_put(context, piece, "clue", cg_clue_json(game, &clue));
    json_t *contrast = cg_put(context, piece, "contrast", json_array());
    for (size_t other = 0; other < c->cast.suspect_count; other++)
        if (other != suspect && value_in_case(c, other, topic))
            cg_append(
                context, contrast,
                json_integer((json_int_t)cg_game_fact(game, *value_in_case(c, other, topic))));
    return piece;
}

void cg_case_add_evidence(cg_case *c)
{
    cg_plot_context *context = c->context;
    const size_t count = c->cast.suspect_count;
    size_t branches[CG_MAX_SUSPECTS] = {0};
    for (size_t suspect = 0; suspect < count; suspect++) {
        add_life_facts(c, suspect);
        branches[suspect] = suspect;
    }
    cg_random_shuffle(&context->plot_random, branches, count, sizeof *branches);
    /* By topic: in the order of suspects, the list would have a gap where the culprit is. */
    json_t *evidence = cg_put(context, c->draft->root, "evidence", json_array());
    for (size_t topic = 0; topic < c->cast.topic_count; topic++)
        for (size_t suspect = 0; suspect < count; suspect++)
            if (suspect != c->cast.culprit && c->cast.cleared_by[suspect] == topic)
                cg_append(context, evidence,
                          evidence_json(
                              c, suspect,
                              choose_hiding_place(c, &c->branches[branches[topic]], topic == 0)));
}
