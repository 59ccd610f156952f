/* Turtle's tokens, as far as is needed to find where statements end. raptor2 judges the rest. */
#ifndef CG_CRAWLER_RDF_TURTLE_LEXER_H
#define CG_CRAWLER_RDF_TURTLE_LEXER_H

#include "base/span.h"

typedef enum {
    CG_TOKEN_END,
    CG_TOKEN_MARK, /* one byte of punctuation */
    CG_TOKEN_WORD, /* a prefixed name, a blank node, a number, a keyword or a language */
    CG_TOKEN_IRI,
    CG_TOKEN_STRING,
    CG_TOKEN_QUOTED,    /* a whole quoted triple of RDF-star: << ... >> */
    CG_TOKEN_ANNOTATION /* what RDF-star puts after an object: {| ... |}, or ~ and a name */
} cg_token_kind;

typedef struct {
    cg_token_kind kind;
    cg_span gap; /* the spaces and comments before it */
    cg_span text;
    bool open; /* an IRI or a string that its line does not close, or RDF-star that is never closed
                */
} cg_token;

/* Unless the text is the `last` of its document it must end in a space or a line end, and a string
 * that may go on past it gives CG_TOKEN_END. */
cg_token cg_token_take(cg_span *text, bool last);
cg_span cg_token_gap(cg_span text);
bool cg_token_may_start_statement(cg_span text);

static inline bool cg_token_is(cg_token token, char mark)
{
    return token.kind == CG_TOKEN_MARK && token.text.data[0] == mark;
}

static inline bool cg_token_is_node(cg_token token)
{
    return token.kind == CG_TOKEN_IRI || token.kind == CG_TOKEN_QUOTED ||
           (token.kind == CG_TOKEN_WORD && memchr(token.text.data, ':', token.text.length));
}

#endif
