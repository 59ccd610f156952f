/* A profile: all that the program knows about one data source. docs/profiles.md has the file's
 * form. It is read-only once loaded, so threads may share it. IRIs here are written in full. */
#ifndef CG_GRAPH_PROFILE_PROFILE_H
#define CG_GRAPH_PROFILE_PROFILE_H

#include "base/buffer.h"
#include "base/kind.h"
#include "base/span.h"

/* The namespace of the nodes that import makes for text that stands where a thing belongs. */
#define CG_TEXT_NAMESPACE "urn:cluegraph:text:/"

typedef struct {
    const char *const *items;
    size_t count;
} cg_strings;

/* What is known about a node, as bits. They are the OR of what its IRI and each of its own
 * (outgoing) triples say, so the store keeps them up to date without reading a node again, and
 * the crawler can learn them without fetching incoming links. Other bits are the profile's own. */
typedef uint32_t cg_traits;
enum {
    CG_TRAIT_JUNK = 1,      /* never on a path */
    CG_TRAIT_SENSITIVE = 2, /* perhaps: see cg_profile_standing */
    CG_TRAIT_REDIRECT = 4,
    CG_TRAIT_DISAMBIGUATION = 8
};

/* How the lives at a link's two ends must lie for it to be true. */
typedef enum {
    CG_DATES_ANY,
    CG_DATES_OVERLAP, /* both were alive at some time */
    CG_DATES_ADULTS,  /* both were grown up at some time */
    CG_DATES_TEACHER, /* the object was grown up in the subject's time, and not much the younger */
    CG_DATES_PARENT,  /* the object was of an age to have a child when the subject was born */
    CG_DATES_EARLIER  /* the object was grown up before the subject died */
} cg_date_rule;

/* What a node's own triples can show about it. Unlike traits, marks are not stored. */
typedef enum {
    CG_MARK_NOTORIOUS,
    CG_MARK_VIOLENT_DEATH,
    CG_MARK_OFFICE_HOLDER,
    CG_MARK_PRIVATE_CALLING, /* a writer, an athlete: unless also an office holder, held none */
    CG_MARK_CALLING,         /* the first of the profile's "callings" */
    CG_MARK_COUNT = 16
} cg_mark;

/* An end of a relation. */
typedef enum {
    CG_END_NONE,
    CG_END_SUBJECT,
    CG_END_OBJECT
} cg_end;

/* What a link means. Several predicates may share one relation, and are then merged. */
typedef struct {
    const char *id;         /* "doctoral_advisor" */
    const char *label;      /* "doctoral advisor" */
    const char *forward;    /* subject to object, past tense: "was a student of" */
    const char *backward;   /* object to subject: "supervised" */
    const char *group;      /* "teaching"; NULL when it has none */
    double weight;          /* its cost in a closest route: the lower, the stronger the tie */
    cg_strings predicates;  /* the preferred one first */
    cg_strings inverses;    /* predicates that say the same from object to subject */
    uint32_t subject_kinds; /* a bit, 1 << kind, for each kind that may stand at that end */
    uint32_t object_kinds;
    uint32_t link_kinds;  /* those of object_kinds to which it is a step and not just a fact */
    cg_kind subject_kind; /* the first kind listed for each end; CG_KIND_THING when none is */
    cg_kind object_kind;
    cg_date_rule dates;
    cg_end habit; /* the end that, if the link is true, usually has more like it */
    /* Each is a cg_mark from CG_MARK_CALLING on, or 0 for none. */
    unsigned calling;       /* the people at its ends usually have it */
    unsigned seldom;        /* they seldom have it */
    unsigned never;         /* nothing at either end has it */
    cg_end leads;           /* the end that reads better first, whichever way a route runs */
    const uint32_t *unless; /* the relations whose link an unconfirmed one is a garbled copy of */
    size_t unless_count;
    uint8_t doubt; /* the greatest of its predicates' */
    bool symmetric;
    bool one_circle;    /* its two ends usually have more in common: see graph/view/doubts.c */
    bool one_place;     /* its subject has one, so two that lie far apart contradict each other */
    bool one_way;       /* it cannot hold in both directions between the same two nodes */
    bool needs_office;  /* both ends held an office */
    bool after_death;   /* it came about at or after its subject's death */
    bool across_time;   /* its two ends need not have lived at one time */
    bool small_talk;    /* characters chat about it */
    bool text_values;   /* a literal object names a thing: see cache/text_values.h */
    bool reads_forward; /* `backward` is a makeshift, not to be said at all */
    bool inferred;      /* a view made it for a predicate that the profile does not list */
    bool sensitive;
    bool link;           /* false: a fact for plots, but never a step of a path */
    bool characteristic; /* a player can tell suspects apart by it */
    const char *role;    /* NULL, "birth_place", "death_place", "residence", "within", "capital" */
} cg_relation;

