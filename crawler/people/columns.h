/* What each column of a table holds, and what its heading says about that. */
#ifndef CG_CRAWLER_PEOPLE_COLUMNS_H
#define CG_CRAWLER_PEOPLE_COLUMNS_H

#include "crawler/lists/csv.h"
#include "crawler/people/vocabulary.h"

#define CG_NO_COLUMN SIZE_MAX

typedef enum {
    CG_TABLE_UNKNOWN,
    CG_TABLE_OF_PEOPLE,
    CG_TABLE_OF_LINKS,
    CG_TABLE_MATRIX /* names down the side and along the top; its cells are links */
} cg_table_kind;

typedef struct {
    cg_span heading; /* in the table's text, until the caller copies it */
    cg_column_role role;
    cg_relation_sense sense; /* of a link */
    cg_span person;          /* whom a "Relationship to" is with; it lies as the heading does */
    size_t relation;         /* the column that a paired one goes with */
    cg_span predicate;       /* of an unknown column, once it has had a value */
} cg_table_column;

typedef struct {
    cg_table_kind kind;
    bool headed;
    size_t width;
    size_t first[CG_COLUMN_ROLES]; /* the column that has each role, or CG_NO_COLUMN */
    cg_table_column columns[CG_TABLE_COLUMNS];
} cg_table_layout;

static inline bool cg_table_has(const cg_table_layout *layout, cg_column_role role)
{
    return layout->first[role] != CG_NO_COLUMN;
}

/* Starts again, with every column ignored. */
void cg_table_clear(cg_table_layout *layout, size_t width);
void cg_table_assign(cg_table_layout *layout, size_t column, cg_column_role role);

/* One heading by itself. Remarks and filler words do not count: "Where they lived (if known)". */
cg_table_column cg_table_heading(cg_vocabulary *vocabulary, cg_span heading);
/* Gives each column the role that its heading names. Returns the number of those that are known. */
size_t cg_table_read_headings(cg_vocabulary *vocabulary, const cg_row *row,
                              cg_table_layout *layout);
/* Once the ends or the names have their columns, these settle the kind and the other roles. They
 * give false when the table is not of that kind. */
bool cg_table_settle_links(cg_table_layout *layout);
bool cg_table_settle_people(cg_table_layout *layout, size_t known);
/* Finds the best header among the first rows, by each of the separators. If there is one, sets the
 * separator and moves `table` past it. `row` is scratch space. */
bool cg_table_find_header(cg_vocabulary *vocabulary, cg_csv *table, const char *separators,
                          cg_row *row, cg_table_layout *layout);
/* Appends a sentence on how the columns were understood. */
void cg_table_layout_explain(const cg_table_layout *layout, cg_buffer *out);

#endif
