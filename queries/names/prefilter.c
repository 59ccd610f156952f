#include "queries/names/prefilter.h"

#include "base/array.h"
#include "base/text.h"

enum {
    DIGIT = 27,
    UNKNOWN = 31, /* it may stand for any letters */
    MOST_PAIRS = 32,
    BITS_A_SLIP = 3 /* three pairs for a swap; a letter and two pairs for any other */
};

/* 1 to 26 for a letter, DIGIT, and 0 for any other byte. */
static unsigned letter_of(char byte)
{
    const unsigned letter = ((unsigned char)byte | 0x20U) - 'a';
    if (letter < 26)
        return letter + 1;
    return (unsigned)byte - '0' < 10 ? DIGIT : 0;
}

bool cg_name_prefilter_start(cg_name_prefilter *prefilter)
{
    *prefilter = (cg_name_prefilter){0};
    cg_buffer given = {0};
    cg_buffer folded = {0};
    for (size_t i = 0; i < CG_COUNT(prefilter->letters); i++) {
        cg_buffer_truncate(&given, 0);
        cg_buffer_truncate(&folded, 0);
        cg_text_put(&given, (int32_t)i);
        cg_text_fold(&folded, cg_buffer_view(&given));
        if (folded.length)
            prefilter->letters[i] =
                (uint8_t)(folded.length == 1 ? letter_of(folded.data[0]) : UNKNOWN);
    }
    prefilter->letters['%'] = UNKNOWN;
    const bool failed = given.failed || folded.failed;
    cg_buffer_free(&given);
    cg_buffer_free(&folded);
    return !failed;
}

void cg_name_prefilter_want(cg_name_prefilter *prefilter, cg_span word)
{
    unsigned previous = 0;
    for (size_t i = 0; i < word.length; i++) {
        const unsigned letter = letter_of(word.data[i]);
        if (letter) {
            prefilter->wanted |= (uint64_t)1 << letter;
            for (unsigned any = 0; any < 32; any++)
                prefilter->masks[any][letter] |= (uint64_t)1 << letter;
        }
        if (letter && previous && prefilter->pairs < MOST_PAIRS) {
            const uint64_t bit = (uint64_t)1 << (32 + prefilter->pairs++);
            prefilter->masks[previous][letter] |= bit;
            prefilter->wanted |= bit;
        }
        previous = letter;
    }
}

bool cg_name_prefilter_passes(const cg_name_prefilter *prefilter, cg_span name, size_t slips)
{
    uint64_t seen = 0;
    unsigned previous = 0;
    for (size_t i = 0; i < name.length; i++) {
        size_t character = (unsigned char)name.data[i];
        if (character >= 0xC2 && character <= 0xC5 && i + 1 < name.length)
            character = (character & 0x1F) << 6 | (name.data[++i] & 0x3F);
        else if (character >= 0x80)
            character = '%';
        const unsigned letter = prefilter->letters[character];
        if (letter == UNKNOWN)
            slips += 2;
        seen |= prefilter->masks[previous][letter];
        previous = letter ? letter : previous;
    }
    const uint64_t missing = prefilter->wanted & ~seen;
    const size_t letters = (size_t)__builtin_popcount((uint32_t)missing);
    return letters <= slips && (size_t)__builtin_popcountll(missing) <= slips * BITS_A_SLIP;
}
