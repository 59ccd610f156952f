/* SPARQL results in XML, as the rows that results in JSON would have. */
#ifndef CG_CRAWLER_SPARQL_RESULTS_XML_H
#define CG_CRAWLER_SPARQL_RESULTS_XML_H

#include "base/json.h"

/* NULL unless the whole body is a well-formed table of results. */
json_t *cg_reply_xml_rows(cg_span body);

#endif
