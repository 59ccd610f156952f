/* RDF documents as N-Triples text: as we read them, and as raptor2 alone does. */
#ifndef TESTS_SUPPORT_RDF_H
#define TESTS_SUPPORT_RDF_H

#include "base/buffer.h"
#include "crawler/rdf.h"

typedef struct {
    cg_buffer triples;
    cg_buffer notices; /* one a line */
    cg_rdf_counts counts;
    cg_status status;
    cg_error error;
} rdf_reading;

/* With no text, `name` is a file to read. */
rdf_reading rdf_read(const char *name, const cg_span *text, cg_rdf_options options);
void rdf_reading_free(rdf_reading *reading);

/* Appends a whole document's triples, and asserts that raptor2 has no complaint. */
void rdf_read_with_raptor(cg_span text, const char *syntax, const char *base, cg_buffer *out);

/* Equal for two texts with the same set of triples, whatever their blank nodes are called. */
uint64_t rdf_fingerprint(cg_span ntriples);

#endif
