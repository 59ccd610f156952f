/* Finds where a Turtle or TriG statement ends, and copies it as plain Turtle for raptor2. */
#ifndef CG_CRAWLER_RDF_TURTLE_SPLITTER_H
#define CG_CRAWLER_RDF_TURTLE_SPLITTER_H

#include "crawler/rdf/reader.h"
#include "crawler/rdf/turtle/prefixes.h"

/* How far a block of a document has been read. */
typedef struct {
    cg_span rest;
    uint64_t line;
    size_t indent; /* of that line */
    bool mid_line;
    bool last; /* the document ends with this block */
    bool in_graph;
} cg_rdf_place;

typedef enum {
    CG_STATEMENT_UNFINISHED, /* it goes on in the next block */
    CG_STATEMENT_EMPTY,      /* nothing but spaces, comments, or a graph's name and braces */
    CG_STATEMENT_TRIPLES,
    CG_STATEMENT_DIRECTIVE
} cg_statement_kind;

typedef struct {
    cg_statement_kind kind;
    cg_span subject;     /* when it was cut at a semicolon and had a subject of its own */
    bool cut;            /* at a semicolon */
    cg_span prefix;      /* that a directive defines; empty for the base */
    size_t weight;       /* its length, with each name written in full */
    const char *problem; /* that showed without raptor2 */
    uint64_t problem_line;
} cg_turtle_statement;

typedef struct {
    cg_rdf_reader *reader;
    cg_turtle_prefixes prefixes;
    bool graphs;       /* TriG is allowed */
    cg_buffer copy;    /* statements are appended, with their line ends */
    cg_buffer subject; /* if not empty, the text goes on after a semicolon with this subject */
    cg_buffer scratch;
} cg_statement_scanner;

/* Takes a statement or, with `cut`, its part up to a semicolon. Fails only at a limit. */
cg_status cg_statement_take(cg_statement_scanner *scanner, cg_rdf_place *place, bool cut,
                            cg_turtle_statement *out);
/* Moves past `length` bytes. */
void cg_rdf_place_advance(cg_rdf_place *place, size_t length);
/* Moves past spaces and comments: to the start of the next token's line if it starts one. */
void cg_rdf_place_settle(cg_rdf_place *place);

#endif
