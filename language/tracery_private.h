#ifndef CG_LANGUAGE_TRACERY_PRIVATE_H
#define CG_LANGUAGE_TRACERY_PRIVATE_H

#include "base/arena.h"
#include "language/tracery.h"

typedef struct {
    cg_span name;
    cg_span *rules;
    size_t count;
    size_t dealt; /* the rules before this one have been used in this round */
    const char *bound;
} cg_grammar_symbol;

struct cg_grammar {
    cg_arena arena;
    const char *source;
    cg_grammar_symbol *symbols; /* in order of name */
    size_t count;
};

cg_grammar_symbol *cg_grammar_find(const cg_grammar *grammar, cg_span name);
/* Fails on a rule with bad syntax, an unknown modifier or a symbol that nothing defines. */
cg_status cg_grammar_check(cg_grammar *grammar, cg_error *error);
/* Changes the text from `start` on. False when there is no such modifier. */
bool cg_grammar_modify(cg_buffer *text, size_t start, cg_span modifier);

#endif
