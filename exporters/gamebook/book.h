/* A plot as passages joined by choices, which the ink and Twee exporters write in their own
 * syntax. Variables and passages have generated names; all other text is clean but not escaped. */
#ifndef CG_EXPORTERS_GAMEBOOK_BOOK_H
#define CG_EXPORTERS_GAMEBOOK_BOOK_H

#include "exporters/exporter.h"

typedef enum {
    CG_BOOK_IS_SET,
    CG_BOOK_IS_CLEAR,
    CG_BOOK_EQUALS, /* these four compare a number with `value` */
    CG_BOOK_DIFFERS,
    CG_BOOK_AT_LEAST,
    CG_BOOK_BELOW
} cg_book_relation;

typedef struct {
    const char *variable;
    cg_book_relation relation;
    size_t value;
} cg_book_test;

typedef enum {
    CG_BOOK_PASSAGE, /* starts the passage called `name`; the first opens the story */
    CG_BOOK_HEADING,
    CG_BOOK_TEXT,
    CG_BOOK_READOUT,  /* shows `text`, and then the number in the variable called `name` */
    CG_BOOK_SET,      /* sets the flag called `name` */
    CG_BOOK_ASSIGN,   /* gives `value` to the variable called `name` */
    CG_BOOK_SUBTRACT, /* takes `value` from it */
    CG_BOOK_CHOICE,   /* leads to the passage called `name`; choices end a passage */
    CG_BOOK_END       /* ends the story */
} cg_book_part;

typedef struct {
    cg_book_part part;
    const char *name;
    const char *text;
    size_t value;
    size_t speaker; /* these two are objects, or CG_PLOT_NONE */
    size_t place;
    const cg_book_test *tests; /* the entry counts only when all of these hold */
    size_t test_count;
} cg_book_entry;

typedef struct {
    const cg_plot *plot;
    const cg_proof *proof;
    cg_arena arena;
    CG_ARRAY(cg_book_entry) entries;
    json_t *variables; /* by name: the first value, a boolean or an integer */
    size_t place;      /* of the passage that is being made, or CG_PLOT_NONE */
} cg_book;

/* Whether an entry changes a variable, and shows nothing. */
static inline bool cg_book_is_logic(const cg_book_entry *entry)
{
    return entry->part >= CG_BOOK_SET && entry->part <= CG_BOOK_SUBTRACT;
}

/* Makes the book of a winnable plot and has `write` append it. */
cg_status cg_book_export(const cg_export_input *input, void (*write)(const cg_book *, cg_buffer *),
                         cg_buffer *out, cg_error *error);

/* ink and SugarCube spell expressions alike, but for the `sigil` before a variable. */

/* Appends an entry's tests, such as "knows_3 and not used_5". */
void cg_book_condition(cg_buffer *out, const cg_book_entry *entry, const char *sigil);
/* Appends one of a book's `variables`. */
void cg_book_first_value(cg_buffer *out, const json_t *value);
/* Appends the new value of the variable that an entry changes, such as "hours_left - 2". */
void cg_book_new_value(cg_buffer *out, const cg_book_entry *entry, const char *sigil);

#endif
