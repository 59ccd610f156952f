/* raptor2's Turtle parser cuts a literal at NUL, garbles surrogate pairs, and drops what an IRI
 * holds escaped, such as \u0020. So those characters pass through it behind a noncharacter. */
#ifndef CG_CRAWLER_RDF_TURTLE_ESCAPE_H
#define CG_CRAWLER_RDF_TURTLE_ESCAPE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "crawler/rdf/turtle/lexer.h"

/* Stands for each quoted triple of RDF-star, which raptor2 cannot read. */
#define CG_TURTLE_QUOTED "urn:cluegraph:quoted-triple"

/* Appends a token as raptor2 is to see it, and returns what is wrong with it, or NULL. */
const char *cg_turtle_escape_token(cg_buffer *out, cg_token token, bool lenient);
/* A term from raptor2, with the characters restored; a copy in the arena if it had any. */
cg_span cg_turtle_unescape(cg_span term, cg_arena *arena);

#endif
