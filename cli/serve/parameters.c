/* Parameters never pass through the command line's parser, so none can pose as an option. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/serve/server.h"

enum {
    MOST_VALUES = 256
};

typedef struct {
    json_t *parameters;
    size_t count;
    cg_status status;
    cg_error *error;
} reader;

static cg_status add(reader *read, const char *name, const char *value)
{
    if (++read->count > MOST_VALUES)
        return cli_fail(read->error, CG_LIMIT, "a request takes up to %d parameters", MOST_VALUES);
    json_t *text = json_string(value);
    json_t *list = json_object_get(read->parameters, name);
    if (!list && json_object_set_new(read->parameters, name, json_array()) == 0)
        list = json_object_get(read->parameters, name);
    if (json_array_append_new(list, text) != 0)
        return cli_fail(read->error, CG_BAD_INPUT, "parameters must be percent-encoded UTF-8");
    return CG_OK;
}

static enum MHD_Result add_from_query(void *user, enum MHD_ValueKind kind, const char *name,
                                      size_t name_length, const char *value, size_t value_length)
{
    (void)kind;
    reader *read = user;
    if (strlen(name) != name_length || (value && strlen(value) != value_length))
        read->status = cli_fail(read->error, CG_BAD_INPUT, "a parameter holds %%00");
    else if (name_length)
        read->status = add(read, name, value ? value : "");
    return read->status == CG_OK ? MHD_YES : MHD_NO;
}

static cg_status add_member(reader *read, const char *name, const json_t *value)
{
    char digits[24];
    if (json_is_string(value))
        return add(read, name, json_string_value(value));
    if (json_is_boolean(value))
        return add(read, name, json_is_true(value) ? "true" : "false");
    if (!json_is_integer(value))
        return cli_fail(read->error, CG_BAD_INPUT, "\"%.100s\" must be text or a whole number",
                        name);
    snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    return add(read, name, digits);
}

static cg_status add_from_json(reader *read, serve_bytes body)
{
    json_t *object = json_loadb(body.data, body.length, JSON_REJECT_DUPLICATES, NULL);
    cg_status status = CG_OK;
    if (!json_is_object(object))
        status = cli_fail(read->error, CG_BAD_INPUT, "the body must be a JSON object or a form");
    for (void *at = json_object_iter(object); at && status == CG_OK;
         at = json_object_iter_next(object, at))
        status = add_member(read, json_object_iter_key(at), json_object_iter_value(at));
    json_decref(object);
    return status;
}

static cg_status add_from_form(reader *read, char *text)
{
    for (char *plus = text; (plus = strchr(plus, '+'));)
        *plus = ' ';
    for (char *value = NULL; read->status == CG_OK && (value = strsep(&text, "&"));) {
        char *name = strsep(&value, "=");
        const size_t name_length = MHD_http_unescape(name);
        const size_t value_length = value ? MHD_http_unescape(value) : 0;
        add_from_query(read, MHD_POSTDATA_KIND, name, name_length, value, value_length);
    }
    return read->status;
}

cg_status serve_read_parameters(serve_request *request, cg_error *error)
{
    reader read = {.parameters = request->parameters = json_object(), .error = error};
    if (!read.parameters)
        return serve_no_memory(error);
    MHD_get_connection_values_n(request->connection, MHD_GET_ARGUMENT_KIND, add_from_query, &read);
    char *body = request->body.data;
    if (read.status != CG_OK || !body || !request->route || request->route->kind != SERVE_WRITE)
        return read.status;
    /* By its look and not its Content-Type, since curl calls every body a form. */
    return strchr("{[", body[strspn(body, " \t\r\n")]) ? add_from_json(&read, request->body)
                                                       : add_from_form(&read, body);
}

const char *serve_parameter(const serve_request *request, const char *name)
{
    return json_string_value(json_array_get(json_object_get(request->parameters, name), 0));
}

static cg_status set_argument(const serve_request *request, serve_argument argument, cli_call *call,
                              cg_error *error)
{
    cli_phrase name = {""};
    cli_append(&name, "%.*s", argument.name.length, argument.name.data);
    const json_t *values = json_object_get(request->parameters, name.text);
    const size_t before = call->argument_count;
    for (size_t i = 0; i < json_array_size(values); i++)
        if (json_string_length(json_array_get(values, i)))
            call->arguments[call->argument_count++] = json_string_value(json_array_get(values, i));
    const size_t count = call->argument_count - before;
    if (!count && argument.required)
        return cli_fail(error, CG_BAD_INPUT, "the parameter '%s' is missing", name.text);
    if (count > 1 && !argument.repeats)
        return cli_fail(error, CG_BAD_INPUT, "give the parameter '%s' only once", name.text);
    return CG_OK;
}

