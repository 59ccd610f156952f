/* A motive is the closest real tie to the victim, and an invented grudge that suits it. */
#include "plots/mystery.h"
#include "plots/text/dialogue.h"

/* The last link of a tie, as the suspect's own fact. */
static cg_statement own_side(const cg_path *tie)
{
    const size_t last = tie->length - 1;
    return (cg_statement){tie->nodes[tie->length],
                          cg_link_mirror(tie->nodes[last], tie->steps[last]), CG_BY_LINK};
}

static bool is_shared(cg_plot_context *context, const cg_path *tie)
{
    return tie->length == 2 && cg_same_topic(context, cg_trail_link(tie, 0), own_side(tie));
}

/* STEM_ID_backward for the relation's object, else STEM_ID, else STEM_group_GROUP, else STEM. */
static const char *say_for_relation(cg_plot_context *context, const char *stem, cg_link step)
{
    const cg_relation *relation = cg_relation_of(context, step);
    const char *symbol = NULL;
    if (cg_link_incoming(step))
        symbol = cg_symbol_for(context, stem,
                               cg_arena_format(&context->arena, "%s_backward", relation->id));
    if (!symbol)
        symbol = cg_symbol_for(context, stem, relation->id);
    if (!symbol && relation->group)
        symbol = cg_symbol_for(context, stem,
                               cg_arena_format(&context->arena, "group_%s", relation->group));
    return cg_say(context, symbol ? symbol : stem);
}

static const char *word_grudge(cg_plot_context *context, const cg_path *tie)
{
    const cg_statement own = own_side(tie);
    if (context->is_sober)
        return cg_say(context, "grudge_sober");
    if (tie->length != 2)
        return tie->length == 1 ? say_for_relation(context, "grudge", own.step)
                                : cg_say(context, "grudge_distant");
    if (cg_statement_is_about_death(context, own) ||
        cg_statement_is_about_death(context, cg_trail_link(tie, 0)))
        return cg_say(context, "grudge_same_end");
    const cg_kind kind = cg_kind_of(context, own.step.node);
    if (kind == CG_KIND_COUNTRY || kind == CG_KIND_PLACE)
        return cg_say(context, "grudge_remote");
    if (is_shared(context, tie))
        return say_for_relation(context, "grudge_shared", own.step);
    const char *group = cg_relation_of(context, own.step)->group;
    const char *other = cg_relation_of(context, tie->steps[0])->group;
    if (kind == CG_KIND_PERSON && group && other && strcmp(group, other) == 0 &&
        strcmp(group, "family") == 0)
        return cg_say(context, "grudge_relative");
    return cg_say_for(context, "grudge_through", cg_kind_name(kind));
}

static const char *word_tie(cg_plot_context *context, const cg_path *tie)
{
    const cg_statement own = own_side(tie);
    const char *sentence = cg_word_sentence(context, own);
    if (tie->length != 2)
        return sentence;
    if (is_shared(context, tie))
        return cg_say(context, "sentence_shared");
    const cg_statement first = cg_trail_link(tie, 0);
    const cg_statement middle = {first.step.node, cg_link_mirror(first.about, first.step),
                                 CG_BY_LINK};
    const bool is_person = cg_kind_of(context, middle.about) == CG_KIND_PERSON;
    const cg_relation *relation = cg_relation_of(context, first.step);
    const char *deeds[] = {cg_word_deed(context, own),
                           is_person ? cg_word_deed(context, middle) : ""};
    cg_bind(context, "deed", deeds[0]);
    cg_bind(context, "other_deed", deeds[1]);
    cg_bind(context, "phrase",
            cg_link_incoming(first.step) ? relation->backward : relation->forward);
    return cg_say(context, is_person ? "sentence_through_person" : "sentence_through_thing");
}

void cg_case_add_motives(cg_case *c)
{
    cg_plot_context *context = c->context;
    json_t *motives = cg_put(context, c->draft->root, "motives", json_array());
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        const cg_path *tie = &c->ties[i];
        const cg_plot_record *suspect = cg_record_of(context, c->suspects[i]);
        const cg_acquaintance *known = cg_circle_find(&c->candidates.circle, c->suspects[i]);
        cg_bind(context, "suspect", suspect->mention);
        cg_bind(context, "ill_will", word_grudge(context, tie));
        cg_bind(context, "fact", word_tie(context, tie));
        json_t *motive = cg_append(context, motives,
                                   json_pack("{ss ss sb}", "suspect", suspect->entity.iri, "text",
                                             cg_say(context, "motive"), "specific",
                                             known && known->tie == CG_TIE_SPECIFIC));
        json_t *facts = cg_put(context, motive, "facts", json_array());
        if (tie->length == 2)
            cg_append(context, facts,
                      json_integer((json_int_t)cg_game_fact(c->game, cg_trail_link(tie, 0))));
        cg_append(context, facts, json_integer((json_int_t)cg_game_fact(c->game, own_side(tie))));
    }
}

/* A witness tells the tie in an agent case, where a suspect's word is worth nothing. */
void cg_case_tell_ties(cg_case *c)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        const cg_path *tie = &c->ties[i];
        const cg_statement facts[] = {own_side(tie), cg_trail_link(tie, 0)};
        const size_t count = tie->length == 2 ? 2 : 1;
        cg_bind(c->context, "suspect", cg_record_of(c->context, c->suspects[i])->mention);
        if (c->is_agent)
            cg_add_facts(c->game, c->branches[i].stops[0], cg_say(c->context, "ask_tie_of"), facts,
                         count);
        else
            cg_add_facts(c->game, cg_case_suspect(c, i), cg_say(c->context, "ask_tie"), facts,
                         count);
    }
}
