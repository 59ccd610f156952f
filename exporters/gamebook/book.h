/* A plot as passages joined by choices, which the ink and Twee exporters write in their own
 * syntax. Flags and passages have generated names; all other text is clean but not escaped. */
#ifndef CG_EXPORTERS_GAMEBOOK_BOOK_H
#define CG_EXPORTERS_GAMEBOOK_BOOK_H

#include "exporters/exporter.h"

typedef struct {
    const char *flag;
    bool is_set;
} cg_book_test;

typedef enum {
    CG_BOOK_PASSAGE, /* starts the passage called `name`; the first opens the story */
    CG_BOOK_HEADING,
    CG_BOOK_TEXT,
    CG_BOOK_SET,    /* sets the flag called `name` */
    CG_BOOK_CHOICE, /* leads to the passage called `name`; choices end a passage */
    CG_BOOK_END     /* ends the story */
} cg_book_part;

typedef struct {
    cg_book_part part;
    const char *name;
    const char *text;
    const cg_book_test *tests; /* text or a choice is shown only when all of these hold */
    size_t test_count;
} cg_book_entry;

typedef struct {
    const cg_plot *plot;
    const cg_proof *proof;
    cg_arena arena;
    CG_ARRAY(cg_book_entry) entries;
    json_t *flags; /* by name: whether it is set at the start */
} cg_book;

/* Makes the book of a winnable plot and has `write` append it. */
cg_status cg_book_export(const cg_export_input *input, void (*write)(const cg_book *, cg_buffer *),
                         cg_buffer *out, cg_error *error);
/* Appends an entry's tests, such as "knows_3 and not used_5", with `sigil` before each flag. */
void cg_book_condition(cg_buffer *out, const cg_book_entry *entry, const char *sigil);

#endif
