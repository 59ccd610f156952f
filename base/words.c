#include "base/words.h"

#include "base/text.h"

/* The length of the separator that `text` starts with, or 0. */
static size_t separator_at(cg_span text)
{
    static const char en_dash[] = "–";
    const char byte = text.data[0];
    if (byte == en_dash[0])
        return cg_span_starts(text, cg_span_of(en_dash)) ? sizeof en_dash - 1 : 0;
    return (byte < 'A' || byte == '_') && byte && strchr(" _-,.():/\t", byte);
}

void cg_words_split(cg_words *words, cg_span text)
{
    cg_buffer_truncate(&words->folded, 0);
    words->count = 0;
    while (text.length) {
        size_t length = 0;
        size_t gap = 0;
        while (length < text.length && !(gap = separator_at(cg_span_from(text, length))))
            length++;
        const size_t before = words->folded.length;
        cg_text_fold(&words->folded, (cg_span){text.data, length});
        if (words->folded.length > before) {
            words->count += words->count < CG_MOST_WORDS;
            words->ends[words->count - 1] = words->folded.length;
        }
        text = cg_span_from(text, length + gap);
    }
}
