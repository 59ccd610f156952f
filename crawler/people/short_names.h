/* What the people of a small table are called for short: "Rupert" for Rupert Thorne, "Dr. Marsh"
 * for Dr. Lionel Marsh, or a nickname. A short name counts only if it fits one person. */
#ifndef CG_CRAWLER_PEOPLE_SHORT_NAMES_H
#define CG_CRAWLER_PEOPLE_SHORT_NAMES_H

#include "crawler/people/people.h"

typedef struct {
    const char *name;
    uint32_t id; /* the caller's */
} cg_full_name;

/* Set `people`, where a lack of memory is noted, and leave the rest zero. */
typedef struct {
    cg_people *people;
    CG_ARRAY(cg_full_name) names;
    cg_map forms;  /* the key of a short name, to its index in `names` plus 1 */
    bool too_many; /* among so many people, a name that fits one does so by chance */
} cg_short_names;

void cg_short_names_add(cg_short_names *names, cg_span name, uint32_t id);
/* Another name for the one who was added last. */
void cg_short_names_add_alias(cg_short_names *names, cg_span alias);
/* NULL when it fits nobody, or several. */
const cg_full_name *cg_short_names_find(cg_short_names *names, cg_span text);
/* Whether it fits anybody. */
bool cg_short_names_has(cg_short_names *names, cg_span text);
void cg_short_names_free(cg_short_names *names);

#endif
