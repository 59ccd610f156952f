/* A real thing's description, cut down to one clean sentence. */
#include "plots/text/naming.h"

enum {
    LONGEST_PHRASE = 120, /* a longer text with no full stop has been cut off */
    LONGEST_SUMMARY = 300
};

static bool is_capital(char letter)
{
    return letter >= 'A' && letter <= 'Z';
}

/* The end of a pronunciation between slashes that starts at `text`, or NULL. */
static const char *end_of_pronunciation(const char *text)
{
    if (text[0] != ' ' || text[1] != '/' || text[2] == ' ')
        return NULL;
    return strchr(text + 2, '/');
}

/* Drops pronunciations too, in square brackets or between slashes. */
static void drop_brackets(cg_buffer *out, const char *text)
{
    for (size_t depth = 0; *text; text++) {
        const char *end = depth ? NULL : end_of_pronunciation(text);
        if (end) {
            text = end;
        } else if (*text == '(' || *text == '[') {
            if (!depth++ && out->length && out->data[out->length - 1] == ' ')
                cg_buffer_truncate(out, out->length - 1);
        } else if (depth) {
            depth -= *text == ')' || *text == ']';
        } else {
            cg_buffer_char(out, *text);
            if (text[0] == ',' && text[1] >= 'a' && text[1] <= 'z')
                cg_buffer_char(out, ' ');
        }
    }
}

/* Where " was " or " is " first stands, or NULL. */
static const char *find_verb(const char *text)
{
    const char *was = strstr(text, " was ");
    const char *is = strstr(text, " is ");
    return !was || (is && is < was) ? is : was;
}

static bool is_abbreviation(const cg_plot_context *context, const char *text, const char *stop)
{
    const char *start = stop;
    while (start > text && start[-1] != ' ' && start[-1] != '"')
        start--;
    const cg_span word = {start, (size_t)(stop - start)};
    return (word.length <= 2 && is_capital(*start)) || word.length < 2 ||
           memchr(start, '.', word.length) ||
           cg_grammar_lists(context->grammar, "words_cut_short", word);
}

/* Abstracts often lack the space after a full stop. 0 when no sentence ends. */
static size_t sentence_length(const cg_plot_context *context, const char *text)
{
    for (const char *stop = text; (stop = strchr(stop, '.')); stop++) {
        const char *next = stop + 1 + (stop[1] == ' ');
        if (!*next || (is_capital(*next) && !is_abbreviation(context, text, stop)))
            return (size_t)(stop - text) + 1;
    }
    return 0;
}

/* "FRS" and "ForMemRS", but not "McMillan", "III" or "J.J.". */
static bool is_post_nominal(cg_span word)
{
    size_t capitals = 0;
    for (size_t i = 0; i < word.length; i++)
        capitals += is_capital(word.data[i]);
    const bool is_all = capitals == word.length;
    return capitals > (is_all ? 1U : 2U) && strspn(word.data, "IVX") < word.length &&
           !memchr(word.data, '-', word.length);
}

/* Drops the honours after a name, and the marks that they and the brackets leave before the verb.
 */
static void drop_post_nominals(cg_buffer *out, const char *text)
{
    const char *verb = find_verb(text);
    const char *end = verb ? verb : strstr(text, ", a");
    const char *at = text + strcspn(text, " ");
    cg_buffer_add(out, text, (size_t)(at - text));
    while (end && at < end) {
        const size_t gap = strspn(at, " ,;");
        const cg_span word = {at + gap, strcspn(at + gap, " ,;")};
        if (verb && word.data > verb && !strchr(cg_buffer_string(out), ','))
            at = verb;
        if (word.data > end)
            break;
        if (!is_post_nominal(word) && !cg_span_equal(word, cg_span_of("-")))
            cg_buffer_add(out, at, gap + word.length);
        at = word.data + word.length;
    }
    cg_buffer_text(out, at);
}

/* Ends a long sentence at the last clause that fits. */
static void shorten(cg_buffer *text)
{
    static const char *const breaks[] = {", who ", ", which ", ": ", "; ", " who "};
    const char *verb = find_verb(cg_buffer_string(text));
    for (size_t i = 0; verb && text->length > LONGEST_SUMMARY && i < CG_COUNT(breaks); i++) {
        const char *at = strstr(verb, breaks[i]);
        if (!at || at - text->data > LONGEST_SUMMARY)
            continue;
        cg_buffer_truncate(text, (size_t)(at - text->data));
        cg_buffer_char(text, '.');
    }
}

/* An abstract may start with a note about a namesake, or have lost its opening: it then starts with
 * a birth or a pronoun, or runs the name into its second sentence. */
static bool is_off_the_point(const cg_plot_context *context, const char *sentence)
{
    const char *verb = find_verb(sentence);
    const cg_span first = {sentence, strcspn(sentence, " ")};
    if (cg_grammar_lists(context->grammar, "words_that_start_no_description", first))
        return true;
    return verb &&
           (verb == strstr(sentence, " was born ") || verb == strstr(sentence, " was also ") ||
            strstr(sentence, " He was ") || strstr(sentence, " She was "));
}

/* The profile knows sensitive words only in names, so the text is put to it as one. */
static bool is_sensitive(cg_plot_context *context, const char *text)
{
    if (context->cache->allow_sensitive || !context->profile->naming.titles)
        return false;
    cg_buffer iri = {0};
    cg_buffer_text(&iri, context->profile->naming.titles);
    for (; *text; text++)
        cg_buffer_char(&iri, (char)(strchr(" ,.-", *text) ? '_' : *text));
    const cg_span name = cg_span_of(cg_plot_context_keep(context, &iri));
    return cg_profile_iri_traits(context->profile, name) & CG_TRAIT_SENSITIVE;
}

const char *cg_summary(cg_plot_context *context, const cg_entity *entity)
{
    if (!entity->description)
        return NULL;
    cg_buffer plain = {0};
    cg_buffer text = {0};
    drop_brackets(&plain, entity->description);
    const size_t length = sentence_length(context, cg_buffer_string(&plain));
    const bool is_phrase = plain.length <= LONGEST_PHRASE && !strstr(entity->description, "…");
    if (length || !is_phrase)
        cg_buffer_truncate(&plain, length);
    const char *sentence = cg_plot_context_keep(context, &plain);
    sentence += strspn(sentence, " ");
    if (entity->kind == CG_KIND_PERSON && !context->profile->own_data &&
        is_off_the_point(context, sentence))
        return NULL;
    if (entity->kind == CG_KIND_PERSON)
        drop_post_nominals(&text, sentence);
    else
        cg_buffer_text(&text, sentence);
    shorten(&text);
    const char *summary = cg_plot_context_keep(context, &text);
    return *summary && !is_sensitive(context, summary) ? summary : NULL;
}
