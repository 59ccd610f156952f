#include "language/stem.h"

#include <ctype.h>

#include "base/array.h"
#include "base/text.h"

enum {
    SHORTEST_STEM = 3
};

/* The first rule that fits applies, after any plural ending has gone. "Physician" keeps its
 * ending, so that it does not match "physics". */
static const struct {
    const char *ending;
    size_t dropped;
} rules[] = {{"tician", 3},  {"sician", 0}, {"istry", 5}, {"ist", 3},  {"sopher", 2},
             {"grapher", 2}, {"nomer", 2},  {"nomic", 2}, {"rian", 3}, {"etry", 2},
             {"ress", 4},    {"tor", 2},    {"ie", 2},    {"y", 1}};

static bool ends_with(cg_span word, const char *ending)
{
    const size_t length = strlen(ending);
    return word.length >= length && memcmp(word.data + word.length - length, ending, length) == 0;
}

static size_t stem_length(cg_span word)
{
    if (ends_with(word, "sses"))
        word.length -= 2;
    else if (word.length > SHORTEST_STEM && ends_with(word, "s") && !ends_with(word, "ss"))
        word.length--;
    for (size_t i = 0; i < CG_COUNT(rules); i++)
        if (ends_with(word, rules[i].ending) && word.length >= rules[i].dropped + SHORTEST_STEM)
            return word.length - rules[i].dropped;
    return word.length;
}

static bool is_word_byte(char byte)
{
    return (unsigned char)byte >= 0x80 || isalnum((unsigned char)byte);
}

static size_t word_length(cg_span text)
{
    size_t length = 0;
    while (length < text.length && is_word_byte(text.data[length]) &&
           !(length && isupper((unsigned char)text.data[length]) &&
             islower((unsigned char)text.data[length - 1])))
        length++;
    return length;
}

void cg_stem_words(cg_buffer *out, cg_span text)
{
    while (text.length) {
        const size_t length = word_length(text);
        const size_t start = out->length;
        cg_text_fold(out, (cg_span){text.data, length});
        if (out->length > start) {
            cg_buffer_truncate(out, start + stem_length(cg_span_from(cg_buffer_view(out), start)));
            cg_buffer_char(out, ' ');
        }
        text = cg_span_from(text, length ? length : 1);
    }
}
