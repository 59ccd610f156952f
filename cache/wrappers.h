/* schema.org often puts a nameless node between a person and a value: a Role around a school, or a
 * PostalAddress around a town. Paths and plots need the direct link. */
#ifndef CG_CACHE_WRAPPERS_H
#define CG_CACHE_WRAPPERS_H

#include "graph/writer.h"

/* Under a profile for people's own data, adds the links past the wrappers that lie wholly within
 * these triples. */
cg_status cg_link_past_wrappers(const cg_profile *profile, cg_writer *writer,
                                const cg_triple *triples, size_t count, cg_error *error);

#endif
