/* The spellings that JSON-LD gives to JSON's values as literals. Each gives false for a malformed
 * number. */
#ifndef CG_CRAWLER_JSON_CANONICAL_H
#define CG_CRAWLER_JSON_CANONICAL_H

#include "crawler/json/scanner.h"

/* Appends a number as xsd:integer does, or else as xsd:double does and sets `is_double`, which may
 * be set already to insist on that. */
bool cg_json_spell_number(cg_buffer *out, cg_span number, bool *is_double);
/* Appends any value in the canonical form of RFC 8785, but for keys in the order of their bytes. */
bool cg_json_spell_canonical(cg_buffer *out, const cg_json_node *value);

#endif
