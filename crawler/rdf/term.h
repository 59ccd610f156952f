/* The rules for RDF terms that all syntaxes share. A problem is a static phrase; NULL means none.
 */
#ifndef CG_CRAWLER_RDF_TERM_H
#define CG_CRAWLER_RDF_TERM_H

#include "base/arena.h"
#include "base/buffer.h"

extern const char cg_rdf_not_utf8[];
extern const char cg_rdf_relative_iri[];
extern const char cg_rdf_open_iri[];
extern const char cg_rdf_open_literal[];
extern const char cg_rdf_no_dot[];
extern const char cg_rdf_bad_escape[];
extern const char cg_rdf_quoted_triple[];

#define CG_XSD "http://www.w3.org/2001/XMLSchema#"
#define CG_RDF_LITERAL_ESCAPES "tbnrf\"'\\"

static inline bool cg_rdf_is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline bool cg_rdf_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool cg_rdf_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static inline bool cg_rdf_is_space(char byte)
{
    return byte == ' ' || byte == '\t' || cg_rdf_is_line_end(byte);
}

/* Whether `text` is, in any letter case, a word that is given in lower case. */
bool cg_rdf_is_word(cg_span text, const char *word);
/* Takes the text up to the first of `marks` off the front, trimmed, and the mark too. */
cg_span cg_rdf_take_part(cg_span *text, const char *marks);
/* The number of line ends in a text: LF, CRLF or CR. */
size_t cg_rdf_count_lines(cg_span text);

/* Takes a backslash escape off the front: \u, \U, or one whose second character is among `letters`.
 * A surrogate pair is one character. -1 when it is malformed. */
int32_t cg_rdf_take_escape(cg_span *text, const char *letters);
/* Replaces `text` with a copy in which the escapes are decoded. */
const char *cg_rdf_unescape(cg_span *text, const char *letters, cg_arena *arena);
/* A NUL-terminated copy in the arena, of `prefix` and then `text`; empty when memory runs out. */
cg_span cg_rdf_join(cg_arena *arena, const char *prefix, cg_span text);

/* Appends a path, with %XX for all but letters, digits and / - . _ ~ */
void cg_rdf_percent_encode(cg_buffer *out, cg_span path);

bool cg_rdf_has_scheme(cg_span iri);
/* A full IRI or a blank node. */
bool cg_rdf_is_node(cg_span text);
/* For a character that stands unescaped in an IRI. Virtuoso writes ^ ` { | } so. */
const char *cg_rdf_check_iri_character(int32_t character, bool lenient);
/* For an IRI with no escapes left. */
const char *cg_rdf_check_iri(cg_span iri);
/* A language tag without the --ltr or --rtl that RDF 1.2 may add. */
cg_span cg_rdf_without_direction(cg_span tag);
/* Checks "@" and a language, and puts it in lower case. */
const char *cg_rdf_language(cg_span *tag, cg_arena *arena);

#endif
