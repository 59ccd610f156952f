/* RDF/JSON. DBpedia repeats keys, of which a JSON library keeps only the last, and writes \U
 * escapes and bare values such as NAN, which one refuses. So this reads the fixed shape itself. */
#ifndef CG_CRAWLER_RDF_JSON_H
#define CG_CRAWLER_RDF_JSON_H

#include "crawler/rdf/reader.h"

cg_status cg_rdf_read_json(cg_rdf_reader *reader, cg_stream *text);

#endif
