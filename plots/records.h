/* What the graph says of the nodes in a plot, read once, in an order that import cannot change. */
#ifndef CG_PLOTS_RECORDS_H
#define CG_PLOTS_RECORDS_H

#include "plots/context.h"

/* Never NULL. */
const cg_record *cg_record_of(cg_plot_context *context, cg_node node);
/* The facts whose subject is the node: by relation, and the best-known object first. */
cg_links cg_record_facts(cg_plot_context *context, cg_node node);
/* Online, fetches what is lacking about these nodes, their characteristics and their places. */
cg_status cg_records_fetch(cg_plot_context *context, const cg_node *nodes, size_t count);
/* Resolves a name and fetches its record. */
cg_status cg_record_find(cg_plot_context *context, const char *name, cg_node *node);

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

bool cg_could_be_one_life(const cg_date *birth, const cg_date *death);
bool cg_died_before_birth(const cg_entity *elder, const cg_entity *younger);
/* Whether the dates leave it possible that two people were alive at the same time. */
bool cg_could_have_met(const cg_entity *a, const cg_entity *b);

#endif
