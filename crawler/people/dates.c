#include "crawler/people/dates.h"

#include <stdlib.h>

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    MOST_NUMBERS = 3,
    MOST_DIGITS = 8,
    LONGEST_WORD = 12,
    LONGEST_LIFE = 80, /* bytes */
    LAST_YEAR = 9999,
    /* Julian day numbers. */
    FRENCH_EPOCH = 2375474, /* a year before 22 September 1792, less a day */
    HEBREW_EPOCH = 347998   /* 1 Tishri of the year 1 */
};

typedef enum {
    GREGORIAN,
    HEBREW,
    FRENCH
} calendar;

typedef struct {
    int value;
    size_t digits;
    char after; /* the mark that it follows */
} number;

/* The parts of one date. */
typedef struct {
    number numbers[MOST_NUMBERS];
    size_t count;
    int month; /* when a word gives it */
    calendar calendar;
    int era; /* -1 or 1 when it is given */
    bool approximate;
    bool range; /* it opens with "between" or "from" */
} date_parts;

static const char *const months[][13] = {
    /* English, German, French, Spanish, Italian, Portuguese and Dutch. */
    [GREGORIAN] = {"jan january januar janvier janv enero ene gennaio janeiro januari",
                   "feb february februar février févr febrero febbraio fevereiro februari",
                   "mar march märz mär mrz mars marzo março maart",
                   "apr april avril avr abril abr aprile", "may mai mayo maggio maio mei",
                   "jun june juni juin junio giugno junho",
                   "jul july juli juillet juil julio luglio julho",
                   "aug august août agosto augustus",
                   "sep sept september septembre septiembre settembre setembro",
                   "oct october oktober okt octobre octubre ottobre outubro",
                   "nov november novembre noviembre novembro",
                   "dec december dezember dez décembre déc diciembre dic dicembre dezembro", ""},
    [HEBREW] = {"tsh", "csh", "ksl", "tvt", "shv", "adr", "ads", "nsn", "iyr", "svn", "tmz", "aav",
                "ell"},
    [FRENCH] = {"vend", "brum", "frim", "nivo", "pluv", "vent", "germ", "flor", "prai", "mess",
                "ther", "fruc", "comp"}};

static bool read_month(cg_span word, date_parts *parts)
{
    for (calendar kind = GREGORIAN; kind <= FRENCH && !parts->month; kind++)
        for (size_t i = 0; i < CG_COUNT(months[0]); i++)
            if (cg_text_has_word(months[kind][i], word)) {
                parts->calendar = kind;
                parts->month = (int)i + 1;
                return true;
            }
    return false;
}

static bool read_word(cg_span word, date_parts *parts)
{
    if (cg_text_has_word("abt about c ca circa around approx cal calc est int", word))
        parts->approximate = true;
    else if (cg_text_has_word("bet btw between from", word))
        parts->range = true;
    else if (cg_text_has_word("bc bce", word))
        parts->era = -1;
    else if (cg_text_has_word("ad ce", word))
        parts->era = 1;
    else if (cg_text_has_word("hebrew dhebrew", word))
        parts->calendar = HEBREW;
    else if (cg_text_has_word("french dfrench", word))
        parts->calendar = FRENCH;
    else if (!cg_text_has_word("julian djulian gregorian dgregorian r st nd rd th of er de", word))
        return read_month(word, parts);
    return true;
}

static bool is_in_word(char byte)
{
    return cg_rdf_is_letter(byte) || (unsigned char)byte >= 0x80;
}

/* In lower case and without the dots of "B.C."; empty when it is too long to be known. */
static cg_span take_word(cg_span *text, char letters[LONGEST_WORD])
{
    size_t length = 0;
    for (; text->length && (is_in_word(text->data[0]) || (text->data[0] == '.' && length < 3));
         *text = cg_span_from(*text, 1)) {
        const char byte = text->data[0];
        if (byte != '.' && length++ < LONGEST_WORD)
            letters[length - 1] = (char)(cg_rdf_is_letter(byte) ? byte | 0x20 : byte);
    }
    return (cg_span){letters, length <= LONGEST_WORD ? length : 0};
}

static number take_number(cg_span *text, char after)
{
    number found = {.after = after};
    for (; text->length && cg_rdf_is_digit(text->data[0]); *text = cg_span_from(*text, 1))
        if (found.digits++ < MOST_DIGITS)
            found.value = found.value * 10 + (text->data[0] - '0');
    return found;
}

/* Reads up to a time of day, a remark in brackets, or the second date of a range, which is left in
 * `text`. */
