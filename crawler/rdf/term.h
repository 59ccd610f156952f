/* The rules for RDF terms that all syntaxes share. A problem is a static phrase; NULL means none.
 */
#ifndef CG_CRAWLER_RDF_TERM_H
#define CG_CRAWLER_RDF_TERM_H

#include "base/arena.h"

extern const char cg_rdf_not_utf8[];
extern const char cg_rdf_relative_iri[];

static inline bool cg_rdf_is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline bool cg_rdf_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Replaces `text` with a copy in which the backslash escapes are decoded: \u and \U, and those
 * whose second character is among `letters`. A surrogate pair becomes one character. */
const char *cg_rdf_unescape(cg_span *text, const char *letters, cg_arena *arena);
/* A copy in the arena, of `prefix` and then `text`; empty when memory runs out. */
cg_span cg_rdf_join(cg_arena *arena, const char *prefix, cg_span text);

bool cg_rdf_has_scheme(cg_span iri);
/* For an IRI with no escapes left. */
const char *cg_rdf_check_iri(cg_span iri);
/* Checks "@" and a language, and puts it in lower case. */
const char *cg_rdf_language(cg_span *tag, cg_arena *arena);

#endif
