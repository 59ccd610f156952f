/* Whether two nodes are twins: two articles, or two mentions, of one thing. */
#ifndef CG_GRAPH_VIEW_TWIN_RULES_H
#define CG_GRAPH_VIEW_TWIN_RULES_H

#include "base/sort.h"
#include "base/words.h"
#include "graph/view/fields.h"

enum {
    CG_COPY_FACTS = 6 /* the fewest that a copy shares with its original */
};

/* What the rules compare. Start from {0}; it may be read into again and again. */
typedef struct {
    cg_node node;
    cg_kind kind;
    cg_buffer name;
    cg_words words;
    bool titled;    /* the name is an article's title */
    bool anonymous; /* a blank node, or one made for a text */
    bool escaped;   /* its IRI has %XX */
    /* Only cg_twin_read_facts sets the rest. */
    bool typed;
    size_t own_triples;
    cg_date birth;
    cg_date death;
    cg_keys facts; /* role << 32 | object, in order, for each relation of which it is the subject */
} cg_twin_record;

typedef enum {
    CG_TWIN_OTHER_FACT,
    CG_TWIN_BIRTH_PLACE,
    CG_TWIN_DEATH_PLACE
} cg_twin_role;

void cg_twin_read_name(cg_view *view, cg_node node, cg_twin_record *record);
void cg_twin_read_facts(cg_view *view, cg_twin_record *record);
void cg_twin_record_free(cg_twin_record *record);

/* Appends the short form of an institution's name: its initials ("mit"), or its first three letters
 * and four of its last word ("caltech"). A name of one word gives itself. */
void cg_twin_short_form(const cg_twin_record *record, bool clipped, cg_buffer *out);

/* CG_MERGE_NONE unless they are twins. The order of the two does not matter. */
cg_merge_reason cg_twin_test(cg_view *view, const cg_twin_record *a, const cg_twin_record *b);
/* Whether `a` rather than `b` should stand for both. */
bool cg_twin_is_better(cg_view *view, const cg_twin_record *a, const cg_twin_record *b);

#endif
