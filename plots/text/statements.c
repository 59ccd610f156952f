#include "plots/text/statements.h"

#include "base/text.h"
#include "plots/text/naming.h"

const char *cg_statement_key(const cg_plot_context *author, cg_statement statement)
{
    if (statement.form == CG_BY_LINK)
        return cg_relation_of(author, statement.step)->id;
    return statement.form == CG_BY_BIRTH_YEAR ? "birth_year" : "death_year";
}

const char *cg_statement_topic(cg_plot_context *author, cg_statement statement)
{
    if (statement.form == CG_BY_LINK)
        cg_bind(author, "topic", cg_relation_of(author, statement.step)->label);
    return cg_say_for(author, "topic", cg_statement_key(author, statement));
}

const cg_date *cg_statement_date(cg_plot_context *author, cg_statement statement)
{
    const cg_entity *person = &cg_record_of(author, statement.about)->entity;
    return statement.form == CG_BY_BIRTH_YEAR ? &person->birth : &person->death;
}

bool cg_statement_is_listed(const cg_plot_context *author, cg_statement statement, const char *list)
{
    return cg_grammar_lists(author->grammar, list, cg_span_of(cg_statement_key(author, statement)));
}

bool cg_statement_is_plausible(cg_plot_context *author, cg_statement statement)
{
    if (statement.form != CG_BY_LINK)
        return true;
    const cg_entity *own = &cg_record_of(author, statement.about)->entity;
    const cg_entity *other = &cg_record_of(author, statement.step.node)->entity;
    if (!cg_statement_is_listed(author, statement, "relations_across_time"))
        return cg_could_have_met(own, other);
    if (cg_relation_of(author, statement.step)->symmetric)
        return true;
    /* Nobody was influenced by someone who was not yet born. */
    return cg_link_incoming(statement.step) ? !cg_died_before_birth(other, own)
                                            : !cg_died_before_birth(own, other);
}

bool cg_statement_is_remote(cg_plot_context *author, cg_statement statement)
{
    const cg_kind kind = cg_kind_of(author, statement.step.node);
    return kind == CG_KIND_COUNTRY || kind == CG_KIND_PLACE ||
           cg_traits_commonplace(cg_view_traits(author->view, statement.step.node)) ||
           cg_statement_is_listed(author, statement, "relations_after_death");
}

static const char *value_of(cg_plot_context *author, cg_statement statement)
{
    if (statement.form == CG_BY_LINK)
        return cg_record_of(author, statement.step.node)->name;
    const int year = cg_statement_date(author, statement)->year;
    cg_bind(author, "year", cg_arena_format(&author->arena, "%d", abs(year)));
    return cg_say(author, year < 0 ? "year_bc" : "year");
}

static const char *verb_for_word(cg_plot_context *author, const char *stem, cg_span word)
{
    cg_buffer folded = {0};
    cg_text_fold(&folded, word);
    return cg_symbol_for(author, stem, cg_plot_context_keep(author, &folded));
}

/* The grammar's own wording, where the profile's phrase would read badly with this object. */
static const char *verb_symbol(cg_plot_context *author, cg_link step, const char *name)
{
    const char *id = cg_relation_of(author, step)->id;
    const char *stem = cg_arena_format(&author->arena, "verb_%s", id);
    if (cg_link_incoming(step) && !cg_relation_of(author, step)->symmetric)
        return cg_symbol_for(author, stem, "backward");
    const char *symbol = verb_for_word(author, stem, cg_head_word(name));
    if (!symbol)
        symbol = cg_symbol_for(author, stem, cg_kind_name(cg_kind_of(author, step.node)));
    return symbol ? symbol : cg_symbol_for(author, "verb", id);
}

const char *cg_word_deed(cg_plot_context *author, cg_statement statement)
{
    if (statement.form != CG_BY_LINK) {
        cg_bind(author, "value", value_of(author, statement));
        return cg_say_for(author, "verb", cg_statement_key(author, statement));
    }
    const cg_relation *relation = cg_relation_of(author, statement.step);
    const cg_record *object = cg_record_of(author, statement.step.node);
    const char *symbol = verb_symbol(author, statement.step, object->name);
    cg_bind(author, "phrase",
            cg_link_incoming(statement.step) ? relation->backward : relation->forward);
    cg_bind(author, "value", object->mention);
    const bool has_article = strncmp(object->mention, "the ", 4) == 0;
    cg_bind(author, "plain_value", object->mention + (has_article ? 4 : 0));
    cg_bind(author, "bare_value", object->name);
    cg_bind(author, "lower_value", cg_lower_name(author, object->name));
    return cg_say(author, symbol ? symbol : "verb");
}

