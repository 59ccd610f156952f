/* The prefixes and the base in force in a Turtle document. */
#ifndef CG_CRAWLER_RDF_TURTLE_PREFIXES_H
#define CG_CRAWLER_RDF_TURTLE_PREFIXES_H

#include "base/array.h"
#include "base/buffer.h"
#include "base/map.h"

typedef struct {
    cg_buffer directive;
    uint64_t preamble; /* the last one that it was written into */
} cg_turtle_prefix;

/* Start from {0}, and set the base. */
typedef struct {
    cg_buffer base;
    cg_buffer preamble; /* on one line, the directives for the prefixes used since it was cleared */
    uint64_t preambles;
    CG_ARRAY(cg_turtle_prefix) all;
    cg_map by_name;
    size_t bytes; /* that they take */
} cg_turtle_prefixes;

/* `name` ends in its colon; an empty one sets the base. False when memory runs out. */
bool cg_prefixes_define(cg_turtle_prefixes *prefixes, cg_span name, cg_span iri);
/* Puts a prefixed name's directive in the preamble, and returns its length; 0 if it has none. */
size_t cg_prefixes_use(cg_turtle_prefixes *prefixes, cg_span word);
void cg_prefixes_clear_preamble(cg_turtle_prefixes *prefixes);
void cg_prefixes_free(cg_turtle_prefixes *prefixes);

#endif
