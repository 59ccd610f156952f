/* raptor2, locked down, with its triples going to the reader. It stops for good at an error, so it
 * is given a document in pieces, each of which is taken whole or not at all. */
#ifndef CG_CRAWLER_RDF_RAPTOR_H
#define CG_CRAWLER_RDF_RAPTOR_H

#include <raptor2.h>
#include <setjmp.h>

#include "crawler/rdf/reader.h"

enum {
    CG_RAPTOR_PIECE = 32 << 10 /* a good size for a piece */
};

/* Set the first two fields, leave the rest zero, and do not move it once it has been used. */
typedef struct {
    cg_rdf_reader *reader;
    bool turtle; /* escaped as in turtle/escape.h; otherwise RDF/XML */

    char problem[200];     /* the first in the last piece; empty for none */
    uint64_t problem_line; /* in the document */

    struct cg_raptor_world *world;
    uint64_t anonymous; /* blank nodes with no label, so far */
    bool overflowed;
    bool out_of_memory;
    jmp_buf *escape; /* out of the parser, while it is fed */
    cg_arena scratch;
} cg_raptor;

/* Parses the texts, joined, as a piece that starts on `line`. Adds its triples, or sets `problem`.
 */
cg_status cg_raptor_parse(cg_raptor *raptor, const cg_span *texts, size_t count, uint64_t line);
/* Sets the problem, unless there is one. */
void cg_raptor_complain(cg_raptor *raptor, uint64_t line, const char *problem);
void cg_raptor_close(cg_raptor *raptor);

#endif
