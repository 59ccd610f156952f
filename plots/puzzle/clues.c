#include "plots/puzzle/clues.h"

enum {
    YEARS_SEARCHED = 400, /* of the circle's closest people */

    /* What makes a reference a good one. */
    FOR_THE_CENTRE = 45,
    FOR_A_SPECIFIC_TIE = 40,
    FOR_ANY_TIE = 15,
    FOR_THE_SAME_TIME = 25,
    FOR_EACH_DOUBLING_OF_FAME = 5,
    FOR_ANOTHER_TOPIC = 10,
    FOR_A_KNOWN_FACT = 60, /* one that the plot shows anyway, which the player must think back to */
    FOR_A_KNOWN_FACE = 25,
    AGAINST_EACH_USE = 70,
    AGAINST_A_DEATH = 25,
    AGAINST_A_COMPANION_S_DEATH = 80,
    JITTER = 25
};

typedef struct {
    cg_game *game;
    cg_plot_context *context;
    cg_rivals rivals;
    cg_clue best; /* its depth is 1 until a reference is found */
    unsigned depth;
    int merit;
} search;

unsigned cg_clue_depth(const cg_plot_context *context)
{
    return cg_by_difficulty(context, 1, 2, 3);
}

static int merit_of(const search *s, cg_statement via)
{
    cg_plot_context *context = s->context;
    const cg_circle *circle = s->game->circle;
    const cg_acquaintance *known = cg_circle_find(circle, via.about);
    const uint64_t salt = context->plot_random.state + s->game->shown.count;
    int merit =
        (int)(cg_scramble(salt ^ cg_snapshot_rank(cg_view_snapshot(context->view), via.about)) %
              JITTER);
    if (via.about == circle->centre)
        merit += FOR_THE_CENTRE;
    else if (known && known->tie != CG_TIE_REMOTE)
        merit += known->tie == CG_TIE_SPECIFIC ? FOR_A_SPECIFIC_TIE : FOR_ANY_TIE;
    if (cg_circle_time(context, circle, via.about) == CG_SAME_TIME)
        merit += FOR_THE_SAME_TIME;
    for (size_t links = cg_entity_link_count(context->view, via.about); links > 1; links /= 2)
        merit += FOR_EACH_DOUBLING_OF_FAME;
    for (size_t i = 0; i < s->game->shown.count; i++)
        if (s->game->shown.items[i].is_only_value &&
            s->game->shown.items[i].statement.about == via.about)
            merit -= AGAINST_EACH_USE;
    if (cg_game_shows(s->game, via))
        merit += FOR_A_KNOWN_FACT;
    if (via.about != circle->centre &&
        cg_is_among(s->game->parts.items, s->game->parts.count, via.about))
        merit += FOR_A_KNOWN_FACE;
    if (cg_statement_is_about_death(context, via))
        merit -= cg_game_meets(s->game, via.about) ? AGAINST_A_COMPANION_S_DEATH : AGAINST_A_DEATH;
    return merit + (cg_same_topic(context, via, s->best.fact) ? 0 : FOR_ANOTHER_TOPIC);
}

static bool may_be_reference(const search *s, cg_statement via)
{
    const cg_game *game = s->game;
    if (via.about == s->best.fact.about ||
        cg_is_among(s->rivals.nodes, s->rivals.count, via.about) ||
        cg_is_among(game->suspects, game->suspect_count, via.about))
        return false;
    for (size_t i = 0; i < game->parts.count; i++)
        if (game->parts.items[i] != via.about &&
            cg_are_twins(s->context, game->parts.items[i], via.about))
            return false;
    /* In the story, the victim's death is the crime. */
    if (via.about == game->circle->centre && cg_statement_is_about_death(s->context, via))
        return false;
    /* Dates in dispute often mean that the data has merged two people. */
    const cg_entity *entity = &cg_record_of(s->context, via.about)->entity;
    return cg_may_help(s->context, via.about) && !entity->birth.disputed && !entity->death.disputed;
}

static bool is_stated(cg_plot_context *context, cg_statement fact)
{
    cg_statement values[CG_MAX_STATED];
    const size_t count = cg_attributes_values(context, cg_attributes_of(context, fact.about),
                                              cg_topic_of(fact), values, CG_MAX_STATED);
    for (size_t i = 0; i < count; i++)
        if (fact.form != CG_BY_LINK || values[i].step.node == fact.step.node)
            return true;
    return false;
}

static bool shows_another_value(const search *s, cg_statement via)
{
    for (size_t i = 0; i < s->game->shown.count; i++) {
        const cg_statement shown = s->game->shown.items[i].statement;
        if (shown.about == via.about && cg_same_topic(s->context, shown, via) &&
            !cg_same_value(s->context, shown, via))
            return true;
    }
    return false;
}

