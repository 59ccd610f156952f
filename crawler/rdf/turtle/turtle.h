/* Turtle and TriG through raptor2. That holds all its input in memory and stops for good at an
 * error, so it gets the document in pieces: some whole statements, and the prefixes that they use.
 * A piece that fails is read again clause by clause, which loses only the bad clause. */
#ifndef CG_CRAWLER_RDF_TURTLE_TURTLE_H
#define CG_CRAWLER_RDF_TURTLE_TURTLE_H

#include "crawler/rdf/ntriples.h"
#include "crawler/rdf/raptor.h"
#include "crawler/rdf/turtle/splitter.h"

typedef struct {
    cg_statement_scanner scanner;
    cg_raptor raptor;
    bool declared;            /* a directive has been read */
    uint64_t by_clause_until; /* the line up to which clauses are read one by one */
    size_t subject_indent;    /* of the line where the statement being read began */
    size_t rescan_budget;     /* the bytes that may still be scanned again after a bad clause */
} cg_turtle;

cg_status cg_turtle_open(cg_turtle *turtle, cg_rdf_reader *reader, bool graphs);
/* Reads a piece, and stops early before a line that `lines` allows. If it does not move `place`,
 * the statement there goes on in the next block. `line_problem`, which may be NULL, says why the
 * first line is not N-Triples. */
cg_status cg_turtle_read(cg_turtle *turtle, cg_rdf_place *place, const cg_rdf_line_rules *lines,
                         const char *line_problem);
void cg_turtle_close(cg_turtle *turtle);

static inline bool cg_turtle_mid_statement(const cg_turtle *turtle)
{
    return turtle->scanner.subject.length > 0;
}

#endif
