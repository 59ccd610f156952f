#include "language/english.h"

#include <stdio.h>

#include "base/data.h"

bool cg_english_lists(const char *list, cg_span word)
{
    char heading[64];
    snprintf(heading, sizeof heading, "[%s]\n", list);
    const char *start = strstr(cg_data("language/english.txt").data, heading);
    if (!start || !word.length)
        return false;
    start += strlen(heading);
    const char *blank = strstr(start, "\n\n");
    const char *end = blank ? blank : start + strlen(start);
    for (const char *at = start; (at = memmem(at, (size_t)(end - at), word.data, word.length));
         at++)
        if ((unsigned char)at[-1] <= ' ' && (unsigned char)at[word.length] <= ' ')
            return true;
    return false;
}

/* The article follows a name's head noun: the word before its first preposition, or else its last.
 */
typedef struct {
    cg_span first;
    cg_span head;
    bool has_preposition;
    bool is_possessive; /* "King's College", "Ohm's law" */
} name_parts;

static name_parts parts_of(const char *label)
{
    const cg_span first = {label, strcspn(label, " ,(")};
    name_parts parts = {.first = first, .head = first};
    const char *end = label + strcspn(label, ",(");
    for (const char *at = label; at < end && !parts.has_preposition; at += strspn(at, " ")) {
        const cg_span word = {at, strcspn(at, " ,(")};
        parts.has_preposition = cg_english_lists("name_prepositions", word);
        if (!parts.has_preposition)
            parts.head = word;
        at += word.length;
    }
    parts.is_possessive = memmem(parts.first.data, parts.first.length, "'s", 2) &&
                          !cg_span_starts(parts.first, cg_span_of("People"));
    return parts;
}

/* "Apollo 11", "STS-61-B", "World War II". */
static bool is_serial(cg_span word)
{
    return strcspn(word.data, "0123456789") < word.length ||
           strspn(word.data, "IVX") >= word.length;
}

static bool is_definite(name_parts name)
{
    if (name.head.data == name.first.data && name.first.data[0] >= 'a' && !name.has_preposition)
        return false; /* a common noun by itself */
    if (name.head.data[0] >= 'a' && memmem(name.first.data, name.first.length, "–", strlen("–")))
        return true; /* "Stefan–Boltzmann law" */
    return cg_english_lists("definite_first_words", name.first) ||
           cg_english_lists("definite_nouns", name.head) ||
           (name.has_preposition && cg_english_lists("definite_before_preposition", name.head));
}

const char *cg_article(const char *language, cg_kind kind, const char *label)
{
    if (strncmp(language, "en", 2) != 0)
        return NULL;
    const name_parts name = parts_of(label);
    if (cg_english_lists("bare_first_words", name.first))
        return NULL;
    if (kind == CG_KIND_AWARD && cg_english_lists("title_words", name.first))
        return "the title";
    switch (kind) {
    case CG_KIND_CITY: /* "the City of Westminster" */
        return strstr(label, " of ") && is_definite(name) ? "the" : NULL;
    case CG_KIND_PERSON:
    case CG_KIND_WORK:
    case CG_KIND_OCCUPATION:
        return NULL;
    case CG_KIND_CATEGORY:
        return "the";
    case CG_KIND_AWARD:
    case CG_KIND_EVENT:
        return is_serial(name.head) ? NULL : "the";
    default:
        return !name.is_possessive && is_definite(name) ? "the" : NULL;
    }
}

void cg_prose_stop(cg_buffer *out)
{
    size_t end = out->length;
    if (end && out->data[end - 1] == '"')
        end--;
    if (end && !strchr(".!?", out->data[end - 1]))
        cg_buffer_char(out, '.');
}

const char *cg_prose_separator(size_t index, size_t count)
{
    if (index == 0)
        return "";
    return index + 1 == count ? " and " : ", ";
}

void cg_prose_count(cg_buffer *out, double count, const char *noun)
{
    if (count < (double)UINT64_MAX)
        cg_buffer_count(out, (uint64_t)count);
    else
        cg_buffer_real(out, count);
    cg_buffer_format(out, " %s%s", noun, count == 1 ? "" : "s");
}
