/* JSON of any size, read a token or an item at a time. jansson would hold the whole document,
 * respell numbers, keep only the last of repeated keys, and forget the lines of values. */
#ifndef CG_CRAWLER_JSON_SCANNER_H
#define CG_CRAWLER_JSON_SCANNER_H

#include "crawler/rdf/reader.h"

typedef enum {
    CG_JSON_NULL,
    CG_JSON_BOOLEAN,
    CG_JSON_NUMBER,
    CG_JSON_STRING,
    CG_JSON_ARRAY,
    CG_JSON_OBJECT
} cg_json_kind;

typedef struct cg_json_node {
    cg_json_kind kind;
    uint64_t line;
    cg_span key;  /* in its object */
    cg_span text; /* of a scalar, but for its escapes; NUL-terminated, and maybe not UTF-8 */
    struct cg_json_node *first; /* child */
    struct cg_json_node *next;  /* sibling */
} cg_json_node;

/* NOLINTBEGIN(bugprone-macro-parentheses): `child` is declared here */
#define CG_JSON_EACH(child, parent)                                                                \
    for (const cg_json_node *child = (parent) ? (parent)->first : NULL; child; child = child->next)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Set the first four fields, with `line` at 1, and leave the rest zero. */
typedef struct {
    cg_rdf_reader *reader;
    cg_stream *stream;
    const char *format; /* for messages, such as "JSON-LD" */
    uint64_t line;
    cg_span window; /* bytes of the stream that have been seen and not yet read */
} cg_json_scanner;

typedef struct {
    cg_span text;
    bool bare;    /* it had no quotes */
    bool garbled; /* it had a bad escape */
} cg_json_scalar;

/* Passes spaces, and shows the next byte; NUL at the end. */
cg_status cg_json_look(cg_json_scanner *in, char *next);
cg_status cg_json_at_end(cg_json_scanner *in, bool *ended);
cg_status cg_json_expect(cg_json_scanner *in, char mark);
cg_status cg_json_take_scalar(cg_json_scanner *in, cg_arena *arena, cg_json_scalar *out);
/* Reads an array or an object from its opening bracket on, with a call for each item or member. */
cg_status cg_json_take_each(cg_json_scanner *in, const char brackets[2],
                            cg_status (*take)(void *user), void *user);

/* Offered each member of an object, with the members before it. If it reads the member's value
 * itself it sets `taken`, and the object goes without. */
typedef struct {
    cg_status (*offer)(void *user, const cg_json_node *object, cg_span key, bool *taken);
    void *user;
} cg_json_hook;

/* Reads a whole value into the arena. `hook`, which may be NULL, sees its own members only. */
cg_status cg_json_take_value(cg_json_scanner *in, cg_arena *arena, const cg_json_hook *hook,
                             cg_json_node **out);
/* The same for a built-in file, such as "import/wikidata.json". */
cg_status cg_json_load_data(cg_rdf_reader *reader, const char *name, cg_arena *arena,
                            cg_json_node **out);
/* Fails if the arena has run out of memory, or has outgrown the limit for one item. */
cg_status cg_json_check_arena(const cg_json_scanner *in, const cg_arena *arena);

/* NULL, or an empty text, when there is no such member or no object. */
const cg_json_node *cg_json_member(const cg_json_node *object, const char *key);
cg_span cg_json_member_text(const cg_json_node *object, const char *key);
/* Whether the start of a document has this key anywhere. */
bool cg_json_has_key(cg_span head, const char *quoted_key);

static inline bool cg_json_spells(cg_span text, const char *word)
{
    return cg_span_equal(text, cg_span_of(word));
}

#endif
