#include "crawler/people/words.h"

#include <utf8proc.h>

#include "base/text.h"
#include "crawler/people/people.h"
#include "crawler/rdf/term.h"

static bool is_among(char byte, const char *marks)
{
    return byte && strchr(marks, byte);
}

/* The length of " and " at the front; 0 for any other text. */
static size_t conjunction_length(cg_vocabulary *vocabulary, cg_span text)
{
    const char *end = text.length > 1 ? memchr(text.data + 1, ' ', text.length - 1) : NULL;
    const size_t length = end ? (size_t)(end - text.data) : 0;
    const bool found = length > 1 && length <= strlen(" and") &&
                       cg_vocabulary_has(vocabulary, CG_WORDS_AND, (cg_span){text.data, length});
    return found ? length + 1 : 0;
}

cg_span cg_take_item(cg_vocabulary *vocabulary, cg_span *text, const char *marks)
{
    size_t length = 0;
    size_t mark = 0;
    for (bool inside = false; length < text->length; length++) {
        const char byte = text->data[length];
        inside = byte == '(' || (inside && byte != ')' && byte != '\n');
        if (inside)
            continue;
        mark = is_among(byte, marks);
        if (!mark && byte == ' ' && vocabulary)
            mark = conjunction_length(vocabulary, cg_span_from(*text, length));
        if (mark)
            break;
    }
    const cg_span item = {text->data, length};
    *text = cg_span_from(*text, length + mark);
    return cg_text_trim(item);
}

cg_span cg_take_value(cg_span *text, const char *marks)
{
    return cg_take_item(NULL, text, marks);
}

cg_span cg_take_remark(cg_span *text)
{
    const bool closed = text->length && text->data[text->length - 1] == ')';
    const char *open = closed ? memrchr(text->data, '(', text->length) : NULL;
    if (!open || open == text->data)
        return cg_span_of("");
    const size_t before = (size_t)(open - text->data);
    const cg_span remark = {open + 1, text->length - before - 2};
    *text = cg_text_trim((cg_span){text->data, before});
    return cg_text_trim(remark);
}

cg_span cg_without_question(cg_vocabulary *vocabulary, cg_span heading)
{
    while (heading.length > 1 && is_among(heading.data[heading.length - 1], "?: "))
        heading.length--;
    for (cg_span rest = heading;; heading = rest)
        if (!cg_vocabulary_has(vocabulary, CG_WORDS_FILLER, cg_rdf_take_part(&rest, " ")) ||
            !cg_people_is_name(rest))
            return heading;
}

bool cg_has_capital(cg_span text)
{
    while (text.length)
        if (utf8proc_category(cg_text_take(&text)) == UTF8PROC_CATEGORY_LU)
            return true;
    return false;
}

bool cg_has_mark(cg_span text, const char *marks)
{
    for (size_t i = 0; i < text.length; i++)
        if (is_among(text.data[i], marks))
            return true;
    return false;
}

bool cg_has_digit(cg_span text)
{
    return cg_has_mark(text, "0123456789");
}

bool cg_is_numeric(cg_span text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!cg_rdf_is_digit(text.data[i]) && !is_among(text.data[i], "+-.,:/% "))
            return false;
    return cg_has_digit(text);
}

bool cg_starts_in_lower_case(cg_span text)
{
    return text.length && utf8proc_category(cg_text_take(&text)) == UTF8PROC_CATEGORY_LL;
}
