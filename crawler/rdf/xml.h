/* RDF/XML. Expat reads the XML, and raptor2 gets a copy with no document type: whatever its options
 * say, it opens the files that parameter entities name, and bounds neither entities nor nesting. */
#ifndef CG_CRAWLER_RDF_XML_H
#define CG_CRAWLER_RDF_XML_H

#include "crawler/rdf/detect.h"

cg_status cg_rdf_read_xml(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
