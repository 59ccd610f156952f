/* Between typed names and IRIs, without the graph. */
#include "base/text.h"
#include "queries/names/resolve.h"

static cg_span unwrapped(const char *name)
{
    const cg_span text = cg_text_trim(cg_span_of(name));
    if (text.length > 2 && text.data[0] == '<' && text.data[text.length - 1] == '>')
        return (cg_span){text.data + 1, text.length - 2};
    return text;
}

static bool skip_in_any_case(cg_span *text, const char *start)
{
    const size_t length = strlen(start);
    for (size_t i = 0; i < length; i++)
        if (i == text->length || (text->data[i] | 0x20) != (start[i] | 0x20))
            return false;
    *text = cg_span_from(*text, length);
    return true;
}

static bool is_iri(cg_span text)
{
    const char *mark = memmem(text.data, text.length, "://", 3);
    return mark ? !memchr(text.data, ' ', (size_t)(mark - text.data))
                : skip_in_any_case(&text, "urn:") && !memchr(text.data, ' ', text.length);
}

/* A page's query or section is no part of its title. */
static cg_span page_title(cg_span text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '#' || (text.data[i] == '?' && i + 1 < text.length))
            text.length = i;
    while (text.length && text.data[text.length - 1] == '/')
        text.length--;
    return text;
}

/* The namespace that a page's address or a prefix stands for, which is taken off `text`. */
static const char *take_namespace(const cg_naming *naming, cg_span *text)
{
    cg_span page = *text;
    if (!skip_in_any_case(&page, "https://"))
        skip_in_any_case(&page, "http://");
    skip_in_any_case(&page, "www.");
    for (size_t i = 0; i < naming->pages.count; i++) {
        if (skip_in_any_case(&page, naming->pages.items[i].start)) {
            *text = page_title(page);
            return naming->pages.items[i].iri;
        }
    }
    for (size_t i = 0; i < naming->prefixes.count; i++) {
        const cg_span start = cg_span_of(naming->prefixes.items[i].start);
        if (cg_span_starts(*text, start)) {
            *text = cg_span_from(*text, start.length);
            return naming->prefixes.items[i].iri;
        }
    }
    return NULL;
}

typedef struct {
    cg_buffer *out;
    size_t first; /* where the list starts */
    size_t count;
} guesses;

/* Ends the guess that began at `start`, or drops it if it is a repeat. */
static void close_guess(guesses *list, size_t start)
{
    cg_buffer *out = list->out;
    cg_buffer_char(out, '\0');
    for (size_t at = list->first; !out->failed && at < start; at += strlen(out->data + at) + 1) {
        if (strcmp(out->data + at, out->data + start) == 0) {
            cg_buffer_truncate(out, start);
            return;
        }
    }
    list->count += !out->failed;
}

typedef enum {
    AS_TYPED,
    FIRST_CAPITAL,
    ALL_CAPITALS
} capitals;

/* Spells a title as its IRI does: runs of spaces become one _, and a few signs are escaped. */
static void add_title(guesses *list, const char *space, cg_span title, capitals style)
{
    cg_buffer *out = list->out;
    const size_t start = out->length;
    cg_buffer_text(out, space);
    for (size_t i = 0; i < title.length; i++) {
        const unsigned char byte = (unsigned char)title.data[i];
        const bool after_space = i > 0 && (unsigned char)title.data[i - 1] <= ' ';
        const bool capital = i == 0 ? style != AS_TYPED : style == ALL_CAPITALS && after_space;
        if (byte <= ' ')
            cg_buffer_text(out, after_space ? "" : "_");
        else if (strchr("\"#%<>?[\\]^`{|}\x7F", byte))
            cg_buffer_format(out, "%%%02X", byte);
        else
            cg_buffer_char(out, (char)(capital && byte >= 'a' && byte <= 'z' ? byte - 32 : byte));
    }
    close_guess(list, start);
}

static void add_verbatim(guesses *list, const char *space, cg_span rest)
{
    const size_t start = list->out->length;
    cg_buffer_text(list->out, space);
    cg_buffer_span(list->out, rest);
    close_guess(list, start);
}

static void add_spellings(guesses *list, const char *space, cg_span rest)
{
    cg_buffer decoded = {0};
    cg_text_unpercent(&decoded, rest);
    list->out->failed |= decoded.failed;
    const cg_span title = cg_text_valid(cg_buffer_view(&decoded)) ? cg_buffer_view(&decoded) : rest;
    add_title(list, space, title, AS_TYPED);
    add_title(list, space, title, FIRST_CAPITAL);
    if (!memchr(rest.data, ' ', rest.length))
        add_verbatim(list, space, rest);
    cg_buffer_free(&decoded);
}

static bool is_id(cg_span text)
{
    for (size_t i = 1; i < text.length; i++)
        if (text.data[i] < '0' || text.data[i] > '9')
            return false;
    return text.length > 1 && (unsigned)(text.data[0] | 0x20) - 'a' < 26;
}

size_t cg_name_guess_iris(const cg_profile *profile, const char *name, cg_buffer *out)
{
    const cg_naming *naming = &profile->naming;
    guesses list = {out, out->length, 0};
    const cg_span whole = unwrapped(name);
    cg_span rest = whole;
    const char *space = take_namespace(naming, &rest);
    if (!whole.length || !cg_text_valid(whole))
        return 0;
    if (space && rest.length)
        add_spellings(&list, space, rest);
    if (is_iri(whole) && !(space && rest.length))
        add_verbatim(&list, "", whole);
    if (space || is_iri(whole))
        return list.count;
    if (naming->ids && is_id(whole))
        add_title(&list, naming->ids, whole, FIRST_CAPITAL);
    if (naming->titles) {
        add_title(&list, naming->titles, whole, FIRST_CAPITAL);
        add_title(&list, naming->titles, whole, ALL_CAPITALS);
    }
    return list.count;
}

bool cg_name_as_label(const cg_profile *profile, const char *name, cg_buffer *out)
{
    static const char wiki[] = "/wiki/";
    cg_span text = unwrapped(name);
    if (take_namespace(&profile->naming, &text))
        return false;
    const char *page = memmem(text.data, text.length, wiki, sizeof wiki - 1);
    if (!page) {
        if (!is_iri(text))
            cg_buffer_span(out, text);
        return !is_iri(text);
    }
    const size_t start = out->length;
    const size_t title = (size_t)(page - text.data) + sizeof wiki - 1;
    cg_text_unpercent(out, page_title(cg_span_from(text, title)));
    for (size_t i = start; i < out->length; i++)
        if (out->data[i] == '_')
            out->data[i] = ' ';
    return true;
}

void cg_name_shorten(const cg_profile *profile, cg_span iri, cg_buffer *out)
{
    const cg_prefixes prefixes = profile->naming.prefixes;
    cg_prefix best = {"", ""};
    for (size_t i = 0; i < prefixes.count; i++)
        if (cg_span_starts(iri, cg_span_of(prefixes.items[i].iri)) &&
            strlen(prefixes.items[i].iri) > strlen(best.iri))
            best = prefixes.items[i];
    cg_text_clean(out, cg_span_of(best.start));
    cg_text_clean(out, cg_span_from(iri, strlen(best.iri)));
}
