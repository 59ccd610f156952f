#include "plots/text/statements.h"

#include "base/text.h"
#include "language/english.h"
#include "plots/text/naming.h"

const char *cg_statement_key(const cg_plot_context *context, cg_statement statement)
{
    if (statement.form == CG_BY_LINK)
        return cg_relation_of(context, statement.step)->id;
    return statement.form == CG_BY_BIRTH_YEAR ? "birth_year" : "death_year";
}

static bool is_backward(const cg_plot_context *context, cg_statement statement)
{
    return statement.form == CG_BY_LINK && cg_link_incoming(statement.step) &&
           !cg_relation_of(context, statement.step)->symmetric;
}

/* A relation's label names its object, so seen from there it would call a pupil "teacher". */
const char *cg_statement_topic(cg_plot_context *context, cg_statement statement)
{
    const char *key = cg_statement_key(context, statement);
    if (is_backward(context, statement)) {
        cg_bind(context, "topic", cg_relation_of(context, statement.step)->backward);
        key = cg_arena_format(&context->arena, "%s_backward", key);
    } else if (statement.form == CG_BY_LINK) {
        cg_bind(context, "topic", cg_relation_of(context, statement.step)->label);
    }
    return cg_say_for(context, "topic", key);
}

const cg_date *cg_statement_date(cg_plot_context *context, cg_statement statement)
{
    const cg_entity *person = &cg_record_of(context, statement.about)->entity;
    return statement.form == CG_BY_BIRTH_YEAR ? &person->birth : &person->death;
}

static bool is_listed(const cg_plot_context *context, cg_statement statement, const char *list,
                      bool by_profile)
{
    if (!cg_grammar_has(context->grammar, list))
        return by_profile;
    return cg_grammar_lists(context->grammar, list,
                            cg_span_of(cg_statement_key(context, statement)));
}

bool cg_statement_is_about_death(const cg_plot_context *context, cg_statement statement)
{
    if (statement.form != CG_BY_LINK)
        return statement.form == CG_BY_DEATH_YEAR;
    return is_listed(context, statement, "relations_after_death",
                     cg_relation_of(context, statement.step)->after_death);
}

bool cg_statement_spans_time(const cg_plot_context *context, cg_statement statement)
{
    return statement.form == CG_BY_LINK &&
           is_listed(context, statement, "relations_across_time",
                     cg_relation_of(context, statement.step)->across_time);
}

bool cg_statement_is_small_talk(const cg_plot_context *context, cg_statement statement)
{
    return is_listed(context, statement, "relations_for_side_branches",
                     statement.form == CG_BY_LINK
                         ? cg_relation_of(context, statement.step)->small_talk
                         : statement.form == CG_BY_BIRTH_YEAR);
}

bool cg_same_topic(const cg_plot_context *context, cg_statement a, cg_statement b)
{
    return a.form == b.form &&
           (a.form != CG_BY_LINK || (cg_link_predicate(a.step) == cg_link_predicate(b.step) &&
                                     is_backward(context, a) == is_backward(context, b)));
}

bool cg_same_value(cg_plot_context *context, cg_statement a, cg_statement b)
{
    if (!cg_same_topic(context, a, b))
        return false;
    if (a.form != CG_BY_LINK)
        return cg_statement_date(context, a)->year == cg_statement_date(context, b)->year;
    return cg_record_of(context, a.step.node)->name_hash ==
           cg_record_of(context, b.step.node)->name_hash;
}

bool cg_statement_is_plausible(cg_plot_context *context, cg_statement statement)
{
    if (statement.form != CG_BY_LINK)
        return true;
    const cg_entity *own = &cg_record_of(context, statement.about)->entity;
    const cg_entity *other = &cg_record_of(context, statement.step.node)->entity;
    if (!cg_statement_spans_time(context, statement))
        return cg_could_have_met(own, other);
    if (cg_relation_of(context, statement.step)->symmetric)
        return true;
    /* Nobody was influenced by someone who was not yet born. */
    return cg_link_incoming(statement.step) ? !cg_died_before_birth(other, own)
                                            : !cg_died_before_birth(own, other);
}

