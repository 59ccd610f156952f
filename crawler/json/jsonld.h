/* JSON-LD 1.1. Expansion and the conversion to RDF are done in one walk, with no expanded document
 * in between. The items of a top-level array or @graph are streamed, and named graphs are merged.
 */
#ifndef CG_CRAWLER_JSON_JSONLD_H
#define CG_CRAWLER_JSON_JSONLD_H

#include "crawler/rdf/detect.h"

bool cg_jsonld_recognise(cg_span head, bool named);
cg_status cg_jsonld_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
