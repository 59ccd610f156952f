/* JSON text into jansson's values. jansson's own parser takes a failed allocation for bad syntax,
 * or drops a byte and goes on, and sets no bound on the memory that a short text can ask for. */
#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>

#include "base/json.h"
#include "base/text.h"

/* What jansson 2.14 allocates for each, with malloc's own overhead. */
enum {
    OBJECT_BYTES = 224,
    MEMBER_BYTES = 112,
    ARRAY_BYTES = 128,
    ITEM_BYTES = 24,
    STRING_BYTES = 80,
    NUMBER_BYTES = 32,
    DEEPEST = 2048
};

typedef struct {
    const char *at;
    const char *end;
    size_t flags;
    size_t budget; /* bytes */
    size_t depth;
    cg_buffer text; /* the keys of the open members, and then the latest string */
    cg_status status;
    const char *problem;
} parser;

static json_t *stop(parser *p, cg_status status, const char *problem)
{
    if (p->status == CG_OK) {
        p->status = status;
        p->problem = problem;
    }
    return NULL;
}

static json_t *refuse(parser *p, const char *problem)
{
    return stop(p, CG_BAD_INPUT, p->at == p->end ? "not valid JSON: it ends too soon" : problem);
}

static bool spend(parser *p, size_t bytes)
{
    if (bytes > p->budget)
        stop(p, CG_LIMIT, "it holds too many small values");
    p->budget -= bytes > p->budget ? 0 : bytes;
    return p->status == CG_OK;
}

static json_t *made(parser *p, json_t *value)
{
    return value ? value : stop(p, CG_NO_MEMORY, "");
}

static void skip_space(parser *p)
{
    while (p->at < p->end && (*p->at == ' ' || *p->at == '\n' || *p->at == '\r' || *p->at == '\t'))
        p->at++;
}

static bool take(parser *p, const char *word)
{
    const bool there = cg_span_starts((cg_span){p->at, (size_t)(p->end - p->at)}, cg_span_of(word));
    p->at += there ? strlen(word) : 0;
    return there;
}

static bool take_mark(parser *p, const char *mark)
{
    skip_space(p);
    return take(p, mark);
}

/* Four hexadecimal digits; -1 if there are none. */
static int32_t take_code(parser *p)
{
    char digits[5] = "";
    memcpy(digits, p->at, p->end - p->at < 4 ? 0 : 4);
    if (strspn(digits, "0123456789abcdefABCDEF") != 4)
        return -1;
    p->at += 4;
    return (int32_t)strtol(digits, NULL, 16);
}

/* The character that follows a backslash, or -1. */
static int32_t take_escape(parser *p)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = p->at < p->end && *p->at ? strchr(letters, *p->at) : NULL;
    if (letter) {
        p->at++;
        return "\"\\/\b\f\n\r\t"[letter - letters];
    }
    const int32_t high = take(p, "u") ? take_code(p) : -1;
    if (high < 0xD800 || high > 0xDFFF)
        return high;
    const int32_t low = high < 0xDC00 && take(p, "\\u") ? take_code(p) : -1;
    return low < 0xDC00 || low > 0xDFFF ? -1 : 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/* Appends the string whose opening quote was taken to `text`. */
static bool read_string(parser *p)
{
    while (p->status == CG_OK && !take(p, "\"")) {
        const char *start = p->at;
        while (p->at < p->end && (unsigned char)*p->at >= ' ' && *p->at != '"' && *p->at != '\\')
            p->at++;
        const cg_span run = {start, (size_t)(p->at - start)};
        const int32_t escaped = !run.length && take(p, "\\") ? take_escape(p) : -1;
        if (p->at == start)
            refuse(p, "not valid JSON: a string holds a line break or a control character");
        else if (!cg_text_valid(run))
            refuse(p, "the text is not UTF-8; save it as UTF-8");
        else if (run.length)
            cg_buffer_span(&p->text, run);
        else if (escaped < 0)
            refuse(p, "not valid JSON: a backslash starts no known escape");
        else if (escaped == 0 && !(p->flags & JSON_ALLOW_NUL))
            refuse(p, "a string holds \\u0000; remove it");
        else
            cg_text_put(&p->text, escaped);
    }
    if (p->text.failed)
        stop(p, CG_NO_MEMORY, "");
    return p->status == CG_OK;
}

static json_t *parse_string(parser *p)
{
    const size_t start = p->text.length;
    if (!read_string(p) || !spend(p, STRING_BYTES + p->text.length - start))
        return NULL;
    json_t *string =
        json_stringn_nocheck(cg_buffer_string(&p->text) + start, p->text.length - start);
    cg_buffer_truncate(&p->text, start);
    return made(p, string);
}

static bool take_digits(parser *p)
{
    const char *start = p->at;
    while (p->at < p->end && *p->at >= '0' && *p->at <= '9')
        p->at++;
    return p->at > start;
}

static json_t *convert_number(parser *p, const char *digits, bool whole)
{
    errno = 0;
    if (whole) {
        const json_int_t integer = strtoll(digits, NULL, 10);
        return errno ? refuse(p, "a number is too large") : made(p, json_integer(integer));
    }
    locale_t plain = newlocale(LC_NUMERIC_MASK, "C", (locale_t)0);
    if (!plain)
        return made(p, NULL);
    const double real = strtod_l(digits, NULL, plain);
    freelocale(plain);
    return isfinite(real) ? made(p, json_real(real)) : refuse(p, "a number is too large");
}

