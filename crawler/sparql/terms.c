#include "crawler/sparql/terms.h"

#include "base/text.h"

enum {
    LONGEST_IRI = 8192,
    MOST_NAMESPACES = 24, /* each is named by one letter, from b: a is a keyword */
    USES_FOR_A_PREFIX = 16
};

typedef struct {
    cg_span iris[MOST_NAMESPACES];
    size_t uses[MOST_NAMESPACES];
    size_t count;
} namespaces;

static bool is_letter(char byte)
{
    return (unsigned)(byte | 0x20) - 'a' < 26;
}

static bool is_alphanumeric(char byte)
{
    return is_letter(byte) || (unsigned)byte - '0' < 10;
}

bool cg_sparql_is_iri(cg_span text)
{
    if (!text.length || text.length > LONGEST_IRI || !is_letter(text.data[0]) ||
        !memchr(text.data, ':', text.length))
        return false;
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.data[i] <= ' ' || strchr("<>\"{}|^`\\", text.data[i]))
            return false;
    return cg_text_valid(text);
}

bool cg_sparql_is_language(cg_span text)
{
    for (size_t i = 1; i < text.length; i++)
        if (!is_alphanumeric(text.data[i]) && (text.data[i] != '-' || text.data[i - 1] == '-'))
            return false;
    return text.length && is_letter(text.data[0]) && text.data[text.length - 1] != '-';
}

/* A parser may expand \u escapes before it reads strings, so that even an escaped backslash could
 * end one. No name needs a backslash or a control character, so they become spaces. */
void cg_sparql_string(cg_buffer *out, cg_span text)
{
    cg_buffer_char(out, '"');
    while (text.length) {
        const int32_t character = cg_text_take(&text);
        if (character == '"')
            cg_buffer_char(out, '\\');
        cg_text_put(out, character < ' ' || character == '\\' ? ' ' : character);
    }
    cg_buffer_char(out, '"');
}

/* Takes an IRI with its brackets, a string with its quotes, or the text up to the next of them. */
static cg_span take_token(cg_span *rest)
{
    const char first = rest->data[0];
    size_t end = 1;
    if (first == '<' || first == '"') {
        while (end < rest->length && rest->data[end] != (first == '<' ? '>' : '"'))
            end += rest->data[end] == '\\' ? 2 : 1;
        end = end < rest->length ? end + 1 : rest->length;
    } else {
        end = strcspn(rest->data, "<\"");
    }
    const cg_span token = {rest->data, end ? end : rest->length};
    *rest = cg_span_from(*rest, token.length);
    return token;
}

/* An IRI token's namespace, if what follows is a local name to every parser. Otherwise empty. */
static cg_span namespace_of(cg_span token)
{
    if (token.data[0] != '<' || token.length < 3)
        return cg_span_of("");
    size_t start = token.length - 1;
    while (is_alphanumeric(token.data[start - 1]) || token.data[start - 1] == '_')
        start--;
    const bool splits = strchr("/#:", token.data[start - 1]) && is_letter(token.data[start]);
    return (cg_span){token.data + 1, splits ? start - 1 : 0};
}

/* MOST_NAMESPACES when there is no room for a new one. */
static size_t number_of(namespaces *all, cg_span iri)
{
    size_t at = 0;
    while (at < all->count && !cg_span_equal(all->iris[at], iri))
        at++;
    if (at == all->count && at < MOST_NAMESPACES)
        all->iris[all->count++] = iri;
    return at;
}

static void add_token(cg_buffer *out, namespaces *all, cg_span token)
{
    const cg_span space = namespace_of(token);
    const size_t number = space.length ? number_of(all, space) : MOST_NAMESPACES;
    if (number == MOST_NAMESPACES || all->uses[number] < USES_FOR_A_PREFIX) {
        cg_buffer_span(out, token);
        return;
    }
    cg_buffer_char(out, (char)('b' + number));
    cg_buffer_char(out, ':');
    cg_buffer_add(out, space.data + space.length, token.length - space.length - 2);
}

void cg_sparql_abbreviate(cg_buffer *query)
{
    if (query->failed || !query->length)
        return;
    namespaces all = {0};
    for (cg_span rest = cg_buffer_view(query); rest.length;) {
        const cg_span space = namespace_of(take_token(&rest));
        const size_t number = space.length ? number_of(&all, space) : MOST_NAMESPACES;
        if (number < MOST_NAMESPACES)
            all.uses[number]++;
    }
    cg_buffer shorter = {0};
    for (size_t i = 0; i < all.count; i++)
        if (all.uses[i] >= USES_FOR_A_PREFIX)
            cg_buffer_format(&shorter, "PREFIX %c: <%.*s>\n", (char)('b' + i),
                             CG_SPAN_ARGS(all.iris[i]));
    for (cg_span rest = cg_buffer_view(query); rest.length;)
        add_token(&shorter, &all, take_token(&rest));
    cg_buffer_free(query);
    *query = shorter;
}
