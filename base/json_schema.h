/* Holds a document to one of the schemas in data/schemas, so that what is published is what is
 * enforced. It knows only the keywords that those use. */
#ifndef CG_BASE_JSON_SCHEMA_H
#define CG_BASE_JSON_SCHEMA_H

#include "base/json.h"

/* `name` is "plot" or "paths". Errors name the key: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_schema_check(const char *name, const json_t *root, cg_error *error);

/* A CG_BAD_INPUT for a document that the schema allows but that contradicts itself. */
#define CG_INCONSISTENT(error, format, ...)                                                        \
    CG_FAIL(error, CG_BAD_INPUT,                                                                   \
            "the document is inconsistent: " format "; correct it or make it again", __VA_ARGS__)

#endif
