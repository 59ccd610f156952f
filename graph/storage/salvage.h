/* The records that can still be read from a damaged file, found without LMDB. */
#ifndef CG_GRAPH_STORAGE_SALVAGE_H
#define CG_GRAPH_STORAGE_SALVAGE_H

#include "base/arena.h"
#include "base/array.h"
#include "graph/storage/txn.h"

typedef struct {
    cg_span key;
    cg_span value;
    bool in_tree; /* and not on a page that no tree leads to */
} cg_found_record;

/* The first four bytes of the least and the greatest key that a damaged page could have held. */
typedef struct {
    uint32_t low;
    uint32_t high;
} cg_key_range;

typedef struct {
    CG_ARRAY(cg_found_record) records; /* in order of key */
    CG_ARRAY(cg_key_range) gaps;
    size_t expected; /* records; SIZE_MAX when that is unknown */
    bool whole;
    bool mixed; /* some records may be those of an earlier commit */
} cg_found_table;

/* Start from {0}. The records point into the file, which stays mapped. */
typedef struct {
    cg_span file;
    bool has_checksums;
    bool mixed;      /* some table is */
    size_t repaired; /* records that had one wrong bit, and are now in `repaired_bytes` */
    cg_arena repaired_bytes;
    cg_found_table tables[CG_TABLE_COUNT];
} cg_salvage;

/* Gives 0 or an errno. */
int cg_salvage_read(cg_salvage *salvage, int file, const cg_monitor *monitor);
/* `data` is NULL when there is no such record. */
cg_span cg_salvage_get(const cg_salvage *salvage, cg_table table, cg_span key);
void cg_salvage_free(cg_salvage *salvage);

#endif
