#include "base/dates.h"

#include "base/error.h"
#include "base/text.h"

enum {
    LONGEST_DATE = 64,
    YEAR_DIGITS = 4
};

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_letter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static cg_span take_while(cg_span *text, bool (*fits)(char))
{
    cg_span taken = {text->data, 0};
    while (taken.length < text->length && fits(text->data[taken.length]))
        taken.length++;
    *text = cg_span_from(*text, taken.length);
    return taken;
}

static bool take_char(cg_span *text, char wanted)
{
    if (!text->length || text->data[0] != wanted)
        return false;
    *text = cg_span_from(*text, 1);
    return true;
}

/* 0 when there are too many digits for any part of a date. */
static int value_of(cg_span digits)
{
    int value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (value > 999)
            return 0;
        value = value * 10 + (digits.data[i] - '0');
    }
    return value;
}

/* Takes "-03", but not the time zone "-03:00". */
static bool take_part(cg_span *text, int *value)
{
    cg_span rest = *text;
    if (!take_char(&rest, '-'))
        return false;
    const cg_span digits = take_while(&rest, is_digit);
    if (!digits.length || digits.length > 2 || (rest.length && rest.data[0] == ':'))
        return false;
    *value = value_of(digits);
    *text = rest;
    return true;
}

static bool is_time_or_zone(cg_span text)
{
    if (!text.length || text.data[0] == 'T' || text.data[0] == 'Z')
        return text.length <= 1 || is_digit(text.data[1]);
    return text.length >= 6 && strchr("+- ", text.data[0]) && text.data[3] == ':';
}

static bool read_numeric(cg_span text, bool has_year_zero, cg_day *day)
{
    const bool negative = take_char(&text, '-');
    if (!negative)
        take_char(&text, '+');
    const cg_span year = take_while(&text, is_digit);
    *day = (cg_day){.year = negative ? -value_of(year) : value_of(year)};
    if (has_year_zero && day->year <= 0 && year.length <= YEAR_DIGITS)
        day->year--;
    const bool whole = take_part(&text, &day->month) && take_part(&text, &day->day);
    /* A short number on its own is as likely a day or an age. */
    return year.length >= (whole || negative ? 1U : 3U) && is_time_or_zone(text);
}

static bool starts_in_any_case(const char *lower, cg_span word)
{
    for (size_t i = 0; i < word.length; i++)
        if (lower[i] != (word.data[i] | 0x20))
            return false;
    return true;
}

static bool is_word(cg_span word, const char *lower)
{
    return word.length == strlen(lower) && starts_in_any_case(lower, word);
}

static int month_named(cg_span word)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (size_t i = 0; word.length >= 3 && i < CG_COUNT(months); i++)
        if (starts_in_any_case(months[i], word))
            return (int)i + 1;
    return 0;
}

typedef struct {
    cg_span numbers[2];
    size_t number_count;
    int month;
    int era; /* -1 or 1 when a word gives it */
} wording;

/* An unknown word, such as "before" or "century", changes the meaning, so it fails the date. */
static bool read_word(cg_span word, wording *found)
{
    static const char *const fillers[] = {"c", "ca", "circa", "st", "nd", "rd", "th", "of"};
    if (is_word(word, "bc") || is_word(word, "bce") || is_word(word, "ad") || is_word(word, "ce")) {
        found->era = (word.data[0] | 0x20) == 'b' ? -1 : 1;
        return true;
    }
    for (size_t i = 0; i < CG_COUNT(fillers); i++)
        if (is_word(word, fillers[i]))
            return true;
    if (found->month)
        return false;
    found->month = month_named(word);
    return found->month > 0;
}

static bool read_wording(cg_span text, wording *found)
{
    while (text.length) {
        if (is_letter(text.data[0])) {
            if (!read_word(take_while(&text, is_letter), found))
                return false;
        } else if (is_digit(text.data[0]) && found->number_count < CG_COUNT(found->numbers)) {
            found->numbers[found->number_count++] = take_while(&text, is_digit);
        } else if (!take_char(&text, ' ') && !take_char(&text, ',') && !take_char(&text, '.')) {
            return false;
        }
    }
    return found->number_count == 1 || (found->number_count == 2 && found->month);
}

static bool read_english(cg_span text, cg_day *day)
{
    wording found = {0};
    if (!read_wording(text, &found))
        return false;
    const cg_span year = found.numbers[found.number_count - 1];
    *day = (cg_day){found.era < 0 ? -value_of(year) : value_of(year), found.month,
                    found.number_count == 2 ? value_of(found.numbers[0]) : 0};
    return year.length <= YEAR_DIGITS && (year.length >= 3 || found.era);
}

static const int month_lengths[] = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

static bool read_day(cg_span text, bool has_year_zero, cg_day *day)
{
    text = cg_text_trim(text);
    return text.length <= LONGEST_DATE &&
           (read_numeric(text, has_year_zero, day) || read_english(text, day)) && day->year != 0;
}

static bool parse(cg_span text, bool has_year_zero, cg_day *out)
{
    cg_day day;
    if (!read_day(text, has_year_zero, &day))
        return false;
    if (day.month > 12)
        day.month = 0;
    if (day.day > month_lengths[day.month])
        day.day = 0;
    *out = day;
    return true;
}

/* The Julian calendar has a 29 February in every fourth year, so 1900 may have one. */
bool cg_day_exists(cg_span text)
{
    cg_day day;
    return read_day(text, false, &day) && day.month <= 12 && day.day <= month_lengths[day.month] &&
           (day.month != 2 || day.day < 29 || day.year < 0 || day.year % 4 == 0);
}

bool cg_day_parse(cg_span text, cg_day *out)
{
    return parse(text, false, out);
}

bool cg_day_parse_astronomical(cg_span text, cg_day *out)
{
    return parse(text, true, out);
}
