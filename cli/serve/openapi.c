/* The OpenAPI 3.1 description, made from the routes and the commands' tables of options.
 * A builder gives NULL when memory runs out, and json_pack and `put` pass that on. */
#include <cluegraph/explorer.h>
#include <string.h>

#include "cli/serve/server.h"

#define SCHEMAS "#/components/schemas/"

/* Takes over both; `key` is NULL for an array. */
static json_t *put(json_t *container, const char *key, json_t *value)
{
    const int failed =
        key ? json_object_set_new(container, key, value) : json_array_append_new(container, value);
    if (failed)
        json_decref(container);
    return failed ? NULL : container;
}

static json_t *choice_schema(const char *words)
{
    json_t *list = json_array();
    for (cli_word word; cli_take_word(&words, " ", &word);)
        list = put(list, NULL, json_stringn(word.data, (size_t)word.length));
    return json_pack("{s:s, s:o}", "type", "string", "enum", list);
}

static json_t *typed(const char *type)
{
    return json_pack("{s:s}", "type", type);
}

static json_t *list_of(json_t *items)
{
    return json_pack("{s:s, s:o}", "type", "array", "items", items);
}

static json_t *number_schema(const cli_option *option)
{
    const uint64_t most = serve_option_max(option);
    json_t *schema = put(typed(option->type == CLI_INTEGER ? "integer" : "number"), "minimum",
                         json_integer((json_int_t)option->min));
    return most ? put(schema, "maximum", json_integer((json_int_t)most)) : schema;
}

static json_t *option_schema(const cli_command *command, const cli_option *option)
{
    if (strcmp(option->name, "format") == 0)
        return put(choice_schema(cli_formats_of(command).text), "default", json_string("json"));
    if (option->type == CLI_INTEGER || option->type == CLI_NUMBER)
        return number_schema(option);
    if (option->type == CLI_CHOICE)
        return choice_schema(cli_option_choices(option));
    json_t *schema = typed(option->type == CLI_FLAG ? "boolean" : "string");
    return strstr(option->help, "repeat") ? list_of(schema) : schema;
}

static json_t *parameter(cli_word name, bool required, const char *description, json_t *schema)
{
    return json_pack("{s:s#, s:s, s:b, s:s*, s:o}", "name", name.data, name.length, "in", "query",
                     "required", required, "description", description, "schema", schema);
}

static json_t *job_parameter(bool required)
{
    return parameter(cli_word_of("job"), required,
                     "a hard-to-guess name of your choice, by which to ask for its progress",
                     typed("string"));
}

/* A write may have its arguments in the body instead, so the query needs none of them. */
static json_t *arguments_of(const serve_route *route, const cli_command *command)
{
    json_t *list = json_array();
    const char *words = route->verbs ? route->verbs : command->kinds;
    serve_argument argument;
    for (const char *rest = route->arguments; serve_take_argument(&rest, &argument); words = NULL) {
        json_t *schema = words ? choice_schema(words) : typed("string");
        list = put(list, NULL,
                   parameter(argument.name, argument.required && route->kind != SERVE_WRITE, NULL,
                             argument.repeats ? list_of(schema) : schema));
    }
    return list;
}

static json_t *parameters_of(const serve_route *route, const cli_command *command)
{
    json_t *list = arguments_of(route, command);
    const cli_option *option = NULL;
    for (size_t i = 0; (option = serve_option_at(command, i)); i++)
        list = put(list, NULL,
                   parameter(cli_word_of(option->name), false, option->help,
                             option_schema(command, option)));
    return put(list, NULL, job_parameter(false));
}

static json_t *reference(const char *name)
{
    return json_pack("{s:s+}", "$ref", SCHEMAS, name);
}

static json_t *json_content(json_t *schema)
{
    return json_pack("{s:{s:o}}", "application/json", "schema", schema);
}

static json_t *content_of(const serve_route *route, const cli_command *command)
{
    json_t *content = json_content(route->document ? reference(route->document) : typed("object"));
    const cli_phrase formats = cli_formats_of(command);
    const char *rest = formats.text;
    for (cli_word word; cli_take_word(&rest, " ", &word);) {
        cli_phrase format = {""};
        cli_append(&format, "%.*s", word.length, word.data);
        const char *media_type = serve_media_of(format.text).media_type;
        if (!json_object_get(content, media_type))
            content = put(content, media_type, json_object());
    }
    return content;
}

static const struct {
    const char *status;
    const char *meaning;
} failures[] = {{"400", "bad-input or ambiguous-name"},
                {"403", "forbidden: a foreign Host or origin, or a write to a read-only server"},
                {"404", "unknown-name"},
                {"405", "bad-input: the route takes another method"},
                {"413", "limit: the body is too large, or the request asks for too much"},
                {"422", "no-result: there is nothing to answer with, such as no one to cast"},
                {"429", "busy: this address has its share of long requests"},
                {"500", "cache-failed"},
                {"502", "endpoint-failed"},
                {"503", "busy, no-memory, or limit when the time has run out"}};

static json_t *failure_responses(void)
{
    json_t *responses = json_object();
    for (size_t i = 0; i < sizeof failures / sizeof failures[0]; i++)
        responses = put(responses, failures[i].status,
                        json_pack("{s:s, s:o}", "description", failures[i].meaning, "content",
                                  json_content(reference("error"))));
    return responses;
}