static bool take_parts(cg_span *text, date_parts *parts)
{
    *parts = (date_parts){.era = text->length && text->data[0] == '-' ? -1 : 0};
    for (char mark = 0; text->length && text->data[0] != '(';) {
        char letters[LONGEST_WORD];
        if (cg_rdf_is_digit(text->data[0])) {
            const number found = take_number(text, mark);
            if (text->length && text->data[0] == ':')
                break;
            if (parts->count == MOST_NUMBERS || found.digits > MOST_DIGITS)
                return false;
            parts->numbers[parts->count++] = found;
            mark = 0;
        } else if (is_in_word(text->data[0])) {
            const cg_span word = take_word(text, letters);
            if (cg_text_has_word("and to", word))
                return parts->range && text->length;
            if (cg_text_has_word("t z", word))
                break;
            if (!read_word(word, parts))
                return false;
        } else if (text->data[0] && strchr(" \t,.-+/~?@#_'", mark = text->data[0])) {
            parts->approximate |= mark == '~' || mark == '?';
            *text = cg_span_from(*text, 1);
        } else {
            return false;
        }
    }
    text->length = 0;
    return true;
}

static bool is_year(number candidate, const date_parts *parts, cg_date_rules rules)
{
    return candidate.digits >= 3 || parts->era || rules.short_years;
}

/* 14 March 1879, March 14 1879, 1879 Mar 14, and the old and new style years of 11 FEB 1731/32. */
static bool with_named_month(const date_parts *parts, cg_date_rules rules, cg_written_date *date)
{
    const number *numbers = parts->numbers;
    size_t count = parts->count;
    const bool dual =
        count > 1 && numbers[count - 1].after == '/' && numbers[count - 2].digits >= 3;
    count -= dual;
    const size_t year = count == 2 && numbers[0].digits < 3;
    *date = (cg_written_date){numbers[year].value + dual, parts->month,
                              .day = count == 2 ? numbers[!year].value : 0};
    return count <= 2 && is_year(numbers[year], parts, rules);
}

static void with_year_last(const number *numbers, cg_date_rules rules, cg_written_date *date)
{
    const int first = numbers[0].value;
    const int second = numbers[1].value;
    *date = (cg_written_date){.year = numbers[2].value};
    date->shows = first > 12 ? CG_DAY_FIRST : second > 12 ? CG_MONTH_FIRST : CG_ORDER_UNKNOWN;
    cg_date_order order = date->shows ? date->shows : rules.order;
    if (!order && (first == second || numbers[1].after == '.'))
        order = CG_DAY_FIRST;
    date->ambiguous = !order;
    if (order) {
        date->day = order == CG_DAY_FIRST ? first : second;
        date->month = order == CG_DAY_FIRST ? second : first;
    }
}

/* 1879-03, 03/1879, 1879.0, 1,879 and 1879/80. */
static bool with_two_numbers(number first, number second, cg_written_date *date)
{
    if (first.digits == 1 && second.digits == 3 && second.after != '/' && second.after != '-')
        *date = (cg_written_date){.year = first.value * 1000 + second.value};
    else if (first.digits < 3)
        *date = (cg_written_date){second.value, .month = first.value};
    else if (second.after == '/' && second.value > 12)
        *date = (cg_written_date){.year = first.value};
    else
        *date = (cg_written_date){first.value, .month = second.value};
    return first.digits >= 3 || second.digits >= 3;
}

static bool with_numbers(const date_parts *parts, cg_date_rules rules, cg_written_date *date)
{
    const number *numbers = parts->numbers;
    const int first = numbers[0].value;
    if (parts->count == 2)
        return with_two_numbers(numbers[0], numbers[1], date);
    if (parts->count == 1) {
        *date = numbers[0].digits == MOST_DIGITS
                    ? (cg_written_date){first / 10000, first / 100 % 100, .day = first % 100}
                    : (cg_written_date){.year = first};
        return is_year(numbers[0], parts, rules);
    }
    if (numbers[0].digits >= 3)
        *date = (cg_written_date){first, numbers[1].value, .day = numbers[2].value};
    else
        with_year_last(numbers, rules, date);
    return numbers[0].digits >= 3 || numbers[2].digits >= 3;
}

/* Days from the epoch to the year's new moon, which is put off from Sunday, Wednesday and Friday.
 */
static int64_t hebrew_new_moon(int64_t year)
{
    const int64_t lunations = (235 * year - 234) / 19;
    const int64_t days = 29 * lunations + (12084 + 13753 * lunations) / 25920;
    return days + (3 * (days + 1) % 7 < 3);
}

/* It is put off further where a year would be too long or too short. */
static int64_t hebrew_new_year(int64_t year)
{
    const int64_t days = hebrew_new_moon(year);
    if (hebrew_new_moon(year + 1) - days == 356)
        return HEBREW_EPOCH + days + 2;
    return HEBREW_EPOCH + days + (days - hebrew_new_moon(year - 1) == 382);
}

static int64_t hebrew_day_number(int year, int month, int day)
{
    int64_t days = hebrew_new_year(year);
    const int64_t length = hebrew_new_year(year + 1) - days;
    const bool leap = length > 355;
    const int lengths[] = {30,
                           29 + (length % 10 == 5),
                           30 - (length % 10 == 3),
                           29,
                           30,
                           leap ? 30 : 0,
                           29,
                           30,
                           29,
                           30,
                           29,
                           30};
    for (int i = 1; i < month; i++)
        days += lengths[i - 1];
    return days + day - 1;
}

