/* Triples as N-Triples text, which Turtle accepts too. */
#ifndef CG_BASE_NTRIPLES_H
#define CG_BASE_NTRIPLES_H

#include "base/buffer.h"
#include "base/triple.h"

/* Appends one line. Control characters, and whatever an IRI may not hold, are escaped. */
void cg_ntriples_write(cg_buffer *out, const cg_triple *triple);
/* Append one term: an IRI or a blank node; a literal with its tag. */
void cg_ntriples_node(cg_buffer *out, cg_span node);
void cg_ntriples_literal(cg_buffer *out, cg_span text, cg_span tag);

#endif
