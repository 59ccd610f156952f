#include "base/text.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <utf8proc.h>

enum {
    REPLACEMENT_CHARACTER = 0xFFFD,
    LONGEST_COMPARED = 255
};

int32_t cg_text_take(cg_span *text)
{
    int32_t character = (unsigned char)text->data[0];
    utf8proc_ssize_t used = 1;
    if (character >= 0x80)
        used = utf8proc_iterate((const uint8_t *)text->data, (utf8proc_ssize_t)text->length,
                                &character);
    *text = cg_span_from(*text, used > 0 ? (size_t)used : 1);
    return used > 0 ? character : -1;
}

void cg_text_put(cg_buffer *out, int32_t character)
{
    uint8_t bytes[4];
    cg_buffer_add(out, bytes, (size_t)utf8proc_encode_char(character, bytes));
}

bool cg_text_valid(cg_span text)
{
    while (text.length)
        if (cg_text_take(&text) < 0)
            return false;
    return true;
}

static bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

cg_span cg_text_trim(cg_span text)
{
    while (text.length && is_blank(text.data[0]))
        text = cg_span_from(text, 1);
    while (text.length && is_blank(text.data[text.length - 1]))
        text.length--;
    return text;
}

cg_span cg_text_cut(cg_span text, size_t limit)
{
    if (text.length <= limit)
        return text;
    while (limit && ((unsigned char)text.data[limit] & 0xC0) == 0x80)
        limit--;
    return (cg_span){text.data, limit};
}

/* With the line separators and the marks that override the direction of what follows. */
static bool is_control(int32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void cg_text_clean(cg_buffer *out, cg_span text)
{
    while (text.length) {
        size_t plain = 0;
        while (plain < text.length && text.data[plain] >= ' ' && text.data[plain] <= '~')
            plain++;
        cg_buffer_add(out, text.data, plain);
        text = cg_span_from(text, plain);
        if (!text.length)
            break;
        const int32_t character = cg_text_take(&text);
        if (character < 0 || character == 0xFFFE || character == 0xFFFF)
            cg_text_put(out, REPLACEMENT_CHARACTER);
        else
            cg_text_put(out, is_control(character) ? ' ' : character);
    }
}

void cg_text_disarm(char *text)
{
    for (cg_span rest = cg_span_of(text); rest.length;) {
        char *start = text + (rest.data - text);
        const int32_t character = cg_text_take(&rest);
        if (character != '\n' && is_control(character))
            memset(start, '?', (size_t)(rest.data - start));
    }
}

/* Letters that Unicode does not decompose but that people type without their stroke. */
static const char *plain_spelling(int32_t letter)
{
    static const struct {
        int32_t letter;
        char spelling[4];
    } spellings[] = {{0xE6, "ae"}, {0xF0, "d"},  {0xF8, "o"},  {0xFE, "th"},  {0x111, "d"},
                     {0x127, "h"}, {0x131, "i"}, {0x142, "l"}, {0x153, "oe"}, {0x2BB, ""},
                     {0x2BC, ""},  {0x2BE, ""},  {0x2BF, ""}};
    for (size_t i = 0; i < CG_COUNT(spellings); i++)
        if (spellings[i].letter == letter)
            return spellings[i].spelling;
    return NULL;
}

static void fold_character(cg_buffer *out, int32_t character)
{
    int32_t parts[32];
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        character, parts, CG_COUNT(parts),
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < (utf8proc_ssize_t)CG_COUNT(parts); i++) {
        const char *spelling = plain_spelling(parts[i]);
        const utf8proc_category_t category = utf8proc_category(parts[i]);
        if (spelling)
            cg_buffer_text(out, spelling);
        else if (category <= UTF8PROC_CATEGORY_NO || category == UTF8PROC_CATEGORY_SO)
            cg_text_put(out, parts[i]);
    }
}

