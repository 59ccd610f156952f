/* RDF/XML that is known to be well formed, cut into pieces for raptor2. A piece that fails is read
 * again node by node, and a node property by property. */
#ifndef CG_CRAWLER_RDF_XML_PIECES_H
#define CG_CRAWLER_RDF_XML_PIECES_H

#include "crawler/rdf/raptor.h"

/* A node element at the top, or one of its properties. */
typedef struct {
    size_t start;
    size_t content; /* past its start tag */
    size_t end;
    uint64_t line;
    size_t properties;   /* of a node: they follow it in the array */
    bool divisible;      /* of a node: each property means the same without the others */
    const char *problem; /* that showed without raptor2; or NULL */
} cg_xml_element;

typedef struct {
    cg_raptor raptor;
    cg_buffer opening; /* the tags of rdf:RDF; empty when the document has none */
    cg_buffer closing;
    cg_buffer text;
    CG_ARRAY(cg_xml_element) elements;
} cg_xml_piece;

/* Adds the piece's triples, reports its bad elements, and empties it. */
cg_status cg_xml_piece_read(cg_xml_piece *piece, uint64_t line);
void cg_xml_piece_free(cg_xml_piece *piece);

#endif
