/* Reading a document's values, and writing figures for people. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/command.h"

enum {
    LONGEST_PATH = 256
};

#define FORMAT_PATH(buffer, path)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, path);                                                                 \
        vsnprintf(buffer, sizeof(buffer), path, arguments);                                        \
        va_end(arguments);                                                                         \
    } while (0)

const char *cli_string_at(const cg_document *document, const char *path, ...)
{
    char keys[LONGEST_PATH];
    FORMAT_PATH(keys, path);
    const char *text = cg_document_string(document, keys);
    return text ? text : "";
}

double cli_number_at(const cg_document *document, const char *path, ...)
{
    char keys[LONGEST_PATH];
    FORMAT_PATH(keys, path);
    return cg_document_number(document, keys);
}

size_t cli_count_at(const cg_document *document, const char *path, ...)
{
    char keys[LONGEST_PATH];
    FORMAT_PATH(keys, path);
    return cg_document_count(document, keys);
}

cli_figure cli_count(double count)
{
    cli_figure figure = {""};
    char digits[22];
    const int length = snprintf(digits, sizeof digits, "%.0f", count);
    if (count < 0 || length >= (int)sizeof digits) {
        snprintf(figure.text, sizeof figure.text, "%.3g", count);
        return figure;
    }
    char *out = figure.text;
    for (int i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    return figure;
}

cli_figure cli_counted(double count, const char *noun)
{
    cli_figure figure = cli_count(count);
    const size_t used = strlen(figure.text);
    snprintf(figure.text + used, sizeof figure.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return figure;
}

cli_figure cli_bytes(double bytes)
{
    static const char *const units[] = {"bytes", "kB", "MB", "GB", "TB"};
    size_t unit = 0;
    for (; bytes >= 1000 && unit + 1 < sizeof units / sizeof units[0]; unit++)
        bytes /= 1000;
    cli_figure figure;
    snprintf(figure.text, sizeof figure.text, "%.*f %s", unit ? 1 : 0, bytes, units[unit]);
    return figure;
}
