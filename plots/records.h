/* What the graph says of the nodes in a plot, read once, in an order that import cannot change. */
#ifndef CG_PLOTS_RECORDS_H
#define CG_PLOTS_RECORDS_H

#include "plots/context.h"

/* Never NULL. */
const cg_plot_record *cg_record_of(cg_plot_context *context, cg_node node);
/* The facts whose subject is the node: by relation, and the best-known object first. */
cg_links cg_record_facts(cg_plot_context *context, cg_node node);
/* Resolves a name, and fetches the node's own triples. */
cg_status cg_record_find(cg_plot_context *context, const char *name, cg_node *node);
/* Where cg_attributes_of keeps what it has read of a node. */
const struct cg_attributes **cg_record_attributes(cg_plot_context *context, cg_node node);

/* Whether a person is known to be dead, or need not be. */
bool cg_may_cast(cg_plot_context *context, cg_node person);
/* Before the age of 16. Such a person is never a suspect or a helper. */
bool cg_died_a_child(cg_plot_context *context, cg_node person);
/* Whether the filters admit a node, and the cache holds its own triples. */
bool cg_is_available(cg_plot_context *context, cg_node node);
/* Whether a node is a person who may be a witness, or be named in a clue. */
bool cg_may_help(cg_plot_context *context, cg_node node);

static inline bool cg_is_notorious(cg_plot_context *context, cg_node node)
{
    return cg_view_marked(context->view, node, CG_MARK_NOTORIOUS);
}

static inline bool cg_died_by_violence(cg_plot_context *context, cg_node person)
{
    return cg_view_marked(context->view, person, CG_MARK_VIOLENT_DEATH);
}

static inline bool cg_is_among(const cg_node *nodes, size_t count, cg_node node)
{
    while (count && nodes[count - 1] != node)
        count--;
    return count > 0;
}

static inline cg_kind cg_kind_of(cg_plot_context *context, cg_node node)
{
    return cg_entity_kind(context->view, node);
}

static inline const cg_relation *cg_relation_of(const cg_plot_context *context, cg_link step)
{
    return &context->profile->relations[cg_link_predicate(step)];
}

static inline bool cg_has_role(const cg_relation *relation, const char *role)
{
    return relation->role && strcmp(relation->role, role) == 0;
}

static inline bool cg_in_group(const cg_relation *relation, const char *group)
{
    return relation->group && strcmp(relation->group, group) == 0;
}

/* Whether two nodes look like one person, by their names or their days of birth and death. */
bool cg_are_twins(cg_plot_context *context, cg_node one, cg_node other);
bool cg_could_be_one_life(const cg_date *birth, const cg_date *death);
bool cg_died_before_birth(const cg_entity *elder, const cg_entity *younger);
/* Whether the dates leave it possible that two people were alive at the same time. */
bool cg_could_have_met(const cg_entity *a, const cg_entity *b);

#endif