static json_t *operation(const char *name, const char *summary, json_t *parameters, json_t *content)
{
    json_t *notices = json_pack("{s:s, s:o}", "description",
                                "what the command would print on standard error: a JSON list of "
                                "objects with level and message, percent-encoded",
                                "schema", typed("string"));
    json_t *responses = json_pack("{s:{s:s, s:{s:o}, s:o}}", "200", "description",
                                  "the answer, which may be a negative one", "headers",
                                  SERVE_NOTICES_HEADER, notices, "content", content);
    for (size_t i = 0; i < sizeof failures / sizeof failures[0]; i++)
        responses = put(responses, failures[i].status,
                        json_pack("{s:s+}", "$ref", "#/components/responses/", failures[i].status));
    return json_pack("{s:s, s:s, s:o, s:o}", "operationId", name, "summary", summary, "parameters",
                     parameters, "responses", responses);
}

static json_t *body_of(const serve_route *route, const cli_command *command)
{
    if (route->kind == SERVE_DOCUMENT)
        return json_pack("{s:s, s:b, s:o}", "description", "the saved document", "required", true,
                         "content", json_content(typed("object")));
    json_t *arguments = arguments_of(route, command);
    json_t *properties = arguments ? json_object() : NULL;
    for (size_t i = 0; i < json_array_size(arguments); i++) {
        const json_t *one = json_array_get(arguments, i);
        properties = put(properties, json_string_value(json_object_get(one, "name")),
                         json_incref(json_object_get(one, "schema")));
    }
    json_decref(arguments);
    return json_pack("{s:s, s:o}", "description", "the parameters, if they are not in the query",
                     "content", json_content(put(typed("object"), "properties", properties)));
}

static json_t *path_item(const serve_route *route, const cli_command *command)
{
    json_t *item = put(operation(route->name, command->summary, parameters_of(route, command),
                                 content_of(route, command)),
                       "description", json_string(command->description));
    if (route->kind == SERVE_QUESTION)
        return json_pack("{s:o}", "get", item);
    return json_pack("{s:o}", "post", put(item, "requestBody", body_of(route, command)));
}

static json_t *own_item(const char *name, const char *summary, json_t *parameters, json_t *schema)
{
    return json_pack("{s:o}", "get", operation(name, summary, parameters, json_content(schema)));
}

static json_t *all_paths(void)
{
    json_t *paths = json_object();
    for (const serve_route *route = serve_routes; route->name; route++) {
        cli_phrase path = {SERVE_API};
        cli_append(&path, "%s", route->name);
        paths = put(paths, path.text, path_item(route, serve_command_of(route)));
    }
    paths = put(paths, SERVE_API "server",
                own_item("server", "say whether this server takes corrections and fetches",
                         json_array(), reference("cluegraph-server")));
    paths = put(paths, SERVE_API "progress",
                own_item("progress", "say how far a running request has got",
                         put(json_array(), NULL, job_parameter(true)),
                         reference("cluegraph-progress")));
    return put(paths, SERVE_API "openapi.json",
               own_item("openapi", "give this description", json_array(), typed("object")));
}

/* A reference to "#/x" or "paths.schema.json#/x", as it must read inside the OpenAPI file. */
static json_t *moved_reference(const char *target, const char *own_name)
{
    if (target[0] == '#')
        return json_sprintf(SCHEMAS "%s%s", own_name, target + 1);
    const char *pointer = strchr(target, '#');
    return json_sprintf(SCHEMAS "cluegraph-%.*s%s", (int)strcspn(target, "."), target,
                        pointer ? pointer + 1 : "");
}

static bool move_references(json_t *value, const char *name)
{
    const char *target = json_string_value(json_object_get(value, "$ref"));
    bool moved = !target || json_object_set_new(value, "$ref", moved_reference(target, name)) == 0;
    for (size_t i = 0; moved && i < json_array_size(value); i++)
        moved = move_references(json_array_get(value, i), name);
    for (void *at = json_object_iter(value); moved && at; at = json_object_iter_next(value, at))
        moved = move_references(json_object_iter_value(at), name);
    return moved;
}

static json_t *document_schema(const char *kind)
{
    json_t *schema = json_loads(cg_document_schema(kind), 0, NULL);
    json_object_del(schema, "$schema");
    if (move_references(schema, kind))
        return schema;
    json_decref(schema);
    return NULL;
}

static json_t *all_schemas(void)
{
    json_t *schemas =
        json_pack("{s:{s:s, s:[s], s:{s:{s:s, s:[sss], s:{s:o, s:o, s:o}}}}, s:o, s:o}", "error",
                  "type", "object", "required", "error", "properties", "error", "type", "object",
                  "required", "status", "code", "message", "properties", "status", typed("integer"),
                  "code", typed("string"), "message", typed("string"), "cluegraph-server",
                  document_schema("cluegraph-server"), "cluegraph-progress",
                  document_schema("cluegraph-progress"));
    for (const serve_route *route = serve_routes; route->name; route++)
        if (route->document)
            schemas = put(schemas, route->document, document_schema(route->document));
    return schemas;
}

json_t *serve_openapi(void)
{
    return json_pack("{s:s, s:{s:s, s:s, s:s}, s:o, s:{s:o, s:o}}", "openapi", "3.1.0", "info",
                     "title", "cluegraph", "version", cg_version(), "description",
                     "Each route runs the command of its name, and answers with that command's "
                     "output. Its parameters are the command's options.",
                     "paths", all_paths(), "components", "schemas", all_schemas(), "responses",
                     failure_responses());
}
