/* Wikidata's own JSON: an entity, an API's reply with several, or a dump, an entity at a time. Of
 * each property the best statements are kept, as the triples that its RDF would have for them. */
#ifndef CG_CRAWLER_JSON_WIKIBASE_H
#define CG_CRAWLER_JSON_WIKIBASE_H

#include "crawler/rdf/detect.h"

bool cg_wikibase_recognise(cg_span head, bool named);
cg_status cg_wikibase_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
