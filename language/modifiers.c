/* Tracery's English modifiers. */
#include <utf8proc.h>

#include "base/text.h"
#include "language/tracery_private.h"

static bool is_vowel(char letter)
{
    return letter && strchr("aeiouAEIOU", letter);
}

static bool starts_with_any(cg_span text, const char *const *starts)
{
    for (; *starts; starts++)
        if (cg_span_starts(text, cg_span_of(*starts)))
            return true;
    return false;
}

static void capitalize(cg_buffer *out, cg_span text, bool every_word)
{
    for (bool first = true; text.length;) {
        const int32_t character = cg_text_take(&text);
        if (character >= 0)
            cg_text_put(out, first ? utf8proc_totitle(character) : character);
        first = every_word && character == ' ';
    }
}

static void add_article(cg_buffer *out, cg_span text)
{
    static const char *const sounded[] = {"uni", "Uni", "use", "uro", "eu", "Eu", "one", NULL};
    static const char *const silent[] = {"hour", "honest", "honour", "heir", NULL};
    const bool vowel =
        is_vowel(text.data[0]) ? !starts_with_any(text, sounded) : starts_with_any(text, silent);
    cg_buffer_text(out, vowel ? "an " : "a ");
    cg_buffer_span(out, text);
}

/* `after_e` is the ending as it follows an e: "s" or "d". */
static void inflect(cg_buffer *out, cg_span text, char after_e)
{
    const char *last = text.length ? &text.data[text.length - 1] : " ";
    const bool y_turns = *last == 'y' && text.length > 1 && !is_vowel(last[-1]);
    const bool needs_e = after_e == 's' ? strchr("shx", *last) != NULL : *last != 'e';
    cg_buffer_add(out, text.data, text.length - y_turns);
    cg_buffer_format(out, "%s%s%c", y_turns ? "i" : "", y_turns || needs_e ? "e" : "", after_e);
}

static bool apply(cg_buffer *out, cg_span text, cg_span modifier)
{
    if (cg_span_equal(modifier, cg_span_of("capitalize")))
        capitalize(out, text, false);
    else if (cg_span_equal(modifier, cg_span_of("capitalizeAll")))
        capitalize(out, text, true);
    else if (cg_span_equal(modifier, cg_span_of("a")))
        add_article(out, text);
    else if (cg_span_equal(modifier, cg_span_of("s")))
        inflect(out, text, 's');
    else if (cg_span_equal(modifier, cg_span_of("ed")))
        inflect(out, text, 'd');
    else
        return false;
    return true;
}

bool cg_grammar_modify(cg_buffer *text, size_t start, cg_span modifier)
{
    cg_buffer changed = {0};
    const bool known = apply(&changed, cg_span_from(cg_buffer_view(text), start), modifier);
    cg_buffer_truncate(text, start);
    cg_buffer_span(text, cg_buffer_view(&changed));
    text->failed |= changed.failed;
    cg_buffer_free(&changed);
    return known;
}
