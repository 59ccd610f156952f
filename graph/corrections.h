/* The user's corrections as the store keeps them: notes that name their nodes by IRI, so that they
 * mean the same in any cache and after any import. overlay.h puts them into effect. */
#ifndef CG_GRAPH_CORRECTIONS_H
#define CG_GRAPH_CORRECTIONS_H

#include "cluegraph/corrections.h"
#include "graph/writer.h"

#define CG_NOTE_CORRECTION "correction/"
#define CG_BORN "born" /* these stand in place of a predicate, before a date */
#define CG_DIED "died"

typedef struct {
    uint32_t number; /* from 1 */
    cg_correction_action action;
    int64_t time; /* in seconds since 1970 */
    cg_span subject;
    cg_span predicate; /* empty for `same` and `hide` */
    cg_span object;
} cg_correction_record;

/* Steps through them in order of number. Start from {0}. */
bool cg_snapshot_next_correction(cg_snapshot *snapshot, cg_correction_record *record);
/* The highest number that was ever given. */
uint32_t cg_snapshot_last_correction(cg_snapshot *snapshot);

/* The record's number is higher than any before it. */
cg_status cg_writer_correct(cg_writer *writer, const cg_correction_record *record, cg_error *error);
cg_status cg_writer_undo(cg_writer *writer, uint32_t number, cg_error *error);

/* The field that a word names if it is CG_BORN or CG_DIED, and otherwise CG_FIELD_COUNT. */
cg_field cg_correction_field(cg_span predicate);

#endif
