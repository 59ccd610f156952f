/* A GEDCOM file as records: its lines, with continuations joined and the text in UTF-8. */
#ifndef CG_CRAWLER_PEOPLE_GEDCOM_RECORDS_H
#define CG_CRAWLER_PEOPLE_GEDCOM_RECORDS_H

#include "crawler/json/scanner.h"

typedef struct {
    unsigned level;
    char tag[8];  /* in upper case; empty for a longer one, which none that is read is */
    size_t start; /* of its value, in the record's text */
    size_t length;
    uint64_t line;
} cg_gedcom_line;

/* Set the first three fields, leave the rest zero, and call cg_gedcom_open. */
typedef struct {
    cg_rdf_reader *reader;
    cg_stream *stream;
    bool unicode; /* whatever the header declares */

    CG_ARRAY(cg_gedcom_line) lines; /* the record, and after it a line of level 0 to end it */
    cg_span id;                     /* the record's own, such as @I1@; may be empty */

    cg_buffer text;
    cg_arena values;
    cg_span window; /* bytes of the stream that have been seen and not yet read */
    uint64_t line;
    cg_arena lasting;
    cg_json_node *encodings; /* data/import/encodings.json */
    const char *upper_half;  /* the characters of the bytes from 128 on; NULL for UTF-8 */
    bool marks_first;        /* ANSEL puts an accent before its letter */
    bool guessed;
} cg_gedcom;

cg_status cg_gedcom_open(cg_gedcom *file);
/* Reads the next record, which leaves `lines` empty at the end of the file. The header sets the
 * encoding. */
cg_status cg_gedcom_next(cg_gedcom *file);
void cg_gedcom_close(cg_gedcom *file);

/* The next line directly under `parent`, after `previous` if that is not NULL. With a `tag`, the
 * next that has it. NULL when there is none, or no parent. */
const cg_gedcom_line *cg_gedcom_child(const cg_gedcom_line *parent, const cg_gedcom_line *previous,
                                      const char *tag);
/* A line's value as one line of UTF-8, until the next record; empty for NULL. */
cg_span cg_gedcom_value(cg_gedcom *file, const cg_gedcom_line *line);

static inline bool cg_gedcom_is(const cg_gedcom_line *line, const char *tag)
{
    return strcmp(line->tag, tag) == 0;
}

#endif
