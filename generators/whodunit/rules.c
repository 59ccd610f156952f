/* A designer's rules may name rooms, weapons and people; clingo gets their ids. It gets neither
 * comments nor strings, so no directive can hide from the check for those that run or read files.
 */
#include "base/encoding.h"
#include "base/monitor.h"
#include "base/text.h"
#include "generators/common.h"
#include "generators/whodunit/case.h"

#define WORD_BYTES "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'"

typedef struct {
    const cg_setting *setting;
    const char *names[CG_MAX_ROOMS + CG_MAX_WEAPONS + CG_MAX_CAST]; /* in this order */
    size_t name_count;
    cg_span rest;
    const char *source;
    int line;
    int depth; /* of parentheses */
    const cg_monitor *monitor;
    cg_buffer *out;
    cg_error *error;
} translation;

static void list_names(const cg_whodunit *whodunit, translation *t)
{
    t->setting = &whodunit->setting;
    for (int i = 0; i < t->setting->room_count; i++)
        t->names[t->name_count++] = t->setting->rooms[i].name;
    for (int i = 0; i < t->setting->weapon_count; i++)
        t->names[t->name_count++] = t->setting->weapons[i].name;
    for (int i = 0; i < whodunit->cast_count; i++)
        t->names[t->name_count++] = whodunit->cast[i].name;
}

/* False when nothing has that name. */
static bool write_id(translation *t, cg_span name)
{
    const size_t index = cg_name_index(name, t->names, t->name_count);
    const int weapon = (int)index - t->setting->room_count;
    const int person = weapon - t->setting->weapon_count;
    if (index == t->name_count)
        return false;
    if (weapon < 0)
        cg_buffer_format(t->out, " r%zu ", index + 1);
    else if (person < 0)
        cg_buffer_format(t->out, " w%d ", weapon + 1);
    else
        cg_buffer_format(t->out, " p%d ", person);
    return true;
}

static cg_status reject(translation *t, const char *reason)
{
    return CG_FAIL(t->error, CG_BAD_INPUT, "%s, line %d: %s", t->source, t->line, reason);
}

static cg_status reject_name(translation *t, cg_span name)
{
    cg_buffer reason = {0};
    cg_buffer_format(&reason, "\"%.*s\" is no room, weapon or person here; the names are",
                     CG_SPAN_ARGS(cg_text_cut(name, CG_NAME_LIMIT)));
    for (size_t i = 0; i < t->name_count; i++)
        cg_buffer_format(&reason, "%c %s", i ? ',' : ':', t->names[i]);
    const cg_status status = reject(t, cg_buffer_string(&reason));
    cg_buffer_free(&reason);
    return status;
}

static bool starts(const translation *t, const char *text)
{
    return cg_span_starts(t->rest, cg_span_of(text));
}

static cg_span take(translation *t, size_t length)
{
    const cg_span taken = {t->rest.data, length};
    t->rest = cg_span_from(t->rest, length);
    return taken;
}

static bool at_line_end(const translation *t)
{
    return starts(t, "\n") || (starts(t, "\r") && !starts(t, "\r\n"));
}

static void skip_byte(translation *t)
{
    const bool newline = at_line_end(t);
    take(t, 1);
    t->line += newline;
    cg_buffer_char(t->out, newline ? '\n' : ' ');
}

static cg_status skip_block_comment(translation *t)
{
    int open = 0;
    do {
        if (!t->rest.length)
            return reject(t, "a comment that starts with %* must end with *%");
        const int change = starts(t, "%*") - starts(t, "*%");
        open += change;
        if (change)
            skip_byte(t);
        skip_byte(t);
    } while (open > 0);
    return CG_OK;
}

static cg_status translate_string(translation *t)
{
    size_t end = 1;
    while (end < t->rest.length && t->rest.data[end] != '"' && t->rest.data[end] != '\n')
        end += t->rest.data[end] == '\\' ? 2 : 1;
    if (end >= t->rest.length || t->rest.data[end] != '"')
        return reject(t, "a name in quotes is not closed");
    const cg_span name = {take(t, end + 1).data + 1, end - 1};
    return write_id(t, name) ? CG_OK : reject_name(t, name);
}

