/* Takes off layers of compression and archives, told by their first bytes. */
#ifndef CG_CRAWLER_RDF_UNPACK_H
#define CG_CRAWLER_RDF_UNPACK_H

#include "crawler/rdf/reader.h"

/* Reads every document that the stream holds. */
cg_status cg_rdf_unpack(cg_rdf_reader *reader, cg_stream *stream, const char *name);

#endif
