/* Taking apart the text of a heading or a cell. */
#ifndef CG_CRAWLER_PEOPLE_WORDS_H
#define CG_CRAWLER_PEOPLE_WORDS_H

#include "crawler/people/vocabulary.h"

#define CG_BETWEEN_VALUES ";|\n"

/* Takes the text up to the first of `marks` that is outside brackets, trimmed, and the mark too. */
cg_span cg_take_value(cg_span *text, const char *marks);
/* The same, and a word such as "and" divides as well. */
cg_span cg_take_item(cg_vocabulary *vocabulary, cg_span *text, const char *marks);
/* Takes a remark in brackets off the end, and returns what is inside; empty when there is none. */
cg_span cg_take_remark(cg_span *text);

/* "Favourite food", of the heading "What is their favourite food?". */
cg_span cg_without_question(cg_vocabulary *vocabulary, cg_span heading);

bool cg_has_capital(cg_span text);
bool cg_has_digit(cg_span text);
bool cg_has_mark(cg_span text, const char *marks);
/* Digits, with nothing but the marks of numbers, dates and times. */
bool cg_is_numeric(cg_span text);
/* False for scripts that have no case. */
bool cg_starts_in_lower_case(cg_span text);

#endif
