/* Relative IRIs, as in RFC 3986, section 5.2. raptor2 gets some dot segments and queries wrong. */
#ifndef CG_CRAWLER_RDF_TURTLE_IRI_H
#define CG_CRAWLER_RDF_TURTLE_IRI_H

#include "base/buffer.h"

/* Appends the full IRI. One that has a scheme already stays as it is. */
void cg_iri_resolve(cg_buffer *out, cg_span base, cg_span reference);

#endif
