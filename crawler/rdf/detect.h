/* Telling a document's syntax from its start. Its name only settles what the content leaves open.
 * The syntaxes are listed in crawler/syntaxes.def. */
#ifndef CG_CRAWLER_RDF_DETECT_H
#define CG_CRAWLER_RDF_DETECT_H

#include "crawler/rdf/reader.h"

typedef enum {
    CG_SYNTAX_UNKNOWN,
#define CG_SYNTAX(id, name, extensions, recognise, read) CG_SYNTAX_##id,
#include "crawler/syntaxes.def"
#undef CG_SYNTAX
} cg_syntax_id;

/* What it takes for a line that is not N-Triples to be tried as Turtle. */
typedef enum {
    CG_TURTLE_NEVER,
    CG_TURTLE_AFTER_DIRECTIVE,
    CG_TURTLE_UNLESS_RELATIVE, /* a relative IRI alone is more likely a fault in a dump */
    CG_TURTLE_ALWAYS
} cg_turtle_use;

/* How a document is to be read. */
typedef struct {
    cg_syntax_id syntax; /* unknown stands for any mixture of N-Triples, N-Quads, Turtle and TriG */
    cg_turtle_use turtle;
    bool quads;
    bool named;          /* the name has the extension of some syntax */
    bool doubtful;       /* it may be prose that quotes some RDF, or that has commas */
    bool unicode;        /* a byte-order mark or wide characters have settled the encoding */
    bool out_of_memory;  /* the rest is not to be trusted */
    const char *refusal; /* what it is instead of data, and what to do; or NULL */
} cg_rdf_plan;

typedef struct {
    const char *name;
    const char *extensions; /* with spaces between */
    /* `head` has no spaces in front and is not empty. `named`: the file has such an extension. */
    bool (*recognise)(cg_span head, bool named);
    cg_status (*read)(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan);
} cg_syntax;

const cg_syntax *cg_syntax_of(cg_syntax_id id);
cg_syntax_id cg_syntax_named(const char *name);
/* All the names, with spaces between. */
const char *cg_syntax_names(void);

cg_rdf_plan cg_rdf_plan_for(cg_span head, const char *name, const cg_rdf_options *options);
bool cg_rdf_starts_with_directive(cg_span text);

#endif
