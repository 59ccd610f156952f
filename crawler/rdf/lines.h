/* N-Triples, N-Quads, Turtle and TriG, block by block. A line that is a whole triple is read where
 * it lies, in any of the four; all else is Turtle, or a bad line. */
#ifndef CG_CRAWLER_RDF_LINES_H
#define CG_CRAWLER_RDF_LINES_H

#include "crawler/rdf/detect.h"

cg_status cg_rdf_read_lines(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);

#endif
