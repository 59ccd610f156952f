/* Finding a table's separator and header, and what each of its columns holds. */
#ifndef CG_CRAWLER_PEOPLE_COLUMNS_H
#define CG_CRAWLER_PEOPLE_COLUMNS_H

#include "crawler/lists/csv.h"
#include "crawler/people/vocabulary.h"

#define CG_NO_COLUMN SIZE_MAX

typedef enum {
    CG_TABLE_UNKNOWN,
    CG_TABLE_OF_PEOPLE,
    CG_TABLE_OF_LINKS
} cg_table_kind;

typedef struct {
    cg_span heading; /* in the table's text, until the caller copies it */
    cg_column_role role;
    cg_relation_sense sense; /* of a link */
    cg_span predicate;       /* of an unknown column, once it has had a value */
} cg_table_column;

typedef struct {
    cg_table_kind kind;
    bool headed;
    size_t width;
    size_t first[CG_COLUMN_ROLES]; /* the column that has each role, or CG_NO_COLUMN */
    cg_table_column columns[CG_TABLE_COLUMNS];
} cg_table_layout;

/* Looks at the first rows, sets the separator, and moves `table` past the titles and the header.
 * `row` is scratch space. */
void cg_table_layout_find(cg_vocabulary *vocabulary, cg_csv *table, cg_row *row,
                          cg_table_layout *layout);
/* Appends a sentence on how the columns were understood. */
void cg_table_layout_explain(const cg_table_layout *layout, cg_buffer *out);

#endif
