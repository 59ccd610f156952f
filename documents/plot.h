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
    size_t riddle; /* the one that it poses, or CG_PLOT_NONE */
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
    bool visiting;
    bool located;
    double latitude;
    double longitude;
    cg_plot_list contents;
    cg_plot_list riddles;
    cg_plot_gain gain;
    cg_plot_gain unspoken;  /* the part of `gain` that no line of the dialogue gives */
    cg_plot_line *dialogue; /* may be NULL */
} cg_plot_object;

typedef struct {
    const char *subject;
    const char *predicate;
    const char *object;
    const char *about; /* the IRI of what it describes */
    const char *name;  /* and its name */
    const char *other; /* the triple's other end */
    const char *topic; /* these two may be "" */
    const char *value;
    const char *text;
    int year;          /* of a birth or death, negative for BC; else 0 */
    size_t correction; /* the number of the user's correction that added it, or 0 */
} cg_plot_fact;

typedef enum {
    CG_PLOT_SAME,
    CG_PLOT_BEFORE,
    CG_PLOT_AFTER
} cg_plot_test;

/* A description that people's facts are tested against: "was born where Max Planck died". Each
 * member is a fact, or CG_PLOT_NONE. */
typedef struct {
    size_t fact; /* the one to test; CG_PLOT_NONE when there is no clue */
    size_t via;  /* supplies the value to compare with */
    size_t who;  /* describes the person of `via`, who is then not named */
    cg_plot_test test;
} cg_plot_clue;

typedef struct {
    size_t giver; /* these two are objects */
    size_t answer;
    const char *text;
    const char *solved;
    const char *failed;
    cg_plot_list choices;  /* objects */
    cg_plot_list reveals;  /* the objects that the giver withholds until it is solved */
    cg_plot_list needs;    /* the facts that show that the answer fits */
    cg_plot_list contrast; /* the facts that rule the other choices out */
    cg_plot_clue *clues;
    size_t clue_count;
} cg_plot_riddle;

/* In hours of the story. A limit of 0 means that there is no clock. */
typedef struct {
    size_t limit;
    size_t travel;  /* for each move to another city */
    size_t visit;   /* for the first use of a person or item */
    size_t mistake; /* for a wrong pick or challenge */
} cg_plot_clock;

typedef struct {
    const char *iri;
    const char *name;
    const char *description; /* these two may be "" */
    const char *motive;
    int born; /* years; 0 when unknown */
    int died;
} cg_plot_person;

typedef struct {
    size_t suspect;
    size_t fact;
    size_t source; /* the object that shows `text`; CG_PLOT_NONE: it comes with the fact */
    const char *text;
    cg_plot_list contrast;
    cg_plot_list needs; /* the facts besides `fact` that it takes to see whom it clears */
    cg_plot_clue clue;
} cg_plot_evidence;

typedef struct {
    size_t suspect;
    size_t fact; /* the truth on its topic, or CG_PLOT_NONE */
    const char *predicate;
    const char *object;
    const char *text;
    bool is_true;
    cg_plot_list needs; /* the facts besides `fact` that it takes to test it */
    cg_plot_clue clue;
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
    const char *late; /* the ending when time runs out */
    const char *notice;
    size_t minutes; /* of a first play; 0 when the plot does not say */
    cg_plot_clock clock;
    bool violent_death;   /* the victim really died by violence */
    cg_plot_person focus; /* the victim, or the person to find */
    cg_plot_person *suspects;
    size_t suspect_count;
    size_t culprit; /* among the suspects; CG_PLOT_NONE in an adventure */
    cg_plot_object *objects;
    size_t object_count;
    size_t first_city;      /* where the player starts, or CG_PLOT_NONE */
    cg_plot_list outermost; /* the objects that have no container */
    cg_plot_fact *facts;
    size_t fact_count;
    cg_plot_evidence *evidence;
    size_t evidence_count;
    cg_plot_claim *claims;
    size_t claim_count;
    cg_plot_riddle *riddles;
    size_t riddle_count;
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
/* The riddle of `giver` that withholds `object` until it is solved, or CG_PLOT_NONE. */
size_t cg_plot_withholder(const cg_plot *plot, size_t giver, size_t object);
/* Whether a claim says what a fact says. */
bool cg_plot_claim_agrees(const cg_plot_claim *claim, const cg_plot_fact *fact);

#endif
