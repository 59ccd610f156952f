/* Writing Markdown so that text stays text. */
#include "exporters/brief/sheets.h"

/* Whether the character at `at` would start a list, a rule or a heading at the start of a line. */
static bool opens_block(const char *text, const char *at)
{
    const size_t digits = strspn(text, "0123456789");
    return at == text + digits && strchr(digits ? ".)" : "-+=", *at);
}

static void write_text(cg_buffer *out, const char *text)
{
    text += strspn(text, " ");
    for (const char *at = text; *at; at++) {
        if (strchr("\\`*_[]<>#|~&$", *at) || opens_block(text, at))
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, *at);
    }
}

void cg_brief_write(cg_brief *brief, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%') {
            cg_buffer_char(brief->out, *at);
        } else if (*++at == 's') {
            write_text(brief->out, va_arg(arguments, const char *));
        } else {
            cg_buffer_format(brief->out, "%zu", va_arg(arguments, size_t));
            at++;
        }
    }
    va_end(arguments);
}

void cg_brief_paragraph(cg_brief *brief, const char *lead, const char *text)
{
    if (!*text)
        return;
    cg_buffer_format(brief->out, "\n%s", lead);
    cg_brief_write(brief, "%s\n", text);
}
