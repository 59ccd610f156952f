/* One unpacked document: its encoding and its syntax are told, and its parser is run. */
#ifndef CG_CRAWLER_RDF_DOCUMENT_H
#define CG_CRAWLER_RDF_DOCUMENT_H

#include "crawler/rdf/reader.h"

/* `member` is "/" and the document's path in an archive, or NULL. A member that is not RDF, and is
 * not named as if it were, is left out with a notice. */
cg_status cg_rdf_read_document(cg_rdf_reader *reader, cg_stream *bytes, const char *name,
                               const char *member);

#endif