bool cg_statement_is_posthumous(cg_plot_context *context, cg_statement statement)
{
    if (cg_kind_of(context, statement.step.node) != CG_KIND_CATEGORY)
        return cg_statement_is_about_death(context, statement);
    const char *name = cg_record_of(context, statement.step.node)->name;
    return cg_grammar_lists(context->grammar, "words_that_start_categories_of_death",
                            (cg_span){name, strcspn(name, " ")});
}

bool cg_statement_is_attribute(const cg_plot_context *context, cg_statement statement)
{
    const cg_relation *relation = cg_relation_of(context, statement.step);
    return relation->inferred && !relation->link;
}

bool cg_statement_is_remote(cg_plot_context *context, cg_statement statement)
{
    const cg_kind kind = cg_kind_of(context, statement.step.node);
    return kind == CG_KIND_COUNTRY || kind == CG_KIND_PLACE ||
           cg_statement_is_attribute(context, statement) ||
           cg_traits_commonplace(cg_view_traits(context->view, statement.step.node)) ||
           cg_statement_is_posthumous(context, statement);
}

cg_span cg_verb_of_place(const cg_relation *relation)
{
    const cg_span phrase = cg_span_of(relation->forward);
    const char *last = strrchr(phrase.data, ' ');
    const bool is_place = last && (strcmp(last, " in") == 0 || strcmp(last, " at") == 0) &&
                          relation->object_kinds & (1U << CG_KIND_CITY | 1U << CG_KIND_BUILDING);
    return (cg_span){phrase.data, is_place ? (size_t)(last - phrase.data) : 0};
}

bool cg_statement_fits_its_person(const cg_plot_context *context, cg_statement statement)
{
    return !is_backward(context, statement) ||
           !cg_relation_of(context, statement.step)->reads_forward;
}

const char *cg_word_year(cg_plot_context *context, int year)
{
    cg_bind(context, "year", cg_arena_format(&context->arena, "%d", abs(year)));
    return cg_say(context, year < 0 ? "year_bc" : "year");
}

static const char *value_of(cg_plot_context *context, cg_statement statement)
{
    if (statement.form == CG_BY_LINK)
        return cg_record_of(context, statement.step.node)->name;
    return cg_word_year(context, cg_statement_date(context, statement)->year);
}

static const char *verb_for_word(cg_plot_context *context, const char *stem, cg_span word)
{
    cg_buffer folded = {0};
    cg_text_fold(&folded, word);
    return cg_symbol_for(context, stem, cg_plot_context_keep(context, &folded));
}

/* The grammar's own wording, where the profile's phrase would read badly with this object. */
static const char *verb_symbol(cg_plot_context *context, cg_link step, const char *name)
{
    const char *id = cg_relation_of(context, step)->id;
    const char *stem = cg_arena_format(&context->arena, "verb_%s", id);
    if (cg_link_incoming(step) && !cg_relation_of(context, step)->symmetric)
        return cg_symbol_for(context, stem, "backward");
    const char *symbol = verb_for_word(context, stem, cg_head_word(name));
    if (!symbol)
        symbol = cg_symbol_for(context, stem, cg_kind_name(cg_kind_of(context, step.node)));
    return symbol ? symbol : cg_symbol_for(context, "verb", id);
}

const char *cg_word_deed(cg_plot_context *context, cg_statement statement)
{
    if (statement.form != CG_BY_LINK) {
        cg_bind(context, "value", value_of(context, statement));
        return cg_say_for(context, "verb", cg_statement_key(context, statement));
    }
    const cg_relation *relation = cg_relation_of(context, statement.step);
    const cg_plot_record *object = cg_record_of(context, statement.step.node);
    const char *symbol = verb_symbol(context, statement.step, object->name);
    cg_bind(context, "phrase",
            cg_link_incoming(statement.step) ? relation->backward : relation->forward);
    cg_bind(context, "value", object->mention);
    const bool has_article = strncmp(object->mention, "the ", 4) == 0;
    cg_bind(context, "plain_value", object->mention + (has_article ? 4 : 0));
    cg_bind(context, "bare_value", object->name);
    cg_bind(context, "lower_value", cg_lower_name(context, object->name));
    return cg_say(context, symbol ? symbol : "verb");
}

