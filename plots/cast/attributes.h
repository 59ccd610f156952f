/* A person's characteristics: the values that can be stated with confidence, and all that the data
 * has, which another person's value must differ from. */
#ifndef CG_PLOTS_CAST_ATTRIBUTES_H
#define CG_PLOTS_CAST_ATTRIBUTES_H

#include "plots/cast/similarity.h"
#include "plots/text/statements.h"

/* Fields, genres and trades, which overlap and are never listed in full. */
#define CG_ABSTRACT_KINDS (1U << CG_KIND_CONCEPT | 1U << CG_KIND_OCCUPATION)

/* A year, or a relation. */
typedef struct {
    cg_statement_form form;
    cg_symbol relation;
} cg_topic;

typedef struct {
    cg_link step;
    cg_look look;
} cg_trait;

typedef struct {
    cg_node person;
    cg_trait *traits;
    size_t count;
    cg_marks summary;
    uint64_t *neighbours; /* the name hashes of the things that any fact links the person to */
    size_t neighbour_count;
} cg_attributes;

cg_attributes cg_attributes_read(cg_plot_context *context, cg_node person);
/* Only cg_attributes_rivals needs these, of the other person. */
void cg_attributes_add_neighbours(cg_plot_context *context, cg_attributes *attributes);
/* Whether a person can have only one value on the topic. */
bool cg_topic_is_exclusive(const cg_plot_context *context, cg_topic topic);
/* Fills in up to `room` statements, the best known first, and returns how many. A place is always
 * a city. Where the sources disagree there is none. */
size_t cg_attributes_values(cg_plot_context *context, const cg_attributes *attributes,
                            cg_topic topic, cg_statement *values, size_t room);
/* Whether `value`, one of the owner's, could be true of the other person too. */
bool cg_attributes_rivals(cg_plot_context *context, const cg_attributes *owner, cg_statement value,
                          const cg_attributes *other);
/* Whether `value`, as the other person's, would have them die before birth or live too long. */
bool cg_attributes_rules_out(cg_plot_context *context, cg_statement value,
                             const cg_attributes *other);

#endif