static json_t *parse_number(parser *p)
{
    const char *first = p->at;
    take(p, "-");
    bool sound = take(p, "0") || take_digits(p);
    const char *after_whole = p->at;
    if (sound && take(p, "."))
        sound = take_digits(p);
    if (sound && (take(p, "e") || take(p, "E"))) {
        (void)(take(p, "+") || take(p, "-"));
        sound = take_digits(p);
    }
    if (!sound)
        return refuse(p, "not valid JSON: a value was expected");
    const size_t start = p->text.length;
    cg_buffer_add(&p->text, first, (size_t)(p->at - first));
    if (p->text.failed || !spend(p, NUMBER_BYTES))
        return made(p, NULL);
    json_t *number = convert_number(p, p->text.data + start, p->at == after_whole);
    cg_buffer_truncate(&p->text, start);
    return number;
}

static json_t *parse_value(parser *p);

static void parse_item(parser *p, json_t *array)
{
    json_t *item = spend(p, ITEM_BYTES) ? parse_value(p) : NULL;
    if (item && json_array_append_new(array, item) != 0)
        made(p, NULL);
}

static void parse_member(parser *p, json_t *object)
{
    const size_t start = p->text.length;
    if (!take_mark(p, "\""))
        refuse(p, "not valid JSON: a key in double quotes was expected");
    if (!read_string(p) || !spend(p, MEMBER_BYTES + p->text.length - start))
        return;
    const size_t length = p->text.length - start;
    if (p->flags & JSON_REJECT_DUPLICATES &&
        json_object_getn(object, cg_buffer_string(&p->text) + start, length))
        refuse(p, "not valid JSON: a duplicate object key ends here");
    else if (!take_mark(p, ":"))
        refuse(p, "not valid JSON: a colon was expected");
    json_t *value = p->status == CG_OK ? parse_value(p) : NULL;
    if (value &&
        json_object_setn_new_nocheck(object, cg_buffer_string(&p->text) + start, length, value))
        made(p, NULL);
    cg_buffer_truncate(&p->text, start);
}

static json_t *parse_container(parser *p, bool is_object)
{
    const char *closing = is_object ? "}" : "]";
    if (++p->depth > DEEPEST)
        return refuse(p, "it is nested too deeply");
    if (!spend(p, is_object ? OBJECT_BYTES : ARRAY_BYTES))
        return NULL;
    json_t *container = made(p, is_object ? json_object() : json_array());
    for (bool first = true; p->status == CG_OK && !take_mark(p, closing); first = false) {
        if (!first && !take_mark(p, ","))
            refuse(p, is_object ? "not valid JSON: a comma or } was expected"
                                : "not valid JSON: a comma or ] was expected");
        else if (is_object)
            parse_member(p, container);
        else
            parse_item(p, container);
    }
    p->depth--;
    return cg_json_keep_if(p->status == CG_OK, container);
}

static json_t *parse_value(parser *p)
{
    if (take_mark(p, "\""))
        return parse_string(p);
    if (take(p, "{"))
        return parse_container(p, true);
    if (take(p, "["))
        return parse_container(p, false);
    if (take(p, "true"))
        return json_true();
    if (take(p, "false"))
        return json_false();
    return take(p, "null") ? json_null() : parse_number(p);
}

static cg_status explain(const parser *p, cg_span text, const char *source, cg_error *error)
{
    enum {
        SHOWN = 20
    };
    size_t line = 1;
    for (const char *at = text.data; at < p->at; at++)
        line += *at == '\n';
    if (p->status == CG_NO_MEMORY)
        return CG_FAIL_MEMORY(error);
    if (p->status == CG_LIMIT)
        return CG_FAIL(error, CG_LIMIT,
                       "%s: %s, which would take more memory than the limit for JSON of its size; "
                       "check that it is the right file",
                       source, p->problem);
    cg_span next = cg_text_cut((cg_span){p->at, (size_t)(p->end - p->at)}, SHOWN);
    const char *line_end = memchr(next.data, '\n', next.length);
    next =
        cg_text_trim((cg_span){next.data, line_end ? (size_t)(line_end - next.data) : next.length});
    if (!next.length || strchr(p->problem, ';'))
        return CG_FAIL(error, CG_BAD_INPUT, "%s, line %zu: %s", source, line, p->problem);
    return CG_FAIL(error, CG_BAD_INPUT, "%s, line %zu: %s, before '%.*s'", source, line, p->problem,
                   CG_SPAN_ARGS(next));
}

cg_status cg_json_load(cg_span text, size_t flags, const char *source, json_t **out,
                       cg_error *error)
{
    text.data = text.length ? text.data : "";
    parser p = {text.data, text.data + text.length, flags,
                .budget = CG_JSON_FREE_MEMORY + CG_JSON_MEMORY_FACTOR * text.length};
    skip_space(&p);
    if (p.at == p.end)
        stop(&p, CG_BAD_INPUT, "not valid JSON: it is empty");
    else if (*p.at != '{' && *p.at != '[')
        refuse(&p, "not valid JSON: { or [ was expected");
    json_t *root = p.status == CG_OK ? parse_value(&p) : NULL;
    if (p.status == CG_OK)
        skip_space(&p);
    if (p.at != p.end)
        refuse(&p, "not valid JSON: the end of the text was expected");
    cg_buffer_free(&p.text);
    *out = cg_json_keep_if(p.status == CG_OK, root);
    return p.status == CG_OK ? CG_OK : explain(&p, text, source, error);
}
