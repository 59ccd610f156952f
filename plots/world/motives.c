/* A motive is a real tie to the victim, and an invented grudge that suits it. */
#include "plots/mystery.h"

/* The grammar's grudge for this very relation, or NULL. */
static const char *grudge_symbol(cg_plot_context *context, const cg_tie *tie)
{
    const char *sort = tie->sharers ? "grudge_shared" : "grudge";
    const char *id = cg_relation_of(context, tie->step)->id;
    const char *stem = cg_arena_format(&context->arena, "%s_%s", sort, id);
    const char *symbol =
        tie->label & CG_LINK_INCOMING ? cg_symbol_for(context, stem, "backward") : NULL;
    return symbol ? symbol : cg_symbol_for(context, sort, id);
}

typedef enum {
    IMPOSSIBLE,
    REMOTE,
    PLAIN,
    POINTED,
    PERSONAL
} tie_strength;

static tie_strength strength_of(cg_case *c, const cg_tie *tie)
{
    cg_plot_context *context = c->context;
    const cg_statement own = cg_tie_statement(tie, c->candidates.victim);
    if (!cg_statement_is_plausible(context, own))
        return IMPOSSIBLE;
    if (!tie->sharers)
        return PERSONAL;
    if (cg_statement_is_remote(context, own))
        return REMOTE;
    const bool is_category = cg_kind_of(context, tie->step.node) == CG_KIND_CATEGORY;
    return grudge_symbol(context, tie) && !is_category ? POINTED : PLAIN;
}

/* Of equally strong ties, the first is the rarest. */
static const cg_tie *best_tie(cg_case *c, const cg_suspect *suspect)
{
    const cg_tie *best = NULL;
    tie_strength best_strength = IMPOSSIBLE;
    for (size_t i = 0; i < suspect->tie_count; i++) {
        const tie_strength strength = strength_of(c, &suspect->ties[i]);
        if (strength > best_strength) {
            best = &suspect->ties[i];
            best_strength = strength;
        }
    }
    return best;
}

/* Words the link, tells its facts in `line`, and returns the symbol of the grudge. */
static const char *bind_link(cg_case *c, size_t index, cg_line *line)
{
    cg_plot_context *context = c->context;
    cg_game *game = &c->draft->game;
    const cg_node victim = c->candidates.victim;
    const cg_tie *tie = best_tie(c, cg_case_suspect(c, index));
    if (!tie) {
        const cg_statement last = cg_trail_link(&c->trails[index], c->trails[index].length - 1);
        cg_line_tell(game, line, last);
        cg_bind(context, "fact", cg_word_sentence(context, last));
        return "grudge_distant";
    }
    const cg_statement own = cg_tie_statement(tie, victim);
    const char *symbol = grudge_symbol(context, tie);
    if (tie->sharers)
        cg_line_tell(game, line, (cg_statement){victim, tie->step, CG_BY_LINK});
    cg_line_tell(game, line, own);
    cg_bind(context, "fact", cg_word_sentence(context, own));
    if (tie->sharers)
        cg_bind(context, "fact", cg_say(context, "sentence_shared"));
    if (cg_statement_is_listed(context, own, "relations_after_death"))
        return "grudge_same_end";
    if (strength_of(c, tie) == REMOTE && cg_kind_of(context, tie->step.node) != CG_KIND_CATEGORY)
        return "grudge_remote";
    if (symbol)
        return symbol;
    return tie->sharers ? "grudge_shared" : "grudge";
}

void cg_case_add_motives(cg_case *c)
{
    cg_plot_context *context = c->context;
    json_t *motives = cg_put(context, c->draft->root, "motives", json_array());
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        const cg_record *suspect = cg_record_of(context, c->suspects[i]);
        cg_line *hint = cg_game_line(&c->draft->game, &c->branches[i].stops[0]->opening, "fact",
                                     cg_say(context, "ask_motive"), "");
        cg_bind(context, "suspect", suspect->mention);
        cg_bind(context, "ill_will", cg_say(context, bind_link(c, i, hint)));
        hint->text = cg_say(context, "answer_motive");
        json_t *motive = cg_append(context, motives,
                                   json_pack("{ss ss}", "suspect", suspect->entity.iri, "text",
                                             cg_say(context, "motive")));
        json_t *facts = cg_put(context, motive, "facts", json_array());
        for (size_t fact = 0; fact < hint->tell_count; fact++)
            cg_append(context, facts, json_integer((json_int_t)hint->tells[fact]));
    }
}
