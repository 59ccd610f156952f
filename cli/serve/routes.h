/* The API's routes. Each runs a command, and takes that command's options as parameters. */
#ifndef CLI_SERVE_ROUTES_H
#define CLI_SERVE_ROUTES_H

#include "cli/text.h"

#define SERVE_API "/api/v1/"

typedef enum {
    SERVE_QUESTION, /* GET */
    SERVE_DOCUMENT, /* POST, with the command's file as the body */
    SERVE_WRITE     /* POST, which changes the cache; the body may hold parameters too */
} serve_route_kind;

typedef struct {
    const char *name;
    serve_route_kind kind;
    /* The parameters that become the command's arguments, in order. A name that ends in ? may be
     * left out, and one that ends in + may be repeated. */
    const char *arguments;
    const char *document; /* the "format" of its JSON; NULL if that varies */
    const char *verbs;    /* if set, the first argument is held to these words */
} serve_route;

/* Ends with {0}. */
extern const serve_route serve_routes[];
const cli_command *serve_command_of(const serve_route *route);
const serve_route *serve_find_route(const char *name);

typedef struct {
    cli_word name;
    bool required;
    bool repeats;
} serve_argument;

/* for (const char *rest = route->arguments; serve_take_argument(&rest, &argument);) */
bool serve_take_argument(const char **rest, serve_argument *argument);

/* The options that a request may set, in turn, then NULL. */
const cli_option *serve_option_at(const cli_command *command, size_t index);
/* The most that a request may ask of an integer option; 0 when there is no limit. */
uint64_t serve_option_max(const cli_option *option);

typedef struct {
    const char *format;
    const char *media_type;
    const char *extension; /* NULL when it is the format's name */
} serve_media;

serve_media serve_media_of(const char *format);

#endif
