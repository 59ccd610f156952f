/* What sort of thing a node is. Profiles decide it, and the wording of sentences follows it. */
#ifndef CG_BASE_KIND_H
#define CG_BASE_KIND_H

#include <stdbool.h>

typedef enum {
    CG_KIND_THING, /* nothing is known */
    CG_KIND_PERSON,
    CG_KIND_COUNTRY,
    CG_KIND_CITY,
    CG_KIND_BUILDING, /* also a university, a museum: whatever can be entered */
    CG_KIND_PLACE,    /* any other: a region, a river */
    CG_KIND_ORGANISATION,
    CG_KIND_WORK,
    CG_KIND_AWARD,
    CG_KIND_EVENT,
    CG_KIND_CONCEPT, /* a field, a genre, an office */
    CG_KIND_CATEGORY,
    CG_KIND_OCCUPATION, /* what one works as: "Chemist", but not "Chemistry" */
    CG_KIND_COUNT
} cg_kind;

static inline bool cg_kind_is_place(cg_kind kind)
{
    return kind >= CG_KIND_COUNTRY && kind <= CG_KIND_PLACE;
}

#endif
