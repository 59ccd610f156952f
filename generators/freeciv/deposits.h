/* Mines and fields, read from tables as their makers publish them. What the headings and the
 * commodities mean is in data/freeciv/tables.json. */
#ifndef CG_GENERATORS_FREECIV_DEPOSITS_H
#define CG_GENERATORS_FREECIV_DEPOSITS_H

#include "base/array.h"
#include "generators/geo.h"

typedef struct {
    cg_position position;
    uint8_t resource; /* from CG_COAL to CG_GEMS */
} cg_deposit;

typedef struct {
    CG_ARRAY(cg_deposit) list;
    json_t *credits;
} cg_deposits;

/* Each of `files` is "FILE" or "RESOURCE=FILE". The built-in districts supply each resource that
 * none of them has. `deposits` starts zeroed; free it even after a failure.
 * Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_deposits_read(const char *const *files, size_t count, const cg_monitor *monitor,
                           cg_deposits *deposits, cg_error *error);
void cg_deposits_free(cg_deposits *deposits);

#endif
