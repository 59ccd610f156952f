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
/* The profile says these of a relation, unless the user's grammar has its own list. */
bool cg_statement_is_about_death(const cg_plot_context *context, cg_statement statement);
bool cg_statement_spans_time(const cg_plot_context *context, cg_statement statement);
bool cg_statement_is_small_talk(const cg_plot_context *context, cg_statement statement);
/* Whether two statements give values on one topic, and whether they give the same one. */
bool cg_same_topic(const cg_plot_context *context, cg_statement a, cg_statement b);
bool cg_same_value(cg_plot_context *context, cg_statement a, cg_statement b);
/* False for a link that the two people's dates rule out, such as a marriage across centuries. */
bool cg_statement_is_plausible(cg_plot_context *context, cg_statement statement);

/* Whether a link is about a death, or leads to a category such as the burials at a cemetery. */
bool cg_statement_is_posthumous(cg_plot_context *context, cg_statement statement);
/* Whether it is from a column of the user's own that only describes, such as a hair colour. */
bool cg_statement_is_attribute(const cg_plot_context *context, cg_statement statement);
/* Whether it brings two people who share it no closer: a region, an attribute, anything
 * commonplace, or where they died. */
bool cg_statement_is_remote(cg_plot_context *context, cg_statement statement);

/* "studied" for "studied at": empty unless the relation's phrase says where something happened. */
cg_span cg_verb_of_place(const cg_relation *relation);
/* False for a relation in the user's own words, seen from its object, if it has no reverse. */
bool cg_statement_fits_its_person(const cg_plot_context *context, cg_statement statement);

/* "studied at the University of Zurich" */
const char *cg_word_deed(cg_plot_context *context, cg_statement statement);
/* The same as it follows "I". */
const char *cg_word_own_deed(cg_plot_context *context, cg_statement statement);
/* "Albert Einstein studied at the University of Zurich.", whichever end it is about. */
const char *cg_word_sentence(cg_plot_context *context, cg_statement statement);
/* "I studied at the University of Zurich." */
const char *cg_word_admission(cg_plot_context *context, cg_statement statement);
/* "The killer did not study at the University of Zurich.", given the deed. */
const char *cg_word_denial(cg_plot_context *context, const char *deed);
/* A year as a sentence gives it: "44 BC". */
const char *cg_word_year(cg_plot_context *context, int year);

/* The same fact, told from a person's side if it has one. */
cg_statement cg_statement_facing_forward(cg_plot_context *context, cg_statement statement);
/* An entry of the plot's `facts`. */
json_t *cg_fact_json(cg_plot_context *context, cg_statement statement);

#endif
