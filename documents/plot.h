/* A plot read from JSON, for the checker, the exporters and the generators. Reading validates it.
 * Ids become indexes, text for people is cleaned by cg_text_clean, and wording that the plot lacks
 * is supplied. A plot borrows from the JSON, which must outlive it. */
#ifndef CG_DOCUMENTS_PLOT_H
#define CG_DOCUMENTS_PLOT_H

#include "base/arena.h"
#include "base/json.h"

#define CG_PLOT_NONE SIZE_MAX

typedef enum {
    CG_PLOT_ADVENTURE,
    CG_PLOT_MYSTERY,
    CG_PLOT_AGENT
} cg_plot_kind;

/* An object can be only in one of an earlier type. */
typedef enum {
    CG_PLOT_CITY,
    CG_PLOT_BUILDING,
    CG_PLOT_PERSON,
    CG_PLOT_ITEM
} cg_plot_type;

typedef enum {
    CG_PLOT_DOOR,
    CG_PLOT_CHAIN,
    CG_PLOT_DARK
} cg_plot_lock;

typedef struct {
    size_t *items;
    size_t count;
} cg_plot_list;

/* What using an object, or hearing a line, gives the player. */
typedef struct {
    cg_plot_list reveals; /* objects */
    cg_plot_list tells;   /* facts */
} cg_plot_gain;

typedef struct cg_plot_line {
    const char *ask; /* "" at the root */
    const char *line;
    bool smalltalk;
    cg_plot_gain gain;
    struct cg_plot_line *choices;
    size_t choice_count;
} cg_plot_line;

/* Text that is absent is "". */
typedef struct {
    const char *id;
    const char *iri;
    const char *name;
    const char *mention; /* the name inside a sentence: "the archive" */
    const char *description;
    const char *text;
    const char *role;
    const char *item_type;
    cg_plot_type type;
    size_t container; /* these three may be CG_PLOT_NONE */
    size_t key;
    size_t suspect;
    cg_plot_lock lock;
    bool is_key;
    bool known_at_start;
    bool located;
    double latitude;
    double longitude;
    cg_plot_list contents;
    cg_plot_gain gain;
    cg_plot_gain unspoken;  /* the part of `gain` that no line of the dialogue gives */
    cg_plot_line *dialogue; /* may be NULL */
} cg_plot_object;

typedef struct {
    const char *subject;
    const char *predicate;
    const char *object;
    const char *about; /* the IRI of what it describes */
    const char *other; /* the triple's other end */
    const char *topic; /* these two may be "" */
    const char *value;
    const char *text;
} cg_plot_fact;

typedef struct {
    const char *iri;
    const char *name;
    const char *description; /* these two may be "" */
    const char *motive;
} cg_plot_person;

typedef struct {
    size_t suspect;
    size_t fact;
    size_t source; /* the object that shows `text`; CG_PLOT_NONE: it comes with the fact */
    const char *text;
    cg_plot_list contrast;
} cg_plot_evidence;

typedef struct {
    size_t suspect;
    size_t fact; /* the truth on its topic, or CG_PLOT_NONE */
    const char *predicate;
    const char *object;
    const char *text;
    bool is_true;
} cg_plot_claim;

typedef struct {
    cg_arena arena;
    const json_t *root;
    cg_plot_kind kind;
    const char *title;
    const char *intro;
    const char *goal;
    const char *win;
    const char *lose;
    const char *notice;
    cg_plot_person focus; /* the victim, or the person to find */
    cg_plot_person *suspects;
    size_t suspect_count;
    size_t culprit; /* among the suspects; CG_PLOT_NONE in an adventure */
    cg_plot_object *objects;
    size_t object_count;
    cg_plot_list outermost; /* the objects that have no container */
    cg_plot_fact *facts;
    size_t fact_count;
    cg_plot_evidence *evidence;
    size_t evidence_count;
    cg_plot_claim *claims;
    size_t claim_count;
} cg_plot;

/* Refuses a plot that is malformed, too new or inconsistent, and names the key. After a failure
 * there is nothing to free. */
cg_status cg_plot_read(const json_t *root, cg_plot *plot, cg_error *error);
void cg_plot_free(cg_plot *plot);

/* "city", "building", "person" or "item". */
const char *cg_plot_type_name(cg_plot_type type);
/* What the player meets at a lock, as a sentence. */
const char *cg_plot_lock_text(cg_plot_lock lock);
bool cg_plot_list_has(cg_plot_list list, size_t index);
/* Whether `inner` is `outer` or lies in it. Everything lies in CG_PLOT_NONE. */
bool cg_plot_is_within(const cg_plot *plot, size_t inner, size_t outer);
/* Whether one of `objects` lies inside `place`. */
bool cg_plot_holds_any(const cg_plot *plot, size_t place, cg_plot_list objects);
/* Whether an object is the person whom an adventure must find. */
bool cg_plot_is_target(const cg_plot *plot, size_t object);
/* Whether a claim says what a fact says. */
bool cg_plot_claim_agrees(const cg_plot_claim *claim, const cg_plot_fact *fact);

#endif