/* An empty value is a form's way to leave a field out, but a bare flag is set. */
static cg_status set_value(cli_call *call, const cli_option *option, const char *value,
                           cg_error *error)
{
    if (option->type == CLI_FLAG) {
        if (!*value || cli_has_word("1 true yes on", value))
            return cli_set(call, option, "", error);
        if (cli_has_word("0 false no off", value))
            return CG_OK;
        return cli_fail(error, CG_BAD_INPUT, "'%s' must be true or false", option->name);
    }
    const cg_status status = *value ? cli_set(call, option, value, error) : CG_OK;
    const uint64_t most = option->type == CLI_INTEGER ? serve_option_max(option) : 0;
    if (status == CG_OK && most && cli_integer(call, option->name) > most)
        return cli_fail(error, CG_LIMIT, "on a server, '%s' goes up to %" PRIu64, option->name,
                        most);
    return status;
}

/* Gives the option that a parameter sets; for one of the others, or for none, NULL. */
static cg_status find_option(const serve_route *route, const cli_command *command, const char *name,
                             const cli_option **out, cg_error *error)
{
    cli_guess guess = {.typed = cli_word_of(name)};
    serve_argument argument;
    for (const char *rest = route->arguments; serve_take_argument(&rest, &argument);) {
        if (cli_word_is(argument.name, name))
            return CG_OK;
        cli_guess_offer(&guess, argument.name);
    }
    for (size_t i = 0; (*out = serve_option_at(command, i)); i++) {
        if (strcmp((*out)->name, name) == 0)
            return CG_OK;
        cli_guess_offer(&guess, cli_word_of((*out)->name));
    }
    if (strcmp(name, "job") == 0)
        return CG_OK;
    return cli_fail(error, CG_BAD_INPUT, "%s has no parameter '%.100s'%s\nSee %sopenapi.json.",
                    route->name, name, cli_guess_hint(&guess, "").text, SERVE_API);
}

static cg_status set_options(const serve_request *request, cli_call *call, cg_error *error)
{
    cg_status status = CG_OK;
    for (void *at = json_object_iter(request->parameters); at && status == CG_OK;
         at = json_object_iter_next(request->parameters, at)) {
        const json_t *values = json_object_iter_value(at);
        const cli_option *option = NULL;
        status =
            find_option(request->route, call->command, json_object_iter_key(at), &option, error);
        for (size_t i = 0; option && status == CG_OK && i < json_array_size(values); i++)
            status = set_value(call, option, json_string_value(json_array_get(values, i)), error);
    }
    return status;
}

static cg_status set_arguments(const serve_request *request, cli_call *call, cg_error *error)
{
    const serve_route *route = request->route;
    cg_status status = CG_OK;
    serve_argument argument;
    for (const char *rest = route->arguments;
         status == CG_OK && serve_take_argument(&rest, &argument);)
        status = set_argument(request, argument, call, error);
    if (status == CG_OK && route->verbs)
        status = cli_check_word(call->arguments[0], route->verbs, "the action", error);
    if (route->kind == SERVE_DOCUMENT)
        call->arguments[call->argument_count++] = ""; /* no file; see cli_read_input */
    return status == CG_OK ? cli_check_arguments(call, error) : status;
}

cg_status serve_make_call(const serve_request *request, cli_call *call, cg_error *error)
{
    *call = (cli_call){.command = serve_command_of(request->route),
                       .is_served = true,
                       .body = request->body.data ? request->body.data : "",
                       .body_length = request->body.length};
    size_t count = 0;
    for (void *at = json_object_iter(request->parameters); at;
         at = json_object_iter_next(request->parameters, at))
        count += json_array_size(json_object_iter_value(at));
    if (!cli_reserve(call, count))
        return serve_no_memory(error);
    cg_status status = set_options(request, call, error);
    if (status == CG_OK)
        status = set_arguments(request, call, error);
    if (status != CG_OK)
        return status;
    if (cli_given(call, "format"))
        return cli_choose_format(call, error);
    cli_append(&call->output.format, "json");
    return CG_OK;
}