/* From a Julian day number, by the method of Richards. */
static cg_written_date gregorian_date(int64_t day_number)
{
    const int64_t shifted = day_number + 1401 + (4 * day_number + 274277) / 146097 * 3 / 4 - 38;
    const int64_t quarters = 4 * shifted + 3;
    const int64_t fifths = 5 * (quarters % 1461 / 4) + 2;
    const int month = (int)(fifths / 153 + 2) % 12 + 1;
    const int year = (int)(quarters / 1461) - 4716 + (14 - month) / 12;
    return (cg_written_date){year > 0 ? year : year - 1, month, .day = (int)(fifths % 153 / 5) + 1};
}

/* A month or a year with no day is taken at its middle, and gives only a year. */
static void convert(calendar kind, cg_written_date *date)
{
    const int month = date->month ? date->month : 7;
    const int day = date->day ? date->day : 15;
    const bool exact = date->day != 0;
    *date = gregorian_date(kind == HEBREW
                               ? hebrew_day_number(date->year, month, day)
                               : FRENCH_EPOCH + date->year * 1461 / 4 + (month - 1) * 30 + day);
    if (!exact)
        date->month = date->day = 0;
}

static bool assemble(const date_parts *parts, cg_date_rules rules, cg_written_date *date)
{
    static const int month_lengths[] = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (!parts->count || !(parts->month ? with_named_month : with_numbers)(parts, rules, date) ||
        !date->year || date->year > LAST_YEAR || date->month > 13 || date->day > 31)
        return false;
    if (parts->calendar != GREGORIAN)
        convert(parts->calendar, date);
    else if (parts->era < 0)
        date->year = -date->year;
    if (date->month > 12 || date->day > month_lengths[date->month] || date->year > LAST_YEAR)
        return false;
    if (parts->approximate || parts->range)
        *date = (cg_written_date){.year = date->year};
    return true;
}

bool cg_date_read(cg_span text, cg_date_rules rules, cg_written_date *out)
{
    date_parts parts;
    text = cg_text_trim(text);
    if (!take_parts(&text, &parts) || !assemble(&parts, rules, out))
        return false;
    if (!parts.range)
        return true;
    cg_written_date end;
    return take_parts(&text, &parts) && assemble(&parts, rules, &end) && end.year == out->year;
}

static bool take_prefix(cg_span *text, const char *const *prefixes)
{
    for (; *prefixes; prefixes++)
        if (cg_span_starts(*text, cg_span_of(*prefixes))) {
            *text = cg_text_trim(cg_span_from(*text, strlen(*prefixes)));
            return true;
        }
    return false;
}

static bool is_open_end(cg_span text)
{
    return !text.length || cg_rdf_is_word(text, "?") || cg_rdf_is_word(text, "present");
}

/* The end of "1516-58" takes its century from the start, and the start of "100-44 BC" its era from
 * the end. */
static bool read_ends(cg_span start, cg_span end, cg_date_rules rules, cg_written_date life[2])
{
    life[0] = life[1] = (cg_written_date){0};
    const bool ended = cg_date_read(end, rules, &life[1]);
    rules.short_years = ended && life[1].year < 1000;
    if (!is_open_end(start) && !cg_date_read(start, rules, &life[0]))
        return false;
    if (ended) {
        life[0].year = life[1].year < 0 ? -abs(life[0].year) : life[0].year;
        return life[0].year <= life[1].year;
    }
    life[1] = (cg_written_date){0};
    if (life[0].year < 100 || end.length != 2 || !cg_rdf_is_digit(end.data[0]) ||
        !cg_rdf_is_digit(end.data[1]))
        return life[0].year && is_open_end(end);
    const int year = life[0].year / 100 * 100 + take_number(&end, 0).value;
    life[1].year = year < life[0].year ? year + 100 : year;
    return !life[0].month && life[1].year <= LAST_YEAR;
}

bool cg_life_read(cg_span text, cg_date_rules rules, cg_written_date life[2])
{
    static const char *const births[] = {"b.", "born", "*", NULL};
    static const char *const dashes[] = {"-", "–", "—", "to ", "d.", "died", "†", NULL};
    text = cg_text_trim(text);
    if (text.length > 1 && text.data[0] == '(' && text.data[text.length - 1] == ')')
        text = (cg_span){text.data + 1, text.length - 2};
    const bool born = take_prefix(&text, births);
    if (born && read_ends(text, cg_span_of(""), rules, life))
        return true;
    for (size_t cut = 0; cut < text.length && text.length <= LONGEST_LIFE; cut++) {
        cg_span end = cg_span_from(text, cut);
        if (take_prefix(&end, dashes) &&
            read_ends(cg_text_trim((cg_span){text.data, cut}), end, rules, life))
            return true;
    }
    return false;
}
