/* A case in the making, and the steps that make and write it. */
#ifndef CG_GENERATORS_WHODUNIT_CASE_H
#define CG_GENERATORS_WHODUNIT_CASE_H

#include "cluegraph/generators.h"
#include "documents/plot.h"
#include "generators/whodunit/setting.h"

#define CG_WHODUNIT_NOTICE                                                                         \
    "This is fiction: the murder, the motives and the statements are invented."

enum {
    CG_VICTIM = 0, /* the cast is the victim, then the suspects, then the staff */
    CG_MAX_CAST = 1 + CG_WHODUNIT_MAX_SUSPECTS,
    CG_WINDOW = 3, /* the turns in which death may have come */
    CG_LEAD_IN = 2 /* how many turns before the window a sighting can still clear someone */
};

typedef struct {
    const char *name;
    const char *iri;         /* NULL for the staff, who are invented */
    const char *description; /* may be empty */
    const char *motive;      /* of a suspect */
} cg_character;

/* Why a suspect cannot have killed at one turn: at `turn`, the witness saw the suspect too far from
 * the scene, or else was with the victim. */
typedef struct {
    int witness; /* CG_VICTIM when there is none */
    int turn;
    bool too_far;
} cg_clearing;

/* What really happened. The numbers index the cast, the rooms, the weapons and the turns. */
typedef struct {
    int rooms[CG_MAX_CAST][CG_MAX_TURNS];
    int claimed_rooms[CG_MAX_TURNS]; /* by the killer */
    int scene;
    int death;
    int weapon;
    int weapon_taken;
    int earliest; /* the first turn in which death may have come */
    int found;    /* the last turn of the evening */
    int finder;
    cg_clearing clearings[CG_MAX_CAST][CG_WINDOW];
} cg_evening;

struct cg_whodunit {
    cg_arena arena;
    uint64_t seed;
    cg_setting setting;
    cg_character cast[CG_MAX_CAST];
    int cast_count;
    int suspect_count;
    int killer;
    const char *credits; /* a sentence; may be empty */
    cg_evening evening;
    cg_document *document;
};

static inline bool cg_is_suspect(const cg_whodunit *whodunit, int person)
{
    return person != CG_VICTIM && person <= whodunit->suspect_count;
}

/* Takes the cast from a plot, once the setting is read. Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_whodunit_cast(cg_whodunit *whodunit, const cg_plot *plot, cg_error *error);

/* Appends a designer's rules, line for line, with generated ids in place of names.
 * Errors: CG_BAD_INPUT, which names `source` and the line. */
cg_status cg_rules_translate(const cg_whodunit *whodunit, cg_span rules, const char *source,
                             const cg_monitor *monitor, cg_buffer *out, cg_error *error);

/* Append the facts that evening.lp and proof.lp are given. */
void cg_facts_for_evening(const cg_whodunit *whodunit, cg_buffer *out);
void cg_facts_for_proof(const cg_whodunit *whodunit, cg_buffer *out);

/* Reads the evening from clingo's line of atoms. False when they make no whole evening. */
bool cg_evening_read(cg_whodunit *whodunit, const char *atoms);

/* Finds the evening, and proves that it has one possible killer. */
cg_status cg_whodunit_solve(cg_whodunit *whodunit, const cg_whodunit_options *options,
                            cg_error *error);

/* NULL when memory runs out. */
json_t *cg_whodunit_json(const cg_whodunit *whodunit);
void cg_whodunit_alibi_xml(const cg_whodunit *whodunit, int speaker, cg_buffer *out);
void cg_whodunit_conclusion_xml(const cg_whodunit *whodunit, cg_buffer *out);
void cg_whodunit_page(const cg_whodunit *whodunit, cg_buffer *out);
void cg_whodunit_solution_sheet(const cg_whodunit *whodunit, cg_buffer *out);
void cg_whodunit_floor_plan(const cg_whodunit *whodunit, cg_buffer *out);

#endif
