#include "base/markup.h"

#include <math.h>
#include <stdlib.h>

#include "base/text.h"

void cg_markup_text(cg_buffer *out, cg_span text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    size_t written = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char *found = memchr(special, text.data[i], CG_COUNT(entities));
        if (!found)
            continue;
        cg_text_clean(out, (cg_span){text.data + written, i - written});
        cg_buffer_text(out, entities[found - special]);
        written = i + 1;
    }
    cg_text_clean(out, cg_span_from(text, written));
}

static void add_decimal(cg_buffer *out, double value)
{
    const long long hundredths = llround(value * 100);
    const long long size = llabs(hundredths);
    cg_buffer_format(out, "%s%lld", hundredths < 0 ? "-" : "", size / 100);
    if (size % 10)
        cg_buffer_format(out, ".%02lld", size % 100);
    else if (size % 100)
        cg_buffer_format(out, ".%lld", size % 100 / 10);
}

void cg_markup(cg_buffer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark = NULL; (mark = strchr(format, '%')) != NULL;) {
        cg_buffer_add(out, format, (size_t)(mark - format));
        format = mark + (mark[1] == 'z' ? 3 : 2);
        if (mark[1] == 's')
            cg_markup_text(out, cg_span_of(va_arg(arguments, const char *)));
        else if (mark[1] == 'g')
            add_decimal(out, va_arg(arguments, double));
        else if (mark[1] == 'd')
            cg_buffer_format(out, "%d", va_arg(arguments, int));
        else if (mark[1] == 'z')
            cg_buffer_format(out, "%zu", va_arg(arguments, size_t));
        else if (mark[1] == 'x')
            cg_buffer_format(out, "%06x", va_arg(arguments, unsigned));
        else
            cg_buffer_char(out, '%');
    }
    cg_buffer_text(out, format);
    va_end(arguments);
}