/* Whether a player who knows of another of the reference's values could match it to this person. */
static bool could_mislead(const search *s, cg_statement via, cg_node person)
{
    const cg_attributes *reference = cg_attributes_of(s->context, via.about);
    const cg_attributes *tested = cg_attributes_of(s->context, person);
    for (const cg_trait *other = reference->traits; other < reference->traits + reference->count;
         other++) {
        if (other->step.label != via.step.label || other->step.node == via.step.node)
            continue;
        for (const cg_trait *own = tested->traits; own < tested->traits + tested->count; own++)
            if (own->step.label == s->best.fact.step.label && own->step.node != via.step.node &&
                own->look.entity->kind == other->look.entity->kind &&
                cg_look_alike(&own->look, &other->look))
                return true;
    }
    return false;
}

static bool is_unambiguous(const search *s, cg_statement via)
{
    if (shows_another_value(s, via) || !cg_game_may_show(s->game, via) ||
        !is_stated(s->context, via))
        return false;
    if (via.form != CG_BY_LINK)
        return true;
    for (size_t i = 0; i < s->rivals.count; i++)
        if (could_mislead(s, via, s->rivals.nodes[i]))
            return false;
    return !could_mislead(s, via, s->best.fact.about);
}

static bool any_is_linked(cg_plot_context *context, const cg_node *nodes, size_t count,
                          cg_statement who)
{
    for (size_t i = 0; i < count; i++)
        if (nodes[i] != who.about && cg_kind_of(context, nodes[i]) == CG_KIND_PERSON &&
            cg_links_to(cg_attributes_of(context, nodes[i])->neighbours, who.step.node).count)
            return true;
    return false;
}

static bool singles_out(const search *s, cg_statement who)
{
    cg_game *game = s->game;
    for (size_t i = 0; i < game->shown.count; i++)
        if (game->shown.items[i].statement.about != who.about &&
            cg_same_value(s->context, game->shown.items[i].statement, who))
            return false;
    return cg_game_may_show(game, who) && is_stated(s->context, who) &&
           !any_is_linked(s->context, game->parts.items, game->parts.count, who) &&
           !any_is_linked(s->context, s->rivals.nodes, s->rivals.count, who) &&
           !any_is_linked(s->context, &s->best.fact.about, 1, who);
}

/* A fact that, in this plot, is true of the reference alone: of the least known things first. */
static bool describe(const search *s, cg_statement via, cg_statement *who)
{
    const cg_attributes *attributes = cg_attributes_of(s->context, via.about);
    for (size_t i = attributes->count; i-- > 0;) {
        const cg_relation *relation = cg_relation_of(s->context, attributes->traits[i].step);
        *who = (cg_statement){via.about, attributes->traits[i].step, CG_BY_LINK};
        if (relation->characteristic && !relation->after_death && !relation->sensitive &&
            !cg_relation_is_loose(s->context, relation) && !cg_same_topic(s->context, *who, via) &&
            attributes->traits[i].look.entity->kind != CG_KIND_PERSON &&
            (via.form != CG_BY_LINK || who->step.node != via.step.node) && singles_out(s, *who))
            return true;
    }
    return false;
}

/* A deeper clue beats any other, and ties are broken whatever the order of the candidates. */
static bool would_win(const search *s, cg_statement via, int merit, unsigned depth)
{
    if (depth != s->best.depth || merit != s->merit)
        return depth != s->best.depth ? depth > s->best.depth : merit > s->merit;
    return cg_snapshot_compare(cg_view_snapshot(s->context->view), via.about, s->best.via.about) <
           0;
}

static void consider(search *s, cg_statement via)
{
    const int merit = merit_of(s, via);
    if (!would_win(s, via, merit, s->depth) || !may_be_reference(s, via) || !is_unambiguous(s, via))
        return;
    cg_statement who = via;
    const unsigned depth = s->depth > 2 && describe(s, via, &who) ? 3 : 2;
    if (!would_win(s, via, merit, depth))
        return;
    s->best = (cg_clue){depth, s->best.fact, via, who, s->best.test};
    s->merit = merit;
}

/* The years from `first` to `last` in which those of the circle were born or died. */
static void consider_years(search *s, int first, int last)
{
    const cg_circle *circle = s->game->circle;
    for (size_t i = 0; i <= circle->people.count && i < YEARS_SEARCHED; i++) {
        const cg_node person = i ? circle->people.items[i - 1].node : circle->centre;
        const cg_years years = cg_view_years(s->context->view, person);
        if (years.birth && years.birth >= first && years.birth <= last)
            consider(s, (cg_statement){.about = person, .form = CG_BY_BIRTH_YEAR});
        if (years.death && years.death >= first && years.death <= last)
            consider(s, (cg_statement){.about = person, .form = CG_BY_DEATH_YEAR});
    }
}

static void consider_links(search *s, cg_link step)
{
    cg_plot_context *context = s->context;
    const bool is_place = cg_verb_of_place(cg_relation_of(context, step)).length > 0;
    cg_link_array around = {0};
    cg_view_facts(context->view, step.node, &around);
    for (const cg_link *link = around.items; link && link < around.items + around.count; link++) {
        const cg_link own = cg_link_mirror(step.node, *link);
        const cg_relation *relation = cg_relation_of(context, own);
        if (cg_link_incoming(*link) && cg_kind_of(context, link->node) == CG_KIND_PERSON &&
            (own.label == step.label ||
             (is_place && relation->characteristic && cg_verb_of_place(relation).length)))
            consider(s, (cg_statement){link->node, own, CG_BY_LINK});
    }
    free(around.items);
}

