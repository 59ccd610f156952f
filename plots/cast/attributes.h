/* A person's characteristics: the values that can be stated with confidence, and all that the data
 * has, which another person's value must differ from. */
#ifndef CG_PLOTS_CAST_ATTRIBUTES_H
#define CG_PLOTS_CAST_ATTRIBUTES_H

#include "plots/cast/similarity.h"
#include "plots/text/statements.h"

/* Fields, genres and trades, which overlap and are never listed in full. */
#define CG_ABSTRACT_KINDS (1U << CG_KIND_CONCEPT | 1U << CG_KIND_OCCUPATION)

enum {
    CG_MAX_STATED = 6 /* values of one person on one topic */
};

/* A year, or a relation. */
typedef struct {
    cg_statement_form form;
    cg_symbol relation;
} cg_topic;

typedef struct {
    cg_link step;
    cg_look look;
} cg_trait;

typedef struct cg_attributes {
    cg_node person;
    cg_trait *traits; /* characteristics, teachers and parents */
    size_t count;
    cg_marks summary;
    cg_links neighbours; /* all the person's facts, in both directions */
} cg_attributes;

/* Read once, and never NULL. */
const cg_attributes *cg_attributes_of(cg_plot_context *context, cg_node person);
/* How many traits and years there are to go by. */
size_t cg_attributes_size(cg_plot_context *context, cg_node person);
/* Whether the relation gives someone a teacher or a parent. */
bool cg_relation_is_descent(const cg_relation *relation);
/* Whether its values overlap, and are never listed in full: fields, trades, wars, nationalities. */
bool cg_relation_is_loose(const cg_plot_context *context, const cg_relation *relation);

static inline cg_topic cg_topic_of(cg_statement statement)
{
    return (cg_topic){statement.form, cg_link_predicate(statement.step)};
}

/* Whether a person can have only one value on the topic. */
bool cg_topic_is_exclusive(const cg_plot_context *context, cg_topic topic);
/* Fills in up to `room` statements, the best known first, and returns how many. A place is always
 * a city. Where the sources disagree there is none, nor is a violent death a topic. */
size_t cg_attributes_values(cg_plot_context *context, const cg_attributes *attributes,
                            cg_topic topic, cg_statement *values, size_t room);
/* Whether `value`, one of the owner's, could be true of the other person too. */
bool cg_attributes_rivals(cg_plot_context *context, const cg_attributes *owner, cg_statement value,
                          const cg_attributes *other);

#endif