static size_t run_of(cg_span text, const char *bytes)
{
    size_t length = 0;
    while (length < text.length && text.data[length] && strchr(bytes, text.data[length]))
        length++;
    return length;
}

static bool is_id(cg_span word)
{
    return word.length > 1 && strchr("prw", *word.data) &&
           run_of(cg_span_from(word, 1), "0123456789") == word.length - 1;
}

static void translate_word(translation *t)
{
    const cg_span word = take(t, run_of(t->rest, WORD_BYTES));
    const bool constant = *word.data >= 'a' && *word.data <= 'z' && !starts(t, "(") &&
                          !is_id(word) && !cg_span_equal(word, cg_span_of("not"));
    if (constant && write_id(t, word))
        return;
    cg_buffer_span(t->out, word);
    if (constant && t->depth > 0)
        cg_notice(t->monitor, CG_NOTICE_WARNING, "%s, line %d: %.*s is no room, weapon or person",
                  t->source, t->line, CG_SPAN_ARGS(cg_text_cut(word, CG_NAME_LIMIT)));
}

static cg_status copy_directive(translation *t)
{
    if (starts(t, "#script") || starts(t, "#include"))
        return reject(t, "#script and #include are not allowed; put plain rules in the one file");
    cg_buffer_span(t->out, take(t, 1 + run_of(cg_span_from(t->rest, 1), WORD_BYTES)));
    return CG_OK;
}

static cg_status translate_next(translation *t)
{
    const char byte = *t->rest.data;
    if (starts(t, "%*"))
        return skip_block_comment(t);
    if (byte == '"')
        return translate_string(t);
    if (byte == '#' && !starts(t, "#!"))
        return copy_directive(t);
    if (byte == '%' || byte == '#')
        while (t->rest.length && !at_line_end(t))
            skip_byte(t);
    else if (run_of(t->rest, WORD_BYTES))
        translate_word(t);
    else if (byte == '\n' || byte == '\r' || byte == '\t')
        skip_byte(t);
    else if (byte >= ' ' && byte <= '~')
        cg_buffer_span(t->out, take(t, 1));
    else
        return reject(t, "rules are plain ASCII, but for comments and names in straight quotes; "
                         "save the file as UTF-8");
    t->depth += (byte == '(') - (byte == ')');
    return CG_OK;
}

static cg_status translate_all(translation *t)
{
    while (t->rest.length)
        CG_TRY(translate_next(t));
    CG_TRY(cg_buffer_status(t->out, t->error));
    const cg_span code = cg_text_trim(cg_buffer_view(t->out));
    if (!code.length)
        cg_notice(t->monitor, CG_NOTICE_WARNING, "%s holds no rule", t->source);
    else if (!strchr(".]", code.data[code.length - 1]))
        return CG_FAIL(t->error, CG_BAD_INPUT, "%s: the last rule lacks its full stop", t->source);
    return CG_OK;
}

cg_status cg_rules_translate(const cg_whodunit *whodunit, cg_span rules, const char *source,
                             const cg_monitor *monitor, cg_buffer *out, cg_error *error)
{
    const cg_encoding encoding = cg_encoding_detect(rules);
    translation t = {.source = source, .line = 1, .monitor = monitor, .out = out, .error = error};
    list_names(whodunit, &t);
    t.rest = cg_span_from(rules, encoding.mark);
    cg_buffer decoded = {0};
    if (encoding.unit > 1) {
        cg_encoding_decode(&decoded, t.rest, encoding, true);
        t.rest = cg_buffer_view(&decoded);
    }
    const cg_status status = decoded.failed ? CG_FAIL_MEMORY(error) : translate_all(&t);
    cg_buffer_free(&decoded);
    return status;
}
