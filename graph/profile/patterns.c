#include "graph/profile/patterns.h"

#include "graph/profile/private.h"

struct cg_pattern {
    const char *text; /* without its = and ^ */
    bool keeps_case;
    cg_traits traits;
    struct cg_pattern *next;
};

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool in_word(char byte)
{
    const unsigned char code = (unsigned char)byte;
    return (unsigned)(code | 0x20) - 'a' < 26 || is_digit(byte) || code >= 0x80;
}

/* Five bits that are equal for any two characters that can match each other. */
static size_t character_class(char byte)
{
    if (is_digit(byte) || byte == '#')
        return 27;
    return byte == '_' ? 0 : (size_t)(byte & 31);
}

static size_t bucket_of(const char *text)
{
    return character_class(text[0]) * 32 + character_class(text[1]);
}

static bool is_ending(const char *text)
{
    const size_t length = strlen(text);
    return text[0] == '*' && length > 3 && strcspn(text + 1, "*$") == length - 2 &&
           text[length - 1] == '$';
}

bool cg_pattern_valid(const char *text)
{
    text += text[0] == '=';
    if (is_ending(text))
        return true;
    return strcspn(text + (text[0] == '^'), "*$") >= 2;
}

void cg_patterns_add(cg_patterns *patterns, const char *text, cg_traits traits, cg_arena *arena)
{
    struct cg_pattern *pattern = CG_NEW(arena, struct cg_pattern, 1);
    if (!pattern)
        return;
    const bool keeps_case = text[0] == '=';
    text += keeps_case;
    const bool leading = text[0] == '^';
    struct cg_pattern **bucket =
        (leading ? patterns->leading : patterns->anywhere) + bucket_of(text + leading);
    if (is_ending(text))
        bucket = &patterns->endings;
    *pattern = (struct cg_pattern){text + leading, keeps_case, traits, *bucket};
    *bucket = pattern;
}

static bool character_matches(char wanted, char found, bool keeps_case)
{
    if (wanted == found)
        return true;
    if (wanted >= 'a' && wanted <= 'z')
        return !keeps_case && found == wanted - 'a' + 'A';
    return (wanted == ' ' && found == '_') || (wanted == '#' && is_digit(found));
}

/* Whether a pattern that has come down to `rest` may stop before `at`. */
static bool may_stop(const char *rest, const char *at, const char *end)
{
    if (rest[0] == '\0')
        return at == end || !in_word(at[0]) || !in_word(at[-1]);
    return rest[0] == '$' && at == end;
}

static bool matches_at(const char *pattern, bool keeps_case, const char *at, const char *end)
{
    const char *after_star = NULL;
    const char *star_end = NULL;
    while (!may_stop(pattern, at, end)) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = at;
        } else if (*pattern && at < end && character_matches(*pattern, *at, keeps_case)) {
            pattern++;
            at++;
        } else if (after_star && star_end < end) {
            pattern = after_star;
            at = ++star_end;
        } else {
            return false;
        }
    }
    return true;
}

/* A settled kind is a number, so of two the greater is kept. */
static cg_traits combined(cg_traits a, cg_traits b)
{
    return ((a | b) & ~CG_SETTLED_BITS) | ((a > b ? a : b) & CG_SETTLED_BITS);
}

static cg_traits bucket_traits(const struct cg_pattern *pattern, const char *at, const char *end)
{
    cg_traits traits = 0;
    for (; pattern; pattern = pattern->next)
        if (matches_at(pattern->text, pattern->keeps_case, at, end))
            traits = combined(traits, pattern->traits);
    return traits;
}

static bool starts_word(const char *at)
{
    return !in_word(at[-1]) && (at[-1] == '_' || in_word(at[0]));
}

cg_traits cg_patterns_match(const cg_patterns *patterns, cg_span name)
{
    if (name.length < 2 || name.length > CG_LONGEST_MATCHED)
        return 0;
    const char *end = name.data + name.length;
    cg_traits traits = bucket_traits(patterns->leading[bucket_of(name.data)], name.data, end);
    for (const char *at = name.data; at + 1 < end; at++)
        if (at == name.data || starts_word(at))
            traits = combined(traits, bucket_traits(patterns->anywhere[bucket_of(at)], at, end));
    for (const struct cg_pattern *ending = patterns->endings; ending; ending = ending->next) {
        const size_t length = strlen(ending->text) - 2;
        if (name.length > length &&
            matches_at(ending->text + 1, ending->keeps_case, end - length, end))
            traits = combined(traits, ending->traits);
    }
    return traits;
}
