/* Saving what can still be read of a damaged store into a new one. Nodes keep their ids. */
#ifndef CG_GRAPH_RECOVERY_H
#define CG_GRAPH_RECOVERY_H

#include "graph/writer.h"

typedef struct cg_recovery cg_recovery;

/* Reads the folder's file, however damaged. CG_NO_RESULT if nothing is left in it. */
cg_status cg_recovery_open(const char *directory, const cg_monitor *monitor, cg_recovery **out,
                           cg_error *error);
void cg_recovery_close(cg_recovery *recovery);

/* As cg_snapshot_note. */
cg_span cg_recovery_note(const cg_recovery *recovery, cg_span key);
/* Gives the triples and notes to a writer of an empty store. */
cg_status cg_recovery_write(cg_recovery *recovery, cg_writer *writer, cg_error *error);

#define CG_UNKNOWN_COUNT UINT64_MAX

typedef struct {
    bool had_checksums; /* without them, a changed text is saved as if it were whole */
    bool mixed;         /* some of what was saved may have been dropped or undone since */
    uint64_t triples;   /* that the store held; this and the next may be CG_UNKNOWN_COUNT */
    uint64_t lost_notes;
    uint64_t repaired; /* records */
    bool kept_origins; /* the record of which file brought which triple */
} cg_recovery_facts;

/* These two follow cg_recovery_write. */
cg_recovery_facts cg_recovery_summary(const cg_recovery *recovery);
/* Whether the node could be one that lost triples, if any were lost. */
bool cg_recovery_suspects(const cg_recovery *recovery, cg_node node);

#endif
