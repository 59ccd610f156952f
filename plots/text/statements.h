/* One stored fact, and the ways to put it into words. */
#ifndef CG_PLOTS_TEXT_STATEMENTS_H
#define CG_PLOTS_TEXT_STATEMENTS_H

#include "plots/records.h"

typedef enum {
    CG_BY_LINK,
    CG_BY_BIRTH_YEAR,
    CG_BY_DEATH_YEAR
} cg_statement_form;

typedef struct {
    cg_node about;
    cg_link step; /* of CG_BY_LINK: one of the facts of `about` */
    cg_statement_form form;
} cg_statement;

/* What the grammar's symbols call its topic: a relation's id, "birth_year" or "death_year". */
const char *cg_statement_key(const cg_plot_context *context, cg_statement statement);
const char *cg_statement_topic(cg_plot_context *context, cg_statement statement);
const cg_date *cg_statement_date(cg_plot_context *context, cg_statement statement);
/* Whether one of the grammar's lists has its key. */
bool cg_statement_is_listed(const cg_plot_context *context, cg_statement statement,
                            const char *list);
/* False for a link that the two people's dates rule out, such as a marriage across centuries. */
bool cg_statement_is_plausible(cg_plot_context *context, cg_statement statement);

/* Whether it brings two people who share it no closer: a region, anything commonplace, or
 * where they died. */
bool cg_statement_is_remote(cg_plot_context *context, cg_statement statement);

/* "studied at the University of Zurich" */
const char *cg_word_deed(cg_plot_context *context, cg_statement statement);
/* "Albert Einstein studied at the University of Zurich.", whichever end it is about. */
const char *cg_word_sentence(cg_plot_context *context, cg_statement statement);
/* "I studied at the University of Zurich." */
const char *cg_word_admission(cg_plot_context *context, cg_statement statement);
/* "The killer did not study at the University of Zurich." */
const char *cg_word_denial(cg_plot_context *context, cg_statement statement);

/* The statement's place in the plot's `facts`, to which it is added if it is new. */
size_t cg_fact_index(cg_plot_context *context, json_t *facts, cg_statement statement);

#endif
