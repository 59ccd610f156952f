/* What the files that write a brief share. */
#ifndef CG_EXPORTERS_BRIEF_SHEETS_H
#define CG_EXPORTERS_BRIEF_SHEETS_H

#include "exporters/exporter.h"
#include "exporters/phrases.h"

typedef struct {
    const cg_plot *plot;
    const cg_proof *proof;
    cg_buffer *out;
    cg_arena arena;
} cg_brief;

/* Appends `format`, which is Markdown. Only %s, a text to be escaped, and %zu stand for arguments.
 */
void cg_brief_write(cg_brief *brief, const char *format, ...) CG_PRINTF(2, 3);
/* A paragraph: `lead`, which is Markdown, and then `text`. Nothing when the text is empty. */
void cg_brief_paragraph(cg_brief *brief, const char *lead, const char *text);

/* A sheet for each character who can be met. */
void cg_brief_add_characters(cg_brief *brief);
/* A card for each item and each place. */
void cg_brief_add_props(cg_brief *brief);

#endif
