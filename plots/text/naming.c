#include "plots/text/naming.h"

#include "base/text.h"
#include "language/english.h"
#include "language/names.h"

static bool is_capital(char letter)
{
    return letter >= 'A' && letter <= 'Z';
}

bool cg_take_word(cg_span *text, cg_span *word)
{
    static const char gaps[] = " ,()";
    while (text->length && strchr(gaps, text->data[0]))
        *text = cg_span_from(*text, 1);
    *word = (cg_span){text->data, 0};
    while (word->length < text->length && !strchr(gaps, text->data[word->length]))
        word->length++;
    *text = cg_span_from(*text, word->length);
    return word->length > 0;
}

static cg_span first_word(const char *name)
{
    cg_span rest = cg_span_of(name);
    cg_span word;
    cg_take_word(&rest, &word);
    return word;
}

static cg_span last_word(cg_span text)
{
    cg_span last = {"", 0};
    for (cg_span word; cg_take_word(&text, &word);)
        last = word;
    return last;
}

cg_span cg_head_word(const char *name)
{
    static const char *const ends[] = {",", " (", " of ", " for ", " in ", " at ", " on "};
    cg_span phrase = cg_span_of(name);
    for (size_t i = 0; i < CG_COUNT(ends); i++) {
        const char *end = strstr(name, ends[i]);
        if (end && (size_t)(end - name) < phrase.length)
            phrase.length = (size_t)(end - name);
    }
    return last_word(phrase);
}

static bool has_later_capital(const char *name)
{
    for (const char *at = name + (*name != '\0'); *at; at++)
        if (is_capital(*at))
            return true;
    return false;
}

static const char *lower_first(cg_plot_context *context, const char *name)
{
    if (!is_capital(name[0]) || name[1] == '-')
        return name;
    return cg_arena_format(&context->arena, "%c%s", name[0] - 'A' + 'a', name + 1);
}

const char *cg_lower_name(cg_plot_context *context, const char *name)
{
    return has_later_capital(name) ? name : lower_first(context, name);
}

/* "Jack Lemmon" for 'John Uhler "Jack" Lemmon III'; a name with no nickname as it is. */
static const char *everyday_name(cg_plot_context *context, const char *name)
{
    const char *open = strchr(name, '"');
    const char *close = open ? strstr(open + 1, "\" ") : NULL;
    if (!close)
        return name;
    const char *surname = close + 2;
    return cg_arena_format(&context->arena, "%.*s %.*s", (int)(close - open - 1), open + 1,
                           (int)strcspn(surname, " ,"), surname);
}

/* "Edward Short, Baron Glenamara" would need a second comma in the middle of a sentence. */
static const char *without_title(cg_plot_context *context, const char *name)
{
    const cg_span before = {name, strcspn(name, ",")};
    const bool has_title =
        name[before.length] && strchr(name + before.length + 1, ' ') != strrchr(name, ' ');
    return has_title && memchr(name, ' ', before.length) ? cg_arena_copy(&context->arena, before)
                                                         : name;
}

const char *cg_short_name(cg_plot_context *context, const cg_entity *entity)
{
    const cg_span cut = cg_name_short(entity->kind, entity->label);
    const char *name = cg_arena_copy(&context->arena, cut.length ? cut : cg_span_of(entity->label));
    const char *open = strstr(name, " (");
    const char *close = open ? strstr(open, "), ") : NULL;
    if (entity->kind == CG_KIND_CITY && close) /* "Oyster Bay (town), New York" */
        return cg_arena_format(&context->arena, "%.*s%s", (int)(open - name), name, close + 1);
    if (entity->kind != CG_KIND_PERSON)
        return name;
    return without_title(context, context->profile->own_data ? name : everyday_name(context, name));
}

static bool lists(const cg_plot_context *context, const char *list, cg_span word)
{
    return cg_grammar_lists(context->grammar, list, word);
}

static bool is_common_noun(const cg_plot_context *context, cg_kind kind, const char *name)
{
    if (kind == CG_KIND_OCCUPATION)
        return !has_later_capital(name);
    if (kind == CG_KIND_CATEGORY)
        return lists(context, "words_that_start_categories", first_word(name));
    if ((kind != CG_KIND_CONCEPT && kind != CG_KIND_THING) || has_later_capital(name))
        return false;
    const cg_span first = first_word(name);
    if (lists(context, "words_that_stay_capital", first))
        return false;
    return lists(context, "words_that_are_common", first) ||
           (kind == CG_KIND_CONCEPT && !strchr(name, ' '));
}

/* Beyond proper names: "the Leyden jar" but "Raman scattering", and "the Minister of Health". */
static bool takes_article(const cg_plot_context *context, cg_kind kind, const char *name)
{
    const cg_span last = last_word(cg_span_of(name));
    if ((kind == CG_KIND_CONCEPT || kind == CG_KIND_THING) &&
        last.data == name) /* "the electron" */
        return !context->profile->own_data && is_common_noun(context, kind, name) &&
               !lists(context, "words_that_are_uncounted", last);
    if ((kind != CG_KIND_CONCEPT && kind != CG_KIND_THING) || last.data == name ||
        strstr(name, "'s ") || strncmp(name, "The ", 4) == 0)
        return false;
    if (strstr(name, " of "))
        return kind == CG_KIND_CONCEPT && is_capital(last.data[0]);
    return last.data[0] >= 'a' && last.data[0] <= 'z' && !strstr(name, " in ") &&
           !lists(context, "words_that_are_uncounted", last);
}

/* A title's own quotation marks become single ones. */
static const char *in_quotes(cg_plot_context *context, const char *title)
{
    cg_buffer text = {0};
    cg_buffer_text(&text, "“");
    bool is_open = false;
    for (cg_span rest = cg_span_of(title); rest.length;) {
        const int32_t letter = cg_text_take(&rest);
        const bool is_quote = letter == '"' || letter == U'“' || letter == U'”';
        is_open ^= is_quote;
        if (is_quote)
            cg_buffer_text(&text, is_open ? "‘" : "’");
        else if (letter > 0)
            cg_text_put(&text, letter);
    }
    cg_buffer_text(&text, "”");
    return cg_plot_context_keep(context, &text);
}

const char *cg_mention(cg_plot_context *context, const cg_entity *entity, const char *name)
{
    cg_arena *arena = &context->arena;
    const cg_kind kind = entity->kind;
    if (kind == CG_KIND_PERSON || (kind == CG_KIND_CITY && !strstr(name, " of ")))
        return name;
    if (kind == CG_KIND_WORK) {
        const cg_span noun = cg_name_work_noun(entity->label);
        if (noun.length)
            return cg_arena_format(arena, "the %.*s %s", CG_SPAN_ARGS(noun),
                                   in_quotes(context, name));
        return in_quotes(context, name);
    }
    const char *article = cg_article(cg_profile_language(context->profile), kind, name);
    if (!article && takes_article(context, kind, name))
        article = "the";
    return cg_arena_format(arena, "%s%s%s", article ? article : "", article ? " " : "",
                           is_common_noun(context, kind, name) ? lower_first(context, name) : name);
}
