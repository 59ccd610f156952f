/* RDF/JSON, with the bare numbers and repeated keys that DBpedia writes. */
#ifndef CG_CRAWLER_JSON_RDF_JSON_H
#define CG_CRAWLER_JSON_RDF_JSON_H

#include "crawler/rdf/detect.h"

cg_status cg_rdf_read_json(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
