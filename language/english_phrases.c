/* Phrases for a predicate of which only the name or the label is known. */
#include "language/english.h"

static bool is_lower(char letter)
{
    return letter >= 'a' && letter <= 'z';
}

static bool is_upper(char letter)
{
    return letter >= 'A' && letter <= 'Z';
}

const char *cg_words_of_name(cg_span name, cg_arena *arena)
{
    char *words = CG_NEW(arena, char, name.length * 2 + 1);
    for (size_t i = 0, length = 0; words && i < name.length; i++) {
        const char letter = name.data[i];
        const bool is_gap = letter == '_' || letter == '-' || (unsigned char)letter < ' ';
        const bool after_lower = i > 0 && is_lower(name.data[i - 1]);
        const bool before_lower = i + 1 < name.length && is_lower(name.data[i + 1]);
        if (length && words[length - 1] != ' ' && (is_gap || (is_upper(letter) && after_lower)))
            words[length++] = ' ';
        if (!is_gap)
            words[length++] =
                (char)(is_upper(letter) && before_lower ? letter - 'A' + 'a' : letter);
    }
    return words ? words : "";
}

static cg_span first_word(const char *words)
{
    return (cg_span){words, strcspn(words, " ")};
}

static cg_span last_word(const char *words)
{
    const char *gap = strrchr(words, ' ');
    return cg_span_of(gap ? gap + 1 : words);
}

static bool is_word(cg_span word, const char *text)
{
    return cg_span_equal(word, cg_span_of(text));
}

static bool is_regular_past(cg_span word)
{
    return word.length > 4 &&
           cg_span_starts(cg_span_from(word, word.length - 2), cg_span_of("ed")) &&
           word.data[word.length - 3] != 'e';
}

static const char *without_auxiliary(const char *words)
{
    const cg_span first = first_word(words);
    return words[first.length] && cg_english_lists("auxiliaries", first) ? words + first.length + 1
                                                                         : words;
}

cg_phrases cg_phrases_as_typed(const char *phrase, cg_arena *arena)
{
    const char *rest = without_auxiliary(phrase);
    const cg_span verb = first_word(rest);
    if (is_regular_past(verb) && strcmp(rest + verb.length, " by") == 0)
        return (cg_phrases){phrase, cg_arena_copy(arena, verb), false};
    if (is_regular_past(verb) && rest == phrase && !rest[verb.length])
        return (cg_phrases){phrase, cg_arena_format(arena, "was %s by", phrase), false};
    return (cg_phrases){phrase, cg_arena_format(arena, "was linked, by “%s”, to", phrase), true};
}

static cg_phrases phrases_of_noun(const char *noun, bool object_is_person, cg_arena *arena)
{
    if (!object_is_person)
        return (cg_phrases){cg_arena_format(arena, "had the %s", noun),
                            cg_arena_format(arena, "was the %s of", noun), false};
    const cg_span last = last_word(noun);
    const bool is_plural = last.length > 3 && last.data[last.length - 1] == 's' &&
                           !strchr("isu", last.data[last.length - 2]);
    if (is_plural)
        return (cg_phrases){cg_arena_format(arena, "had among their %s", noun),
                            cg_arena_format(arena, "was among the %s of", noun), false};
    const char *article = noun[0] && strchr("aeiou", noun[0]) ? "an" : "a";
    return (cg_phrases){cg_arena_format(arena, "had as %s %s", article, noun),
                        cg_arena_format(arena, "was %s %s of", article, noun), false};
}

/* "rival of", "based in" and "mentored by" need "was"; "studied under" and "reports to" do not. */
static bool needs_auxiliary(cg_span first, cg_span last)
{
    if (is_word(last, "by") || is_word(last, "of") || cg_english_lists("participles", first))
        return true;
    return !is_regular_past(first) && first.data[first.length - 1] != 's' &&
           !cg_english_lists("verbs", first);
}

cg_phrases cg_phrases_of_words(const char *words, bool object_is_person, cg_arena *arena)
{
    const char *rest = without_auxiliary(words);
    const cg_span first = first_word(rest);
    const cg_span last = last_word(rest);
    const bool is_verb = is_regular_past(first) || cg_english_lists("verbs", first);
    if (first.length && first.data != last.data && cg_english_lists("prepositions", last)) {
        const bool lacks_verb = rest == words && needs_auxiliary(first, last);
        return cg_phrases_as_typed(lacks_verb ? cg_arena_format(arena, "was %s", words) : words,
                                   arena);
    }
    if (is_verb && first.data == last.data)
        return cg_phrases_as_typed(words, arena);
    return phrases_of_noun(rest, object_is_person, arena);
}

static bool ends_with(cg_span word, const char *ending)
{
    const size_t length = strlen(ending);
    return word.length > length && is_word(cg_span_from(word, word.length - length), ending);
}

const char *cg_in_first_person(const char *phrase, cg_arena *arena)
{
    /* The first ending that fits. */
    static const char *const endings[][2] = {{"ss", "ss"},   {"sses", "ss"}, {"shes", "sh"},
                                             {"ches", "ch"}, {"xes", "x"},   {"oes", "o"},
                                             {"ies", "y"},   {"s", ""}};
    cg_span verb = first_word(phrase);
    while (verb.data[verb.length] && (ends_with(verb, "ly") || cg_english_lists("adverbs", verb)))
        verb = first_word(verb.data + verb.length + 1);
    const char *rest = verb.data + verb.length;
    const int start = (int)(verb.data - phrase);
    if (is_word(verb, "is") || is_word(verb, "has"))
        return cg_arena_format(arena, "%.*s%s%s", start, phrase,
                               is_word(verb, "is") ? "am" : "have", rest);
    const bool is_short = verb.length == 4 && ends_with(verb, "ies"); /* "lies", "dies" */
    for (size_t i = 0; i < CG_COUNT(endings) && !is_word(verb, "was"); i++)
        if (ends_with(verb, endings[i][0]) && (!is_short || !*endings[i][1]))
            return cg_arena_format(arena, "%.*s%s%s",
                                   start + (int)(verb.length - strlen(endings[i][0])), phrase,
                                   endings[i][1], rest);
    return phrase;
}
