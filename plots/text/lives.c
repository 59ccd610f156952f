#include "plots/text/lives.h"

#include "language/english.h"

enum {
    CLAUSES_A_SENTENCE = 3
};

typedef enum {
    BIRTH_PLACE,
    BIRTH_YEAR,
    LIFETIME,
    DEATH_PLACE,
    DEATH_YEAR,
    AFTER_DEATH
} life_stage;

static life_stage stage_of(const cg_plot_context *context, cg_statement fact)
{
    if (fact.form != CG_BY_LINK)
        return fact.form == CG_BY_BIRTH_YEAR ? BIRTH_YEAR : DEATH_YEAR;
    const cg_relation *relation = cg_relation_of(context, fact.step);
    if (cg_link_incoming(fact.step))
        return LIFETIME;
    if (cg_has_role(relation, "birth_place"))
        return BIRTH_PLACE;
    if (cg_has_role(relation, "death_place"))
        return DEATH_PLACE;
    return cg_statement_is_about_death(context, fact) ? AFTER_DEATH : LIFETIME;
}

/* Within a stage, the profile's order of relations holds: study, work, honours. */
static bool comes_later(const cg_plot_context *context, cg_statement a, cg_statement b)
{
    if (stage_of(context, a) != stage_of(context, b))
        return stage_of(context, a) > stage_of(context, b);
    return a.form == CG_BY_LINK && cg_link_predicate(a.step) > cg_link_predicate(b.step);
}

/* An insertion sort. People stay in the order in which they first appear. */
static void sort_by_life(const cg_plot_context *context, cg_statement *facts, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const cg_statement fact = facts[i];
        size_t at = 0;
        while (at < i && facts[at].about != fact.about)
            at++;
        while (at < i && facts[at].about == fact.about && !comes_later(context, facts[at], fact))
            at++;
        memmove(facts + at + 1, facts + at, (i - at) * sizeof *facts);
        facts[at] = fact;
    }
}

/* The clause that `facts` starts with: one fact, or a place and its year. Sets how many it took. */
static const char *word_clause(cg_plot_context *context, const cg_statement *facts, size_t count,
                               size_t *taken)
{
    const char *deed = cg_word_deed(context, facts[0]);
    const life_stage stage = stage_of(context, facts[0]);
    *taken = 1;
    if (count < 2 || facts[1].about != facts[0].about ||
        (stage != BIRTH_PLACE && stage != DEATH_PLACE) || stage_of(context, facts[1]) != stage + 1)
        return deed;
    *taken = 2;
    cg_bind(context, "value", cg_word_year(context, cg_statement_date(context, facts[1])->year));
    cg_bind(context, "deed", deed);
    return cg_say(context, strchr(deed, ',') ? "deed_with_comma_and_year" : "deed_with_year");
}

/* People tell of their own death in a sentence apart, as something that they have read. */
static bool can_join(const cg_plot_context *context, cg_statement first, cg_statement next,
                     bool is_own)
{
    return next.about == first.about && cg_statement_fits_its_person(context, first) &&
           cg_statement_fits_its_person(context, next) &&
           (!is_own || cg_statement_is_about_death(context, first) ==
                           cg_statement_is_about_death(context, next));
}

static const char *join_clauses(cg_plot_context *context, const char *const *clauses, size_t count)
{
    const char *deeds = clauses[0];
    for (size_t i = 1; i < count; i++) {
        const bool needs_comma = strchr(deeds, ',') || strstr(deeds, " and ");
        const char *last = needs_comma ? "deeds_with_comma" : "deeds_with_and";
        cg_bind(context, "deed", deeds);
        cg_bind(context, "other_deed", clauses[i]);
        deeds = cg_say(context, i + 1 < count ? "deeds_in_a_list" : last);
    }
    return deeds;
}

/* The sentence that `facts` starts with. Sets how many facts it took. */
static const char *word_first_sentence(cg_plot_context *context, const cg_statement *facts,
                                       size_t count, bool is_own, size_t *taken)
{
    const char *clauses[CLAUSES_A_SENTENCE];
    size_t length = 0;
    *taken = 0;
    do {
        size_t used = 0;
        const char *clause = word_clause(context, facts + *taken, count - *taken, &used);
        clauses[length++] = is_own ? cg_in_first_person(clause, &context->arena) : clause;
        *taken += used;
    } while (*taken < count && length < CLAUSES_A_SENTENCE &&
             can_join(context, facts[0], facts[*taken], is_own));
    if (*taken == 1)
        return is_own ? cg_word_admission(context, facts[0]) : cg_word_sentence(context, facts[0]);
    cg_bind(context, "deed", join_clauses(context, clauses, length));
    cg_bind(context, "doer", cg_record_of(context, facts[0].about)->mention);
    if (!is_own)
        return cg_say(context, "sentence");
    const bool is_death = cg_statement_is_about_death(context, facts[0]);
    return cg_say(context, is_death ? "admission_death_year" : "admission");
}

const char *cg_word_lives(cg_plot_context *context, cg_statement *facts, size_t count,
                          cg_node speaker)
{
    if (count == 2 && facts[1].about == speaker && facts[0].about != speaker &&
        cg_same_value(context, facts[0], facts[1]) &&
        cg_statement_fits_its_person(context, facts[1]) &&
        !cg_statement_is_about_death(context, facts[1])) {
        cg_bind(context, "deed", cg_word_own_deed(context, facts[1]));
        cg_bind(context, "reference", cg_record_of(context, facts[0].about)->mention);
        return cg_say(context, "admission_shared");
    }
    cg_buffer text = {0};
    sort_by_life(context, facts, count);
    for (size_t i = 0, taken = 0; i < count; i += taken)
        cg_buffer_format(
            &text, "%s%s", i ? " " : "",
            word_first_sentence(context, facts + i, count - i, facts[i].about == speaker, &taken));
    return cg_plot_context_keep(context, &text);
}
