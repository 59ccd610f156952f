/* What solves a case: the evidence of a mystery, and the claims of an agent case. */
#include "plots/mystery.h"
#include "plots/text/dialogue.h"

#define NO_FACT SIZE_MAX

/* For each suspect and each of the cast's topics, the index of a fact, or NO_FACT. */
typedef struct {
    size_t of[CG_MAX_SUSPECTS][CG_MAX_SUSPECTS];
} fact_table;

/* What a suspect has on one of the lineup's topics: a value that is theirs alone, if any is. */
static const cg_statement *value_of(const cg_case *c, size_t suspect, size_t topic)
{
    const size_t person = c->cast.chosen.people[suspect];
    const cg_cell *cell = &c->candidates.lineup.cells[person][topic];
    const size_t own =
        cg_cell_own_value(cell, cg_people_set(&c->cast.chosen, c->cast.suspect_count));
    return cell->count ? &c->candidates.values[person][topic][own < cell->count ? own : 0] : NULL;
}

static const cg_statement *value_in_case(const cg_case *c, size_t suspect, size_t topic)
{
    return value_of(c, suspect, c->cast.chosen.topics[topic]);
}

/* The killer has a value on every topic. An innocent who lacks one says something else instead, or
 * the talkative would be suspect. */
static void add_life_facts(cg_case *c, size_t suspect, size_t *facts)
{
    cg_game *game = &c->draft->game;
    const cg_branch *branch = &c->branches[suspect];
    cg_line *interview = cg_add_small_talk(game, &branch->stops[branch->length]->opening, "life");
    size_t spare = 0;
    for (size_t topic = 0; topic < c->cast.topic_count; topic++) {
        const cg_statement *value = value_in_case(c, suspect, topic);
        facts[topic] = value ? cg_add_own_fact(game, interview, *value) : NO_FACT;
        for (; !value && spare < c->candidates.lineup.topic_count; spare++)
            if (!memchr(c->cast.chosen.topics, (int)spare, c->cast.topic_count) &&
                (value = value_of(c, suspect, spare)))
                cg_add_own_fact(game, interview, *value);
    }
}

/* In the later half of a branch, so that the case is not solved on the doorstep. */
static cg_object *hide_evidence(cg_case *c, const cg_branch *branch, const char *text)
{
    static const char *const types[] = {"letter", "photograph", "list", "book"};
    cg_plot_context *context = c->context;
    cg_game *game = &c->draft->game;
    const size_t first = (branch->length + 1) / 2;
    const size_t places = branch->length > first ? branch->length - first : 1;
    cg_object *building = branch->stops[first + cg_random_below(&context->plot_random, places)]->in;
    const char *type = types[cg_random_below(&context->plot_random, CG_COUNT(types))];
    cg_object *item = cg_game_invent(
        game, CG_ITEM, cg_arena_format(&context->arena, "exhibit_%s", type), building);
    item->role = type;
    cg_bind(context, "fact", text);
    item->opening.text = cg_say_for(context, "evidence", type);
    cg_game_put_in_sight(game, item);
    return item;
}

static json_t *evidence_json(cg_case *c, const fact_table *facts, size_t suspect,
                             const cg_branch *branch)
{
    cg_plot_context *context = c->context;
    const size_t topic = c->cast.cleared_by[suspect];
    const char *text = cg_word_denial(context, *value_in_case(c, suspect, topic));
    json_t *piece = json_pack("{ss sI ss ss}", "clears",
                              cg_record_of(context, c->suspects[suspect])->entity.iri, "fact",
                              (json_int_t)facts->of[suspect][topic], "text", text, "found_in",
                              hide_evidence(c, branch, text)->id);
    json_t *contrast = cg_put(context, piece, "contrast", json_array());
    for (size_t other = 0; other < c->cast.suspect_count; other++)
        if (other != suspect && facts->of[other][topic] != NO_FACT)
            cg_append(context, contrast, json_integer((json_int_t)facts->of[other][topic]));
    return piece;
}

void cg_case_add_evidence(cg_case *c)
{
    cg_plot_context *context = c->context;
    const size_t count = c->cast.suspect_count;
    fact_table facts = {0};
    size_t branches[CG_MAX_SUSPECTS] = {0};
    for (size_t suspect = 0; suspect < count; suspect++) {
        add_life_facts(c, suspect, facts.of[suspect]);
        branches[suspect] = suspect;
    }
    cg_random_shuffle(&context->plot_random, branches, count, sizeof *branches);
    /* By topic: in the order of suspects, the list would have a gap where the culprit is. */
    json_t *evidence = cg_put(context, c->draft->root, "evidence", json_array());
    for (size_t topic = 0; topic < c->cast.topic_count; topic++)
        for (size_t suspect = 0; suspect < count; suspect++)
            if (suspect != c->cast.culprit && c->cast.cleared_by[suspect] == topic)
                cg_append(context, evidence,
                          evidence_json(c, &facts, suspect, &c->branches[branches[topic]]));
}

/* The truth about a suspect is told on the way to them, and never by another suspect. */
static void spread_truths(cg_case *c, size_t suspect, size_t *facts)
{
    const cg_branch *branch = &c->branches[suspect];
    cg_object *tellers[CG_LONGEST_TRAIL] = {branch->stops[0]};
    size_t count = 1;
    for (size_t i = 1; i < branch->length && strcmp(branch->stops[i]->role, "suspect") != 0; i++)
        tellers[count++] = branch->stops[i];
    cg_random_shuffle(&c->context->plot_random, tellers, count, sizeof *tellers);
    for (size_t topic = 0; topic < c->cast.topic_count; topic++)
        facts[topic] = cg_add_hearsay(&c->draft->game, tellers[topic % count],
                                      *value_in_case(c, suspect, topic));
}

static json_t *claim_json(cg_case *c, const fact_table *facts, size_t suspect, size_t topic)
{
    const json_t *stored = c->draft->game.facts;
    const bool is_true = suspect != c->cast.culprit || topic != c->cast.lie_topic;
    const size_t source = is_true ? suspect : c->cast.lie_source;
    const size_t truth = facts->of[suspect][topic];
    const json_t *said = json_array_get(stored, facts->of[source][topic]);
    const cg_statement value = *value_in_case(c, source, topic);
    const bool is_inverse = value.form == CG_BY_LINK &&
                            !cg_view_triple(c->context->view, value.about, value.step).forward;
    return json_pack("{ss ss ss sb ss sI}", "suspect",
                     cg_record_of(c->context, c->suspects[suspect])->entity.iri, "predicate",
                     cg_json_text(json_array_get(stored, truth), "predicate"), "object",
                     cg_json_text(said, is_inverse ? "subject" : "object"), "true", is_true, "text",
                     cg_word_admission(c->context, value), "fact", (json_int_t)truth);
}

void cg_case_add_claims(cg_case *c)
{
    fact_table facts = {0};
    for (size_t suspect = 0; suspect < c->cast.suspect_count; suspect++)
        spread_truths(c, suspect, facts.of[suspect]);
    json_t *claims = cg_put(c->context, c->draft->root, "claims", json_array());
    for (size_t suspect = 0; suspect < c->cast.suspect_count; suspect++)
        for (size_t topic = 0; topic < c->cast.topic_count; topic++)
            cg_append(c->context, claims, claim_json(c, &facts, suspect, topic));
}
