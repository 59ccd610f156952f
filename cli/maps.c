#include "cli/maps.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/text.h"

static const char *const format_names[] = {
    [CG_WORLD_JSON] = "json", [CG_WORLD_SVG] = "svg", [CG_WORLD_PNG] = "png",
    [CG_WORLD_TMX] = "tmx",   [CG_WORLD_TMJ] = "tmj", [CG_WORLD_SAV] = "sav",
    [CG_WORLD_HTML] = "html"};

const char *cli_map_file(const cli_call *call)
{
    const char *path = cli_text(call, "output");
    return path && strcmp(path, "-") != 0 ? path : NULL;
}

cg_status cli_map_format(const cli_call *call, const char *choices, cg_world_format *format,
                         cg_error *error)
{
    cli_phrase first = {""};
    cli_append(&first, "%.*s", (int)strcspn(choices, " "), choices);
    const char *dot = cli_map_file(call) ? strrchr(cli_map_file(call), '.') : NULL;
    const char *implied = dot && !strchr(dot, '/') ? dot + 1 : first.text;
    const char *name = cli_given(call, "format") ? cli_text(call, "format") : implied;
    for (*format = CG_WORLD_JSON; *format <= CG_WORLD_HTML; ++*format)
        if (strcasecmp(name, format_names[*format]) == 0 &&
            cli_has_word(choices, format_names[*format]))
            return CG_OK;
    return cli_fail(error, CG_BAD_INPUT,
                    "a map cannot be written as .%s; end the name in, or give --format, one of: %s",
                    name, choices);
}

/* Digits with at most one point among them, so that "5..10" and "0x10" are two numbers each. */
static const char *take_number(const char *text, double *number)
{
    text += strspn(text, " ");
    size_t length = strspn(text, "0123456789");
    if (text[length] == '.' && strspn(text + length + 1, "0123456789"))
        length += 1 + strspn(text + length + 1, "0123456789");
    cli_phrase digits = {""};
    cli_append(&digits, "%.*s", (int)length, text);
    *number = strtod(digits.text, NULL);
    return text + length + strspn(text + length, " ");
}

bool cli_read_two_numbers(const char *text, const char *separators, double *first, double *second)
{
    text = take_number(text, first);
    const size_t gap = strspn(text, separators);
    return !*take_number(text + gap, second) && gap && *first > 0 && *second > 0;
}
