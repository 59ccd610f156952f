/* raptor2, locked down, with its triples going to the reader. */
#ifndef CG_CRAWLER_RDF_RAPTOR_H
#define CG_CRAWLER_RDF_RAPTOR_H

#include <raptor2.h>

#include "crawler/rdf/reader.h"

/* Set the first four fields, leave the rest zero, and do not move it once it has started. */
typedef struct {
    cg_rdf_reader *reader;
    bool shielded; /* see shield.h */
    /* Hears of each error. `line` is 0 when unknown. A `broken` document cannot be read further. */
    void (*complain)(void *user, uint64_t line, const char *problem, bool broken);
    void *user;

    struct cg_raptor_world *world;
    raptor_parser *parser;
    uint64_t triples;
    uint64_t anonymous; /* blank nodes with no label, so far */
    bool overflowed;    /* the triples of one chunk outgrew all reason */
    cg_arena scratch;
} cg_raptor;

/* Starts a new parser, which knows nothing of the one before. */
cg_status cg_raptor_start(cg_raptor *raptor, const char *syntax, const char *base);
/* False when raptor2 gives up. True does not mean that it had no complaints. */
bool cg_raptor_feed(cg_raptor *raptor, cg_span text, bool last);
uint64_t cg_raptor_line(const cg_raptor *raptor);
void cg_raptor_close(cg_raptor *raptor);

#endif
