/* Proves that an agent case has one lie, the culprit's, and that it can be caught. */
#include "documents/proof/proof_parts.h"

static bool same_topic(const cg_plot_claim *claim, const cg_plot_fact *truth,
                       const cg_plot_fact *fact)
{
    return strcmp(fact->predicate, claim->predicate) == 0 ||
           (*truth->topic && strcmp(fact->topic, truth->topic) == 0);
}

/* Two predicates, such as a mapped and a raw one, may share a topic. */
static bool is_on_topic(const cg_plot *plot, const cg_plot_claim *claim)
{
    const cg_plot_fact *truth = &plot->facts[claim->fact];
    if (strcmp(truth->about, plot->suspects[claim->suspect].iri) != 0)
        return false;
    for (size_t i = 0; i < plot->fact_count; i++) {
        const cg_plot_fact *fact = &plot->facts[i];
        if (strcmp(fact->predicate, claim->predicate) == 0 &&
            (fact == truth || (*truth->topic && strcmp(fact->topic, truth->topic) == 0)))
            return true;
    }
    return false;
}

static size_t find_support(const cg_plot *plot, const cg_plot_claim *claim)
{
    const cg_plot_fact *truth = &plot->facts[claim->fact];
    for (size_t i = 0; i < plot->fact_count; i++) {
        const cg_plot_fact *fact = &plot->facts[i];
        if (strcmp(fact->about, truth->about) == 0 && same_topic(claim, truth, fact) &&
            cg_plot_claim_agrees(claim, fact))
            return i;
    }
    return CG_PLOT_NONE;
}

static void check_lie(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_claim *lie = &plot->claims[index];
    const char *name = plot->suspects[lie->suspect].name;
    const size_t teller = proof->play.tellers[lie->fact];
    const size_t support = find_support(plot, lie);
    if (support != CG_PLOT_NONE)
        CG_FLAW(proof, "claims[%zu] is no lie: facts[%zu] bears it out", index, support);
    cg_proof_need_fact(proof, lie->fact, "The truth that exposes the lie");
    cg_proof_need_facts(proof, lie->needs, "A fact that exposes the lie");
    if (proof->grade <= lie->needs.count)
        proof->grade = lie->needs.count + 1;
    if (teller == CG_PLOT_NONE)
        return;
    if (plot->objects[teller].suspect == plot->culprit)
        CG_FLAW(proof, "The lie cannot be caught: only the culprit tells facts[%zu]", lie->fact);
    cg_proof_say(proof, &proof->deduction, "%s says: \"%s\"", name, lie->text);
    for (size_t i = 0; i < lie->needs.count; i++)
        cg_proof_say(proof, &proof->deduction, "%s", plot->facts[lie->needs.items[i]].text);
    cg_proof_say(proof, &proof->deduction, "But the truth, from %s, is: %s",
                 plot->objects[teller].mention, plot->facts[lie->fact].text);
    cg_proof_say(proof, &proof->deduction,
                 "No other claim contradicts a fact, so the impostor is %s", name);
}

static void check_claim(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_claim *claim = &plot->claims[index];
    const char *name = plot->suspects[claim->suspect].name;
    if (!claim->is_true && claim->suspect != plot->culprit)
        CG_FLAW(proof, "claims[%zu] is false, but %s is not the culprit", index, name);
    else if (claim->fact == CG_PLOT_NONE && !claim->is_true)
        CG_FLAW(proof, "The lie cannot be caught: no fact gives the truth about claims[%zu]",
                index);
    else if (claim->fact == CG_PLOT_NONE)
        return;
    else if (!is_on_topic(plot, claim))
        CG_FLAW(proof, "claims[%zu].fact is not about %s on the claim's topic", index, name);
    else if (!claim->is_true)
        check_lie(proof, index);
    else if (!cg_plot_claim_agrees(claim, &plot->facts[claim->fact]))
        CG_FLAW(proof, "claims[%zu] is marked true, but facts[%zu] makes a liar of %s", index,
                claim->fact, name);
}

/* A player cannot know which claim is false, and so must be able to test each. */
static void check_clue(cg_proof *proof, size_t index)
{
    const cg_plot_claim *claim = &proof->plot->claims[index];
    const char *what = cg_arena_format(&proof->arena, "claims[%zu]", index);
    if (!cg_proof_check_clue(proof, claim->clue, claim->needs, what))
        return;
    if (claim->clue.fact != claim->fact)
        CG_FLAW(proof, "The clue of %s does not test its fact", what);
    else if (claim->clue.via != CG_PLOT_NONE &&
             cg_clue_holds(proof->plot, claim->clue) != claim->is_true)
        CG_FLAW(proof, "%s is marked %s, but its clue says otherwise", what,
                claim->is_true ? "true" : "false");
    if (!claim->is_true)
        return;
    what = cg_arena_format(&proof->arena, "A fact that tests %s", what);
    cg_proof_need_fact(proof, claim->clue.fact, what);
    cg_proof_need_facts(proof, claim->needs, what);
}

void cg_proof_check_claims(cg_proof *proof)
{
    size_t lies = 0;
    for (size_t i = 0; i < proof->plot->claim_count; i++)
        lies += !proof->plot->claims[i].is_true;
    if (lies != 1)
        CG_FLAW(proof, "Exactly one claim must be false, but %zu are", lies);
    for (size_t i = 0; i < proof->plot->claim_count; i++) {
        check_claim(proof, i);
        if (proof->plot->claims[i].clue.fact != CG_PLOT_NONE)
            check_clue(proof, i);
    }
}