typedef enum {
    CG_FIELD_LABEL,
    CG_FIELD_ALIAS,
    CG_FIELD_TYPE,
    CG_FIELD_REDIRECT,
    CG_FIELD_DISAMBIGUATION,
    CG_FIELD_DESCRIPTION,
    CG_FIELD_BIRTH_DATE,
    CG_FIELD_DEATH_DATE,
    CG_FIELD_LATITUDE,
    CG_FIELD_LONGITUDE,
    CG_FIELD_POINT, /* "lat lon", or WKT "Point(lon lat)" */
    CG_FIELD_PICTURE,
    CG_FIELD_GIVEN_NAME,
    CG_FIELD_FAMILY_NAME,
    CG_FIELD_SAME,        /* its two ends are one thing, and the better described stands for both */
    CG_FIELD_PAGE,        /* its object is a web page or a file */
    CG_FIELD_BIRTH_EVENT, /* its object is an event, which has the date */
    CG_FIELD_DEATH_EVENT,
    CG_FIELD_EVENT_DATE,
    CG_FIELD_YEAR_ZERO, /* those dates that count 1 BC as year 0, and 44 BC as -43 */
    CG_FIELD_COUNT
} cg_field;

typedef struct {
    const char *name; /* "DBpedia"; any of these may be NULL */
    const char *url;
    const char *licence;
    const char *endpoint;
    const char *successor;  /* the endpoint that is to replace `endpoint` */
    unsigned max_requests;  /* at once; 0 when the source sets no limit of its own */
    double max_rate;        /* requests a second; 0 likewise */
    bool too_large_to_scan; /* names are looked up exactly, never by reading all labels */
} cg_source;

/* Text that starts with `start` stands for the IRI that has `iri` in its place. */
typedef struct {
    const char *start;
    const char *iri;
} cg_prefix;

typedef struct {
    const cg_prefix *items;
    size_t count;
} cg_prefixes;

/* How people write the names of things. The strings may be NULL. */
typedef struct {
    cg_prefixes prefixes; /* "dbr:" */
    cg_prefixes pages;    /* a web page's address, without its scheme */
    const char *titles;   /* the namespace whose names are Wikipedia titles */
    const char *ids;      /* the namespace whose names are a letter and a number */
    const char *editions; /* the namespaces of its other languages, with * for the language */
    const char *category; /* what a category's name starts with */
} cg_naming;

/* A node has the mark when it has a triple with one of the predicates, whose object is among
 * `nodes` or matches `words`. With neither, any object will do. With no predicates, `nodes` are
 * the marked nodes themselves. */
typedef struct {
    cg_mark mark;
    cg_strings predicates;
    cg_strings nodes;
    const struct cg_patterns *words; /* may be NULL */
} cg_mark_rule;

/* How a profile reads the terms that it does not list. Each list is of namespaces. */
typedef struct {
    bool read; /* by their local names, or as inferred relations; blank nodes count as things */
    cg_strings ignored;
    cg_strings phrases;    /* predicates whose labels are whole phrases: "owes money to" */
    cg_strings attributes; /* predicates that give facts and no steps: "eye colour" */
} cg_other_terms;

/* Two IRIs of one thing. */
typedef struct {
    const char *variant;
    const char *main;
} cg_twin;

