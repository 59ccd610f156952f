/* What the files that read a plot share. */
#ifndef CG_DOCUMENTS_PLOT_FIELDS_H
#define CG_DOCUMENTS_PLOT_FIELDS_H

#include "documents/plot.h"

typedef struct {
    cg_plot *plot;
    json_t *indexes;  /* of the objects, by id */
    json_t *names;    /* by IRI */
    json_t *articles; /* has the names that take "the" */
    cg_buffer scratch;
    cg_error *error;
} cg_plot_reader;

/* The member of an entry in one of the plot's arrays, for messages. */
typedef struct {
    const char *array;
    size_t index;
    const char *member;
} cg_plot_key;

/* A member's text, cleaned and trimmed, or `fallback` when there is none. */
const char *cg_plot_read_text(cg_plot_reader *reader, const json_t *owner, const char *key,
                              const char *fallback);
/* The name that the plot gives an IRI, or else one made from its last segment. */
const char *cg_plot_read_name(cg_plot_reader *reader, const char *iri);
/* A missing `id` gives CG_PLOT_NONE. */
cg_status cg_plot_read_id(cg_plot_reader *reader, const json_t *id, cg_plot_key key, size_t *out);
cg_status cg_plot_read_fact(cg_plot_reader *reader, const json_t *number, cg_plot_key key,
                            size_t *out);
cg_status cg_plot_read_facts(cg_plot_reader *reader, const json_t *numbers, cg_plot_key key,
                             cg_plot_list *out);
cg_status cg_plot_read_ids(cg_plot_reader *reader, const json_t *ids, cg_plot_key key,
                           cg_plot_list *out);
/* A missing `entry` gives a clue without a fact. */
cg_status cg_plot_read_clue(cg_plot_reader *reader, const json_t *entry, cg_plot_key key,
                            cg_plot_clue *out);

/* Gives each object its list of riddles, which dialogue refers to. */
cg_status cg_plot_count_riddles(cg_plot_reader *reader);
/* The world and the facts have been read. */
cg_status cg_plot_read_riddles(cg_plot_reader *reader);
/* The objects and the start. The facts have been counted. */
cg_status cg_plot_read_world(cg_plot_reader *reader);
/* The people, the facts, the evidence and the claims. The world has been read. */
cg_status cg_plot_read_case(cg_plot_reader *reader);

#endif
