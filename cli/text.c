#include "cli/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_GUESS = 40,
    SHORTEST_PREFIX = 3
};

cli_word cli_word_of(const char *text)
{
    return (cli_word){(int)strlen(text), text};
}

bool cli_word_is(cli_word word, const char *text)
{
    return strncmp(text, word.data, (size_t)word.length) == 0 && !text[word.length];
}

bool cli_take_word(const char **text, const char *separators, cli_word *word)
{
    if (!*text)
        return false;
    word->data = *text + strspn(*text, separators);
    word->length = (int)strcspn(word->data, separators);
    *text = word->data + word->length;
    return word->length > 0;
}

bool cli_has_word(const char *words, const char *word)
{
    for (cli_word next; cli_take_word(&words, " ", &next);)
        if (cli_word_is(next, word))
            return true;
    return false;
}

void cli_append(cli_phrase *phrase, const char *format, ...)
{
    const size_t used = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
    va_end(arguments);
}

cli_phrase cli_either(const char *words)
{
    cli_phrase list = {""};
    for (cli_word word; cli_take_word(&words, " ", &word);) {
        if (list.text[0])
            cli_append(&list, *words ? ", " : " or ");
        cli_append(&list, "%.*s", word.length, word.data);
    }
    return list;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(cli_word a, int i, cli_word b, int j)
{
    return strncasecmp(a.data + i, b.data + j, 1) == 0;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(cli_word a, cli_word b)
{
    int cost[LONGEST_GUESS + 1][LONGEST_GUESS + 1] = {{0}};
    for (int i = 0; i <= a.length; i++) {
        for (int j = 0; j <= b.length; j++) {
            int best = i + j;
            if (i && j)
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + !same_letter(a, i - 1, b, j - 1));
            if (i > 1 && j > 1 && same_letter(a, i - 1, b, j - 2) &&
                same_letter(a, i - 2, b, j - 1))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a.length][b.length];
}

void cli_guess_offer(cli_guess *guess, cli_word candidate)
{
    const cli_word typed = guess->typed;
    if (typed.length > LONGEST_GUESS || candidate.length > LONGEST_GUESS)
        return;
    const int distance = edit_distance(typed, candidate);
    const int shared = least(typed.length, candidate.length);
    const bool is_prefix =
        shared >= SHORTEST_PREFIX && strncasecmp(typed.data, candidate.data, (size_t)shared) == 0;
    const bool is_near = is_prefix || distance <= (typed.length + 1) / 3;
    if (is_near && (!guess->best.data || distance < guess->distance)) {
        guess->best = candidate;
        guess->distance = distance;
    }
}

cli_phrase cli_guess_hint(const cli_guess *guess, const char *prefix)
{
    cli_phrase hint = {""};
    if (guess->best.data)
        cli_append(&hint, "; did you mean '%s%.*s'?", prefix, guess->best.length, guess->best.data);
    return hint;
}

cg_status cli_check_word(const char *word, const char *words, const char *what, cg_error *error)
{
    if (cli_has_word(words, word))
        return CG_OK;
    cli_guess guess = {.typed = cli_word_of(word)};
    const char *rest = words;
    for (cli_word next; cli_take_word(&rest, " ", &next);)
        cli_guess_offer(&guess, next);
    return cli_fail(error, CG_BAD_INPUT, "%s must be %s, not '%s'%s", what, cli_either(words).text,
                    word, cli_guess_hint(&guess, "").text);
}

void cli_disarm(char *text, size_t length)
{
    unsigned char *bytes = (unsigned char *)text;
    for (size_t i = 0; i < length; i++) {
        const bool starts_c1 = bytes[i] == 0xC2 && i + 1 < length && (bytes[i + 1] & 0xE0) == 0x80;
        if (starts_c1)
            bytes[i + 1] = '?';
        if (starts_c1 || bytes[i] == 0x7F ||
            (bytes[i] < ' ' && bytes[i] != '\n' && bytes[i] != '\t'))
            bytes[i] = '?';
    }
}

char *cli_safe_text(const char *format, va_list arguments)
{
    char *text = NULL;
    const int length = vasprintf(&text, format, arguments);
    if (length < 0)
        return NULL;
    cli_disarm(text, (size_t)length);
    return text;
}

cg_status cli_fail(cg_error *error, cg_status status, const char *format, ...)
{
    /* The old message may be among the arguments. */
    cg_error failure = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure.message, sizeof failure.message, format, arguments);
    va_end(arguments);
    *error = failure;
    return status;
}