typedef struct {
    const char *name;
    cg_source source;
    cg_naming naming;
    cg_strings resources;              /* the namespaces of its things */
    cg_strings languages;              /* the preferred one first */
    cg_strings fields[CG_FIELD_COUNT]; /* the predicates of each */
    const cg_relation *relations;
    size_t relation_count;
    bool all_links; /* no relations: every predicate is a link; nothing is filtered or merged */
    bool own_data;  /* it reads users' own files, whose people may be made up */
    cg_other_terms other_terms;
    bool finds_twins; /* beyond those listed */
    const cg_twin *twins;
    size_t twin_count;
    const cg_mark_rule *mark_rules;
    size_t mark_rule_count;
    cg_strings trait_predicates;     /* those whose mere use gives their subject a trait */
    cg_strings trait_types;          /* the types that give one */
    uint64_t traits_fingerprint;     /* changes when any node's traits could */
    uint64_t inferences_fingerprint; /* changes when graph/view/inferences.h's would */
    uint64_t text_hash;              /* changes with any of its settings */
    struct cg_profile_index *index;
} cg_profile;

/* The language that the profile's labels are in, such as "en". */
static inline const char *cg_profile_language(const cg_profile *profile)
{
    return profile->languages.count ? profile->languages.items[0] : "en";
}

/* `name` is a built-in profile or a JSON file. */
cg_status cg_profile_load(const char *name, cg_profile **out, cg_error *error);
/* `source` names the text in messages. */
cg_status cg_profile_parse(cg_span json, const char *source, cg_profile **out, cg_error *error);
void cg_profile_free(cg_profile *profile);

/* What a predicate means. */
typedef struct {
    int32_t relation;    /* an index, or -1 */
    bool inverse;        /* it is among that relation's inverses */
    bool ignored;        /* no relation is to be inferred for it */
    uint8_t rank;        /* its place in the list of its first field */
    uint8_t doubt;       /* in tenths: what its links cost in addition when unconfirmed */
    uint32_t vocabulary; /* a hash of its namespace, if it has a relation */
    uint32_t fields;     /* a bit, 1 << field, for each field that it fills */
    cg_traits traits;    /* what using it says of its subject */
    uint32_t mark_rules; /* a bit for each mark rule that lists it */
} cg_meaning;

cg_meaning cg_profile_meaning(const cg_profile *profile, cg_span predicate);
/* What having this type says of a node. */
cg_traits cg_profile_type_traits(const cg_profile *profile, cg_span type);
/* What its own IRI says of a node. Import calls this once for every node. */
cg_traits cg_profile_iri_traits(const cg_profile *profile, cg_span iri);
/* What follows the namespace of the profile's things or, in another IRI, the last / or #. */
cg_span cg_profile_local_name(const cg_profile *profile, cg_span iri);
/* Whether the IRI lies outside the namespaces that the profile covers. */
bool cg_profile_is_foreign(const cg_profile *profile, cg_span iri);
/* The language of the edition that the IRI belongs to, such as "de"; empty when it is of none. */
cg_span cg_profile_edition(const cg_profile *profile, cg_span iri);
/* Appends the name that an IRI spells: "Kurt Gödel" for .../Kurt_G%C3%B6del. It is not cleaned. */
void cg_profile_iri_name(const cg_profile *profile, cg_span iri, cg_buffer *out);
/* Whether the IRI's last part is a title, which no other thing has, and not a mere key. */
bool cg_profile_is_titled(const cg_profile *profile, cg_span iri);
bool cg_in_namespaces(cg_strings namespaces, cg_span iri);

/* The traits that give a node this kind, whatever its others. */
cg_traits cg_kind_traits(cg_kind kind);
cg_kind cg_traits_kind(cg_traits traits);
/* Whether so many share the node that it makes a fact, but no step of a path. */
bool cg_traits_commonplace(cg_traits traits);
const char *cg_kind_name(cg_kind kind);

/* Whether an object, given by its IRI (empty for a literal) and its text, meets a rule. */
bool cg_mark_rule_accepts(const cg_mark_rule *rule, cg_span iri, cg_span text);

/* Whether a node may be on a path or, if not, why. */
typedef enum {
    CG_STANDING_SHOWN,
    CG_STANDING_SENSITIVE, /* a religion, an ethnicity, a sexuality or an illness */
    CG_STANDING_UNLABELLED,
    CG_STANDING_JUNK,
    CG_STANDING_DISAMBIGUATION
} cg_standing;

cg_standing cg_profile_standing(const cg_profile *profile, cg_traits traits);

static inline bool cg_profile_shows(const cg_profile *profile, cg_traits traits,
                                    bool allow_sensitive)
{
    return cg_profile_standing(profile, traits) <=
           (allow_sensitive ? CG_STANDING_SENSITIVE : CG_STANDING_SHOWN);
}

#endif
