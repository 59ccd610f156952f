#include "cli/maps.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/call.h"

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

cg_status cli_read_size(const char *text, uint32_t *width, uint32_t *height, cg_error *error)
{
    double across = 0;
    double down = 0;
    if (!cli_read_two_numbers(text, "xX*,×", &across, &down) || across != floor(across) ||
        down != floor(down))
        return cli_fail(error, CG_BAD_INPUT,
                        "--size takes a width and a height, such as 80x50, not '%.60s'", text);
    *width = (uint32_t)fmin(across, UINT32_MAX);
    *height = (uint32_t)fmin(down, UINT32_MAX);
    return CG_OK;
}

cg_status cli_export_map(cli_call *call, const cg_document *document, const char *format,
                         cg_error *error)
{
    call->output.format = (cli_phrase){""};
    cli_append(&call->output.format, "%s", format);
    return cli_map_file(call) ? cli_save_document(call, document, cli_map_file(call), error)
                              : cli_write_document(call, document, error);
}
