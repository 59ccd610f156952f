/* Reading a JSON file that a person wrote. The first fault is kept, with the path of its key, and
 * later calls give harmless values, so a caller checks `status` once. */
#ifndef CG_BASE_JSON_READER_H
#define CG_BASE_JSON_READER_H

#include "base/arena.h"
#include "base/json.h"

#define CG_NAME_LIMIT 200

typedef struct {
    const char *subject; /* such as "story" */
    cg_arena *arena;     /* holds the paths and the names read */
    const cg_monitor *monitor;
    cg_error *error;
    cg_status status;
} cg_json_reader;

typedef struct {
    cg_json_reader *reader;
    json_t *value; /* NULL when the key is missing, null or empty text */
    const char *path;
} cg_json_field;

cg_json_field cg_field_root(cg_json_reader *reader, json_t *root);
cg_json_field cg_field_member(cg_json_field object, const char *key);
cg_json_field cg_field_item(cg_json_field list, size_t index);

/* Records that the field is wrong; the words follow its path in the message. */
void cg_field_reject(cg_json_field field, const char *format, ...) CG_PRINTF(2, 3);

/* Requires an object, and warns of keys that are not among `known`, a list like "min max". */
void cg_field_object(cg_json_field field, const char *known);
/* The size of a list, or of an object used as a table. More than `most` is CG_LIMIT. */
size_t cg_field_list(cg_json_field field, size_t least, size_t most);
size_t cg_field_table(cg_json_field field, size_t least, size_t most);

/* A number may stand in quotes. */
double cg_field_number(cg_json_field field, double least, double most);
int cg_field_integer(cg_json_field field, int least, int most);
bool cg_field_flag(cg_json_field field, bool absent);
/* Text that is not blank, as one clean line of at most CG_NAME_LIMIT bytes. */
const char *cg_field_name(cg_json_field field);
/* The index of the name that the field refers to. `kind` is what they name, such as "rooms". */
size_t cg_field_choice(cg_json_field field, const char *kind, const char *const *names,
                       size_t count);

/* The reader's fault, or a lack of memory. */
cg_status cg_reader_finish(const cg_json_reader *reader);

#endif
