/* A motive is a real tie to the victim, and an invented grudge that suits it. */
#include "plots/mystery.h"

/* The grammar's grudge for this very relation, or NULL. */
static const char *grudge_symbol(cg_plot_context *author, const cg_tie *tie)
{
    const char *sort = tie->sharers ? "grudge_shared" : "grudge";
    const char *id = cg_relation_of(author, tie->step)->id;
    const char *stem = cg_arena_format(&author->arena, "%s_%s", sort, id);
    const char *symbol =
        tie->label & CG_LINK_INCOMING ? cg_symbol_for(author, stem, "backward") : NULL;
    return symbol ? symbol : cg_symbol_for(author, sort, id);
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
    cg_plot_context *author = c->author;
    const cg_statement own = cg_tie_statement(tie, c->candidates.victim);
    if (!cg_statement_is_plausible(author, own))
        return IMPOSSIBLE;
    if (!tie->sharers)
        return PERSONAL;
    if (cg_statement_is_remote(author, own))
        return REMOTE;
    const bool is_category = cg_kind_of(author, tie->step.node) == CG_KIND_CATEGORY;
    return grudge_symbol(author, tie) && !is_category ? POINTED : PLAIN;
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
    cg_plot_context *author = c->author;
    cg_game *world = &c->draft->world;
    const cg_node victim = c->candidates.victim;
    const cg_tie *tie = best_tie(c, cg_case_suspect(c, index));
    if (!tie) {
        const cg_statement last = cg_trail_link(&c->trails[index], c->trails[index].length - 1);
        cg_line_tell(world, line, last);
        cg_bind(author, "fact", cg_word_sentence(author, last));
        return "grudge_distant";
    }
    const cg_statement own = cg_tie_statement(tie, victim);
    const char *symbol = grudge_symbol(author, tie);
    if (tie->sharers)
        cg_line_tell(world, line, (cg_statement){victim, tie->step, CG_BY_LINK});
    cg_line_tell(world, line, own);
    cg_bind(author, "fact", cg_word_sentence(author, own));
    if (tie->sharers)
        cg_bind(author, "fact", cg_say(author, "sentence_shared"));
    if (cg_statement_is_listed(author, own, "relations_after_death"))
        return "grudge_same_end";
    if (strength_of(c, tie) == REMOTE && cg_kind_of(author, tie->step.node) != CG_KIND_CATEGORY)
        return "grudge_remote";
    if (symbol)
        return symbol;
    return tie->sharers ? "grudge_shared" : "grudge";
}

void cg_case_add_motives(cg_case *c)
{
    cg_plot_context *author = c->author;
    json_t *motives = cg_put(author, c->draft->root, "motives", json_array());
    for (size_t i = 0; i < c->cast.suspect_count; i++) {
        const cg_record *suspect = cg_record_of(author, c->suspects[i]);
        cg_line *hint = cg_game_line(&c->draft->world, &c->branches[i].stops[0]->opening, "fact",
                                     cg_say(author, "ask_motive"), "");
        cg_bind(author, "suspect", suspect->mention);
        cg_bind(author, "ill_will", cg_say(author, bind_link(c, i, hint)));
        hint->text = cg_say(author, "answer_motive");
        json_t *motive = cg_append(
            author, motives,
            json_pack("{ss ss}", "suspect", suspect->entity.iri, "text", cg_say(author, "motive")));
        json_t *facts = cg_put(author, motive, "facts", json_array());
        for (size_t fact = 0; fact < hint->tell_count; fact++)
            cg_append(author, facts, json_integer((json_int_t)hint->tells[fact]));
    }
}
