/* RDF/JSON. jansson would hold the whole document, respell DBpedia's bare numbers and keep only the
 * last of repeated keys. So this reads the fixed shape itself. */
#ifndef CG_CRAWLER_RDF_JSON_H
#define CG_CRAWLER_RDF_JSON_H

#include "crawler/rdf/detect.h"

cg_status cg_rdf_read_json(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
