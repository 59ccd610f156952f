/* Which of a node's triples to ask for. */
#ifndef CG_CRAWLER_SPARQL_SCOPE_H
#define CG_CRAWLER_SPARQL_SCOPE_H

#include "base/json.h"

/* A scope is a JSON object, so that it can be stored beside what it fetched. It has these sets,
 * each an object whose keys are the members. */
typedef json_t cg_scope;

#define CG_SCOPE_OWN "own"             /* the predicates of a node's own triples */
#define CG_SCOPE_INCOMING "incoming"   /* and of the links that lead to it */
#define CG_SCOPE_TYPED "typed"         /* own predicates that are wanted only with one of... */
#define CG_SCOPE_TYPES "types"         /* ...these objects */
#define CG_SCOPE_WORDED "worded"       /* own predicates that are wanted only in one of... */
#define CG_SCOPE_LANGUAGES "languages" /* ...these languages, or in none */
#define CG_SCOPE_REDIRECTS "redirects" /* asked of each neighbour as well */

/* A fetch that was made without the following sets still counts as one under this scope. */
#define CG_SCOPE_EXTRA "extra"             /* own predicates that no path depends on */
#define CG_SCOPE_EXTRA_TYPES "extra types" /* and more objects of the typed ones */
#define CG_SCOPE_UNKNOWN "unknown"         /* own predicates whose object may be a blank node */
#define CG_SCOPE_LABELS "labels"           /* those of the worded that give a label... */
#define CG_SCOPE_ALIASES "aliases"         /* ...or another name */
#define CG_SCOPE_STEPS "steps"             /* those of the incoming that can be a step of a path */

/* With `everything`, every triple of a node is asked for. The caller ends with json_decref. */
cg_scope *cg_scope_new(bool everything);
/* False when memory runs out. A member that no query could spell is left out. */
bool cg_scope_add(cg_scope *scope, const char *set, const char *member);

bool cg_scope_is_everything(const cg_scope *scope);
bool cg_scope_is_empty(const cg_scope *scope, const char *set);
bool cg_scope_has(const cg_scope *scope, const char *set, const char *member);
/* Whether a fetch under `wide` brings all that one under `narrow` does. */
bool cg_scope_covers(const cg_scope *wide, const cg_scope *narrow);
/* Whether it asks for a link with this predicate, to or from the node `other`. */
bool cg_scope_wants(const cg_scope *scope, bool incoming, const char *predicate, const char *other);
/* The same for a literal, whose tag is as in cg_triple. */
bool cg_scope_wants_literal(const cg_scope *scope, const char *predicate, const char *tag);

/* A set as the text of a query: its IRIs, and `expression IN (members)`. */
void cg_scope_write_members(cg_buffer *out, const cg_scope *scope, const char *set, char separator);
void cg_scope_write_test(cg_buffer *out, const char *expression, const cg_scope *scope,
                         const char *set);

#endif
