/* Tests people's facts against a clue, and proves that its description fits only one thing. */
#include "documents/proof/proof_parts.h"

/* A fact as it bears on one person. `other` is NULL when it does not. */
typedef struct {
    const cg_plot_fact *fact;
    const char *other;
    bool is_object; /* the person is the triple's object */
    bool is_worded; /* the fact's topic and value describe this person */
} trait;

static trait trait_of(const cg_plot *plot, size_t index, const char *iri)
{
    const cg_plot_fact *fact = &plot->facts[index];
    if (strcmp(fact->about, iri) == 0)
        return (trait){fact, fact->other, fact->other != fact->object, *fact->topic != '\0'};
    if (strcmp(fact->subject, iri) == 0)
        return (trait){fact, fact->object, false, false};
    return (trait){fact, strcmp(fact->object, iri) == 0 ? fact->subject : NULL, true, false};
}

static bool same_predicate(trait a, trait b)
{
    return a.is_object == b.is_object && strcmp(a.fact->predicate, b.fact->predicate) == 0;
}

static bool same_wording(trait a, trait b)
{
    return a.is_worded && b.is_worded && strcmp(a.fact->topic, b.fact->topic) == 0;
}

static bool same_value(trait a, trait b)
{
    return (same_predicate(a, b) && strcmp(a.other, b.other) == 0) ||
           (same_wording(a, b) && *a.fact->value && strcmp(a.fact->value, b.fact->value) == 0);
}

static bool same_topic(trait a, trait b)
{
    return a.other && b.other && (same_predicate(a, b) || same_wording(a, b));
}

/* The facts may be on different topics: where one was born, and where another died. */
static bool passes(cg_plot_test test, const cg_plot_fact *fact, const cg_plot_fact *via)
{
    if (test != CG_PLOT_SAME)
        return fact->year &&
               (test == CG_PLOT_BEFORE ? fact->year < via->year : fact->year > via->year);
    if (fact->year && via->year)
        return fact->year == via->year;
    return strcmp(fact->other, via->other) == 0 ||
           (*fact->value && strcmp(fact->value, via->value) == 0);
}

bool cg_clue_holds(const cg_plot *plot, cg_plot_clue clue)
{
    return clue.via == CG_PLOT_NONE ||
           passes(clue.test, &plot->facts[clue.fact], &plot->facts[clue.via]);
}

bool cg_fact_is_on_topic(const cg_plot *plot, size_t fact, const char *person, size_t model,
                         const char *owner)
{
    return same_topic(trait_of(plot, fact, person), trait_of(plot, model, owner));
}

bool cg_clue_fits(const cg_plot *plot, cg_plot_clue clue, const char *owner, const char *person)
{
    const trait wanted = trait_of(plot, clue.fact, owner);
    for (size_t i = 0; i < plot->fact_count; i++) {
        const trait own = trait_of(plot, i, person);
        if (same_topic(own, wanted) &&
            (clue.via == CG_PLOT_NONE ? same_value(own, wanted)
                                      : passes(clue.test, own.fact, &plot->facts[clue.via])))
            return true;
    }
    return false;
}

/* A fact that gives the person of `via` another value on its topic, or CG_PLOT_NONE. */
static size_t find_second_value(const cg_plot *plot, size_t via)
{
    const char *person = plot->facts[via].about;
    const trait first = trait_of(plot, via, person);
    for (size_t i = 0; i < plot->fact_count; i++) {
        const trait own = trait_of(plot, i, person);
        if (same_topic(own, first) && !same_value(own, first))
            return i;
    }
    return CG_PLOT_NONE;
}

/* A fact that says of someone else what `who` says, or CG_PLOT_NONE. */
static size_t find_second_person(const cg_plot *plot, size_t who)
{
    const trait first = trait_of(plot, who, plot->facts[who].about);
    for (size_t i = 0; i < plot->fact_count; i++)
        if (strcmp(plot->facts[i].about, first.fact->about) != 0 &&
            same_value(trait_of(plot, i, plot->facts[i].about), first))
            return i;
    return CG_PLOT_NONE;
}

static const char *find_fault(const cg_plot *plot, cg_plot_clue clue, cg_plot_list needs)
{
    const bool has_via = clue.via != CG_PLOT_NONE;
    const bool has_who = clue.who != CG_PLOT_NONE;
    if (!has_via && (has_who || clue.test != CG_PLOT_SAME))
        return "has nothing to compare with";
    if (clue.test != CG_PLOT_SAME && (!plot->facts[clue.fact].year || !plot->facts[clue.via].year))
        return "puts facts in order that are no years";
    if (has_who && strcmp(plot->facts[clue.who].about, plot->facts[clue.via].about) != 0)
        return "describes one person and takes the value of another";
    if ((has_via && !cg_plot_list_has(needs, clue.via)) ||
        (has_who && !cg_plot_list_has(needs, clue.who)))
        return "goes by a fact that is not among its needs";
    return NULL;
}

bool cg_proof_check_clue(cg_proof *proof, cg_plot_clue clue, cg_plot_list needs, const char *what)
{
    const cg_plot *plot = proof->plot;
    const char *fault = find_fault(plot, clue, needs);
    if (fault) {
        CG_FLAW(proof, "The clue of %s %s", what, fault);
        return false;
    }
    size_t second = clue.via == CG_PLOT_NONE ? CG_PLOT_NONE : find_second_value(plot, clue.via);
    if (second == CG_PLOT_NONE && clue.who != CG_PLOT_NONE)
        second = find_second_person(plot, clue.who);
    if (second != CG_PLOT_NONE)
        CG_FLAW(proof, "The clue of %s can be read in two ways, because of facts[%zu]: %s", what,
                second, plot->facts[second].text);
    const size_t facts = 1U + (clue.via != CG_PLOT_NONE) + (clue.who != CG_PLOT_NONE);
    proof->grade = facts > proof->grade ? facts : proof->grade;
    return second == CG_PLOT_NONE;
}