static search begin(cg_game *game, cg_statement fact, unsigned depth, cg_rivals rivals)
{
    return (search){game, game->context, rivals, {.depth = 1, .fact = fact}, depth, 0};
}

cg_clue cg_clue_for(cg_game *game, cg_statement fact, unsigned depth, cg_rivals rivals)
{
    search s = begin(game, fact, depth, rivals);
    if (depth > 1 && fact.form != CG_BY_LINK) {
        const int year = cg_statement_date(s.context, fact)->year;
        consider_years(&s, year, year);
    } else if (depth > 1 && cg_kind_of(s.context, fact.step.node) != CG_KIND_PERSON) {
        consider_links(&s, fact.step);
    }
    return s.best;
}

cg_clue cg_clue_between(cg_game *game, cg_statement fact, int limit, unsigned depth,
                        cg_rivals rivals)
{
    search s = begin(game, fact, depth, rivals);
    const int year = cg_statement_date(s.context, fact)->year;
    if (depth > 1)
        consider_years(&s, (year < limit ? year : limit) + 1, (year < limit ? limit : year) - 1);
    if (s.best.depth > 1)
        s.best.test = year < limit ? CG_CLUE_BEFORE : CG_CLUE_AFTER;
    return s.best;
}

void cg_clue_keep(cg_game *game, const cg_clue *clue)
{
    cg_game_fact(game, clue->fact);
    for (unsigned depth = 2; depth <= clue->depth; depth++) {
        const size_t fact = cg_game_fact(game, depth == 2 ? clue->via : clue->who);
        if (fact >= game->shown.count)
            return;
        game->shown.items[fact].is_only_value |= depth == 2;
        game->shown.items[fact].is_only_person |= depth == 3;
    }
}

static json_t *fact_number(cg_game *game, cg_statement fact)
{
    return json_integer((json_int_t)cg_game_fact(game, fact));
}

json_t *cg_clue_json(cg_game *game, const cg_clue *clue)
{
    static const char *const tests[] = {"same", "before", "after"};
    json_t *json =
        json_pack("{so ss}", "fact", fact_number(game, clue->fact), "test", tests[clue->test]);
    if (clue->depth > 1)
        cg_put(game->context, json, "via", fact_number(game, clue->via));
    if (clue->depth > 2)
        cg_put(game->context, json, "who", fact_number(game, clue->who));
    return json;
}

void cg_clue_add_needs(cg_game *game, const cg_clue *clue, json_t *needs)
{
    if (clue->depth > 2)
        cg_append(game->context, needs, fact_number(game, clue->who));
    if (clue->depth > 1)
        cg_append(game->context, needs, fact_number(game, clue->via));
}

static const char *word_years(cg_plot_context *context, const cg_clue *clue)
{
    static const char *const symbols[] = {"clue_same_year", "clue_before", "clue_after"};
    cg_bind(context, "event", cg_say_for(context, "event", cg_statement_key(context, clue->fact)));
    cg_bind(context, "other_event",
            cg_say_for(context, "event", cg_statement_key(context, clue->via)));
    const bool is_same_event = clue->fact.form == clue->via.form;
    return cg_say_for(context, symbols[clue->test], is_same_event ? "same_event" : "");
}

const char *cg_word_clue(cg_plot_context *context, const cg_clue *clue)
{
    if (clue->depth == 1)
        return cg_word_deed(context, clue->fact);
    cg_bind(context, "reference",
            clue->depth > 2 ? cg_say(context, "reference_described")
                            : cg_record_of(context, clue->via.about)->mention);
    if (clue->fact.form != CG_BY_LINK)
        return word_years(context, clue);
    const cg_relation *own = cg_relation_of(context, clue->fact.step);
    const cg_relation *other = cg_relation_of(context, clue->via.step);
    cg_bind(context, "topic", cg_statement_topic(context, clue->fact));
    if (own == other &&
        (!cg_verb_of_place(own).length || cg_symbol_for(context, "clue_like", own->id)))
        return cg_say_for(context, "clue_like", own->id);
    cg_bind(context, "event", cg_arena_copy(&context->arena, cg_verb_of_place(own)));
    cg_bind(context, "other_event", cg_arena_copy(&context->arena, cg_verb_of_place(other)));
    return cg_say_for(context, "clue_where",
                      cg_kind_name(cg_kind_of(context, clue->fact.step.node)));
}

const char *cg_word_with_reference(cg_plot_context *context, const cg_clue *clue,
                                   const char *sentence)
{
    if (clue->depth < 3)
        return sentence;
    cg_bind(context, "deed", cg_word_deed(context, clue->who));
    cg_bind(context, "fact", sentence);
    return cg_say(context, "with_reference");
}
