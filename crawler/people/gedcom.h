/* Family trees in GEDCOM 5.5, 5.5.1 and 7. Records are streamed. A family is no node: who belongs
 * to which is kept until the end, and then its people are linked to each other. */
#ifndef CG_CRAWLER_PEOPLE_GEDCOM_H
#define CG_CRAWLER_PEOPLE_GEDCOM_H

#include "crawler/rdf/detect.h"

bool cg_gedcom_recognise(cg_span head, bool named);
cg_status cg_gedcom_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