void cg_text_fold(cg_buffer *out, cg_span text)
{
    while (text.length && cg_buffer_reserve(out, text.length)) {
        char *end = out->data + out->length;
        size_t ascii = 0;
        for (; ascii < text.length && (unsigned char)text.data[ascii] < 0x80; ascii++) {
            const char byte = text.data[ascii];
            const char lower = (char)(byte | 0x20);
            *end = lower;
            end += (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9');
        }
        *end = '\0';
        out->length = (size_t)(end - out->data);
        text = cg_span_from(text, ascii);
        const int32_t character = text.length ? cg_text_take(&text) : -1;
        if (character >= 0)
            fold_character(out, character);
    }
}

static int hex_value(char digit)
{
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    const int lower = digit | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

void cg_text_unpercent(cg_buffer *out, cg_span text)
{
    while (text.length) {
        const char *percent = memchr(text.data, '%', text.length);
        const size_t plain = percent ? (size_t)(percent - text.data) : text.length;
        cg_buffer_add(out, text.data, plain);
        text = cg_span_from(text, plain);
        if (text.length >= 3 && hex_value(text.data[1]) >= 0 && hex_value(text.data[2]) >= 0) {
            cg_buffer_char(out, (char)(hex_value(text.data[1]) * 16 + hex_value(text.data[2])));
            text = cg_span_from(text, 3);
        } else if (text.length) {
            cg_buffer_char(out, '%');
            text = cg_span_from(text, 1);
        }
    }
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t cg_text_distance(cg_span a, cg_span b, size_t limit)
{
    if (a.length > b.length + limit || b.length > a.length + limit || b.length > LONGEST_COMPARED)
        return limit + 1;
    size_t rows[3][LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= b.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        size_t best = row[0] = i;
        for (size_t j = 1; j <= b.length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + (a.data[i - 1] != b.data[j - 1]));
            if (i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1])
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
            best = least(best, row[j]);
        }
        if (best > limit)
            return limit + 1;
    }
    return least(rows[a.length % 3][b.length], limit + 1);
}

bool cg_text_number(cg_span text, double *value)
{
    char number[64];
    if (text.length == 0 || text.length >= sizeof number)
        return false;
    memcpy(number, text.data, text.length);
    number[text.length] = '\0';
    if (strspn(number, "+-.0123456789eE") != text.length)
        return false;
    locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    char *end = NULL;
    *value = strtod_l(number, &end, plain);
    freelocale(plain);
    return *end == '\0' && isfinite(*value);
}

size_t cg_name_index(cg_span text, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (cg_span_equal(cg_span_of(names[i]), text))
            return i;
    cg_buffer wanted = {0};
    cg_buffer folded = {0};
    cg_text_fold(&wanted, text);
    size_t found = count;
    size_t matches = 0;
    for (size_t i = 0; i < count && wanted.length; i++) {
        cg_buffer_truncate(&folded, 0);
        cg_text_fold(&folded, cg_span_of(names[i]));
        if (cg_span_equal(cg_buffer_view(&folded), cg_buffer_view(&wanted))) {
            found = i;
            matches++;
        }
    }
    const bool certain = matches == 1 && !wanted.failed && !folded.failed;
    cg_buffer_free(&wanted);
    cg_buffer_free(&folded);
    return certain ? found : count;
}

const char *cg_clean_line(cg_arena *arena, const char *text)
{
    cg_buffer line = {0};
    cg_text_clean(&line, cg_span_of(text));
    const char *copy = cg_arena_copy(arena, cg_text_trim(cg_buffer_view(&line)));
    arena->failed |= line.failed;
    cg_buffer_free(&line);
    return copy;
}

bool cg_text_has_word(const char *words, cg_span word)
{
    const char *end = words + strlen(words);
    for (const char *at = words;
         word.length && (at = memmem(at, (size_t)(end - at), word.data, word.length)); at++)
        if ((at == words || at[-1] == ' ') && (at + word.length == end || at[word.length] == ' '))
            return true;
    return false;
}
