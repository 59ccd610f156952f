/* Tracery grammars: #symbol.modifier#, [name:rule,rule], [name:POP] and backslash escapes.
 * Depth, work and output are bounded, so any grammar ends or fails. */
#ifndef CG_LANGUAGE_TRACERY_H
#define CG_LANGUAGE_TRACERY_H

#include "base/json.h"
#include "base/random.h"

typedef struct cg_grammar cg_grammar;

/* The built-in grammar, with the symbols of `file` (which may be NULL) in place of its own. */
cg_status cg_grammar_load(const char *file, cg_grammar **out, cg_error *error);
/* Copies an object of symbols and checks every rule. `source` names it in messages. */
cg_status cg_grammar_new(json_t *symbols, const char *source, cg_grammar **out, cg_error *error);
void cg_grammar_free(cg_grammar *grammar);

/* Whether the symbol has any rule. */
bool cg_grammar_has(const cg_grammar *grammar, const char *name);
/* Reads a symbol as a list of lower-case words, in which "*ics" is any word with that ending. */
bool cg_grammar_lists(const cg_grammar *grammar, const char *name, cg_span word);
/* Makes a symbol stand for `text`, which is borrowed and is never read as a rule. */
void cg_grammar_bind(cg_grammar *grammar, const char *name, const char *text);
/* Appends one expansion. A symbol goes through all its rules before it repeats one. */
cg_status cg_grammar_expand(cg_grammar *grammar, const char *name, cg_random *random,
                            cg_buffer *out, cg_error *error);

#endif
