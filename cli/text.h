/* Lists of words, guesses at a mistyped one, and text that is safe for a terminal. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stdarg.h>

#include "cli/command.h"

/* Part of a string; print it with "%.*s". */
typedef struct {
    int length;
    const char *data;
} cli_word;

typedef struct {
    char text[512];
} cli_phrase;

cli_word cli_word_of(const char *text);
bool cli_word_is(cli_word word, const char *text);
/* Takes the next word off the front of `text`, which may be NULL. False at its end. */
bool cli_take_word(const char **text, const char *separators, cli_word *word);
bool cli_has_word(const char *words, const char *word);
/* "a b c" as "a, b or c". */
cli_phrase cli_either(const char *words);
/* Appends what fits. */
CLI_PRINTF(2) void cli_append(cli_phrase *phrase, const char *format, ...);

/* The nearest of the words on offer, if any is near enough. */
typedef struct {
    cli_word typed;
    cli_word best;
    int distance;
} cli_guess;

void cli_guess_offer(cli_guess *guess, cli_word candidate);
/* "; did you mean 'PREFIXbest'?", or nothing. */
cli_phrase cli_guess_hint(const cli_guess *guess, const char *prefix);
/* Fails unless `word` is one of `words`; `what` names it in the message. */
cg_status cli_check_word(const char *word, const char *words, const char *what, cg_error *error);

/* Turns control characters, other than newline and tab, into '?'. */
void cli_disarm(char *text, size_t length);
/* Formats and disarms text, which the caller frees. NULL when memory runs out. */
char *cli_safe_text(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

#endif
