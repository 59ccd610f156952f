/* A motive is the closest real tie to the victim, and an invented grudge that suits it. */
#include "plots/mystery.h"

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
    if (cg_statement_is_posthumous(context, own) || cg_statement_is_attribute(context, own) ||
        cg_statement_is_about_death(context, cg_trail_link(tie, 0)))
        return cg_say(context, "grudge_same_end");
    const cg_kind kind = cg_kind_of(context, own.step.node);
    if (kind == CG_KIND_COUNTRY || kind == CG_KIND_PLACE)
        return cg_say(context, "grudge_remote");
    if (is_shared(context, tie))
        return say_for_relation(context, "grudge_shared", own.step);
    if (kind == CG_KIND_PERSON && cg_in_group(cg_relation_of(context, own.step), "family") &&
        cg_in_group(cg_relation_of(context, tie->steps[0]), "family"))
        return cg_say(context, "grudge_relative");
    return cg_say_for(context, "grudge_through", cg_kind_name(kind));
}

static cg_statement reversed(cg_statement link)
{
    return (cg_statement){link.step.node, cg_link_mirror(link.about, link.step), CG_BY_LINK};
}

/* A tie of two links as one sentence; NULL where the user's own phrases would not bend to it. */
static const char *word_as_one(cg_plot_context *context, const cg_path *tie, bool in_first_person)
{
    const cg_statement own = own_side(tie);
    const cg_statement first = cg_trail_link(tie, 0);
    const bool is_person = cg_kind_of(context, first.step.node) == CG_KIND_PERSON;
    const bool is_joined_by_who = is_person && !is_shared(context, tie);
    if (!cg_statement_fits_its_person(context, own) ||
        !cg_statement_fits_its_person(context, is_joined_by_who ? reversed(first) : first))
        return NULL;
    const cg_relation *relation = cg_relation_of(context, first.step);
    const bool is_place = !cg_link_incoming(first.step) && cg_verb_of_place(relation).length;
    const char *deeds[] = {(in_first_person ? cg_word_own_deed : cg_word_deed)(context, own),
                           cg_word_deed(context, reversed(first))};
    cg_bind(context, "doer",
            in_first_person ? cg_say(context, "first_person")
                            : cg_record_of(context, own.about)->mention);
    cg_bind(context, "deed", deeds[0]);
    cg_bind(context, "other_deed", deeds[1]);
    cg_bind(context, "other_event", cg_arena_copy(&context->arena, cg_verb_of_place(relation)));
    cg_bind(context, "phrase",
            cg_link_incoming(first.step) ? relation->backward : relation->forward);
    if (is_shared(context, tie))
        return cg_say(context, "sentence_shared");
    if (is_person)
        return cg_say(context, "sentence_through_person");
    return cg_say(context, is_place ? "sentence_through_place" : "sentence_through_thing");
}

static const char *word_tie(cg_plot_context *context, const cg_path *tie, bool in_first_person)
{
    const cg_statement own = own_side(tie);
    const char *text = tie->length == 2 ? word_as_one(context, tie, in_first_person) : NULL;
    if (text)
        return text;
    text = in_first_person ? cg_word_admission(context, own) : cg_word_sentence(context, own);
    if (tie->length != 2)
        return text;
    return cg_arena_format(&context->arena, "%s %s", text,
                           cg_word_sentence(context, cg_trail_link(tie, 0)));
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
        cg_bind(context, "fact", word_tie(context, tie, false));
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

static void tell_tie(cg_game *game, cg_object *teller, const char *ask, const cg_path *tie)
{
    const bool is_own = teller->node == tie->nodes[tie->length];
    cg_line *line =
        cg_game_line(game, &teller->opening, "fact", ask, word_tie(game->context, tie, is_own));
    cg_line_tell(game, line, own_side(tie));
    if (tie->length == 2)
        cg_line_tell(game, line, cg_trail_link(tie, 0));
}

/* A witness tells the tie in an agent case, where a suspect's word is worth nothing. */
void cg_case_tell_ties(cg_case *c)
{
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        cg_bind(c->context, "suspect", cg_record_of(c->context, c->suspects[i])->mention);
        tell_tie(c->game, c->is_agent ? c->branches[i].stops[0] : cg_case_suspect(c, i),
                 cg_say(c->context, c->is_agent ? "ask_tie_of" : "ask_tie"), &c->ties[i]);
    }
}