/* A sentence reads best with a person as its subject, or else with the relation's own. */
static cg_statement facing_forward(cg_plot_context *author, cg_statement statement)
{
    if (statement.form != CG_BY_LINK || cg_kind_of(author, statement.about) == CG_KIND_PERSON ||
        (cg_kind_of(author, statement.step.node) != CG_KIND_PERSON &&
         !cg_link_incoming(statement.step)))
        return statement;
    return (cg_statement){statement.step.node, cg_link_mirror(statement.about, statement.step),
                          CG_BY_LINK};
}

const char *cg_word_sentence(cg_plot_context *author, cg_statement statement)
{
    statement = facing_forward(author, statement);
    cg_bind(author, "deed", cg_word_deed(author, statement));
    cg_bind(author, "doer", cg_record_of(author, statement.about)->mention);
    return cg_say(author, "sentence");
}

const char *cg_word_admission(cg_plot_context *author, cg_statement statement)
{
    const bool is_own = statement.form != CG_BY_LINK || !cg_link_incoming(statement.step);
    cg_bind(author, "deed", cg_word_deed(author, statement));
    return cg_say_for(author, "admission", is_own ? cg_statement_key(author, statement) : "");
}

const char *cg_word_denial(cg_plot_context *author, cg_statement statement)
{
    const char *deed = cg_word_deed(author, statement);
    cg_span rest = cg_span_of(deed);
    cg_span verb;
    cg_take_word(&rest, &verb);
    const char *negation = verb_for_word(author, "not", verb);
    if (negation)
        deed = cg_arena_format(&author->arena, "%s%s", cg_say(author, negation), rest.data);
    cg_bind(author, "deed", deed);
    return cg_say(author, negation ? "denial" : "denial_of_any_verb");
}

static json_t *triple_json(cg_plot_context *author, cg_statement statement)
{
    cg_snapshot *snapshot = cg_view_snapshot(author->view);
    json_t *fact = json_object();
    if (statement.form == CG_BY_LINK) {
        const cg_stored_triple stored =
            cg_view_triple(author->view, statement.about, statement.step);
        cg_put_text(author, fact, "subject", cg_snapshot_iri(snapshot, stored.subject).data);
        cg_put_text(author, fact, "predicate", cg_snapshot_symbol(snapshot, stored.predicate).data);
        cg_put_text(author, fact, "object", cg_snapshot_iri(snapshot, stored.object).data);
        return fact;
    }
    const cg_date *date = cg_statement_date(author, statement);
    cg_put_text(author, fact, "subject", cg_snapshot_iri(snapshot, statement.about).data);
    cg_put_text(author, fact, "predicate", cg_snapshot_symbol(snapshot, date->predicate).data);
    cg_put_text(author, fact, "object", date->literal);
    cg_put(author, fact, "literal", json_true());
    return fact;
}

static bool same_triple(const json_t *a, const json_t *b)
{
    static const char *const keys[] = {"object", "subject", "predicate"};
    for (size_t i = 0; i < CG_COUNT(keys); i++)
        if (!json_equal(json_object_get(a, keys[i]), json_object_get(b, keys[i])))
            return false;
    return true;
}

size_t cg_fact_index(cg_plot_context *author, json_t *facts, cg_statement statement)
{
    statement = facing_forward(author, statement);
    json_t *fact = triple_json(author, statement);
    size_t index = 0;
    while (index < json_array_size(facts) && !same_triple(fact, json_array_get(facts, index)))
        index++;
    if (index < json_array_size(facts)) {
        json_decref(fact);
        return index;
    }
    cg_put_text(author, fact, "text", cg_word_sentence(author, statement));
    cg_put_text(author, fact, "about", cg_record_of(author, statement.about)->entity.iri);
    cg_put_text(author, fact, "topic", cg_statement_topic(author, statement));
    cg_put_text(author, fact, "value", value_of(author, statement));
    cg_append(author, facts, fact);
    return index;
}
