/* Text where a thing belongs, as in "jobTitle": "Butler". Paths and plots need a node for it. */
#ifndef CG_CACHE_TEXT_VALUES_H
#define CG_CACHE_TEXT_VALUES_H

#include "graph/writer.h"

/* For each literal of a relation that takes "text_values", adds a link with the same predicate to
 * a node in CG_TEXT_NAMESPACE, or to the IRI that the text is. */
cg_status cg_add_text_values(const cg_profile *profile, cg_writer *writer, const cg_triple *triples,
                             size_t count, cg_error *error);

#endif
