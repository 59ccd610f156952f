/* RDF/XML through raptor2. */
#ifndef CG_CRAWLER_RDF_XML_H
#define CG_CRAWLER_RDF_XML_H

#include "crawler/rdf/reader.h"

/* With `unicode` the text is known to be UTF-8 by now, whatever it declares. */
cg_status cg_rdf_read_xml(cg_rdf_reader *reader, cg_stream *text, bool unicode);

#endif
