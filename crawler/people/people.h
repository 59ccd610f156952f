/* People, places and their links, from a table or a family tree, as triples. A node's IRI is made
 * from its name, so the same name is the same node in every file and after every edit.
 *
 * Nothing here fails by itself: running out of memory shows at cg_people_flush. */
#ifndef CG_CRAWLER_PEOPLE_PEOPLE_H
#define CG_CRAWLER_PEOPLE_PEOPLE_H

#include "crawler/people/dates.h"
#include "crawler/people/vocabulary.h"
#include "crawler/rdf/reader.h"

typedef struct {
    cg_span iri;
    cg_node_kind kind;
    bool named;     /* it has been given a label */
    bool described; /* by a row or a record of its own */
    bool settled;   /* its kind was stated, and no sign changes it */
} cg_named_node;

/* Set `reader`, leave the rest zero, and call cg_people_open. Nodes are counted from 1; 0 stands
 * for none, and nothing is said about it. */
typedef struct {
    cg_rdf_reader *reader;
    cg_vocabulary vocabulary;
    CG_ARRAY(cg_named_node) nodes;
    cg_map by_iri;
    cg_arena arena; /* lasts until the end of the document */
    cg_buffer iri;
    uint64_t links;
} cg_people;

cg_status cg_people_open(cg_people *people);
/* Call between rows or records. Sends the triples on when there are enough. */
cg_status cg_people_flush(cg_people *people);
/* Gives each node its type, now that all signs are in, and says how much was read. */
cg_status cg_people_finish(cg_people *people);
void cg_people_close(cg_people *people);

/* The IRI for a name in a namespace, until the next call. `suffix` tells namesakes apart, and may
 * be empty. Case and the marks between words do not count. */
cg_span cg_people_iri(cg_people *people, cg_iri_id namespace, cg_span name, cg_span suffix);
/* The node with that IRI; cg_people_find gives 0 when there is none yet. */
uint32_t cg_people_node(cg_people *people, cg_span iri);
uint32_t cg_people_find(const cg_people *people, cg_span iri);

/* The node of a name, noting the sign of its kind. A person never shares one with a place. */
uint32_t cg_people_named(cg_people *people, cg_span name, cg_node_kind kind);
/* The same, and it gets the name as a label unless it has one. A place such as "Bath, Somerset" is
 * called Bath, and lies in Somerset. */
uint32_t cg_people_mention(cg_people *people, cg_span name, cg_node_kind kind);
void cg_people_note_kind(cg_people *people, uint32_t node, cg_node_kind kind);
/* Gives the node the name from its own row or record. */
void cg_people_describe(cg_people *people, uint32_t node, cg_span name);

void cg_people_link(cg_people *people, uint32_t from, cg_span predicate, uint32_t to);
void cg_people_relate(cg_people *people, uint32_t from, cg_relation_sense sense, uint32_t to);
/* Literals. An empty text says nothing. */
void cg_people_literal(cg_people *people, uint32_t node, cg_span predicate, cg_span text);
void cg_people_text(cg_people *people, uint32_t node, cg_iri_id field, cg_span text);
void cg_people_date(cg_people *people, uint32_t node, cg_iri_id field, cg_written_date date);
/* For someone whose date of death is not known. */
void cg_people_mark_dead(cg_people *people, uint32_t node);
/* A predicate of the user's own, which is labelled with its words. It lasts as the arena does. */
cg_span cg_people_predicate(cg_people *people, cg_iri_id namespace, cg_span words);

/* A few quoted texts for a notice. Start from {0}, and end by freeing `text`. */
typedef struct {
    cg_buffer text;
    size_t count;
} cg_examples;

void cg_examples_add(cg_examples *examples, cg_span text);
/* Gives the notice, unless there are none. */
void cg_examples_show(cg_people *people, const cg_examples *examples, const char *about);

/* False for a text of nothing but spaces and punctuation, such as "?" or "-". */
bool cg_people_is_name(cg_span text);

#endif
