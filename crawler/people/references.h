/* The cells in which one person of a table names others. They are kept until all rows are in, since
 * they may use ids, short names, or names that hold commas. */
#ifndef CG_CRAWLER_PEOPLE_REFERENCES_H
#define CG_CRAWLER_PEOPLE_REFERENCES_H

#include "crawler/people/short_names.h"
#include "crawler/people/table.h"

typedef struct {
    const char *text;
    const char *relation; /* its words, if another cell has them; or NULL */
    uint32_t node;
    uint32_t column;
} cg_reference;

/* Set `in` and `short_names.people`, and leave the rest zero. */
typedef struct {
    cg_table_reader *in;
    cg_map by_id; /* the hash of an id's IRI, to the node of its row */
    cg_short_names short_names;
    CG_ARRAY(cg_reference) cells;
    cg_examples rowless;   /* named, but with no row */
    cg_examples shortened; /* short names, and whom they were taken for */
    cg_examples nameless;  /* words in which no name was found */
    bool capitalised;      /* some row's name has a capital */
    cg_map shown;          /* the short names among those examples */
} cg_references;

uint64_t cg_references_id_key(cg_references *references, cg_span id);
/* Links each cell's node to those whom it names, and says whom it could not find. */
cg_status cg_references_resolve(cg_references *references);
void cg_references_free(cg_references *references);

#endif
