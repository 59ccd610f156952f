/* The values of options: checking, keeping and reading them. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/call.h"
#include "cli/tables.h"

enum {
    LONGEST_INTEGER = 19 /* digits */
};

/* Results are JSON, whose integers are signed. */
static uint64_t upper_limit(const cli_option *option)
{
    return option->max ? option->max : INT64_MAX;
}

static bool is_integer_in_range(const cli_option *option, const char *text)
{
    errno = 0;
    const uint64_t value = strtoull(text, NULL, 10);
    return !text[strspn(text, "0123456789")] && errno == 0 && value >= option->min &&
           value <= upper_limit(option);
}

static bool is_number_in_range(const cli_option *option, const char *text)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    return !text[strspn(text, "0123456789.eE+-")] && !*end && value >= (double)option->min &&
           value <= (double)upper_limit(option);
}

/* Negative when the text is no duration. */
static double seconds_of(const char *text)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}};
    char *unit = NULL;
    const double number = strtod(text, &unit);
    if (unit == text || strspn(text, "0123456789.eE+-") < (size_t)(unit - text) || isinf(number))
        return -1;
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++)
        if (strcmp(unit, units[i].name) == 0)
            return number * units[i].seconds;
    return -1;
}

static cg_status out_of_range(const cli_option *option, const char *value, cg_error *error)
{
    cli_phrase range = {""};
    cli_append(&range, "from %" PRIu64, option->min);
    if (option->max || strlen(value) >= LONGEST_INTEGER)
        cli_append(&range, " to %" PRIu64, upper_limit(option));
    else
        cli_append(&range, " up");
    return cli_fail(error, CG_BAD_INPUT, "--%s must be a %snumber %s, not '%s'", option->name,
                    option->type == CLI_INTEGER ? "whole " : "", range.text, value);
}

static cg_status check_value(const cli_option *option, const char *value, cg_error *error)
{
    cli_phrase name = {""};
    cli_append(&name, "--%s", option->name);
    if (option->type != CLI_FLAG && !*value)
        return cli_fail(error, CG_BAD_INPUT, "%s needs a value, and was given an empty one",
                        name.text);
    if (option->type == CLI_CHOICE)
        return cli_check_word(value, cli_option_choices(option), name.text, error);
    if ((option->type == CLI_INTEGER && !is_integer_in_range(option, value)) ||
        (option->type == CLI_NUMBER && !is_number_in_range(option, value)))
        return out_of_range(option, value, error);
    if (option->type == CLI_DURATION && seconds_of(value) < 0)
        return cli_fail(error, CG_BAD_INPUT,
                        "%s must be a time such as 0.5, 90s, 5m, 12h or 30d, not '%s'", name.text,
                        value);
    return CG_OK;
}

cg_status cli_set(cli_call *call, const cli_option *option, const char *value, cg_error *error)
{
    const cg_status status = check_value(option, value, error);
    if (status != CG_OK)
        return status;
    cli_settings *settings = &call->settings;
    const bool is_repeated = cli_given(call, option->name);
    size_t place = settings->count++;
    for (; is_repeated && settings->options[place - 1] != option; place--) {
        settings->options[place] = settings->options[place - 1];
        settings->values[place] = settings->values[place - 1];
    }
    settings->options[place] = option;
    settings->values[place] = value;
    return CG_OK;
}

cg_status cli_read_environment(cli_call *call, cg_error *error)
{
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(call->command, i)); i++) {
        const char *value = option->variable ? getenv(option->variable) : NULL;
        if (!value || !*value || cli_given(call, option->name))
            continue;
        if (option->type == CLI_FLAG && cli_has_word("0 false no off", value))
            continue;
        if (cli_set(call, option, value, error) != CG_OK)
            return cli_fail(error, CG_BAD_INPUT, "in $%s: %s", option->variable, error->message);
    }
    return CG_OK;
}

cli_words cli_list(const cli_call *call, const char *option)
{
    const cli_settings *settings = &call->settings;
    cli_words list = {0};
    for (size_t i = settings->count; i-- > 0;)
        if (strcmp(settings->options[i]->name, option) == 0)
            list = (cli_words){settings->values + i, list.count + 1};
    return list;
}

const char *cli_text(const cli_call *call, const char *option)
{
    const cli_words list = cli_list(call, option);
    return list.count ? list.items[list.count - 1] : NULL;
}

bool cli_given(const cli_call *call, const char *option)
{
    return cli_list(call, option).count > 0;
}

uint64_t cli_integer(const cli_call *call, const char *option)
{
    const char *text = cli_text(call, option);
    return text ? strtoull(text, NULL, 10) : 0;
}

double cli_number(const cli_call *call, const char *option)
{
    const char *text = cli_text(call, option);
    return text ? seconds_of(text) : 0; /* with no unit, that is the number itself */
}
