/* What the living say about the evening. */
#ifndef CG_GENERATORS_WHODUNIT_STATEMENT_H
#define CG_GENERATORS_WHODUNIT_STATEMENT_H

#include "generators/whodunit/case.h"

/* One turn of a statement. Only one who stays in a room sees where others go to and come from. */
typedef struct {
    int room;
    bool with[CG_MAX_CAST]; /* everyone else who is there alive */
    bool left[CG_MAX_CAST];
    bool entered[CG_MAX_CAST];
    bool finds_body;
} cg_entry;

cg_entry cg_statement_entry(const cg_whodunit *whodunit, int speaker, int turn);

/* Whether the killer lies about this turn. */
static inline bool cg_is_lie(const cg_whodunit *whodunit, int turn)
{
    const cg_evening *evening = &whodunit->evening;
    return evening->claimed_rooms[turn] != evening->rooms[whodunit->killer][turn];
}

#endif
