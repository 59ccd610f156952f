/* What the words in tables and family trees mean, and the RDF terms that they become. All of it
 * comes from data/import/people.json. */
#ifndef CG_CRAWLER_PEOPLE_VOCABULARY_H
#define CG_CRAWLER_PEOPLE_VOCABULARY_H

#include "base/map.h"
#include "crawler/rdf/reader.h"

typedef enum {
    CG_IRI_TYPE,
    CG_IRI_LABEL,   /* the name in a node's own row or record */
    CG_IRI_MENTION, /* its name where another mentions it */
    CG_IRI_ALIAS,
    CG_IRI_REDIRECT,
    CG_IRI_BIRTH_DATE,
    CG_IRI_DEATH_DATE,
    CG_IRI_GENDER,
    CG_IRI_DESCRIPTION,
    CG_IRI_PICTURE,
    CG_IRI_LATITUDE,
    CG_IRI_LONGITUDE,
    CG_IRI_DAY, /* three datatypes */
    CG_IRI_MONTH,
    CG_IRI_YEAR,
    CG_IRI_NAMES,      /* the namespaces of: things that are known by their names */
    CG_IRI_VALUES,     /* callings, fields and the values of unknown columns */
    CG_IRI_TREE,       /* the people of family trees */
    CG_IRI_RELATIONS,  /* unknown relations, which read as they were typed */
    CG_IRI_LINKS,      /* those of which the profile makes a phrase, such as "landlord" */
    CG_IRI_ATTRIBUTES, /* unknown columns */
    CG_IRIS
} cg_iri_id;

/* Where the signs of a node's kind differ, the later kind wins. */
typedef enum {
    CG_IS_THING,
    CG_IS_PROBABLE_PERSON,
    CG_IS_CONCEPT,
    CG_IS_OCCUPATION,
    CG_IS_EVENT,
    CG_IS_WORK,
    CG_IS_AWARD,
    CG_IS_PLACE,
    CG_IS_ORGANISATION,
    CG_IS_BUILDING,
    CG_IS_SCHOOL,
    CG_IS_COUNTRY,
    CG_IS_PERSON,
    CG_NODE_KINDS
} cg_node_kind;

typedef enum {
    CG_COLUMN_UNKNOWN,
    CG_COLUMN_ID,
    CG_COLUMN_NAME,
    CG_COLUMN_LABEL,
    CG_COLUMN_GIVEN_NAME,
    CG_COLUMN_MIDDLE_NAME,
    CG_COLUMN_FAMILY_NAME,
    CG_COLUMN_ALIAS,
    CG_COLUMN_FROM,
    CG_COLUMN_TO,
    CG_COLUMN_RELATION,
    CG_COLUMN_PROPERTY, /* a relation in which "father" means "has the father" */
    CG_COLUMN_KIND,
    CG_COLUMN_BIRTH_DATE,
    CG_COLUMN_DEATH_DATE,
    CG_COLUMN_GENDER,
    CG_COLUMN_DESCRIPTION,
    CG_COLUMN_PICTURE,
    CG_COLUMN_LATITUDE,
    CG_COLUMN_LONGITUDE,
    CG_COLUMN_LIFE,  /* "1879-1955" */
    CG_COLUMN_ALIVE, /* "yes", or "dead" */
    CG_COLUMN_DEAD,
    CG_COLUMN_TIES, /* "wife of Bo Ray; hates Cy" */
    CG_COLUMN_NOTE, /* what only the author knows, or prose: no clue is made of it */
    CG_COLUMN_IGNORED,
    /* These have no headings of their own. */
    CG_COLUMN_LINK,   /* its heading is a known relation */
    CG_COLUMN_OTHERS, /* its heading is unknown, and its cells name people */
    CG_COLUMN_PAIRED, /* names, with their relation in another column */
    CG_COLUMN_TIE_TO, /* "Relationship to the victim" */
    CG_COLUMN_ROLES
} cg_column_role;

typedef enum {
    CG_WORDS_BLANK,     /* "n/a" */
    CG_WORDS_LIVING,    /* "alive", in place of a date of death */
    CG_WORDS_DIRECTION, /* Gephi's "Undirected" */
    CG_WORDS_TOTAL,     /* what a row of sums starts with */
    CG_WORDS_DEAD,
    CG_WORDS_YES,
    CG_WORDS_NO,
    CG_WORDS_NOBODY, /* "unmarried", in place of a name */
    CG_WORDS_AND,
    CG_WORDS_TITLE,    /* "Dr" */
    CG_WORDS_FILLER,   /* the "they" of "Where they lived" */
    CG_WORDS_MODIFIER, /* the "elder" of "elder sister" */
    CG_WORDS_ROLE,     /* "landlord": what one person is to another, though no built-in relation */
    CG_WORDS_PART,     /* "suspect": a part in the story */
    CG_WORDS_TIE_TO,   /* "Relationship to" */
    CG_WORDS_IS_A,
    CG_WORD_LISTS
} cg_word_list;

typedef struct {
    const char *id;
    cg_span predicate;
    cg_span phrase; /* how messages word it */
    cg_node_kind subject;
    cg_node_kind object;
    bool symmetric;
} cg_plain_relation;

/* What some words say about A and B. */
typedef struct {
    const cg_plain_relation *relation; /* NULL when they are unknown */
    bool inverse;                      /* B is the relation's subject */
    bool bare_noun;                    /* such as "father", which was read as "has the father" */
} cg_relation_sense;

/* Start from {0}. Look-ups may run out of memory, which sets `folded.failed`. */
typedef struct {
    cg_span iris[CG_IRIS];
    cg_span types[CG_NODE_KINDS]; /* empty for a thing */
    CG_ARRAY(cg_plain_relation) relations;
    cg_map words; /* a hash of a folded word and its list, to its meaning */
    cg_buffer folded;
    cg_arena arena;
} cg_vocabulary;

cg_status cg_vocabulary_load(cg_vocabulary *vocabulary, cg_rdf_reader *reader);
void cg_vocabulary_free(cg_vocabulary *vocabulary);

/* These ignore case, accents, spaces and punctuation. A key is a hash of two texts in a row. */
uint64_t cg_vocabulary_key(cg_vocabulary *vocabulary, cg_span first, cg_span second);
cg_column_role cg_vocabulary_column(cg_vocabulary *vocabulary, cg_span heading);
cg_relation_sense cg_vocabulary_relation(cg_vocabulary *vocabulary, cg_span words);
bool cg_vocabulary_kind(cg_vocabulary *vocabulary, cg_span word, cg_node_kind *kind);
bool cg_vocabulary_has(cg_vocabulary *vocabulary, cg_word_list list, cg_span word);

/* The id must be one of the file's. */
cg_relation_sense cg_vocabulary_sense(const cg_vocabulary *vocabulary, const char *id);

#endif
