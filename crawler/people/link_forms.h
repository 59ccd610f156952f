/* How the words for a relation are stored: as a built-in predicate, or as one of the user's own. */
#ifndef CG_CRAWLER_PEOPLE_LINK_FORMS_H
#define CG_CRAWLER_PEOPLE_LINK_FORMS_H

#include "crawler/people/people.h"

/* Where the words stand, which decides what a bare noun says about A and B. */
typedef enum {
    CG_A_IS = 0,   /* "Ann, mother, Bo": A is the mother of B */
    CG_A_HAS = 1,  /* under the heading "Mother", or in "Bo (mother)": A has the mother B */
    CG_OR_NOUN = 2 /* added to either: unknown words that hold no verb are a noun too */
} cg_noun_reading;

typedef struct {
    cg_span predicate;
    cg_node_kind from; /* what A and B must be */
    cg_node_kind to;
    bool inverse; /* B is the subject */
    bool known;
    bool two_ways; /* a bare noun, which could be meant the other way round */
} cg_link_form;

/* Set `people`, where a lack of memory is noted, and leave the rest zero. */
typedef struct {
    cg_people *people;
    CG_ARRAY(cg_link_form) forms;
    cg_map by_words;   /* to a form's index plus 1 */
    cg_examples typed; /* relations that read as they were typed */
    cg_map explained;
    cg_buffer words;
} cg_link_forms;

cg_link_form cg_link_form_of_sense(cg_relation_sense sense);
/* With no words, A and B are just linked. */
cg_link_form cg_link_form_of(cg_link_forms *forms, cg_span words, unsigned reading);
void cg_link_form_add(cg_people *people, const cg_link_form *form, uint32_t a, uint32_t b);
/* Shows, for the first few nouns that can be meant two ways, how they were read. */
void cg_link_forms_explain(cg_link_forms *forms, cg_span a, cg_span words, cg_span b,
                           unsigned reading, size_t line);
void cg_link_forms_free(cg_link_forms *forms);

#endif