const char *cg_word_own_deed(cg_plot_context *context, cg_statement statement)
{
    return cg_in_first_person(cg_word_deed(context, statement), &context->arena);
}

/* A sentence reads best with a person as its subject, or else with the relation's own. */
cg_statement cg_statement_facing_forward(cg_plot_context *context, cg_statement statement)
{
    if (statement.form != CG_BY_LINK)
        return statement;
    const bool is_incoming = cg_link_incoming(statement.step);
    const bool is_about_person = cg_kind_of(context, statement.about) == CG_KIND_PERSON;
    const bool is_to_person = cg_kind_of(context, statement.step.node) == CG_KIND_PERSON;
    if (cg_relation_of(context, statement.step)->reads_forward
            ? !is_incoming
            : is_about_person || (!is_to_person && !is_incoming))
        return statement;
    return (cg_statement){statement.step.node, cg_link_mirror(statement.about, statement.step),
                          CG_BY_LINK};
}

const char *cg_word_sentence(cg_plot_context *context, cg_statement statement)
{
    statement = cg_statement_facing_forward(context, statement);
    cg_bind(context, "deed", cg_word_deed(context, statement));
    cg_bind(context, "doer", cg_record_of(context, statement.about)->mention);
    return cg_say(context, "sentence");
}

const char *cg_word_admission(cg_plot_context *context, cg_statement statement)
{
    if (!cg_statement_fits_its_person(context, statement)) {
        cg_bind(context, "fact", cg_word_sentence(context, statement));
        return cg_say(context, "admission_in_third_person");
    }
    const bool is_own = !is_backward(context, statement);
    cg_bind(context, "deed", cg_word_own_deed(context, statement));
    return cg_say_for(context, "admission", is_own ? cg_statement_key(context, statement) : "");
}

const char *cg_word_denial(cg_plot_context *context, const char *deed)
{
    cg_span rest = cg_span_of(deed);
    cg_span verb;
    cg_take_word(&rest, &verb);
    const char *negation = verb_for_word(context, "not", verb);
    if (negation)
        deed = cg_arena_format(&context->arena, "%s%s", cg_say(context, negation), rest.data);
    cg_bind(context, "deed", deed);
    return cg_say(context, negation ? "denial" : "denial_of_any_verb");
}

static void put_correction(cg_plot_context *context, json_t *fact, uint32_t correction)
{
    if (correction)
        cg_put(context, fact, "correction", json_integer(correction));
}

static json_t *triple_json(cg_plot_context *context, cg_statement statement)
{
    cg_snapshot *snapshot = cg_view_snapshot(context->view);
    json_t *fact = json_object();
    if (statement.form == CG_BY_LINK) {
        const cg_stored_triple stored =
            cg_view_triple(context->view, statement.about, statement.step);
        cg_put_text(context, fact, "subject", cg_snapshot_iri(snapshot, stored.subject).data);
        cg_put_text(context, fact, "predicate",
                    cg_snapshot_symbol(snapshot, stored.predicate).data);
        cg_put_text(context, fact, "object", cg_snapshot_iri(snapshot, stored.object).data);
        put_correction(context, fact, stored.correction);
        return fact;
    }
    const cg_date *date = cg_statement_date(context, statement);
    cg_put_text(context, fact, "subject", cg_snapshot_iri(snapshot, statement.about).data);
    cg_put_text(context, fact, "predicate", cg_snapshot_symbol(snapshot, date->predicate).data);
    cg_put_text(context, fact, "object", date->literal);
    cg_put(context, fact, "literal", json_true());
    put_correction(context, fact, date->correction);
    return fact;
}

json_t *cg_fact_json(cg_plot_context *context, cg_statement statement)
{
    json_t *fact = triple_json(context, statement);
    cg_put_text(context, fact, "text", cg_word_sentence(context, statement));
    cg_put_text(context, fact, "about", cg_record_of(context, statement.about)->entity.iri);
    cg_put_text(context, fact, "name", cg_record_of(context, statement.about)->name);
    cg_put_text(context, fact, "topic", cg_statement_topic(context, statement));
    cg_put_text(context, fact, "value", value_of(context, statement));
    if (statement.form != CG_BY_LINK)
        cg_put(context, fact, "year", json_integer(cg_statement_date(context, statement)->year));
    return fact;
}
